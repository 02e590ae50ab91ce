using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Rows of vectors that are visited in the same order for each case, and remember what they were last filled for.</summary>
/// <remarks>Visits after the first <paramref name="kept"/> all share one row.</remarks>
internal sealed class Shelf(int kept, int length, Scratch scratch)
{
    private readonly Lent rows = scratch.TakeComplex((kept + 1L) * length);
    private readonly Label[] labels = new Label[kept + 1];
    private int row = -1;

    public Span<ComplexVec> Current { [MethodImpl(Lanes.Inline)] get => rows.Vectors.Slice(row * length, length); }

    public void Rewind() => row = -1;

    /// <summary>Moves to the next row, and says whether it holds the values for this m² and distance. If not, the caller must fill
    /// it.</summary>
    public bool Advance(Complex squared, double distance)
    {
        ref var label = ref labels[row = Math.Min(row + 1, kept)];
        var holds = label.IsFilled && label.Squared == squared && label.Distance == distance;
        label = new(true, squared, distance);
        return holds;
    }

    private readonly record struct Label(bool IsFilled, Complex Squared, double Distance);
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Rows that are visited in the same order for each case, and remember what they were last filled for.</summary>
/// <remarks>Each has <paramref name="length"/> doubles. Visits after the first <paramref name="kept"/> all share one row.</remarks>
internal sealed unsafe class Shelf(int kept, int length, Scratch scratch)
{
    private readonly double* rows = scratch.Take<double>((kept + 1L) * length);
    private readonly Label[] labels = new Label[kept + 1];
    private int row = -1;

    public double* Current => rows + (long)row * length;

    public void Rewind() => row = -1;

    /// <summary>Moves to the next row, which the caller must fill unless it holds the values for this m² and distance.</summary>
    public bool Advance(Complex squared, double distance)
    {
        ref var label = ref labels[row = Math.Min(row + 1, kept)];
        var holds = label.IsFilled && label.Squared == squared && label.Distance == distance;
        label = new(true, squared, distance);
        return holds;
    }

    private readonly record struct Label(bool IsFilled, Complex Squared, double Distance);
}

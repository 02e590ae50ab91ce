using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>A square complex matrix, with its right-hand sides as further columns. Threads may fill different rows at once.</summary>
internal sealed class DenseSystem
{
    private readonly double[] re, im;
    private readonly int size, sides, stride;

    public DenseSystem(int size, int sides)
    {
        (this.size, this.sides, stride) = (size, sides, MatrixSpan.StrideFor(size + sides));
        (re, im) = (new double[size * stride], new double[size * stride]);
    }

    public Complex this[int row, int column]
    {
        get => new(re[row * stride + column], im[row * stride + column]);
        set => (re[row * stride + column], im[row * stride + column]) = (value.Real, value.Imaginary);
    }

    /// <summary>
    /// Replaces the right-hand sides by the solutions. A passive boss has no singular system; one that overflowed leaves NaN.
    /// </summary>
    public void Solve(StageContext context)
    {
        var whole = new ComplexMatrixSpan(new(re, size, size + sides, stride), new(im, size, size + sides, stride));
        var pivots = new int[size];
        if (Lu.Factor(whole.Slice(0, size, 0, size), pivots, context))
            Lu.Solve(whole.Slice(0, size, 0, size), pivots, whole.Slice(0, size, size, sides), context);
        else
            re.AsSpan().Fill(double.NaN);
    }
}

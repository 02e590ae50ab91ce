using System.Runtime.CompilerServices;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>A fixed matrix that turns samples into moments, for a separate set of samples in each lane.</summary>
internal sealed unsafe class LaneTransform
{
    private const int Block = 4;

    private readonly double[] entries;
    private readonly int columns;

    public LaneTransform(int rows, int columns, Func<int, int, double> entry)
    {
        (this.columns, entries) = (columns, new double[(rows + Block - 1) / Block * Block * columns]);
        for (var row = 0; row < rows; row++)
            for (var column = 0; column < columns; column++)
                entries[(row / Block * columns + column) * Block + row % Block] = entry(row, column);
    }

    public int Bytes => 8 * entries.Length;

    /// <summary>Sets every <paramref name="step"/>th output to one of the first <paramref name="rows"/> rows of the product.</summary>
    /// <remarks>
    /// Even and odd rows have inputs of their own. Where rows are even and odd functions, the sums and the differences of mirrored
    /// samples then halve the work.
    /// </remarks>
    [MethodImpl(Kernel)]
    public void Apply(Vec* forEven, Vec* forOdd, int rows, Vec* output, nint step)
    {
        fixed (double* start = entries)
            for (var weights = start; rows > 0; rows -= Block, output += Block * step)
            {
                Vec sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                for (Vec* even = forEven, odd = forOdd, end = forEven + columns; even < end; even++, odd++, weights += Block)
                {
                    var sample = *even;
                    sum0 = MulAdd(Of(weights[0]), sample, sum0);
                    sum2 = MulAdd(Of(weights[2]), sample, sum2);
                    sample = *odd;
                    sum1 = MulAdd(Of(weights[1]), sample, sum1);
                    sum3 = MulAdd(Of(weights[3]), sample, sum3);
                }
                output[0] = sum0;
                if (rows > 1)
                    output[step] = sum1;
                if (rows > 2)
                    output[2 * step] = sum2;
                if (rows > 3)
                    output[3 * step] = sum3;
            }
    }
}

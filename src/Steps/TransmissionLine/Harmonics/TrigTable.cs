using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>A fixed matrix of sines and cosines, which turns samples into harmonics or back, for a case in each lane.</summary>
internal sealed unsafe class TrigTable
{
    private const int Block = 4;

    private readonly double[] entries;
    private readonly int columns;

    public TrigTable(int rows, int columns, Func<int, int, double> entry)
    {
        (Rows, this.columns, entries) = (rows, columns, new double[(rows + Block - 1) / Block * Block * columns]);
        for (var row = 0; row < rows; row++)
            for (var column = 0; column < columns; column++)
                entries[(row / Block * columns + column) * Block + row % Block] = entry(row, column);
    }

    public int Rows { get; }

    public int Bytes => 8 * entries.Length;

    /// <summary>Sets every <paramref name="step"/>th output to a row of the product, from about <paramref name="firstRow"/> on.</summary>
    [MethodImpl(Kernel)]
    public void Apply(Vec* input, Vec* output, nint step = 1, int firstRow = 0)
    {
        fixed (double* start = entries)
            for (var row = firstRow & -Block; row < Rows; row += Block)
            {
                var weights = start + row * columns;
                Vec sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                for (Vec* value = input, end = input + columns; value < end; value++, weights += Block)
                {
                    var sample = *value;
                    sum0 = MulAdd(Of(weights[0]), sample, sum0);
                    sum1 = MulAdd(Of(weights[1]), sample, sum1);
                    sum2 = MulAdd(Of(weights[2]), sample, sum2);
                    sum3 = MulAdd(Of(weights[3]), sample, sum3);
                }
                var target = output + row * step;
                target[0] = sum0;
                if (row + 1 < Rows)
                    target[step] = sum1;
                if (row + 2 < Rows)
                    target[2 * step] = sum2;
                if (row + 3 < Rows)
                    target[3 * step] = sum3;
            }
    }
}

/// <summary>The tables of one order. Points are at the middles of equal steps of t, round half of a body if it is even.</summary>
internal sealed class HarmonicTables
{
    public HarmonicTables(int order, bool isEven)
    {
        var halves = isEven ? 1 : 2;
        var (width, points, samples) = (halves * order + 1, halves * (order + 1), halves * (2 * order + 1));
        double[] coarse = Cosines(order + 1),
            fine = Cosines(2 * order + 1);
        double Harmonic(double[] cosines, int index, int point) =>
            index <= order ? Cos(cosines, index, point) : Sin(cosines, index - order, point);
        (PointCos, PointSin) = (new double[points], new double[points]);
        for (var point = 0; point < points; point++)
            (PointCos[point], PointSin[point]) = (Cos(coarse, 1, point), Sin(coarse, 1, point));
        Project = new(width, points, (index, point) => Harmonic(coarse, index, point) / points);
        Sample = new(samples, width, (point, index) => Harmonic(fine, index, point));
        EvenHarmonics = new(samples, order + 1, (point, k) => Cos(fine, 2 * k, point) * (k == 0 ? 1 : 2) / (Math.Tau * samples));
        OddHarmonics = new(samples, halves * order, (point, k) =>
            (k < order ? Cos(fine, 2 * k + 1, point) : Sin(fine, 2 * (k - order) + 1, point)) / (Math.Tau * samples));
    }

    /// <summary>Where the potential is sampled.</summary>
    public double[] PointCos { get; }

    public double[] PointSin { get; }

    /// <summary>From the potential at the points to its mean products with the harmonics.</summary>
    public TrigTable Project { get; }

    /// <summary>From harmonics to values on a grid fine enough for the product of two charges and a weight.</summary>
    public TrigTable Sample { get; }

    /// <summary>From the coefficients of cos 2kt to quadrature weights on that grid.</summary>
    public TrigTable EvenHarmonics { get; }

    /// <summary>The same from those of cos (2k + 1)t and sin (2k + 1)t.</summary>
    public TrigTable OddHarmonics { get; }

    public long Bytes => Project.Bytes + Sample.Bytes + EvenHarmonics.Bytes + OddHarmonics.Bytes;

    /// <summary>A whole turn in half steps, for <paramref name="steps"/> steps to half a turn.</summary>
    private static double[] Cosines(int steps)
    {
        var cosines = new double[4 * steps];
        for (var i = 0; i < cosines.Length; i++)
            cosines[i] = double.CosPi(i / (2.0 * steps));
        return cosines;
    }

    private static double Cos(double[] cosines, int n, int point) => cosines[n * (2 * point + 1) % cosines.Length];

    private static double Sin(double[] cosines, int n, int point) =>
        cosines[(n * (2 * point + 1) + 3 * cosines.Length / 4) % cosines.Length];
}

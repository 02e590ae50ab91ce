using System.Numerics;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Tests.Numerics;

public sealed class DenseTests
{
    public static TheoryData<int, int> Systems =>
        new() { { 1, 1 }, { 2, 3 }, { 7, 8 }, { 8, 1 }, { 9, 17 }, { 33, 40 }, { 49, 2 }, { 131, 35 } };

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 3, 7)]
    [InlineData(13, 200, 41)]
    [InlineData(800, 9, 270)]
    public void ProductsMatchMathNet(int rows, int depth, int columns)
    {
        var (a, b, c) = (Drawn(rows, depth, 1), Drawn(depth, columns, 2), Drawn(rows, columns, 3));
        var sum = Planes(c);
        MatrixProduct.Add(sum, Planes(a), Planes(b));
        Assert.InRange(Distance(sum, c + a * b), 0, 1e-14);
        MatrixProduct.Subtract(sum, Planes(a), Planes(b));
        Assert.InRange(Distance(sum, c), 0, 1e-13);
    }

    [Theory]
    [MemberData(nameof(Systems))]
    public void RealSolutionsMatchMathNet(int size, int sides)
    {
        var (a, b) = (Drawn(size, size, 4).Real().ToComplex(), Drawn(size, sides, 5).Real().ToComplex());
        var pivots = new int[size];
        ComplexMatrixSpan factors = Planes(a), x = Planes(b);
        Assert.True(Lu.Factor(factors.Re, pivots));
        Lu.Solve(factors.Re, pivots, x.Re);
        Assert.InRange(Distance(x, a.Solve(b)), 0, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Systems))]
    public void ComplexSolutionsMatchMathNet(int size, int sides)
    {
        var (a, b, pivots) = (Drawn(size, size, 6), Drawn(size, sides, 7), new int[size]);
        ComplexMatrixSpan factors = Planes(a), x = Planes(b);
        Assert.True(Lu.Factor(factors, pivots));
        Lu.Solve(factors, pivots, x);
        Assert.InRange(Distance(x, a.Solve(b)), 0, 1e-11);
    }

    [Fact]
    public void ThreadsChangeNoBit()
    {
        var (a, pivots) = (Drawn(600, 600, 8), new int[600]);
        MatrixSpan alone = Planes(a).Re, shared = Planes(a).Re;
        Lu.Factor(alone, pivots);
        Lu.Factor(shared, pivots, new StageContext(3, new Memo(), CancellationToken.None));
        Assert.True(alone.Values.SequenceEqual(shared.Values));
    }

    [Fact]
    public void ASingularMatrixIsReported()
    {
        var a = Drawn(20, 20, 9);
        a.ClearColumn(11);
        Assert.False(Lu.Factor(Planes(a), new int[20]));
        Assert.False(Lu.Factor(Planes(a).Re, new int[20]));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(6, 2)]
    [InlineData(23, 5)]
    public unsafe void EachLaneOfACholeskySolutionMatchesMathNet(int size, int sides)
    {
        using var scratch = new FieldPipe.Numerics.Scratch();
        var rows = scratch.Take<Vector512<double>>((size + sides + LaneCholesky.SpareRows) * size);
        var expected = new Matrix<double>[Lanes.Count];
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            Matrix<double> root = Drawn(size, 2 * size, lane).Real(), b = Drawn(sides, size, 10 + lane).Real();
            expected[lane] = root.TransposeAndMultiply(root).Solve(b.Transpose());
            foreach (var (row, column, value) in root.TransposeAndMultiply(root).Stack(b).EnumerateIndexed())
                ((double*)(rows + row * size + column))[lane] = value;
        }
        LaneCholesky.Solve(rows, size, sides);
        for (var lane = 0; lane < Lanes.Count; lane++)
            foreach (var (row, side, value) in expected[lane].EnumerateIndexed())
                Close.Absolute(value, rows[(size + side) * size + row][lane], 1e-13 * expected[lane].InfinityNorm());
    }

    [Fact]
    public void TheLogarithmOfARatioMatchesTheRuntimes()
    {
        var random = new Random(11);
        for (var trial = 0; trial < 5000; trial++)
        {
            var b = Math.Exp(600 * (random.NextDouble() - 0.5));
            var a = b * Math.Exp(300 * Math.Pow(2 * random.NextDouble() - 1, 7));
            var expected = Math.Log(a / b);
            Close.Absolute(expected, LaneLog.OfRatio(Vector512.Create(a), Vector512.Create(b))[5], 4e-16 * (1 + Math.Abs(expected)));
        }
    }

    private static Matrix<Complex> Drawn(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return Matrix<Complex>.Build.Dense(rows, columns, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
    }

    /// <summary>A copy whose rows are padded with NaN, which shows in any result that reads past a row.</summary>
    private static ComplexMatrixSpan Planes(Matrix<Complex> matrix)
    {
        var (rows, columns) = (matrix.RowCount, matrix.ColumnCount);
        double[] Poisoned() => [.. Enumerable.Repeat(double.NaN, rows * (columns + 3))];
        var planes = new ComplexMatrixSpan(new(Poisoned(), rows, columns, columns + 3), new(Poisoned(), rows, columns, columns + 3));
        foreach (var (row, column, value) in matrix.EnumerateIndexed())
            planes[row, column] = value;
        return planes;
    }

    private static double Distance(ComplexMatrixSpan found, Matrix<Complex> expected)
    {
        var worst = 0.0;
        foreach (var (row, column, value) in expected.EnumerateIndexed())
            worst = Math.Max(worst, (found[row, column] - value).Magnitude);
        return worst / expected.Enumerate().Max(Complex.Abs);
    }
}

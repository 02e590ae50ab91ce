using System.Numerics;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Tests.Numerics;

public sealed class DenseTests
{
    public static TheoryData<int, int> Systems =>
        new()
        {
            { 1, 1 },
            { 2, 3 },
            { 7, 8 },
            { 8, 1 },
            { 9, 17 },
            { 33, 40 },
            { 49, 2 },
            { 131, 35 },
        };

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

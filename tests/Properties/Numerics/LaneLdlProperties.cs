using System.Numerics;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Tests.Numerics;

public class LaneLdlProperties
{
    [Property(MaxTest = 40)]
    public Property EliminationMatchesMathNetInEveryLane() => (
        from order in Gen.Choose(2, 22)
        from count in Gen.Choose(1, order - 1)
        from seed in Gen.Choose(0, 1000)
        select (order, count, seed)).Always(drawn =>
    {
        var (order, count, kept) = (drawn.order, drawn.count, drawn.order - drawn.count);
        var matrices = Enumerable.Range(0, Lanes.Count).Select(lane => Dominant(order, drawn.seed + lane)).ToArray();
        var packed = Pack(matrices);
        var growth = LaneLdl.Eliminate(packed, order, count);
        var x = Enumerable.Repeat(ComplexVec.Of(1), order).ToArray();
        LaneLdl.BackSubstitute(packed, count, x);
        foreach (var (lane, matrix) in matrices.Index())
        {
            var solved = matrix.SubMatrix(0, count, 0, count).Solve(matrix.SubMatrix(0, count, count, kept));
            var schur = matrix.SubMatrix(count, kept, count, kept) - matrix.SubMatrix(count, kept, 0, count) * solved;
            foreach (var (i, j, value) in schur.EnumerateIndexed().Where(entry => entry.Item2 <= entry.Item1))
                Close.Absolute(value, packed[LaneLdl.At(count + i, count + j)][lane], 1e-13);
            foreach (var (i, sum) in solved.RowSums().EnumerateIndexed())
                Close.Absolute(-sum, x[i][lane], 1e-13);
            Assert.InRange(growth[lane], 1, 3);
        }
    });

    [Theory]
    [InlineData(1e-9, 1)]
    [InlineData(1, 1 + 1e-9)]
    public void ASmallPivotShowsAsGrowth(double first, double second)
    {
        ComplexVec[] packed = [ComplexVec.Of(first), ComplexVec.Of(1), ComplexVec.Of(second)];
        var sizes = new Vector512<double>[2];
        Assert.InRange(LaneLdl.Eliminate(packed, 2, 2, sizes)[0], 0.9e9, 2.1e9);
        Close.Relative(second + 1 / first, sizes[1][0], 1e-15);
    }

    private static Matrix<Complex> Dominant(int order, int seed)
    {
        var random = new System.Random(seed);
        var half = Matrix<Complex>.Build.Dense(order, order, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
        return half + half.Transpose() + Matrix<Complex>.Build.DenseDiagonal(order, new Complex(order, order));
    }

    private static ComplexVec[] Pack(Matrix<Complex>[] matrices) =>
    [
        .. from i in Enumerable.Range(0, matrices[0].RowCount)
           from j in Enumerable.Range(0, i + 1)
           select new ComplexVec(
               Vector512.Create(Array.ConvertAll(matrices, matrix => matrix[i, j].Real)),
               Vector512.Create(Array.ConvertAll(matrices, matrix => matrix[i, j].Imaginary))),
    ];
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>Solves real positive definite systems, one in each lane. A system that is not definite gives NaN in its lane.</summary>
internal static unsafe class LaneCholesky
{
    /// <summary>Rows that the storage must have beyond the last side, since rows are reduced four at a time.</summary>
    public const int SpareRows = 3;

    /// <summary>Replaces each right-hand side by its solution.</summary>
    /// <param name="rows">Rows of <paramref name="order"/> entries: the matrix, of which the lower triangle is read, and then the
    /// sides.</param>
    /// <param name="order">The order of the matrix.</param>
    /// <param name="sides">The number of right-hand sides.</param>
    [MethodImpl(Kernel)]
    public static void Solve(Vec* rows, nint order, nint sides)
    {
        for (Vec* spare = rows + (order + sides) * order, end = spare + SpareRows * order; spare < end; spare++)
            *spare = default;
        for (nint column = 0; column < order; column++)
            FinishColumn(rows, order, column, order + sides);
        for (var x = rows + order * order; x < rows + (order + sides) * order; x += order)
            for (var i = order - 1; i >= 0; i--)
            {
                var row = rows + i * order;
                var known = x[i] *= row[i];
                for (nint j = 0; j < i; j++)
                    x[j] = MulSub(row[j], known, x[j]);
            }
    }

    /// <summary>Crout's order, which treats the sides as further rows. The diagonal keeps the reciprocal of the factor's.</summary>
    [MethodImpl(Kernel)]
    private static void FinishColumn(Vec* rows, nint order, nint column, nint height)
    {
        var pivotRow = rows + column * order;
        var reciprocal = Vec.Zero;
        for (var row = column; row < height; row += 4)
        {
            Vec* r0 = rows + row * order, r1 = r0 + order, r2 = r1 + order, r3 = r2 + order;
            Vec sum0 = r0[column], sum1 = r1[column], sum2 = r2[column], sum3 = r3[column];
            for (nint k = 0; k < column; k++)
            {
                var factor = -pivotRow[k];
                sum0 = MulAdd(r0[k], factor, sum0);
                sum1 = MulAdd(r1[k], factor, sum1);
                sum2 = MulAdd(r2[k], factor, sum2);
                sum3 = MulAdd(r3[k], factor, sum3);
            }
            if (row == column)
                reciprocal = Vec.One / Vector512.Sqrt(sum0);
            r0[column] = sum0 * reciprocal;
            r1[column] = sum1 * reciprocal;
            r2[column] = sum2 * reciprocal;
            r3[column] = sum3 * reciprocal;
        }
        pivotRow[column] = reciprocal;
    }
}

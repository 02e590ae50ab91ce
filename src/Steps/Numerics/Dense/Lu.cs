namespace FieldPipe.Numerics;

/// <summary>P A = L U in place, with partial pivoting, by Toledo's (1997) recursion: nearly all the work is matrix products.</summary>
/// <remarks>Right-hand sides are the columns of a matrix. A context lends threads, which do not change a bit of the result.</remarks>
internal static unsafe class Lu
{
    /// <summary>Factors a square matrix; step k exchanged rows k and pivots[k]. False if a pivot is zero or not finite.</summary>
    public static bool Factor(MatrixSpan a, Span<int> pivots, StageContext? context = null) => Factor(a, default, pivots, context);

    /// <inheritdoc cref="Factor(MatrixSpan, Span{int}, StageContext?)"/>
    public static bool Factor(ComplexMatrixSpan a, Span<int> pivots, StageContext? context = null) =>
        Factor(a.Re, a.Im.Values, pivots, context);

    /// <summary>Replaces B by A⁻¹B, given the factors of A.</summary>
    public static void Solve(MatrixSpan factors, ReadOnlySpan<int> pivots, MatrixSpan b, StageContext? context = null) =>
        Solve(factors, default, pivots, b, default, context);

    /// <inheritdoc cref="Solve(MatrixSpan, ReadOnlySpan{int}, MatrixSpan, StageContext?)"/>
    public static void Solve(ComplexMatrixSpan factors, ReadOnlySpan<int> pivots, ComplexMatrixSpan b, StageContext? context = null) =>
        Solve(factors.Re, factors.Im.Values, pivots, b.Re, b.Im.Values, context);

    private static bool Factor(MatrixSpan a, Span<double> imaginary, Span<int> pivots, StageContext? context)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, a.Rows);
        fixed (double* re = a.Values, im = imaginary)
            return Factor(new PinnedMatrix(re, im, a), pivots[..a.Rows], context);
    }

    private static void Solve(
        MatrixSpan a, Span<double> aImaginary, ReadOnlySpan<int> pivots, MatrixSpan b, Span<double> bImaginary, StageContext? context)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, a.Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Rows, a.Rows);
        if (b.Values.IsEmpty)
            return;
        fixed (double* aRe = a.Values, aIm = aImaginary, bRe = b.Values, bIm = bImaginary)
        {
            PinnedMatrix factors = new(aRe, aIm, a), sides = new(bRe, bIm, b);
            LuKernels.ExchangeRows(sides, pivots[..a.Rows]);
            SolveLower(factors, sides, context);
            SolveUpper(factors, sides, context);
        }
    }

    /// <summary>Factors a matrix at least as tall as it is wide.</summary>
    private static bool Factor(PinnedMatrix a, Span<int> pivots, StageContext? context)
    {
        if (a.Columns <= Lanes.Count)
            return LuKernels.FactorPanel(a, pivots);
        var half = Half(a.Columns);
        var (rest, below) = (a.Columns - half, a.Rows - half);
        if (!Factor(a.Slice(0, a.Rows, 0, half), pivots[..half], context))
            return false;
        LuKernels.ExchangeRows(a.Slice(0, a.Rows, half, rest), pivots[..half]);
        SolveLower(a.Slice(0, half, 0, half), a.Slice(0, half, half, rest), context);
        MatrixProduct.Subtract(a.Slice(half, below, half, rest), a.Slice(half, below, 0, half), a.Slice(0, half, half, rest), context);
        if (!Factor(a.Slice(half, below, half, rest), pivots[half..], context))
            return false;
        LuKernels.ExchangeRows(a.Slice(half, below, 0, half), pivots[half..]);
        foreach (ref var pivot in pivots[half..])
            pivot += half;
        return true;
    }

    private static void SolveLower(PinnedMatrix l, PinnedMatrix b, StageContext? context)
    {
        if (l.Rows <= Lanes.Count)
        {
            LuKernels.Substitute(l, b, upper: false);
            return;
        }
        var half = Half(l.Rows);
        var rest = l.Rows - half;
        SolveLower(l.Slice(0, half, 0, half), b.RowRange(0, half), context);
        MatrixProduct.Subtract(b.RowRange(half, rest), l.Slice(half, rest, 0, half), b.RowRange(0, half), context);
        SolveLower(l.Slice(half, rest, half, rest), b.RowRange(half, rest), context);
    }

    private static void SolveUpper(PinnedMatrix u, PinnedMatrix b, StageContext? context)
    {
        if (u.Rows <= Lanes.Count)
        {
            LuKernels.Substitute(u, b, upper: true);
            return;
        }
        var half = Half(u.Rows);
        var rest = u.Rows - half;
        SolveUpper(u.Slice(half, rest, half, rest), b.RowRange(half, rest), context);
        MatrixProduct.Subtract(b.RowRange(0, half), u.Slice(0, half, half, rest), b.RowRange(half, rest), context);
        SolveUpper(u.Slice(0, half, 0, half), b.RowRange(0, half), context);
    }

    /// <summary>About half, in whole tiles of the product where there is room, and else in whole vectors.</summary>
    private static int Half(int size) => size > 48 ? (size + 32) / 64 * 32 : (size + 8) / 16 * 8;
}

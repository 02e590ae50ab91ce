using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>The leaves of the recursion in <see cref="Lu"/>: panels and triangles one vector wide.</summary>
internal static unsafe class LuKernels
{
    public static void ExchangeRows(PinnedMatrix a, ReadOnlySpan<int> pivots)
    {
        ExchangeRealRows(a, pivots);
        if (a.IsComplex)
            ExchangeRealRows(a.Imaginary, pivots);
    }

    /// <summary>Factors up to eight columns in a copy that holds each row in one vector.</summary>
    public static bool FactorPanel(PinnedMatrix a, Span<int> pivots)
    {
        var store = ArrayPool<double>.Shared.Rent((2 * a.Rows + 1) * Count);
        bool regular;
        fixed (double* start = store)
        {
            var re = (Vec*)(((nint)start + 63) & ~63);
            var panel = new PinnedMatrix((double*)re, a.IsComplex ? (double*)(re + a.Rows) : null, a.Rows, a.Columns, Count);
            if (a.Columns < Count)
                store.AsSpan(0, (2 * a.Rows + 1) * Count).Clear();
            Copy(a, panel);
            regular = a.IsComplex ? Eliminate(re, re + a.Rows, a.Rows, pivots) : Eliminate(re, a.Rows, pivots);
            Copy(panel, a);
        }
        ArrayPool<double>.Shared.Return(store);
        return regular;
    }

    /// <summary>
    /// Replaces B by T⁻¹B, where T is the upper triangle of <paramref name="t"/>, or the lower with ones on its diagonal.
    /// </summary>
    public static void Substitute(PinnedMatrix t, PinnedMatrix b, bool upper)
    {
        for (var step = upper ? 0 : 1; step < t.Rows; step++)
        {
            var row = upper ? t.Rows - 1 - step : step;
            var (first, diagonal) = (upper ? row + 1 : 0, row * t.Stride + row);
            var known = t.Slice(row, 1, first, step);
            if (t.IsComplex)
                ReduceRow(b.RowRange(row, 1), known, b.RowRange(first, step), upper ? 1 / new Complex(t.Re[diagonal], t.Im[diagonal]) : 1);
            else
                ReduceRow(b.Re + row * b.Stride, known.Re, b.RowRange(first, step), upper ? 1 / t.Re[diagonal] : 1);
        }
    }

    [MethodImpl(Kernel)]
    private static void ExchangeRealRows(PinnedMatrix a, ReadOnlySpan<int> pivots)
    {
        for (var row = 0; row < pivots.Length; row++)
        {
            double* x = a.Re + row * a.Stride, y = a.Re + pivots[row] * a.Stride;
            if (x == y)
                continue;
            var column = 0;
            for (; column + Count <= a.Columns; column += Count)
            {
                var kept = Vector512.Load(x + column);
                Vector512.Load(y + column).Store(x + column);
                kept.Store(y + column);
            }
            for (; column < a.Columns; column++)
                (x[column], y[column]) = (y[column], x[column]);
        }
    }

    [MethodImpl(Kernel)]
    private static void Copy(PinnedMatrix from, PinnedMatrix to)
    {
        for (var row = 0; row < from.Rows; row++)
            if (from.Columns == Count)
                Vector512.Load(from.Re + row * from.Stride).Store(to.Re + row * to.Stride);
            else
                for (var column = 0; column < from.Columns; column++)
                    to.Re[row * to.Stride + column] = from.Re[row * from.Stride + column];
        if (from.IsComplex)
            Copy(from.Imaginary, to.Imaginary);
    }

    [MethodImpl(Kernel)]
    private static bool Eliminate(Vec* a, int rows, Span<int> pivots)
    {
        for (var k = 0; k < pivots.Length; k++)
        {
            var (best, largest) = (k, 0.0);
            var column = (double*)a + k;
            for (var row = k; row < rows; row++)
                if (Math.Abs(column[row * Count]) > largest)
                    (best, largest) = (row, Math.Abs(column[row * Count]));
            if (largest == 0 || !double.IsFinite(largest))
                return false;
            pivots[k] = best;
            (a[k], a[best]) = (a[best], a[k]);
            var (reciprocal, here) = (Of(1 / column[k * Count]), Vector512.Equals(Vec.Indices, Of(k)));
            var right = a[k] & Vector512.GreaterThan(Vec.Indices, Of(k));
            for (var row = k + 1; row < rows; row++)
            {
                var factor = Of(column[row * Count]) * reciprocal;
                a[row] = Vector512.ConditionalSelect(here, factor, MulSub(factor, right, a[row]));
            }
        }
        return true;
    }

    [MethodImpl(Kernel)]
    private static bool Eliminate(Vec* re, Vec* im, int rows, Span<int> pivots)
    {
        for (var k = 0; k < pivots.Length; k++)
        {
            var (best, largest) = (k, 0.0);
            double* x = (double*)re + k, y = (double*)im + k;
            for (var row = k; row < rows; row++)
                if (Math.Abs(x[row * Count]) + Math.Abs(y[row * Count]) is var size && size > largest)
                    (best, largest) = (row, size);
            if (largest == 0 || !double.IsFinite(largest))
                return false;
            pivots[k] = best;
            (re[k], re[best], im[k], im[best]) = (re[best], re[k], im[best], im[k]);
            var reciprocal = ComplexVec.Of(1 / new Complex(x[k * Count], y[k * Count]));
            Vec here = Vector512.Equals(Vec.Indices, Of(k)), beyond = Vector512.GreaterThan(Vec.Indices, Of(k));
            var right = new ComplexVec(re[k] & beyond, im[k] & beyond);
            for (var row = k + 1; row < rows; row++)
            {
                var factor = new ComplexVec(Of(x[row * Count]), Of(y[row * Count])) * reciprocal;
                var reduced = new ComplexVec(re[row], im[row]).MinusProduct(factor, right);
                re[row] = Vector512.ConditionalSelect(here, factor.Re, reduced.Re);
                im[row] = Vector512.ConditionalSelect(here, factor.Im, reduced.Im);
            }
        }
        return true;
    }

    /// <summary>x = (x − weights · solved) scale.</summary>
    [MethodImpl(Kernel)]
    private static void ReduceRow(double* x, double* weights, PinnedMatrix solved, double scale)
    {
        var column = 0;
        for (; column + Count <= solved.Columns; column += Count)
        {
            var sum = Vector512.Load(x + column);
            for (var k = 0; k < solved.Rows; k++)
                sum = MulSub(Of(weights[k]), Vector512.Load(solved.Re + k * solved.Stride + column), sum);
            (sum * scale).Store(x + column);
        }
        for (; column < solved.Columns; column++)
        {
            var sum = x[column];
            for (var k = 0; k < solved.Rows; k++)
                sum -= weights[k] * solved.Re[k * solved.Stride + column];
            x[column] = sum * scale;
        }
    }

    [MethodImpl(Kernel)]
    private static void ReduceRow(PinnedMatrix x, PinnedMatrix weights, PinnedMatrix solved, Complex scale)
    {
        var column = 0;
        for (; column + Count <= x.Columns; column += Count)
        {
            var sum = new ComplexVec(Vector512.Load(x.Re + column), Vector512.Load(x.Im + column));
            for (nint k = 0, at = column; k < solved.Rows; k++, at += solved.Stride)
            {
                var known = new ComplexVec(Vector512.Load(solved.Re + at), Vector512.Load(solved.Im + at));
                sum = sum.MinusProduct(new(Of(weights.Re[k]), Of(weights.Im[k])), known);
            }
            sum *= ComplexVec.Of(scale);
            sum.Re.Store(x.Re + column);
            sum.Im.Store(x.Im + column);
        }
        for (; column < x.Columns; column++)
        {
            var sum = new Complex(x.Re[column], x.Im[column]);
            for (nint k = 0, at = column; k < solved.Rows; k++, at += solved.Stride)
                sum -= new Complex(weights.Re[k], weights.Im[k]) * new Complex(solved.Re[at], solved.Im[at]);
            sum *= scale;
            (x.Re[column], x.Im[column]) = (sum.Real, sum.Imaginary);
        }
    }
}

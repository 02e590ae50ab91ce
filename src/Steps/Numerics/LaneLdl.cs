using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>L D Lᵀ elimination of complex symmetric matrices, one in each lane, stored as packed rows of the lower triangle.</summary>
/// <remarks>Lanes cannot pivot apart, so nothing is pivoted. That is stable if the real and imaginary parts are both definite
/// (Higham, 1998); otherwise look at the growth that <see cref="Eliminate"/> returns.</remarks>
internal static class LaneLdl
{
    /// <summary>Rows reduced together: their eight sums just hide the latency of the multipliers.</summary>
    private const int Panel = 4;

    /// <summary>The number of entries stored for a matrix of order <paramref name="order"/>.</summary>
    [MethodImpl(Inline)]
    public static int Size(int order) => order * (order + 1) / 2;

    /// <summary>Where entry (i, j) is stored, for j ≤ i.</summary>
    [MethodImpl(Inline)]
    public static int At(int i, int j) => Size(i) + j;

    /// <summary>Eliminates the first <paramref name="count"/> unknowns of [A Bᵀ; B C], leaving C − B A⁻¹ Bᵀ in the place of C.</summary>
    /// <param name="matrix">The packed matrix. Its first columns become L, with 1/D on the diagonal.</param>
    /// <param name="order">The order of the whole matrix.</param>
    /// <param name="count">The order of A.</param>
    /// <param name="sizes">If not empty, takes for each row the summed magnitudes of the terms of its diagonal entry.
    /// Rounding moves entry (i, j) by about ε √(sizes[i] sizes[j]).</param>
    /// <returns>The growth in each lane: the largest ratio of a pivot's size to the pivot, or to the entry that it came from.
    /// It is at least 1, and infinite or NaN after a zero pivot.</returns>
    [MethodImpl(Kernel)]
    public static Vec Eliminate(Span<ComplexVec> matrix, int order, int count, Span<Vec> sizes = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Length, Size(order));
        var growth = Vec.One;
        for (int first = 0, rows = (order - 1) % Panel + 1; first < order; first += rows, rows = Panel)
        {
            if (Vector512.IsHardwareAccelerated)
                ReducePanel<WideRegister>(ref matrix[0], first, count);
            else
                ReducePanel<NarrowRegister>(ref matrix[0], first, count);
            for (var i = first; i < first + rows; i++)
            {
                ref var diagonal = ref matrix[At(i, i)];
                var before = Magnitude(diagonal);
                var size = before + FinishRow(ref matrix[0], i, first, count);
                if (!sizes.IsEmpty)
                    sizes[i] = size;
                if (i >= count)
                    continue;
                growth = Vector512.Max(growth, size / Vector512.MinNative(before, Magnitude(diagonal)));
                diagonal = diagonal.Reciprocal;
            }
        }
        return growth;
    }

    /// <summary>After <see cref="Eliminate"/>, completes a null vector of the eliminated rows: x_A = −A⁻¹ Bᵀ x_C.</summary>
    /// <param name="matrix">The eliminated matrix.</param>
    /// <param name="count">The number of unknowns eliminated.</param>
    /// <param name="x">One entry for each row. Those from <paramref name="count"/> on are given; the others are found.</param>
    [MethodImpl(Kernel)]
    public static void BackSubstitute(ReadOnlySpan<ComplexVec> matrix, int count, Span<ComplexVec> x)
    {
        x[..count].Clear();
        for (var i = x.Length - 1; i > 0; i--)
        {
            var row = matrix.Slice(Size(i), Math.Min(i, count));
            var known = -x[i];
            for (var j = 0; j < row.Length; j++)
                x[j] = x[j].PlusProduct(known, row[j]);
        }
    }

    /// <summary>Turns four rows, left of column <paramref name="first"/>, into L D. Each finished row is read once for all four.</summary>
    [MethodImpl(Kernel)]
    private static void ReducePanel<T>(ref ComplexVec matrix, int first, int count) where T : struct, IComplexRegister<T>
    {
        nint second = first + 1, third = second + first + 2, fourth = third + first + 3;
        for (nint j = 1, above = 1, panel = Size(first); j < first; j++, above += j)
            for (var lane = 0; lane < Count; lane += T.Width)
            {
                ref var row = ref Unsafe.Add(ref ComplexRegister.FromLane(ref matrix, lane), panel);
                ref var finished = ref Unsafe.Add(ref ComplexRegister.FromLane(ref matrix, lane), above);
                ref var entry = ref Unsafe.Add(ref row, j);
                T sum0 = T.Load(ref entry), sum1 = T.Load(ref Unsafe.Add(ref entry, second));
                T sum2 = T.Load(ref Unsafe.Add(ref entry, third)), sum3 = T.Load(ref Unsafe.Add(ref entry, fourth));
                for (var left = j < count ? j : count; left > 0; left--)
                {
                    var factor = T.Load(ref finished);
                    sum0 = sum0.MinusProduct(T.Load(ref row), factor);
                    sum1 = sum1.MinusProduct(T.Load(ref Unsafe.Add(ref row, second)), factor);
                    sum2 = sum2.MinusProduct(T.Load(ref Unsafe.Add(ref row, third)), factor);
                    sum3 = sum3.MinusProduct(T.Load(ref Unsafe.Add(ref row, fourth)), factor);
                    row = ref Unsafe.Add(ref row, 1);
                    finished = ref Unsafe.Add(ref finished, 1);
                }
                sum0.Store(ref entry);
                sum1.Store(ref Unsafe.Add(ref entry, second));
                sum2.Store(ref Unsafe.Add(ref entry, third));
                sum3.Store(ref Unsafe.Add(ref entry, fourth));
            }
    }

    /// <summary>Reduces the rest of a row and divides it by D. Returns the summed magnitudes of what its diagonal lost.</summary>
    [MethodImpl(Kernel)]
    private static Vec FinishRow(ref ComplexVec matrix, int i, int first, int count)
    {
        ref var row = ref Unsafe.Add(ref matrix, Size(i));
        for (var j = first; j < i; j++)
        {
            ref var finished = ref Unsafe.Add(ref matrix, Size(j));
            ComplexVec byReal = default, byImaginary = default;
            for (nint p = 0, end = Math.Min(j, count); p < end; p++)
            {
                byReal = byReal.PlusProduct(Unsafe.Add(ref row, p), Unsafe.Add(ref finished, p).Re);
                byImaginary = byImaginary.PlusProduct(Unsafe.Add(ref row, p), Unsafe.Add(ref finished, p).Im);
            }
            Unsafe.Add(ref row, j) -= byReal + byImaginary.TimesJ;
        }
        ComplexVec lost = default;
        var size = Vec.Zero;
        for (int p = 0, pivot = 0, end = Math.Min(i, count); p < end; p++, pivot += p + 1)
        {
            var scaled = Unsafe.Add(ref row, p);
            var factor = Unsafe.Add(ref row, p) = scaled * Unsafe.Add(ref matrix, pivot);
            var term = scaled * factor;
            lost += term;
            size += Magnitude(term);
        }
        Unsafe.Add(ref row, i) -= lost;
        return size;
    }

    [MethodImpl(Inline)]
    private static Vec Magnitude(ComplexVec z) => Vector512.Abs(z.Re) + Vector512.Abs(z.Im);
}

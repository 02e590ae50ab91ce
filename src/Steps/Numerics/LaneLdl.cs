using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>L D Lᵀ elimination of complex symmetric matrices, one in each lane, stored as packed rows of the lower triangle.</summary>
/// <remarks>Lanes cannot pivot apart, so nothing is pivoted. That is stable if the real and imaginary parts are both definite
/// (Higham, 1998); otherwise look at the growth that <see cref="Eliminate"/> returns.</remarks>
internal static unsafe class LaneLdl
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
        fixed (ComplexVec* packed = matrix)
        fixed (Vec* rowSizes = sizes.IsEmpty ? sizes : sizes[..order])
            if (Registers.AreWide)
                Eliminate(packed, order, count, (Register512*)rowSizes, (Register512*)&growth);
            else
                Eliminate(packed, order, count, (Register256*)rowSizes, (Register256*)&growth);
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

    [MethodImpl(Inline)]
    public static Vec Magnitude(ComplexVec z) => Vector512.Abs(z.Re) + Vector512.Abs(z.Im);

    [MethodImpl(Kernel)]
    private static void Eliminate<T>(ComplexVec* matrix, int order, int count, T* sizes, T* growths) where T : unmanaged, IRegister<T>
    {
        for (int first = 0, rows = (order - 1) % Panel + 1, parts = Count / T.Count; first < order; first += rows, rows = Panel)
        {
            ReducePanel<T>(matrix, first, count);
            for (var i = first; i < first + rows; i++)
                for (var part = 0; part < parts; part++)
                {
                    ComplexVec* lanes = ComplexVec.From(matrix, part * T.Count), diagonal = lanes + At(i, i);
                    var before = ComplexRegister<T>.Load(diagonal).Size;
                    var size = before + FinishRow<T>(lanes, i, first + rows - 1 - i, count);
                    if (sizes is not null)
                        sizes[i * parts + part] = size;
                    if (i >= count)
                        continue;
                    var pivot = ComplexRegister<T>.Load(diagonal);
                    T growth = size / T.Min(before, pivot.Size), worst = growths[part];

                    // The product keeps a NaN that has been seen.
                    growths[part] = T.Select(T.LessOrEqual(growth, worst), worst, T.MulAdd(worst, 0.0, growth));
                    pivot.Reciprocal().Store(diagonal);
                }
        }
    }

    /// <summary>Turns four rows, left of column <paramref name="first"/>, into L D. Each finished row is read once for all four.</summary>
    [MethodImpl(Kernel)]
    private static void ReducePanel<T>(ComplexVec* matrix, int first, int count) where T : unmanaged, IRegister<T>
    {
        for (var j = 1; j < first; j++)
            for (var lane = 0; lane < Count; lane += T.Count)
            {
                ComplexVec* finished = ComplexVec.From(matrix + Size(j), lane), row0 = ComplexVec.From(matrix + Size(first), lane);
                ComplexVec* row1 = row0 + first + 1, row2 = row1 + first + 2, row3 = row2 + first + 3;
                ComplexRegister<T> sum0 = ComplexRegister<T>.Load(row0 + j), sum1 = ComplexRegister<T>.Load(row1 + j);
                ComplexRegister<T> sum2 = ComplexRegister<T>.Load(row2 + j), sum3 = ComplexRegister<T>.Load(row3 + j);
                for (nint p = 0, end = Math.Min(j, count); p < end; p++)
                {
                    var factor = ComplexRegister<T>.Load(finished + p);
                    sum0 = sum0.MinusProduct(ComplexRegister<T>.Load(row0 + p), factor);
                    sum1 = sum1.MinusProduct(ComplexRegister<T>.Load(row1 + p), factor);
                    sum2 = sum2.MinusProduct(ComplexRegister<T>.Load(row2 + p), factor);
                    sum3 = sum3.MinusProduct(ComplexRegister<T>.Load(row3 + p), factor);
                }
                sum0.Store(row0 + j);
                sum1.Store(row1 + j);
                sum2.Store(row2 + j);
                sum3.Store(row3 + j);
            }
    }

    /// <summary>Divides row i by D and, in the same pass, reduces column i of the rows of its panel that lie below it.</summary>
    /// <returns>The summed magnitudes of what its diagonal lost.</returns>
    [MethodImpl(Kernel)]
    private static T FinishRow<T>(ComplexVec* matrix, int i, int below, int count) where T : unmanaged, IRegister<T>
    {
        ComplexVec* row = matrix + Size(i), row1 = row + i + 1, row2 = row1 + i + 2, row3 = row2 + i + 3;
        ComplexRegister<T> lost = default, sum1 = default, sum2 = default, sum3 = default;
        T size = default;
        for (nint p = 0, pivot = 0, end = Math.Min(i, count); p < end; p++, pivot += p + 1)
        {
            var scaled = ComplexRegister<T>.Load(row + p);
            ComplexRegister<T> factor = scaled * ComplexRegister<T>.Load(matrix + pivot), term = scaled * factor;
            factor.Store(row + p);
            lost += term;
            size += term.Size;
            if (below > 0)
                sum1 = sum1.PlusProduct(ComplexRegister<T>.Load(row1 + p), factor);
            if (below > 1)
                sum2 = sum2.PlusProduct(ComplexRegister<T>.Load(row2 + p), factor);
            if (below > 2)
                sum3 = sum3.PlusProduct(ComplexRegister<T>.Load(row3 + p), factor);
        }
        (ComplexRegister<T>.Load(row + i) - lost).Store(row + i);
        if (below > 0)
            (ComplexRegister<T>.Load(row1 + i) - sum1).Store(row1 + i);
        if (below > 1)
            (ComplexRegister<T>.Load(row2 + i) - sum2).Store(row2 + i);
        if (below > 2)
            (ComplexRegister<T>.Load(row3 + i) - sum3).Store(row3 + i);
        return size;
    }
}

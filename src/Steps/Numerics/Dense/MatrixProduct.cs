using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>C ± A B, blocked for registers and cache after Goto and van de Geijn (2008). C must not overlap A or B.</summary>
/// <remarks>Each entry is summed in one order, so threads do not change a bit of the result.</remarks>
internal static unsafe class MatrixProduct
{
    private const int TileRows = 6, Depth = 192, PieceColumns = 256, PieceRows = 768;

    /// <summary>Fewer multiplications than this are over before another thread wakes.</summary>
    private const long WorthThreads = 1 << 23;

    private interface IWidth
    {
        static abstract bool IsWide { get; }
    }

    public static void Add(MatrixSpan c, MatrixSpan a, MatrixSpan b, StageContext? context = null) => Accumulate(c, 1, a, b, context);

    public static void Subtract(MatrixSpan c, MatrixSpan a, MatrixSpan b, StageContext? context = null) => Accumulate(c, -1, a, b, context);

    public static void Add(ComplexMatrixSpan c, ComplexMatrixSpan a, ComplexMatrixSpan b, StageContext? context = null) =>
        Accumulate(c, 1, a, b, context);

    public static void Subtract(ComplexMatrixSpan c, ComplexMatrixSpan a, ComplexMatrixSpan b, StageContext? context = null) =>
        Accumulate(c, -1, a, b, context);

    internal static void Subtract(PinnedMatrix c, PinnedMatrix a, PinnedMatrix b, StageContext? context)
    {
        Accumulate(c, -1, a, b, context);
        if (!c.IsComplex)
            return;
        Accumulate(c, 1, a.Imaginary, b.Imaginary, context);
        Accumulate(c.Imaginary, -1, a, b.Imaginary, context);
        Accumulate(c.Imaginary, -1, a.Imaginary, b, context);
    }

    private static void Accumulate(ComplexMatrixSpan c, double sign, ComplexMatrixSpan a, ComplexMatrixSpan b, StageContext? context)
    {
        Accumulate(c.Re, sign, a.Re, b.Re, context);
        Accumulate(c.Re, -sign, a.Im, b.Im, context);
        Accumulate(c.Im, sign, a.Re, b.Im, context);
        Accumulate(c.Im, sign, a.Im, b.Re, context);
    }

    private static void Accumulate(MatrixSpan c, double sign, MatrixSpan a, MatrixSpan b, StageContext? context)
    {
        if ((a.Rows, a.Columns, b.Columns) != (c.Rows, b.Rows, c.Columns))
            throw new ArgumentException("The shapes do not make a product.", nameof(c));
        fixed (double* pc = c.Values, pa = a.Values, pb = b.Values)
            Accumulate(new PinnedMatrix(pc, null, c), sign, new(pa, null, a), new(pb, null, b), context);
    }

    /// <summary>Works on the real planes alone.</summary>
    private static void Accumulate(PinnedMatrix c, double sign, PinnedMatrix a, PinnedMatrix b, StageContext? context)
    {
        var pieces = Across(c) * ((c.Rows + PieceRows - 1) / PieceRows);
        if (context is not null && (long)c.Rows * c.Columns * a.Columns >= WorthThreads)
            InThreads(c, sign, a, b, pieces, context);
        else
            for (var piece = 0; piece < pieces; piece++)
                Piece(c, sign, a, b, piece);
    }

    private static int Across(PinnedMatrix c) => (c.Columns + PieceColumns - 1) / PieceColumns;

    private static void InThreads(PinnedMatrix c, double sign, PinnedMatrix a, PinnedMatrix b, int pieces, StageContext context) =>
        context.For(pieces, piece => Piece(c, sign, a, b, piece));

    private static void Piece(PinnedMatrix c, double sign, PinnedMatrix a, PinnedMatrix b, int piece)
    {
        var (row, column) = (piece / Across(c) * PieceRows, piece % Across(c) * PieceColumns);
        c = c.Slice(row, Math.Min(PieceRows, c.Rows - row), column, Math.Min(PieceColumns, c.Columns - column));
        var store = ArrayPool<double>.Shared.Rent((Math.Min(Depth, a.Columns) * Covering(c.Columns) + 1) * Count);
        fixed (double* start = store)
        {
            var packed = (Vec*)(((nint)start + 63) & ~63);
            for (var k = 0; k < a.Columns; k += Depth)
            {
                var depth = Math.Min(Depth, a.Columns - k);
                Pack(b.Slice(k, depth, column, c.Columns), sign, packed);
                Tiles(c, a.Slice(row, c.Rows, k, depth), packed);
            }
        }
        ArrayPool<double>.Shared.Return(store);
    }

    /// <summary>The columns that go in tiles of four vectors, which need the 32 registers of AVX-512.</summary>
    private static int WideColumns(int columns) => Vector512.IsHardwareAccelerated ? columns & -(4 * Count) : 0;

    /// <summary>Copies ±B in the order in which the tiles read it, padded with zeros.</summary>
    [MethodImpl(Kernel)]
    private static void Pack(PinnedMatrix b, double sign, Vec* packed)
    {
        var (column, factor) = (0, Of(sign));
        for (; column < WideColumns(b.Columns); column += 4 * Count)
            for (var k = 0; k < b.Rows; k++)
                for (var v = 0; v < 4; v++)
                    *packed++ = factor * Vector512.Load(b.Re + k * b.Stride + column + v * Count);
        for (; column + Count <= b.Columns; column += Count)
            for (var k = 0; k < b.Rows; k++)
                *packed++ = factor * Vector512.Load(b.Re + k * b.Stride + column);
        for (var k = 0; column < b.Columns && k < b.Rows; k++)
        {
            packed[k] = Vec.Zero;
            for (var lane = 0; column + lane < b.Columns; lane++)
                ((double*)(packed + k))[lane] = sign * b.Re[k * b.Stride + column + lane];
        }
    }

    private static void Tiles(PinnedMatrix c, PinnedMatrix a, Vec* packed)
    {
        for (var row = 0; row < c.Rows; row += TileRows)
        {
            var strip = a.RowRange(row, Math.Min(TileRows, c.Rows - row));
            var column = 0;
            var target = c.Re + row * c.Stride;
            for (; column < WideColumns(c.Columns); column += 4 * Count)
                Tile<Wide>(target + column, c.Stride, Count, in strip, packed + column / Count * a.Columns);
            for (; column < c.Columns; column += Count)
                if (Vector128.IsHardwareAccelerated)
                    Tile<Narrow>(target + column, c.Stride, c.Columns - column, in strip, packed + column / Count * a.Columns);
                else
                    PlainTile(target + column, c.Stride, c.Columns - column, in strip, packed + column / Count * a.Columns);
        }
    }

    /// <summary>For a processor with no vector instructions, whose emulation is many times slower than plain sums.</summary>
    [MethodImpl(Kernel)]
    private static void PlainTile(double* c, nint stride, int lanes, in PinnedMatrix a, Vec* b)
    {
        for (var row = 0; row < a.Rows; row++, c += stride)
            for (var first = 0; first < Math.Min(lanes, Count); first += 4)
            {
                double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
                for (double* x = a.Re + row * a.Stride, end = x + a.Columns, y = (double*)b + first; x < end; x++, y += Count)
                    (s0, s1, s2, s3) = (s0 + *x * y[0], s1 + *x * y[1], s2 + *x * y[2], s3 + *x * y[3]);
                ReadOnlySpan<double> sums = [s0, s1, s2, s3];
                for (var lane = first; lane < Math.Min(lanes, first + 4); lane++)
                    c[lane] += sums[lane - first];
            }
    }

    /// <summary>Six rows by four vectors, or by one. A short strip repeats its last row, and the repeats are not stored.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private static void Tile<T>(double* c, nint stride, int lanes, in PinnedMatrix a, Vec* b) where T : struct, IWidth
    {
        var last = a.Rows - 1;
        double* a0 = a.Re, a1 = a0 + Math.Min(1, last) * a.Stride, a2 = a0 + Math.Min(2, last) * a.Stride;
        double* a3 = a0 + Math.Min(3, last) * a.Stride, a4 = a0 + Math.Min(4, last) * a.Stride, a5 = a0 + last * a.Stride;
        Sums s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
        for (nint k = 0, depth = a.Columns; k < depth; k++, b += T.IsWide ? 4 : 1)
        {
            Vec b0 = b[0], b1 = T.IsWide ? b[1] : default, b2 = T.IsWide ? b[2] : default, b3 = T.IsWide ? b[3] : default;
            s0.Add<T>(Of(a0[k]), b0, b1, b2, b3);
            s1.Add<T>(Of(a1[k]), b0, b1, b2, b3);
            s2.Add<T>(Of(a2[k]), b0, b1, b2, b3);
            s3.Add<T>(Of(a3[k]), b0, b1, b2, b3);
            s4.Add<T>(Of(a4[k]), b0, b1, b2, b3);
            s5.Add<T>(Of(a5[k]), b0, b1, b2, b3);
        }
        var sums = stackalloc Vec[TileRows * 4];
        s0.Store<T>(sums);
        s1.Store<T>(sums + 4);
        s2.Store<T>(sums + 8);
        s3.Store<T>(sums + 12);
        s4.Store<T>(sums + 16);
        s5.Store<T>(sums + 20);
        for (var row = 0; row <= last; row++, c += stride, sums += 4)
            if (lanes >= Count)
                for (var v = 0; v < (T.IsWide ? 4 : 1); v++)
                    ((Vec*)c)[v] += sums[v];
            else
                for (var lane = 0; lane < lanes; lane++)
                    c[lane] += ((double*)sums)[lane];
    }

    /// <summary>One row of a tile.</summary>
    private struct Sums
    {
        private Vec v0, v1, v2, v3;

        [MethodImpl(Inline)]
        public void Add<T>(Vec a, Vec b0, Vec b1, Vec b2, Vec b3) where T : struct, IWidth
        {
            v0 = MulAdd(a, b0, v0);
            if (!T.IsWide)
                return;
            v1 = MulAdd(a, b1, v1);
            v2 = MulAdd(a, b2, v2);
            v3 = MulAdd(a, b3, v3);
        }

        [MethodImpl(Inline)]
        public readonly void Store<T>(Vec* sums) where T : struct, IWidth
        {
            sums[0] = v0;
            if (!T.IsWide)
                return;
            sums[1] = v1;
            sums[2] = v2;
            sums[3] = v3;
        }
    }

    private readonly struct Wide : IWidth
    {
        public static bool IsWide => true;
    }

    private readonly struct Narrow : IWidth
    {
        public static bool IsWide => false;
    }
}

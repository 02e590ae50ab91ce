using System.Numerics;

namespace FieldPipe;

/// <summary>How a buffer marks a value that does not exist.</summary>
/// <remarks>Null is one particular NaN, which arithmetic passes on. Any other NaN is an error, and fails its case.</remarks>
internal static class Cell
{
    public const long NullBits = 0x7FF8_0000_0000_F1E1;
    public const long NullWhole = long.MinValue;

    public static double Null => BitConverter.Int64BitsToDouble(NullBits);

    public static Complex NullComplex => new(Null, Null);

    public static bool IsNull(double value) => (BitConverter.DoubleToInt64Bits(value) & long.MaxValue) == NullBits;
}

/// <summary>Consecutive rows of a table, to be filled column by column. Every cell starts null.</summary>
/// <remarks>A span lasts until more rows are added to the table. Threads may fill different rows at once.</remarks>
internal readonly struct Rows(TableBuffer buffer, int start, int count)
{
    public int Count => count;

    public Span<double> this[RealColumn column] => buffer.Store(column).Re.AsSpan(start, count);

    public ComplexSpan this[ComplexColumn column]
    {
        get
        {
            var store = buffer.Store(column);
            return new(store.Re.AsSpan(start, count), store.Im.AsSpan(start, count));
        }
    }

    public Span<long> this[WholeColumn column] => buffer.Store(column).Wholes.AsSpan(start, count);

    public Span<string?> this[TextColumn column] => buffer.Store(column).Texts.AsSpan(start, count);

    public Span<bool?> this[FlagColumn column] => buffer.Store(column).Flags.AsSpan(start, count);

    public Rows Slice(int first, int length) => new(buffer, start + first, length);

    /// <summary>Fills a column with <paramref name="first"/> and the numbers after it.</summary>
    public void Number(WholeColumn column, long first = 1)
    {
        foreach (ref var cell in this[column])
            cell = first++;
    }
}

/// <summary>Complex numbers, held as their real and imaginary parts.</summary>
internal readonly ref struct ComplexSpan(Span<double> re, Span<double> im)
{
    public Span<double> Re { get; } = re;

    public Span<double> Im { get; } = im;

    public Complex this[int index]
    {
        get => new(Re[index], Im[index]);
        set => (Re[index], Im[index]) = (value.Real, value.Imaginary);
    }

    public void Fill(Complex value)
    {
        Re.Fill(value.Real);
        Im.Fill(value.Imaginary);
    }
}

using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FieldPipe;

/// <summary>The cells of one column, in the arrays that its type uses. Cells that were never set are null.</summary>
internal sealed class ColumnStore
{
    public ColumnStore(Column column, int capacity)
    {
        Column = column;
        Grow(capacity);
    }

    public Column Column { get; }

    public double[] Re { get; private set; } = [];

    public double[] Im { get; private set; } = [];

    public long[] Wholes { get; private set; } = [];

    public string?[] Texts { get; private set; } = [];

    public bool?[] Flags { get; private set; } = [];

    public void Grow(int capacity)
    {
        switch (Column.Type)
        {
            case ColumnType.Real: Re = Grown(Re, capacity, Cell.Null); break;
            case ColumnType.Complex: (Re, Im) = (Grown(Re, capacity, Cell.Null), Grown(Im, capacity, Cell.Null)); break;
            case ColumnType.Whole: Wholes = Grown(Wholes, capacity, Cell.NullWhole); break;
            case ColumnType.Text: Texts = Grown(Texts, capacity, null); break;
            default: Flags = Grown(Flags, capacity, null); break;
        }
    }

    /// <summary>Makes cells null again.</summary>
    public void Erase(int start, int count)
    {
        Used(Re, start, count).Fill(Cell.Null);
        Used(Im, start, count).Fill(Cell.Null);
        Used(Wholes, start, count).Fill(Cell.NullWhole);
        Used(Texts, start, count).Clear();
        Used(Flags, start, count).Clear();
    }

    /// <summary>Copies cells into a store of the same type.</summary>
    public void CopyTo(int start, int count, ColumnStore target, int at)
    {
        Used(Re, start, count).CopyTo(Used(target.Re, at, count));
        Used(Im, start, count).CopyTo(Used(target.Im, at, count));
        Used(Wholes, start, count).CopyTo(Used(target.Wholes, at, count));
        Used(Texts, start, count).CopyTo(Used(target.Texts, at, count));
        Used(Flags, start, count).CopyTo(Used(target.Flags, at, count));
    }

    /// <summary>A store of the rows listed, in that order.</summary>
    public ColumnStore Pick(IReadOnlyList<int> rows)
    {
        var picked = new ColumnStore(Column, rows.Count);
        for (var i = 0; i < rows.Count; i++)
            CopyTo(rows[i], 1, picked, i);
        return picked;
    }

    /// <summary>The first row from <paramref name="start"/> to before <paramref name="end"/> with a NaN that is not null, or −1.</summary>
    public int FirstNaN(int start, int end)
    {
        var (re, im) = (FirstNaN(Used(Re, start, end - start)), FirstNaN(Used(Im, start, end - start)));
        return re < 0 && im < 0 ? -1 : start + (int)Math.Min((uint)re, (uint)im);
    }

    private static int FirstNaN(ReadOnlySpan<double> values)
    {
        var pairs = MemoryMarshal.Cast<double, Vector128<double>>(values);
        var (unsigned, nulls, bad) = (Vector128.Create(long.MaxValue), Vector128.Create(Cell.NullBits), Vector128<long>.Zero);
        foreach (var pair in pairs)
            bad |= ~(Vector128.Equals(pair, pair).AsInt64() | Vector128.Equals(pair.AsInt64() & unsigned, nulls));
        for (var i = bad == Vector128<long>.Zero ? 2 * pairs.Length : 0; i < values.Length; i++)
            if (double.IsNaN(values[i]) && !Cell.IsNull(values[i]))
                return i;
        return -1;
    }

    private static Span<T> Used<T>(T[] cells, int start, int count) => cells.Length == 0 ? default : cells.AsSpan(start, count);

    private static T[] Grown<T>(T[] cells, int capacity, T empty)
    {
        var grown = GC.AllocateUninitializedArray<T>(capacity);
        cells.CopyTo(grown, 0);
        grown.AsSpan(cells.Length).Fill(empty);
        return grown;
    }
}

using System.Runtime.CompilerServices;

namespace FieldPipe;

/// <summary>The rows of one table in a batch. Its storage is used again for the next batch.</summary>
internal sealed class TableBuffer(Table table)
{
    private readonly ColumnStore[] stores = [.. table.Columns.Select(column => new ColumnStore(column, 0))];
    private int[] cases = [];

    public Table Table => table;

    public int Count { get; private set; }

    /// <summary>Each row's case, counted from the first of the batch.</summary>
    public ReadOnlySpan<int> Cases => cases.AsSpan(0, Count);

    public IReadOnlyList<ColumnStore> Stores => stores;

    /// <summary>The first row of the block that is being filled.</summary>
    public int BlockStart { get; private set; }

    /// <summary>Whether the rows have gone to an outlet, and these are only a copy of the first few.</summary>
    public bool IsPreview { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ColumnStore Store(Column column) => stores[table.PositionOf(column)];

    public Rows Add(ReadOnlySpan<int> caseNumbers, int rowsEach)
    {
        var (start, count) = (Count, checked(caseNumbers.Length * rowsEach));
        if (checked(start + count) > cases.Length)
            Grow(Math.Max(start + count, 2 * cases.Length));
        var row = start;
        foreach (var number in caseNumbers)
            for (var end = row + rowsEach; row < end; row++)
                cases[row] = number;
        Count = row;
        return new(this, start, count);
    }

    /// <summary>Drops the rows from <paramref name="count"/> on.</summary>
    public void Truncate(int count)
    {
        foreach (var store in stores)
            store.Erase(count, Count - count);
        (Count, BlockStart) = (count, Math.Min(BlockStart, count));
    }

    /// <summary>Ends a block: its rows are put in the order of their cases, and those of failed cases are dropped.</summary>
    public void CloseBlock(Predicate<int>? isFailed)
    {
        var sorted = true;
        for (var row = BlockStart + 1; row < Count; row++)
            sorted &= cases[row - 1] <= cases[row];
        if (!sorted || isFailed is not null)
            Rearrange([
                .. Enumerable
                    .Range(BlockStart, Count - BlockStart)
                    .Where(row => isFailed?.Invoke(cases[row]) != true)
                    .OrderBy(row => cases[row]),
            ]);
        BlockStart = Count;
    }

    private void Rearrange(int[] rows)
    {
        foreach (var store in stores)
            store.Pick(rows).CopyTo(0, rows.Length, store, BlockStart);
        Array.ConvertAll(rows, row => cases[row]).CopyTo(cases, BlockStart);
        Truncate(BlockStart + rows.Length);
    }

    private void Grow(int capacity)
    {
        Array.Resize(ref cases, capacity);
        foreach (var store in stores)
            store.Grow(capacity);
    }
}

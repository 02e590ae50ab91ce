namespace FieldPipe;

/// <summary>The results of consecutive blocks of cases: what becomes one row group in each table's file.</summary>
internal sealed class Batch(IReadOnlyList<Table> tables)
{
    private readonly TableBuffer[] buffers = [.. tables.Append(CasesTable.Table).Select(table => new TableBuffer(table))];
    private Assessment[] assessments = [];
    private double[] goalValues = [];
    private int blockStart;

    public long FirstCase { get; private set; }

    public int CaseCount { get; private set; }

    public Tally Tally { get; private set; }

    /// <summary>The tables wanted, then <c>cases</c>.</summary>
    public IReadOnlyList<TableBuffer> Buffers => buffers;

    /// <summary>Where long tables may go instead of into the buffers.</summary>
    public ISlabOutlet? Outlet { get; set; }

    /// <summary>Whether the batch must end: it holds enough cells, or later rows could not follow those that have left it.</summary>
    public bool IsFull
    {
        get
        {
            var values = 0L;
            foreach (var buffer in buffers)
                values += buffer.IsPreview ? Layout.ValuesPerBatch : (long)buffer.Count * (buffer.Stores.Count + 1);
            return values >= Layout.ValuesPerBatch;
        }
    }

    /// <summary>The outlet, if the open block is one case, and no earlier rows of the table are waiting.</summary>
    public ISlabOutlet? OutletFor(Table table) => CaseCount - blockStart == 1 && Buffer(table)!.Count == 0 ? Outlet : null;

    /// <summary>The failure of a case with a NaN in a column.</summary>
    public static Assessment NotANumber(Table table, Column column) =>
        FieldPipe.Assessment.Failed($"{table.Name}.{column.Name} is beyond the range of the arithmetic");

    public TableBuffer? Buffer(Table table)
    {
        foreach (var buffer in buffers)
            if (ReferenceEquals(buffer.Table, table))
                return buffer;
        return null;
    }

    /// <summary>The assessment of a case of the open block.</summary>
    public ref Assessment Assessment(int number) => ref assessments[number - blockStart];

    /// <summary>What a goal's key was found to be in a case.</summary>
    public ref double GoalValue(int number) => ref goalValues[number];

    /// <summary>Empties the batch, for cases from <paramref name="firstCase"/> on.</summary>
    public void Restart(long firstCase)
    {
        (FirstCase, CaseCount, Tally) = (firstCase, 0, default);
        foreach (var buffer in buffers)
        {
            buffer.Truncate(0);
            buffer.IsPreview = false;
        }
    }

    /// <summary>Opens a block of cases, and returns the number of its first within the batch.</summary>
    public int Open(int count)
    {
        (blockStart, CaseCount) = (CaseCount, CaseCount + count);
        if (assessments.Length < count)
            assessments = new Assessment[count];
        if (goalValues.Length < CaseCount)
            Array.Resize(ref goalValues, 2 * CaseCount);
        goalValues.AsSpan(blockStart, count).Fill(Cell.Null);
        return blockStart;
    }

    /// <summary>Drops the rows of the open block.</summary>
    public void Undo()
    {
        foreach (var buffer in buffers)
            buffer.Truncate(buffer.BlockStart);
    }

    /// <summary>Closes the block: a case with a NaN fails, failed cases lose their rows, and <c>cases</c> gets its own.</summary>
    public void Close()
    {
        foreach (var buffer in buffers)
            FailNaNs(buffer);
        var failedBefore = Tally.Failed;
        ListCases();
        foreach (var buffer in buffers)
            buffer.CloseBlock(Tally.Failed > failedBefore && buffer != buffers[^1] ? IsFailed : null);
    }

    /// <summary>A copy of the batch as whole tables, with <c>case_id</c> and the swept values.</summary>
    public Results ToResults(CaseGrid grid) => new([.. buffers.Select(buffer => ToTable(buffer, buffer.Count, grid))]);

    /// <summary>A copy of the first case that solved, cut to a number of rows in each table; null if none did.</summary>
    public Results? FirstSolved(CaseGrid grid, int mostRows)
    {
        var number = Array.FindIndex(buffers[^1].Store(CasesTable.Status).Texts, 0, CaseCount, status => status != "failed");
        // Failed cases have no rows, so in every table but `cases` those of this case come first.
        return number < 0 ? null : new([.. buffers.Select(buffer => buffer == buffers[^1]
            ? ToTable(buffer, number + 1, grid).Pick([number])
            : ToTable(buffer, Math.Min(buffer.Cases.LastIndexOf(number) + 1, mostRows), grid))]);
    }

    private ResultTable ToTable(TableBuffer buffer, int rows, CaseGrid grid)
    {
        var stores = grid.LeadingColumns.Concat(buffer.Table.Columns).Select(column => new ColumnStore(column, rows)).ToArray();
        grid.FillLeading(this, buffer.Cases[..rows], stores);
        for (var i = 0; i < buffer.Stores.Count; i++)
            buffer.Stores[i].CopyTo(0, rows, stores[grid.LeadingColumns.Count + i], 0);
        return new(buffer.Table.Name, rows, stores);
    }

    private bool IsFailed(int number) => Assessment(number).Status == CaseStatus.Failed;

    private void FailNaNs(TableBuffer buffer)
    {
        foreach (var store in buffer.Stores)
            for (var row = store.FirstNaN(buffer.BlockStart, buffer.Count); row >= 0;)
            {
                var number = buffer.Cases[row];
                if (!IsFailed(number))
                    Assessment(number) = NotANumber(buffer.Table, store.Column);
                while (row < buffer.Count && buffer.Cases[row] == number)
                    row++;
                row = store.FirstNaN(row, buffer.Count);
            }
    }

    private void ListCases()
    {
        var numbers = new int[CaseCount - blockStart];
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = blockStart + i;
        var rows = buffers[^1].Add(numbers, 1);
        Span<string?> statuses = rows[CasesTable.Status], messages = rows[CasesTable.Message];
        var estimates = rows[CasesTable.ErrorEstimate];
        var (warned, failed) = (0, 0);
        for (var i = 0; i < numbers.Length; i++)
        {
            var status = assessments[i].Status;
            statuses[i] = status switch { CaseStatus.Ok => "ok", CaseStatus.Warning => "warning", _ => "failed" };
            estimates[i] = status == CaseStatus.Failed ? Cell.Null : assessments[i].ErrorEstimate;
            if (status == CaseStatus.Ok)
                continue;
            messages[i] = assessments[i].Message;
            (warned, failed) = status == CaseStatus.Warning ? (warned + 1, failed) : (warned, failed + 1);
        }
        Tally += new Tally(numbers.Length - warned - failed, warned, failed);
    }
}

/// <summary>How many cases ended in each way.</summary>
/// <param name="Ok">Cases solved to the tolerance.</param>
/// <param name="Warned">Cases solved with a warning.</param>
/// <param name="Failed">Cases not solved.</param>
public readonly record struct Tally(long Ok, long Warned, long Failed)
{
    /// <summary>All the cases counted.</summary>
    public long Total => Ok + Warned + Failed;

    /// <summary>The counts of two sets of cases together.</summary>
    public static Tally operator +(Tally left, Tally right) =>
        new(left.Ok + right.Ok, left.Warned + right.Warned, left.Failed + right.Failed);
}

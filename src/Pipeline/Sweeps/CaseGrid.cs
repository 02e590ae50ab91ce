namespace FieldPipe;

/// <summary>One value of a swept key, as its column shows it. A flag is 0 or 1.</summary>
internal readonly record struct SweptValue(double Re, double Im = 0, string? Text = null);

/// <summary>A key that takes its values along one axis of a sweep. The columns of a list of cases share an axis.</summary>
internal sealed record SweptKey(string Path, Column Column, int Axis, Func<long, SweptValue> ValueAt)
{
    public bool IsLog { get; init; }

    public static Column ColumnFor(string path, ColumnType type, string unit) =>
        new(path.Replace('.', '_'), type, unit, $"The value of {path}");
}

/// <summary>The cases of a sweep: the Cartesian product of its axes, the last varying fastest.</summary>
internal sealed class CaseGrid
{
    public const double MostCases = 1e10;

    public CaseGrid(long[] lengths, IReadOnlyList<SweptKey> keys, GoalKey? goal)
    {
        (Lengths, Keys, Goal) = (lengths, keys, goal);
        var strides = new long[lengths.Length];
        Count = 1;
        for (var axis = lengths.Length - 1; axis >= 0; axis--)
            (strides[axis], Count) = (Count, Count * lengths[axis]);
        Strides = strides;
        LeadingColumns = [CasesTable.CaseId, .. keys.Select(key => key.Column), .. goal is null ? [] : new[] { goal.Column }];
    }

    public static CaseGrid Single { get; } = new([], [], null);

    public long Count { get; }

    public long[] Lengths { get; }

    /// <summary>How many cases lie between neighbours along each axis.</summary>
    public long[] Strides { get; }

    public IReadOnlyList<SweptKey> Keys { get; }

    public GoalKey? Goal { get; }

    /// <summary>The columns that start every table.</summary>
    public IReadOnlyList<Column> LeadingColumns { get; }

    /// <summary>Whether axes of these lengths are within the limit, checked before their product can overflow.</summary>
    public static bool Fits(long[] lengths, Faults faults)
    {
        var cases = 1.0;
        foreach (var length in lengths)
            cases *= length;
        return faults.Limit("sweep", cases, MostCases, "cases");
    }

    public long IndexOf(long caseId, int axis) => caseId / Strides[axis] % Lengths[axis];

    /// <summary>
    /// Fills the first stores with <see cref="LeadingColumns"/>, for rows of a batch that are in the order of their cases.
    /// </summary>
    public void FillLeading(Batch batch, ReadOnlySpan<int> cases, IReadOnlyList<ColumnStore> stores)
    {
        var ids = stores[0].Wholes.AsSpan(0, cases.Length);
        for (var row = 0; row < ids.Length; row++)
            ids[row] = batch.FirstCase + cases[row];
        for (var k = 0; k < Keys.Count; k++)
            Fill(Keys[k], ids, stores[k + 1]);
        if (Goal is not null)
            for (var row = 0; row < cases.Length; row++)
                Set(
                    stores[Keys.Count + 1],
                    row,
                    row + 1,
                    new(batch.GoalValue(cases[row]), Cell.IsNull(batch.GoalValue(cases[row])) ? Cell.Null : 0));
    }

    private void Fill(SweptKey key, ReadOnlySpan<long> ids, ColumnStore store)
    {
        var (stride, length) = (Strides[key.Axis], Lengths[key.Axis]);
        var (index, next) = (0L, -1L);
        for (int row = 0, end; row < ids.Length; row = end)
        {
            // Most runs of rows follow on from the last, and need no division.
            (index, next) = ids[row] == next
                ? (index + 1 == length ? 0 : index + 1, next + stride)
                : (ids[row] / stride % length, (ids[row] / stride + 1) * stride);
            for (end = row + 1; end < ids.Length && ids[end] < next;)
                end++;
            Set(store, row, end, key.ValueAt(index));
        }
    }

    private static void Set(ColumnStore store, int start, int end, SweptValue value)
    {
        for (var row = start; row < end; row++)
            switch (store.Column.Type)
            {
                case ColumnType.Real: store.Re[row] = value.Re; break;
                case ColumnType.Complex: (store.Re[row], store.Im[row]) = (value.Re, value.Im); break;
                case ColumnType.Whole: store.Wholes[row] = (long)value.Re; break;
                case ColumnType.Text: store.Texts[row] = value.Text; break;
                default: store.Flags[row] = value.Re != 0; break;
            }
    }
}

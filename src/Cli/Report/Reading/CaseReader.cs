using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>
/// Reads chosen cases of a folder, touching only the row groups that hold them. Each file is checked before its first use.
/// </summary>
internal sealed class CaseReader(ResultFolder folder, CancellationToken cancellation)
{
    private readonly HashSet<(string Table, long Part)> sound = [];
    private readonly Dictionary<(string Table, long Case), long> counts = [];
    private (string Table, long[] Cases, int Most, long Step, ResultTable Rows)? latest;

    public ResultFolder Folder => folder;

    public Manifest Manifest => folder.Manifest;

    public TableEntry Cases => Manifest.Tables[^1];

    public TableEntry? Table(string name) => Manifest.Tables.FirstOrDefault(table => table.Name == name);

    /// <summary>The table with <c>case_id</c> and the columns named alone.</summary>
    public static TableEntry Narrowed(TableEntry table, IEnumerable<string> columns) =>
        table with { Columns = [.. table.Columns.Where((column, i) => i == 0 || columns.Contains(column.Name))] };

    public long Count(TableEntry table, long caseId) => counts.TryGetValue((table.Name, caseId), out var count)
        ? count
        : counts[(table.Name, caseId)] = Scan(Narrowed(table, []), caseId).Sum(piece => (long)piece.RowCount);

    /// <summary>The rows of one case, a row group at a time.</summary>
    public IEnumerable<ResultTable> Scan(TableEntry table, long caseId) => Pick(table, [caseId], long.MaxValue, 1);

    /// <summary>
    /// Every <paramref name="step"/>th row of each case, up to <paramref name="most"/> of them. The cases are in rising order.
    /// </summary>
    public ResultTable Rows(TableEntry table, long[] cases, int most, long step = 1)
    {
        // Neighbouring views often plot other columns of the same rows.
        var isHeld = latest is { } held
            && (held.Table, held.Most, held.Step) == (table.Name, most, step) && held.Cases.AsSpan().SequenceEqual(cases);
        if (!isHeld)
            latest = (table.Name, cases, most, step, ResultTable.Concat([ResultFolder.Empty(table), .. Pick(table, cases, most, step)]));
        return latest!.Value.Rows;
    }

    /// <summary>The row groups of a part, but for those whose range of cases is not wanted.</summary>
    public IEnumerable<ResultTable> Groups(TableEntry table, long part, Func<long, long, bool>? wants = null)
    {
        Verify(table, part);
        foreach (var group in PartReader.RowGroups(folder.PathOf(table.Name, part), table, wants))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return group;
        }
    }

    public void Verify(TableEntry table, long part)
    {
        cancellation.ThrowIfCancellationRequested();
        if (sound.Add((table.Name, part)) && folder.SoundSeal(table.Name, part) is null)
            throw Partial($"{table.Name}/{PartSeal.FileName(part)} is damaged");
    }

    public static InvalidDataException Partial(string what) => new($"is partial: {what}; run the problem again to finish it");

    private IEnumerable<ResultTable> Pick(TableEntry table, long[] cases, long most, long step)
    {
        var (current, isWanted, position) = (-1L, false, 0L);
        foreach (var group in cases.Select(id => id / Manifest.CasesPerPart).Distinct().SelectMany(part => Groups(table, part, Wants)))
        {
            var (ids, kept) = (group.CaseIds(), new List<int>());
            for (var row = 0; row < group.RowCount; row++, position++)
            {
                if (ids[row] != current)
                    (current, isWanted, position) = (ids[row], Array.BinarySearch(cases, ids[row]) >= 0, 0);
                if (isWanted && position % step == 0 && position / step < most)
                    kept.Add(row);
            }
            yield return kept.Count == group.RowCount ? group : group.Pick(kept);
        }

        bool Wants(long first, long last) =>
            !(last == current && position / step >= most)
            && Array.BinarySearch(cases, first) is var at && (at >= 0 || (~at < cases.Length && cases[~at] <= last));
    }
}

using System.Text.Json;

namespace FieldPipe.Io;

/// <summary>The solved cases that go into a file of one design: a single case, or those that differ only in one key.</summary>
internal sealed class ChosenCases
{
    private readonly ExportRequest request;
    private readonly ResultTable rows;
    private readonly string? along;

    private ChosenCases(ExportRequest request, ResultTable rows, string? along) =>
        (this.request, this.rows, this.along) = (request, rows, along);

    public int Count => rows.RowCount;

    public double ErrorEstimate => rows.Real(CasesTable.ErrorEstimate.Name).Max() ?? 0;

    /// <summary>The swept values that they all have, as <c>path = value</c>.</summary>
    public IEnumerable<string> SharedSettings => Varied(request.Folder)
        .Select((path, k) => path == along ? null : $"{path} = {Text(rows.Stores[k + 1], 0)} {rows.Columns[k + 1].Unit}").OfType<string>();

    /// <param name="request">The export.</param>
    /// <param name="along">The key over which the format holds a sweep, if there is one.</param>
    public static ChosenCases? Of(ExportRequest request, string? along)
    {
        var (folder, faults) = (request.Folder, request.Faults);
        if (JsonElement.Parse(folder.Manifest.Origin.Json).ValueKind != JsonValueKind.Object)
            request.Refuse("was written by a sweep in code, so it does not record the frequency, length or port impedances that this "
                + "format states; export it as CSV, or run the problem from a file");
        else if (RowFilter.Read(request.Where, folder.Manifest.Tables[^1], faults) is { } filter
            && folder.Stream(CasesTable.Table.Name, faults) is { } pieces
            && OneDesign(request, filter, pieces, along) is { } chosen
            && Solved(request, chosen) is { } solved)
            return new(request, solved, along);
        return null;
    }

    /// <summary>The value of a numeric key in one of the cases: swept, given, or by default. Null if it is none of these.</summary>
    public double? Setting(string path, int index = 0)
    {
        var k = Varied(request.Folder).FindIndex(varied => $"{path}.".StartsWith($"{varied}.", StringComparison.Ordinal));
        if (k >= 0 && rows.Columns[k + 1].Type == ColumnType.Real)
            return rows.Stores[k + 1].Re[index];
        if (k < 0)
            return Given(path)
                ?? KindFormats.Named(request.Folder.Kind)?.Root.Keys.FirstOrDefault(key => key.Name == path)?.Default as double?;
        request.Refuse($"sweeps `{Varied(request.Folder)[k]}` as a whole, so `{path}` is not recorded as a number; sweep its keys instead");
        return null;
    }

    /// <summary>A matrix table's rows, for each of the cases in turn. Null after a refusal.</summary>
    public List<MatrixRows>? Matrices(string name)
    {
        var folder = request.Folder;
        if (folder.Stream(name, request.Faults) is null)
            return null;
        var (table, ids) = (folder.Table(name, request.Faults)!, rows.Stores[0].Wholes);
        var (found, wanted) = (new List<MatrixRows>(), ids.ToHashSet());
        foreach (var piece in ids.Select(id => id / folder.Manifest.CasesPerPart).Distinct().SelectMany(part => folder.Pieces(table, part)))
        {
            request.Cancellation.ThrowIfCancellationRequested();
            var owners = piece.Stores[0].Wholes;
            found.AddRange(Enumerable.Range(0, piece.RowCount).Where(row => wanted.Contains(owners[row])).GroupBy(row => owners[row])
                .Select(own => new MatrixRows(piece.Pick([.. own]))));
        }
        return found.Count == Count || request.Refuse($"has no rows of `{name}` for the cases chosen") ? found : null;
    }

    /// <summary>The paths of the columns that follow <c>case_id</c>.</summary>
    private static List<string> Varied(ResultFolder folder) =>
        [.. folder.Manifest.Sweep.Select(key => key.Path).Append(folder.Manifest.GoalPath).OfType<string>()];

    /// <summary>The rows of <c>cases</c> that the filter picks, unless they differ in more than the format can hold.</summary>
    private static ResultTable? OneDesign(ExportRequest request, RowFilter filter, IEnumerable<ResultTable> pieces, string? along)
    {
        var (paths, kept) = (Varied(request.Folder), new List<ResultTable>());
        var differing = new SortedSet<int>();
        foreach (var piece in pieces.Select(filter.Apply).Where(piece => piece.RowCount > 0))
        {
            request.Cancellation.ThrowIfCancellationRequested();
            if (differing.Count == 0)
                kept.Add(piece);
            var others = Enumerable.Range(0, paths.Count).Where(k => paths[k] != along);
            differing.UnionWith(others.Where(k => Differs(piece.Stores[k + 1], kept[0].Stores[k + 1])));
        }
        // A goal's key follows from the swept ones, so it is those that the user must pick.
        var isGoalSplit = differing.Remove(request.Folder.Manifest.Sweep.Count);
        if (kept.Count == 0)
            filter.RefuseAsUnmet(pieces, request.Faults);
        else if (differing.Count > 0)
            request.Refuse($"holds more cases than this format can: they differ in {string.Join(", ", differing.Select(k => paths[k]))}; "
                + $"pick with {string.Join(' ', differing.Select(k => $"--where {Condition(paths[k], kept[0].Stores[k + 1])}"))}"
                + ", for example");
        else if (isGoalSplit)
            request.Refuse($"has a goal that gives {paths[^1]} another value at each {along}, "
                + "so these are not one design; pick one with --where");
        else
            return ResultTable.Concat(kept);
        return null;
    }

    private static ResultTable? Solved(ExportRequest request, ResultTable chosen)
    {
        var statuses = chosen.Text(CasesTable.Status.Name);
        var solved = chosen.Pick([.. Enumerable.Range(0, chosen.RowCount).Where(row => statuses[row] != "failed")]);
        var (failed, warned) = (chosen.Where(CasesTable.Status.Name, "failed"), chosen.Where(CasesTable.Status.Name, "warning"));
        if (solved.RowCount == 0)
            request.Refuse($"has no results to export: {Told(failed, "failed")}");
        else if (failed.RowCount > 0)
            request.Notes.Add($"left out, since {Told(failed, "failed")}");
        if (warned.RowCount > 0)
            request.Notes.Add(Told(warned, "warned"));
        request.IsIncomplete = failed.RowCount > 0;
        return solved.RowCount > 0 ? solved : null;

        static string Told(ResultTable cases, string verb) =>
            $"case {cases.Stores[0].Wholes[0]}{(cases.RowCount > 1 ? $" and {cases.RowCount - 1} more" : "")} {verb}: "
            + $"{cases.Text(CasesTable.Message.Name)[0]}";
    }

    private static bool Differs(ColumnStore store, ColumnStore first) =>
        Varies(store.Re, first.Re) || Varies(store.Im, first.Im) || Varies(store.Wholes, first.Wholes)
        || Varies(store.Texts, first.Texts) || Varies(store.Flags, first.Flags);

    private static bool Varies<T>(T[] cells, T[] first) => Array.Exists(cells, cell => !EqualityComparer<T>.Default.Equals(cell, first[0]));

    private static string Condition(string path, ColumnStore store) => store.Column.Type == ColumnType.Complex
        ? $"{path}_re={ExportText.Number(store.Re[0])} --where {path}_im={ExportText.Number(store.Im[0])}"
        : $"{path}={Text(store, 0)}";

    private static string Text(ColumnStore store, int row) => store.Column.Type switch
    {
        ColumnType.Real => ExportText.Number(store.Re[row]),
        ColumnType.Complex => $"({ExportText.Number(store.Re[row])}, {ExportText.Number(store.Im[row])})",
        ColumnType.Whole => ExportText.Number(store.Wholes[row]),
        ColumnType.Text => store.Texts[row] ?? "",
        _ => store.Flags[row] == true ? "true" : "false",
    };

    private double? Given(string path)
    {
        var value = JsonElement.Parse(request.Folder.Manifest.Origin.Json);
        foreach (var key in path.Split('.'))
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty(key, out value))
                return null;
        return value.ValueKind == JsonValueKind.Number ? value.GetDouble() : null;
    }
}

using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class ShowCommand
{
    private const int DefaultRows = 100;

    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var path = command.Takes<string>("DIR", Declarations.FolderMeaning);
        var table = command.Takes<string?>("TABLE", "The table to print; with none, the tables are listed", ArgumentArity.ZeroOrOne);
        var where = command.Offers<string[]>("--where", "KEY=VALUE",
            "Only the rows in which a swept key or a column has this value; may be repeated");
        var rows = command.Counts("--rows", $"The most rows to print; {DefaultRows} by default");
        return (parsed, terminal) =>
        {
            var (faults, name, conditions) = (new Faults(), parsed.GetValue(table), parsed.GetValue(where) ?? []);
            if (name is null && conditions.Length > 0)
                faults.Add("--where", "needs a TABLE");
            if (ResultFolder.Open(parsed.GetValue(path)!, faults) is not { } folder || faults.Count > 0)
                return terminal.Refuse(faults);
            if (name is null)
                return List(folder, terminal);
            var most = parsed.GetValue(rows) is > 0 and var asked ? asked : DefaultRows;
            return FirstRows(folder, name, conditions, most, faults) is { } found ? Print(found, most, terminal) : terminal.Refuse(faults);
        };
    }

    private static ExitStatus List(ResultFolder folder, Terminal terminal)
    {
        var (tables, status) = (folder.Manifest.Tables, folder.Status());
        var title = folder.Title is null ? "" : $"{folder.Title}, ";
        terminal.Say($"{folder.Path}: {title}{folder.Kind}, {Engineering.Count(folder.CaseCount, "case")}");
        new TextGrid().Left([.. tables.Select(table => table.Name)]).Left([.. tables.Select(table => table.Meaning)]).Print(terminal);
        var missing = $"{status.MissingParts.Count} of its {folder.Manifest.Parts} parts are missing or unreadable";
        return status.IsComplete
            ? ExitStatus.Done
            : terminal.Fail(ExitStatus.Incomplete, $"{folder.Path}: is partial: {missing}; run the problem again to finish it");
    }

    /// <summary>Reads no further than one row past the most wanted, which shows that there are more.</summary>
    private static ResultTable? FirstRows(ResultFolder folder, string name, string[] conditions, int most, Faults faults)
    {
        if (folder.Table(name, faults) is not { } table || RowFilter.Read(conditions, table, faults) is not { } filter
            || folder.Stream(name, faults) is not { } pieces)
            return null;
        var (kept, room) = (new List<ResultTable> { ResultFolder.Empty(table) }, most + 1L);
        foreach (var piece in pieces.Select(filter.Apply))
        {
            kept.Add(piece.Pick([.. Enumerable.Range(0, (int)Math.Min(piece.RowCount, room))]));
            if ((room -= kept[^1].RowCount) == 0)
                break;
        }
        if (room > most && conditions.Length > 0)
            filter.RefuseAsUnmet(pieces, faults);
        return faults.Count == 0 ? ResultTable.Concat(kept) : null;
    }

    private static ExitStatus Print(ResultTable rows, int most, Terminal terminal)
    {
        var grid = new TextGrid();
        foreach (var store in rows.Stores)
            grid.AddColumn(store, Math.Min(rows.RowCount, most));
        grid.Print(terminal, indent: "");
        if (rows.RowCount > most)
            terminal.Say("… and more rows: use --rows or --where, or `fieldpipe export --format csv` for all of them with every digit");
        return ExitStatus.Done;
    }
}

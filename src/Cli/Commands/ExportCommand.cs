using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class ExportCommand
{
    private static readonly string[] Formats = ["csv", "touchstone", "opendss", "spice"];

    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var path = command.Takes<string>("DIR", Declarations.FolderMeaning);
        var format = command.Offers<string>("--format", string.Join('|', Formats), "The format to write", isRequired: true);
        var output = command.Offers<string>("--out", "FILE", "The file to write, which is replaced if it exists", isRequired: true);
        var table = command.Offers<string>("--table", "TABLE", "The table, for CSV");
        var where = command.Offers<string[]>("--where", "KEY=VALUE",
            "Only the cases in which a swept key, or case_id, has this value; may be repeated");
        return (parsed, terminal) =>
        {
            var faults = new Faults();
            if (ResultFolder.Open(parsed.GetValue(path)!, faults) is not { } folder)
                return terminal.Refuse(faults);
            var request = new ExportRequest(folder, parsed.GetValue(where) ?? [], parsed.GetValue(output)!, faults, terminal.Interruption);
            if (Destination.Objection(request.Path, folder) is { } objection)
                faults.Add("--out", objection);
            else
                Export(request, parsed.GetValue(format)!, parsed.GetValue(table));
            if (faults.Count > 0)
                return terminal.Refuse(faults);
            request.Notes.ForEach(note => terminal.Error.WriteLine($"note: {Terminal.Inert(note)}"));
            terminal.Say($"Wrote {request.Path}");
            return request.IsIncomplete ? ExitStatus.Incomplete : ExitStatus.Done;
        };
    }

    private static void Export(ExportRequest request, string format, string? table)
    {
        switch (format, table)
        {
            case ("csv", not null):
                CsvExport.Write(request, table);
                break;
            case ("touchstone", null or "s_parameters"):
                TouchstoneExport.Write(request);
                break;
            case ("opendss", null):
                OpenDssExport.Write(request);
                break;
            case ("spice", null):
                SpiceExport.Write(request);
                break;
            case ("csv", null):
                request.Faults.Add("--table", $"is required for CSV: one of {string.Join(", ", request.Folder.TableNames)}");
                break;
            case var _ when Formats.Contains(format):
                request.Faults.Add("--table", $"is only for CSV: {format} knows its tables");
                break;
            default:
                request.Faults.Add("--format", $"there is no format `{format}`{Spelling.Suggest(format, Formats)}");
                break;
        }
    }
}

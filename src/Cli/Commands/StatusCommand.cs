using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class StatusCommand
{
    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var path = command.Takes<string>("DIR", Declarations.FolderMeaning);
        return (parsed, terminal) =>
        {
            var faults = new Faults();
            if (ResultFolder.Open(parsed.GetValue(path)!, faults) is not { } folder)
                return terminal.Refuse(faults);
            return Print(folder, terminal).IsComplete ? ExitStatus.Done : ExitStatus.Incomplete;
        };
    }

    public static FolderStatus Print(ResultFolder folder, Terminal terminal)
    {
        var status = folder.Status();
        var (tally, missing, cases) = (status.Tally, status.MissingParts, folder.CaseCount == 1 ? "1 case" : $"{folder.CaseCount} cases");
        terminal.Say($"{folder.Path}: {folder.Kind}, {cases}, written by fieldpipe {folder.ProgramVersion}");
        terminal.Say($"{tally.Ok} solved, {tally.Warned} warned, {tally.Failed} failed, {status.MissingCases} missing");
        var (parts, which) = (folder.Manifest.Parts, string.Join(", ", missing.Take(10)) + (missing.Count > 10 ? ", …" : ""));
        terminal.Say(status.IsComplete
            ? parts == 1 ? "Its one part is there and readable." : $"All {parts} parts are there and readable."
            : $"{missing.Count} of {parts} parts are missing or unreadable ({which}). Run the problem again to compute them.");
        return status;
    }
}

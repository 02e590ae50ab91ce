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
        var (tally, missing) = (status.Tally, status.MissingParts);
        terminal.Say($"{folder.Path}: {folder.Kind}, {folder.CaseCount} cases, written by fieldpipe {folder.ProgramVersion}");
        terminal.Say($"{tally.Ok} solved, {tally.Warned} warned, {tally.Failed} failed, {status.MissingCases} missing");
        terminal.Say(status.IsComplete
            ? $"All {folder.Manifest.Parts} parts are there and readable."
            : $"{missing.Count} of {folder.Manifest.Parts} parts are missing or unreadable ({string.Join(", ", missing.Take(10))}{(missing.Count > 10 ? ", …" : "")}). Run the problem again to compute them.");
        return status;
    }
}

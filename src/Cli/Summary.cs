using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>What <c>run</c> prints at its end.</summary>
internal static class Summary
{
    public static void Print(Job job, ResultFolder folder, RunOutcome outcome, Terminal terminal)
    {
        foreach (var note in outcome.Notes)
            terminal.Say($"case {note.CaseId}: {note.Status}: {note.Message}");
        terminal.Say($"{job.Kind.Name}: {outcome.Tally.Ok} ok, {outcome.Tally.Warned} warned, {outcome.Tally.Failed} failed; tables in {folder.Path}");
    }
}

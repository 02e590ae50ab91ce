using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>
/// What <c>run</c> prints at its end. Every small job waits for it, so it keeps to plain loops that need little compiling.
/// </summary>
internal static class Summary
{
    private const int MostHeadlines = 3;

    public static void Print(Job job, ResultFolder folder, RunOutcome outcome, Terminal terminal)
    {
        terminal.Say(folder.Title is null ? job.Kind.Name : $"{folder.Title} ({job.Kind.Name})");
        if ((outcome.Preview ?? StoredPreview.Of(folder)) is { } preview)
            PrintCase(job, preview, terminal);
        terminal.Say();
        PrintNotes(outcome, terminal);
        terminal.Say(Counts(outcome, folder.CaseCount));
        terminal.Say($"Tables in {folder.Path}: {string.Join(", ", folder.TableNames)}");
    }

    private static void PrintCase(Job job, Results preview, Terminal terminal)
    {
        var cases = preview.Tables[^1];
        var swept = new string[job.Grid.LeadingColumns.Count - 1];
        for (var k = 0; k < swept.Length; k++)
            swept[k] = $"{(k < job.Grid.Keys.Count ? job.Grid.Keys[k].Path : job.Grid.Goal!.Path)} = {Cells.Alone(cases.Stores[k + 1], 0)}";
        var isSweep = job.Grid.Count > 1;
        if (swept.Length > 0)
            terminal.Say((isSweep ? $"Case {Cells.Alone(cases.Stores[0], 0)}: " : "") + string.Join(", ", swept));
        var shown = 0;
        foreach (var headline in job.Kind.Headlines)
            if (shown < MostHeadlines && preview.Find(headline.Table.Name) is { } table && HeadlineText.Print(headline, table, terminal))
                shown++;
        var estimate = Cells.Alone(HeadlineText.Store(cases, CasesTable.ErrorEstimate)!, 0);
        terminal.Say();
        terminal.Say($"Relative error estimate{(isSweep ? " of this case" : "")}: {estimate}");
    }

    private static void PrintNotes(RunOutcome outcome, Terminal terminal)
    {
        foreach (var note in outcome.Notes)
            terminal.Say($"case {note.CaseId}: {note.Status}: {note.Message}");
        if (outcome.Tally.Warned + outcome.Tally.Failed > outcome.Notes.Count)
            terminal.Say("The table `cases` has every warning and failure.");
    }

    private static string Counts(RunOutcome outcome, long all)
    {
        var (tally, found) = (outcome.Tally, outcome.Tally.Total - outcome.Solved);
        var cases = tally.Total == all
            ? Engineering.Count(all, "case")
            : $"This shard has {Engineering.Count(tally.Total)} of {Engineering.Count(all, "case")}";
        var work = found == 0 ? "computed now"
            : outcome.Solved == 0 ? "already there"
            : $"{Engineering.Count(outcome.Solved)} computed now, {Engineering.Count(found)} already there";
        return $"{cases} ({work}): {Engineering.Count(tally.Ok)} ok, "
            + $"{Engineering.Count(tally.Warned)} warned, {Engineering.Count(tally.Failed)} failed";
    }
}

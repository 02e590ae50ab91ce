using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class CheckCommand
{
    private const int MostValidated = 10_000, MostShown = 3;

    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var problem = command.Takes<string>("PROBLEM", Declarations.ProblemMeaning);
        return (parsed, terminal) =>
        {
            var (faults, path) = (new Faults(), parsed.GetValue(problem)!);
            if (ProblemFile.Read(path, faults) is not { Job: var job } file)
                return terminal.Refuse(faults);
            var manifest = Manifest.Of(job, file.Origin);
            var (cases, parts) = (Engineering.Count(manifest.Cases, "case"), Engineering.Count(manifest.Parts, "part"));
            terminal.Say($"{path}: {job.Kind.Name}, {cases} in {parts}");
            foreach (var key in manifest.Sweep)
                terminal.Say($"  sweeps {key.Path} over {Engineering.Count(key.Length, "value")}");
            if (job.Grid.Goal is { } goal)
                terminal.Say($"  solves for {goal.Path}, to set {goal.Goal.Table}.{goal.Goal.Column}");
            foreach (var table in manifest.Tables)
                PrintTable(table, terminal);
            if (job.Grid.Goal is null)
                PrintImpossibleCases(job, terminal);
            return ExitStatus.Done;
        };
    }

    private static void PrintTable(TableEntry table, Terminal terminal)
    {
        terminal.Say();
        terminal.Say($"{table.Name}: {table.Meaning}");
        new TextGrid()
            .Left([.. table.Columns.Select(Headings)])
            .Left([.. table.Columns.Select(column => column.Unit)])
            .Left([.. table.Columns.Select(column => column.Meaning)])
            .Print(terminal);
    }

    private static string Headings(Column column) =>
        column.Type == ColumnType.Complex ? $"{column.Name}_re, {column.Name}_im" : column.Name;

    /// <summary>A sweep with some impossible cases is not refused, but it is better to learn of them before a long run.</summary>
    private static void PrintImpossibleCases(Job job, Terminal terminal)
    {
        var (cursor, impossible, passed) = (job.Source.NewCursor(), 0, (Problem?)null);
        foreach (var id in Survey.Spread(job.Grid.Count, MostValidated))
        {
            terminal.Interruption.ThrowIfCancellationRequested();
            var faults = new Faults();
            if (cursor.At(id, 0, faults) is var problem && faults.Count == 0 && job.Kind.Admits(problem, passed, faults))
                passed = problem;
            else if (impossible++ < MostShown)
                terminal.Error.WriteLine(Terminal.Inert($"warning: case {id}: {string.Join("; ", faults.Found)}"));
        }
        var tried = Engineering.Count(Math.Min(job.Grid.Count, MostValidated), "case");
        if (impossible > 0)
            terminal.Error.WriteLine($"warning: {impossible} of the {tried} checked would fail; `run` solves the others");
    }
}

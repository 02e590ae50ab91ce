using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class VerifyCommand
{
    private const int DefaultCases = 5;

    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var problem = command.Takes<string>("PROBLEM", Declarations.ProblemMeaning);
        var cases = command.Counts("--cases", $"How many cases to check, spread over the sweep; {DefaultCases} by default");
        var output = command.Offers<string>("--out", "DIR", "Also write the table `invariants` in this folder");
        var force = command.Offers<bool>("--force", null, "Replace earlier results in the folder; other files are kept");
        return (parsed, terminal) =>
        {
            var faults = new Faults();
            if (ProblemFile.Read(parsed.GetValue(problem)!, faults) is not { } file)
                return terminal.Refuse(faults);
            var count = parsed.GetValue(cases) is > 0 and var asked ? asked : DefaultCases;
            var folder = parsed.GetValue(output) is { } path
                ? InvariantsFolder.Ask(path, file, count, parsed.GetValue(force), faults)
                : null;
            if (faults.Count > 0)
                return terminal.Refuse(faults);
            var judged = new List<CaseVerdicts>();
            foreach (var one in file.Job.Verify(count, new() { Cancellation = terminal.Interruption }))
            {
                Print(one, terminal);
                judged.Add(one);
            }
            folder?.Write(judged);
            return Conclude(judged, terminal);
        };
    }

    private static void Print(CaseVerdicts judged, Terminal terminal)
    {
        terminal.Say($"case {judged.CaseId}{(judged.Failure is null ? "" : $" could not be solved: {judged.Failure}")}");
        foreach (var verdict in judged.Verdicts)
        {
            var outcome = verdict.Passed is { } passed
                ? $"{(passed ? "passed" : "FAILED")}  residual {verdict.Residual:0.0e+00}  bound {verdict.Bound:0.0e+00}"
                : $"does not apply: {verdict.WhyNotApplicable}";
            terminal.Say($"  {verdict.Invariant.PadRight(judged.Verdicts.Max(other => other.Invariant.Length))}  {outcome}");
        }
    }

    /// <summary>A case that cannot be solved breaks no invariant, but a problem with no other cases has not been verified.</summary>
    private static ExitStatus Conclude(List<CaseVerdicts> judged, Terminal terminal)
    {
        var outcomes = judged.SelectMany(one => one.Verdicts).ToLookup(verdict => verdict.Passed);
        var unsolved = judged.Count(one => one.Failure is not null);
        terminal.Say($"Invariants: {outcomes[true].Count()} hold, {outcomes[false].Count()} do not, {outcomes[null].Count()} do not apply."
            + (unsolved > 0 ? $" {unsolved} of {judged.Count} cases could not be solved." : ""));
        return outcomes[false].Any() || unsolved == judged.Count ? ExitStatus.Incomplete : ExitStatus.Done;
    }
}

using static FieldPipe.TaperedLine.TaperedLineTables;

namespace FieldPipe.TaperedLine;

internal sealed class TaperedLineKind : Kind<TaperedLineProblem, TaperedLineDiscretisation, TaperedLineSolution>
{
    public static readonly TaperedLineKind Instance = new();

    public override string Name => "tapered-line";

    public override IReadOnlyList<Table> Tables { get; } = [Stations, SParameters];

    public override IReadOnlyList<Headline> Headlines => [new(Stations, Z, H, Z0, Resistance, PeakField), new(SParameters, S)];

    public override IReadOnlyList<Invariant<TaperedLineProblem, TaperedLineSolution>> Invariants => TaperedLineInvariants.All;

    public override void Validate(TaperedLineProblem problem, TaperedLineProblem? passed, Faults faults) =>
        TaperedLineValidation.Validate(problem, faults);

    public override TaperedLineDiscretisation[] Discretise(ReadOnlySpan<TaperedLineProblem> problems, StageContext context) =>
        Discretiser.Discretise(problems);

    public override TaperedLineSolution[] Solve(ReadOnlySpan<TaperedLineDiscretisation> discretisations, StageContext context) =>
        Solver.Solve(discretisations, context);

    public override void PostProcess(ReadOnlySpan<TaperedLineSolution> solutions, BlockResults results, StageContext context) =>
        Tabulator.Tabulate(solutions, results);

    public override string? Lacks(TaperedLineProblem problem, Table table) =>
        table == SParameters && problem.Frequency is null ? "needs `frequency`" : null;

    public override Effort Estimate(TaperedLineProblem problem)
    {
        var stations = problem.Wants(Stations) ? problem.Stations : 0;
        var seconds = 1e-6 + 5e-8 * stations + (problem.Wants(SParameters) ? 2e-5 + 1e-6 * problem.Phase : 0);
        return new(seconds, 36 + 9 * stations) { SharedSeconds = 0.02, SharedBy = (Taper.Of(problem), stations) };
    }

    public override Sketch Draw(TaperedLineProblem problem) => TaperSketch.Of(problem);
}

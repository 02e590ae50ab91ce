using static FieldPipe.TransmissionLine.TransmissionLineTables;

namespace FieldPipe.TransmissionLine;

internal sealed class TransmissionLineKind : Kind<TransmissionLineProblem, TransmissionLineDiscretisation, TransmissionLineSolution>
{
    public static readonly TransmissionLineKind Instance = new();

    public override string Name => "transmission-line";

    public override IReadOnlyList<Table> Tables { get; } =
        [Matrices, Modes, Line, Pair, SParameters, Metals, Surface, Field, TransmissionLineTables.Effort];

    public override IReadOnlyList<Headline> Headlines =>
    [
        new(Line, Z0, EpsEff, AttenuationDb),
        new(Pair, ZDifferential, ZCommon, EpsEffOdd, EpsEffEven),
        new(Matrices, Capacitance, Inductance, Resistance),
        new(Metals, Charge, PeakField),
    ];

    public override IReadOnlyList<Invariant<TransmissionLineProblem, TransmissionLineSolution>> Invariants =>
        TransmissionLineInvariants.All;

    public override void Validate(TransmissionLineProblem problem, TransmissionLineProblem? passed, Faults faults) =>
        TransmissionLineValidation.Validate(problem, passed, faults);

    public override TransmissionLineDiscretisation[] Discretise(ReadOnlySpan<TransmissionLineProblem> problems, StageContext context) =>
        Discretiser.Discretise(problems, context);

    public override TransmissionLineSolution[] Solve(ReadOnlySpan<TransmissionLineDiscretisation> discretisations, StageContext context) =>
        Solver.Solve(discretisations, context);

    public override void PostProcess(ReadOnlySpan<TransmissionLineSolution> solutions, BlockResults results, StageContext context) =>
        Tabulator.Tabulate(solutions, results, context);

    public override string? Lacks(TransmissionLineProblem problem, Table table) => TransmissionLineTables.Lacks(problem, table);

    public override Effort Estimate(TransmissionLineProblem problem) => LineEffort.Of(problem);

    public override Sketch Draw(TransmissionLineProblem problem) => LineSketch.Of(problem);
}

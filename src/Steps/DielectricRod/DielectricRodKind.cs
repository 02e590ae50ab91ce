using static FieldPipe.DielectricRod.DielectricRodTables;

namespace FieldPipe.DielectricRod;

internal sealed class DielectricRodKind : Kind<DielectricRodProblem, DielectricRodDiscretisation, DielectricRodSolution>
{
    public static readonly DielectricRodKind Instance = new();

    public override string Name => "dielectric-rod";

    public override IReadOnlyList<Table> Tables { get; } = [DielectricRodTables.Guide, Modes, Field, Factors, Pattern, Antenna];

    public override IReadOnlyList<Headline> Headlines =>
    [
        new(Antenna, AntennaColumns.AxisDirectivityDbi, AntennaColumns.BeamwidthE, AntennaColumns.BeamwidthH, AntennaColumns.SidelobeE),
        new(Modes, ModeColumns.Name, ModeColumns.NEff, ModeColumns.GroupIndex, ModeColumns.Confinement, ModeColumns.AttenuationDb),
        new(DielectricRodTables.Guide, GuideColumns.VNumber, GuideColumns.ModeCount, GuideColumns.SingleModeFrequency),
    ];

    public override IReadOnlyList<Invariant<DielectricRodProblem, DielectricRodSolution>> Invariants => DielectricRodInvariants.All;

    public override void Validate(DielectricRodProblem problem, DielectricRodProblem? passed, Faults faults) =>
        DielectricRodValidation.Check(problem, passed, faults);

    public override DielectricRodDiscretisation[] Discretise(ReadOnlySpan<DielectricRodProblem> problems, StageContext context) =>
        Discretiser.Discretise(problems, context);

    public override DielectricRodSolution[] Solve(ReadOnlySpan<DielectricRodDiscretisation> discretisations, StageContext context) =>
        Solver.Solve(discretisations, context);

    public override void PostProcess(ReadOnlySpan<DielectricRodSolution> solutions, BlockResults results, StageContext context) =>
        Tabulator.Tabulate(solutions, results, context);

    public override string? Lacks(DielectricRodProblem problem, Table table) =>
        table == Field && problem.Probes is null ? "needs [probes]"
        : (table == Factors || table == Pattern || table == Antenna) && problem.Antenna is null ? "needs [antenna]"
        : null;

    public override Effort Estimate(DielectricRodProblem problem)
    {
        var guide = new Guide(problem);
        var modes = !problem.Wants(Modes) ? 0 : problem.Modes?.Count ?? 1 + guide.V * guide.V / 4;
        var probes = problem.Wants(Field) ? (double)problem.Probes!.Count * problem.FieldModes.Count : 0;
        var seconds = 3e-7 + 1e-8 * guide.V + modes * (1.5e-7 + (problem.Modes is null ? 3e-9 * guide.V : 0)) + probes * 2e-7;
        var values = 8 + 27 * modes + 17 * probes;
        if (problem.Antenna is not { } antenna)
            return new(seconds, values);
        var (angles, size) = ((double)antenna.ThetaDeg.Count, guide.K * (antenna.Length + 2 * guide.Radius));
        values += (problem.Wants(Factors) ? 22 * angles : 0) + (problem.Wants(Pattern) ? 9 * angles * antenna.PhiDeg.Count : 0);
        return new(seconds + 1.5e-7 * (1000 + 10 * size + 2 * angles), values + 16);
    }

    /// <summary>An antenna is drawn from the side, and a guide in cross-section.</summary>
    public override Sketch Draw(DielectricRodProblem problem)
    {
        var a = problem.Rod.Size.Radius;
        if (problem.Antenna is not { Length: var l } antenna)
            return new([new Figure.Ellipse("rod", Substance.Dielectric, 0, 0, a, a)]);
        List<Figure> figures =
        [
            new Figure.Polygon("rod", Substance.Dielectric, [(-l, -a), (0, -a), (0, a), (-l, a)]),
            new Figure.Polygon("feed", Substance.Source, [(-l, -a), (-l, a)]),
        ];
        if (antenna.Cover is { } cover)
        {
            var (inner, outer) = (cover.InnerDiameter / 2, cover.OuterDiameter / 2 ?? a);
            figures.Add(new Figure.Polygon("cover", Substance.Metal, [(0, inner), (0, outer)]));
            figures.Add(new Figure.Polygon(null, Substance.Metal, [(0, -inner), (0, -outer)]));
        }
        return new(figures, Horizontal: "z");
    }
}

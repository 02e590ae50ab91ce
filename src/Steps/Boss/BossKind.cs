namespace FieldPipe.Boss;

internal sealed class BossKind : Kind<BossProblem, BossDiscretisation, BossSolution>
{
    public static readonly BossKind Instance = new();

    public override string Name => "boss";

    public override IReadOnlyList<Table> Tables { get; } =
        [BossTables.Field, BossTables.Surface, BossTables.Pattern, BossTables.Power, BossTables.Modes];

    public override IReadOnlyList<Headline> Headlines =>
    [
        new(BossTables.Power, BossTables.Delivered, BossTables.Radiated, BossTables.AbsorbedBoss, BossTables.AbsorbedGround),
        new(BossTables.Field, ProbeColumns.X, ProbeColumns.Y, BossTables.RidgeFactor),
        new(BossTables.Pattern, BossTables.Angle, BossTables.EFar),
        new(BossTables.Modes, BossTables.Order, BossTables.Eigenvalue),
    ];

    public override IReadOnlyList<Invariant<BossProblem, BossSolution>> Invariants => BossInvariants.All;

    public override void Validate(BossProblem problem, BossProblem? passed, Faults faults) => BossValidation.Check(problem, passed, faults);

    public override BossDiscretisation[] Discretise(ReadOnlySpan<BossProblem> problems, StageContext context) =>
        Array.ConvertAll(problems.ToArray(), Discretiser.Discretise);

    public override BossSolution[] Solve(ReadOnlySpan<BossDiscretisation> discretisations, StageContext context) =>
        Array.ConvertAll(discretisations.ToArray(), discretisation => Solver.Solve(discretisation, context));

    public override void PostProcess(ReadOnlySpan<BossSolution> solutions, BlockResults results, StageContext context)
    {
        for (var i = 0; i < solutions.Length; i++)
            Tabulator.Tabulate(solutions[i], i, results, context);
    }

    public override string? Lacks(BossProblem problem, Table table) =>
        table == BossTables.Field && problem.Probes is null && problem.PolarProbes is null ? "needs [probes]"
        : table == BossTables.Surface && problem.Surface is null ? "needs [surface]"
        : table == BossTables.Pattern && problem.PatternAngleDeg is null ? "needs [pattern]"
        : table == BossTables.Modes && problem.ModeCount is null ? "needs `mode_count`"
        : null;

    public override Effort Estimate(BossProblem problem)
    {
        var scene = Scene.Of(problem);
        double probes = problem.Wants(BossTables.Field) ? ProbeList.Of(problem).Count : 0;
        var others = (problem.Surface?.Count ?? 0) + (problem.PatternAngleDeg?.Count ?? 0) + (problem.ModeCount ?? 0);
        var isPlain = problem.Method == BossMethod.Series && !Discretiser.NeedsWindow(scene, problem.Accuracy);
        var modes = scene.Kappa + 30;
        var setUp = modes * (isPlain && scene.Law.IsSeparable ? 3e-5 : 3e-4) * (1 + modes / 200);
        return new(setUp + (isPlain ? Math.Min(probes, 20 * modes) : probes) * modes * 2e-7 + probes * 1e-7, 21 * probes + 8 * others + 4);
    }

    public override Sketch Draw(BossProblem problem)
    {
        var boss = problem.Boss;
        var outline = Axis.Linear(0, 180, 91)
            .Select(v => PolarGrid.PointAt(1, v))
            .Select(at => (boss.HalfWidth * at.X, boss.Height * at.Y));
        var sources = (problem.Excitation as LineSources)?.Sources ?? [];
        return new(
        [
            new Figure.Band("ground", problem.GroundSeparableImpedance == 0 ? Substance.Metal : Substance.Lossy, null, 0),
            new Figure.Polygon("boss", boss.Surface is null ? Substance.Metal : Substance.Lossy, [.. outline]),
            .. sources.Select((source, i) =>
                new Figure.Ellipse(Faults.EntryName(i, source.Name), Substance.Source, source.Position.X, source.Position.Y, 0, 0)),
        ]);
    }
}

namespace FieldPipe.Boss;

/// <summary>Chooses the number of modes or nodes from the tolerance, the size of the boss, and how near its singularities are.</summary>
internal static class Discretiser
{
    public const int MostModes = 20_000, MostUnknowns = 4000;

    /// <summary>The rival solution is this many e-folds less accurate.</summary>
    private const double RivalHandicap = 3;

    public static BossDiscretisation Discretise(BossProblem problem)
    {
        var scene = Scene.Of(problem);
        var (plan, folds) = (new BossDiscretisation(problem, scene), Folds(problem.Accuracy));
        if (problem.Method == BossMethod.BoundaryIntegral)
        {
            var nodes = Nodes(scene, folds);
            return plan with { Unknowns = nodes, RivalUnknowns = Math.Min(Nodes(scene, folds - RivalHandicap) - 2, nodes * 19 / 40 * 2) };
        }
        plan = NeedsWindow(scene, problem.Accuracy)
            ? plan with { IsWindowed = true, Modes = WindowedModes(problem, scene) }
            : plan with { Modes = (int)ScatteredModes(scene, folds, scene.NearestSource) };
        return scene.Law.IsSeparable ? plan : Coupled(plan, folds);
    }

    /// <summary>
    /// Taking out the flat-ground field does not help on an impedance ground, nor with a source on or very near the boss.
    /// </summary>
    public static bool NeedsWindow(Scene scene, double tolerance) =>
        scene.Gamma != 0
        || ScatteredModes(scene, Folds(tolerance), scene.NearestSource) > (scene.Law.IsSeparable ? MostModes : MostUnknowns);

    /// <summary>The e-folds by which terms must fall. The margin is for gradients, and for shadows.</summary>
    private static double Folds(double tolerance) => Math.Clamp(Math.Log(1e4 / tolerance), 18, 36);

    /// <summary>The propagating modes, those of the turning region, and those that a singularity at a distance in s excites.</summary>
    private static double ScatteredModes(Scene scene, double folds, double distance) =>
        Math.Ceiling(scene.Kappa + (8 * Math.Cbrt(scene.Kappa) + 12) * folds / 30 + folds / distance);

    private static int Nodes(Scene scene, double folds)
    {
        var nodes = 2.2 * scene.Kappa + folds * (1 + 1 / Math.Min(scene.Boss.Roundness, scene.NearestSource));
        return 2 * (int)Math.Ceiling(Math.Min(nodes, MostUnknowns) / 2);
    }

    private static int WindowedModes(BossProblem problem, Scene scene)
    {
        var (modes, boss) = (0, scene.Boss);
        foreach (var source in scene.Sources)
            modes = Math.Max(modes, (int)Window.FirstEvanescent(boss, source) + 41);
        if (problem.Wants(BossTables.Power))
            modes = Math.Max(modes, WindowLadder.For(scene, MostModes).Windows[^1].End);
        foreach (var site in WantedSites.OfProbes(problem, scene).Concat(WantedSites.OfSurface(problem, scene)))
            foreach (var source in scene.Sources)
                modes = Math.Max(modes, Window.For(scene, source, site, MostModes).Window.End);
        return Math.Min(modes, MostModes);
    }

    /// <summary>
    /// An impedance that follows Δ has branch points at the foci. When they are too near, the solver doubles the unknowns instead.
    /// </summary>
    private static BossDiscretisation Coupled(BossDiscretisation plan, double folds)
    {
        var (scene, least) = (plan.Scene, Math.Min(plan.Modes, MostUnknowns));
        var forFoci = 0.8 * folds / scene.Boss.Roundness;
        var wanted = plan.IsWindowed ? least + forFoci : Math.Max(least, ScatteredModes(scene, folds, double.PositiveInfinity) + forFoci);
        if (forFoci < 500)
        {
            var unknowns = (int)Math.Min(wanted, MostUnknowns);
            var spared = Math.Min(0.1 * unknowns, 2 + RivalHandicap / folds * (unknowns - scene.Kappa));
            return plan with { Unknowns = unknowns, RivalUnknowns = unknowns - (int)spared, Modes = Math.Max(plan.Modes, unknowns) };
        }
        var doubled = MostUnknowns;
        while (doubled / 4 >= Math.Max(least, 60))
            doubled /= 2;
        var rival = Math.Clamp(least, doubled / 2, doubled * 9 / 10);
        return plan with { IsAlgebraic = true, Unknowns = doubled, RivalUnknowns = rival, Modes = Math.Max(plan.Modes, doubled) };
    }
}

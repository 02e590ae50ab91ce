using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>Estimates the error of a field from its difference with a coarser one, in the quantities that the tables hold.</summary>
internal sealed class Rivalry
{
    private const int MostWitnesses = 40, ProbesInHeat = 1 << 14;

    private readonly BossProblem problem;
    private readonly Site[] probes, surface;

    public Rivalry(BossDiscretisation plan, StageContext context)
    {
        (problem, var scene) = (plan.Problem, plan.Scene);
        // On a thick boss the error is greatest on the surface, and small even there. On a thin one it depends on the place.
        probes = plan.IsAlgebraic || plan.IsWindowed || scene.Boss.Roundness < 0.06 || plan.Unknowns == Discretiser.MostUnknowns
            ? ProbeWitnesses(problem, scene, context)
            : [.. Axis.Linear(0.1, 3, 7).Select(v => scene.Boss.OnSurface(Math.Cos(v), Math.Sin(v)))];
        surface = Witnesses(WantedSites.OfSurface(problem, scene), scene);
    }

    /// <summary>The relative difference of two fields and of their gradients.</summary>
    public static double AtSites(FieldModel fine, FieldModel coarse, Site[] sites, StageContext context) => Math.Max(
        Differ(fine, coarse, sites, (sample, _) => sample.Value.Magnitude, context),
        Differ(fine, coarse, sites, (sample, site) => fine.Scene.Boss.Outward(site) == (0, 0) ? 0 : sample.GradientSize, context));

    public static double OfPowers(Powers fine, Powers coarse) => Math.Max(
        Residual.Between(fine.Delivered, coarse.Delivered),
        Math.Max(Residual.Between(fine.Radiated, coarse.Radiated), Residual.Between(fine.Boss, coarse.Boss)));

    public double Between(FieldModel fine, FieldModel coarse, StageContext context)
    {
        var difference = Math.Max(AtSites(fine, coarse, probes, context), Differ(fine, coarse, surface, Current, context));
        if (problem.Wants(BossTables.Power))
            difference = Math.Max(difference, OfPowers(fine.Powers, coarse.Powers));
        if (!problem.Wants(BossTables.Pattern))
            return difference;
        var angles = problem.PatternAngleDeg!;
        var directions = Survey.Spread(angles.Count, 200).Select(i => PolarGrid.PointAt(1, angles[i])).ToArray();
        IEnumerable<Complex> Far(FieldModel model) => directions.Select(direction => model.Far(direction.X, direction.Y));
        return Math.Max(difference, Residual.Between(Far(fine), Far(coarse)));

        double Current(FieldSample sample, Site site) => (SurfaceTable.Current(fine.Scene, site, sample, site.S > 0) ?? 0).Magnitude;
    }

    private static double Differ(
        FieldModel fine, FieldModel coarse, Site[] sites, Func<FieldSample, Site, double> size, StageContext context)
    {
        var (better, worse, difference, scale) = (fine.Sample(sites, context), coarse.Sample(sites, context), 0.0, 0.0);
        for (var i = 0; i < sites.Length; i++)
        {
            difference = Math.Max(difference, size(better[i].Total - worse[i].Total, sites[i]));
            scale = Math.Max(scale, Math.Max(size(better[i].Total, sites[i]), size(better[i].Flat, sites[i])));
        }
        return FieldModel.Relative(difference, scale);
    }

    /// <summary>A large map is searched in heats, so that its sites are never all in memory.</summary>
    private static Site[] ProbeWitnesses(BossProblem problem, Scene scene, StageContext context)
    {
        var heats = new Site[(ProbeList.Of(problem).Count + ProbesInHeat - 1) / ProbesInHeat][];
        context.For(heats.Length, i => heats[i] = Witnesses(WantedSites.OfProbes(problem, scene, i * ProbesInHeat, ProbesInHeat), scene));
        return Witnesses(heats.SelectMany(heat => heat), scene);
    }

    /// <summary>Sites spread over all, and those that are nearest to the boss, to its sharpest places and to the sources.</summary>
    private static Site[] Witnesses(IEnumerable<Site> wanted, Scene scene)
    {
        var sites = wanted.ToArray();
        if (sites.Length <= 2 * MostWitnesses)
            return sites;
        var boss = scene.Boss;
        double Sharpness(Site site) => boss.Outward(site) is var (x, y) ? x * x + y * y : 0;
        return
        [
            .. Survey.Spread(sites.Length, MostWitnesses).Select(i => sites[i]),
            .. sites.OrderBy(site => site.S).Take(8),
            .. sites.OrderBy(Sharpness).Take(8),
            .. scene.Sources.Take(8).Select(source => sites.MinBy(site => site.Separation(source))),
        ];
    }
}

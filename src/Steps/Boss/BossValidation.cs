using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>Every refusal of a boss problem, by the keys of a problem file.</summary>
internal static class BossValidation
{
    public const int MostSources = 256, MostModeRows = 10_000;
    public const double LargestSeries = 2000, LargestIntegral = 500, LargestGround = 10, ThinnestIntegral = 0.01;

    private const double SmallestKappa = 1e-30, LargestImpedance = 1e30, FarthestSource = 1e12;
    private const string Ground = "ground.separable_impedance";

    public static void Check(BossProblem problem, BossProblem? passed, Faults faults)
    {
        var before = faults.Count;
        problem.Wave.Check(faults);
        faults.Defined("method", problem.Method);
        var hasShape = faults.Present("boss", problem.Boss) && CheckBoss(problem.Boss, faults);
        if (CheckImpedance(Ground, problem.GroundSeparableImpedance, faults) && problem.GroundSeparableImpedance.Magnitude > LargestGround)
            faults.Add(Ground, $"its magnitude is over the limit of {LargestGround}");
        if (CheckExcitation(problem.Excitation, faults) && hasShape && problem.Excitation is LineSources lines)
            for (var i = 0; i < lines.Sources.Count; i++)
                if (Misplacement(problem, lines.Sources, i) is { } cause)
                    faults.Add(PathOf(lines.Sources, i), cause);
        if (faults.Count == before && CheckSize(problem, faults) & CheckGround(problem, faults))
            CheckReach(problem, faults);
        if (!ReferenceEquals(problem.Probes, passed?.Probes) || !ReferenceEquals(problem.PolarProbes, passed?.PolarProbes))
            CheckProbes(problem, faults);
        CheckOutputs(problem, faults);
    }

    /// <summary>Why the boundary integral cannot solve a problem on a perfect ground, but for its size; null if it can.</summary>
    private static string? IntegralObstacle(BossProblem problem)
    {
        var ellipse = problem.Boss.Ellipse;
        if (Math.Min(ellipse.HalfWidth, ellipse.Height) < ThinnestIntegral * ellipse.Size * (1 - 1e-15))
            return "a thin boss: boss.height and boss.half_width must be within a factor of 100";
        var sources = (problem.Excitation as LineSources)?.Sources ?? [];
        for (var i = 0; i < sources.Count; i++)
            if (ellipse.Locate(sources[i].Position.X, sources[i].Position.Y).Region != Region.Air)
                return $"a source on the boss, as {PathOf(sources, i)} is";
        return null;
    }

    private static bool CheckBoss(BossShape boss, Faults faults)
    {
        using var scope = faults.Within("boss");
        _ = boss.Surface switch
        {
            UniformSurface uniform => CheckImpedance("impedance", uniform.Impedance, faults),
            SeparableSurface separable => CheckImpedance("separable_impedance", separable.SeparableImpedance, faults),
            ConductingSurface earth => faults.Between("conductivity", earth.Conductivity, 0, LargestImpedance)
                & faults.Positive("relative_permittivity", earth.RelativePermittivity),
            _ => true,
        };
        if (!(faults.NonNegative("half_width", boss.HalfWidth) & faults.NonNegative("height", boss.Height)))
            return false;
        return boss.Ellipse.Size > 0 || faults.Add("height", "must be above 0 when boss.half_width is 0: there is no boss");
    }

    private static bool CheckImpedance(string key, Complex impedance, Faults faults) => faults.Finite(key, impedance)
        && (impedance.Real >= 0 || faults.Add(key, $"has the negative real part {impedance.Real}: a passive surface has none"))
        && (impedance.Magnitude <= LargestImpedance || faults.Add(key, $"its magnitude is over the limit of {LargestImpedance:0e0}"));

    private static bool CheckExcitation(BossExcitation? excitation, Faults faults)
    {
        if (excitation is PlaneWave wave)
        {
            using var scope = faults.Within("plane_wave");
            return faults.Between("angle_deg", wave.AngleDeg, 0, 180) & faults.Defined("polarization", wave.Polarization)
                & faults.Finite("amplitude", wave.Amplitude);
        }
        if (excitation is not LineSources { Sources: var sources })
            return faults.Add("sources", "is required, or else `plane_wave`");
        if (!faults.Entries("sources", sources, 1, MostSources))
            return false;
        var passed = faults.DistinctNames("sources", sources, source => source.Name);
        for (var i = 0; i < sources.Count; i++)
        {
            using var scope = faults.Within("sources", i, sources[i].Name);
            passed &= faults.Finite("x", sources[i].Position.X) & faults.Finite("y", sources[i].Position.Y)
                & faults.Finite("current", sources[i].Current);
            passed &= faults.Defined("type", sources[i].Type) && (sources[i].Type == sources[0].Type
                || faults.Add("type", $"differs from {PathOf(sources, 0)}.type: source types cannot be mixed"));
        }
        return passed;
    }

    private static string? Misplacement(BossProblem problem, ValueList<LineSource> sources, int index)
    {
        var (ellipse, at) = (problem.Boss.Ellipse, sources[index].Position);
        if (double.Hypot(at.X, at.Y) > 1e60 * ellipse.Size)
            return "is too far from the boss for the arithmetic";
        var (region, _, _, sin) = ellipse.Locate(at.X, at.Y);
        if (region is Region.Inside or Region.Below)
            return region == Region.Inside ? "is inside the boss" : "is below the ground";
        if (ellipse.HalfWidth == 0 && region != Region.Air)
            return "is on the wall, whose two faces cannot be told apart: move it to one side";
        for (var i = 0; i < index; i++)
            if (double.Hypot(at.X - sources[i].Position.X, at.Y - sources[i].Position.Y) <= Ellipse.Touch * ellipse.Size)
                return $"is on another source, {PathOf(sources, i)}";
        var isShorted = (sin == 0 && problem.GroundSeparableImpedance == 0) || (region != Region.Air && Scene.IsPerfect(problem));
        return sources[index].Type == LineSourceType.Electric && isShorted
            ? "is electric and on a perfect conductor, which shorts it"
            : null;
    }

    private static bool CheckSize(BossProblem problem, Faults faults)
    {
        var kappa = problem.Wave.Wavenumber * problem.Boss.Ellipse.Size;
        var limit = problem.Method == BossMethod.Series ? LargestSeries : LargestIntegral;
        if (kappa >= SmallestKappa && kappa <= limit * (1 + 1e-14))
            return true;
        var size = $"k times the larger of boss.half_width and boss.height is {kappa:G6}";
        return faults.Add(problem.Wave.Key, kappa < SmallestKappa
            ? $"{size}, under the limit of {SmallestKappa:0e0}"
            : $"{size}, over the limit of {limit} for method `{problem.Method.Word()}`{(kappa <= LargestSeries ? "; use `series`" : "")}");
    }

    private static bool CheckGround(BossProblem problem, Faults faults)
    {
        var isIntegral = problem.Method == BossMethod.BoundaryIntegral;
        if (problem.GroundSeparableImpedance == 0)
            return !isIntegral || IntegralObstacle(problem) is not { } obstacle
                || faults.Add("method", $"`boundary-integral` cannot take {obstacle}; use `series`");
        var before = faults.Count;
        if (problem.Excitation is PlaneWave)
            faults.Add(Ground, "an impedance ground cannot be given with plane_wave: it needs magnetic sources");
        else if (problem.Excitation is LineSources { IsElectric: true, Sources: var sources })
            faults.Add(Ground, $"an impedance ground needs magnetic sources, but {PathOf(sources, 0)}.type is electric");
        var key = problem.Boss.Surface is UniformSurface ? "boss.impedance" : "boss.conductivity";
        if (problem.Boss.Surface is ConductingSurface || (problem.Boss.Surface is UniformSurface && !Scene.IsPerfect(problem)))
            faults.Add(Ground, $"an impedance ground cannot be given with {key}: it needs a perfect boss, or boss.separable_impedance");
        var advice = faults.Count == before ? "; use `series`" : "";
        if (isIntegral)
            faults.Add("method", $"`boundary-integral` needs a perfect ground, but {Ground} is not 0{advice}");
        return faults.Count == before;
    }

    /// <summary>A sum that holds the source's own field needs more modes than there are radians to the source.</summary>
    private static void CheckReach(BossProblem problem, Faults faults)
    {
        if (problem.Excitation is not LineSources { Sources: var sources })
            return;
        var scene = Scene.Of(problem);
        var isWindowed = problem.Method == BossMethod.Series && Discretiser.NeedsWindow(scene, problem.Accuracy);
        var limit = isWindowed ? Window.FarthestSource : FarthestSource;
        var scope = isWindowed ? $" that holds with {Ground}, or with a source on the boss" : "";
        for (var i = 0; i < sources.Count; i++)
            if (double.Hypot(scene.Sources[i].X, scene.Sources[i].Y) is var distance && distance > limit)
                faults.Add(PathOf(sources, i), $"k times its distance is {distance:G6}, over the limit of {limit:G6}{scope}");
    }

    private static string PathOf(ValueList<LineSource> sources, int index) => Faults.Entry("sources", index, sources[index].Name);

    private static void CheckProbes(BossProblem problem, Faults faults)
    {
        var polarCount = 0.0;
        if (problem.PolarProbes is { } polar)
            polarCount = faults.Axis("probes.radius", polar.Radius, 0) & faults.Axis("probes.angle_deg", polar.AngleDeg)
                ? (double)polar.Radius!.Count * polar.AngleDeg!.Count
                : 1;
        if (problem.Probes is not null || problem.PolarProbes is not null)
            (problem.Probes ?? new()).Check(faults, polarCount);
    }

    private static void CheckOutputs(BossProblem problem, Faults faults)
    {
        if (problem.Surface is { VDeg: null, GroundX: null })
            faults.Add("surface", "needs `v_deg` or `ground_x`");
        CheckPoints("surface.v_deg", problem.Surface?.VDeg, 0, 180, faults);
        CheckPoints("surface.ground_x", problem.Surface?.GroundX, double.NegativeInfinity, double.PositiveInfinity, faults);
        CheckPoints("pattern.angle_deg", problem.PatternAngleDeg, 0, 180, faults);
        if (problem.ModeCount is { } count && faults.AtLeast("mode_count", count, 1))
            faults.Limit("mode_count", count, MostModeRows, "modes");
    }

    private static void CheckPoints(string key, Axis? axis, double least, double most, Faults faults)
    {
        if (axis is not null && faults.Axis(key, axis, least, most))
            faults.Limit(key, axis.Count, 1_000_000, "points");
    }
}

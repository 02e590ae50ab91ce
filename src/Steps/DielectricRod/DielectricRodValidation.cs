namespace FieldPipe.DielectricRod;

/// <summary>Every refusal. A fault names all the keys that it involves, so that a sweep of any fails only its own cases.</summary>
internal static class DielectricRodValidation
{
    public const double LeastV = 1e-4, GreatestV = 2000;

    /// <summary>Above 164.5 the curve of HE11 folds back, and its interval holds three roots.</summary>
    public const double GreatestRatio = 150;

    /// <summary>The most radians along or across an antenna, which sets the number of angles in its integrals.</summary>
    private const double GreatestPhase = 1e5;

    private const int MostNames = 100_000, MostAngles = 1_000_000;

    /// <summary>A value that was meant to lie on a limit may have been rounded past it.</summary>
    private const double Slack = 1 + 1e-12;

    public static void Check(DielectricRodProblem problem, DielectricRodProblem? passed, Faults faults)
    {
        var hasParts = problem.Wave.Check(faults) & CheckRod(problem.Rod, passed?.Rod, faults)
            & (ReferenceEquals(problem.Surround, passed?.Surround ?? RodSurround.Empty) || CheckSurround(problem.Surround, faults));
        var guide = hasParts ? new Guide(problem) : default;
        var hasGuide = hasParts && CheckMedia(problem, guide, faults) && CheckV(problem, guide, faults);
        faults.Positive("power", problem.Power);
        if (problem.Method != DielectricRodMethod.Exact)
            faults.Defined("method", problem.Method);
        if (problem.Modes is not null && !ReferenceEquals(problem.Modes, passed?.Modes))
            CheckNames("modes", problem.Modes, faults);
        var hasFieldModes = ReferenceEquals(problem.FieldModes, passed?.FieldModes ?? DielectricRodProblem.FundamentalOnly)
            || CheckNames("field_modes", problem.FieldModes, faults);
        if (problem.Probes is { } probes && (ReferenceEquals(probes, passed?.Probes) || probes.Check(faults)) && hasFieldModes)
            faults.Limit("probes", (double)probes.Count * problem.FieldModes.Count, Probes.Most, "rows (probes times field_modes)");
        if (problem.Antenna is { } antenna && CheckAntenna(antenna, problem.Method, faults) && hasGuide)
            CheckAntennaOnRod(problem, antenna, guide, faults);
    }

    private static bool CheckRod(Rod? rod, Rod? passed, Faults faults)
    {
        if (!faults.Present("rod", rod))
            return false;
        return ReferenceEquals(rod, passed) || (rod.Size.Check(faults) & CheckMedium("rod", rod.Material, rod.LossTangent, faults));
    }

    private static bool CheckSurround(RodSurround? surround, Faults faults) =>
        faults.Present("surround", surround) && CheckMedium("surround", surround.Material, surround.LossTangent, faults);

    private static bool CheckMedium(string key, RodMaterial? material, double lossTangent, Faults faults)
    {
        using var scope = faults.Within(key);
        return (faults.Present("relative_permittivity", material) && material.Check(faults))
            & faults.NonNegative("loss_tangent", lossTangent);
    }

    private static bool CheckMedia(DielectricRodProblem problem, in Guide guide, Faults faults)
    {
        var (inside, outside) = (guide.Inside.Value, guide.Outside.Value);
        if (!(CheckPermittivity("rod", problem.Rod.Material, inside, problem.Wave, faults)
            & CheckPermittivity("surround", problem.Surround.Material, outside, problem.Wave, faults)))
            return false;
        if (inside > outside && inside <= GreatestRatio * Slack * outside)
            return true;
        var isDispersive = problem.Rod.Material is RodMaterial.Sellmeier || problem.Surround.Material is RodMaterial.Sellmeier;
        var when = isDispersive ? $" at this {problem.Wave.Key}" : "";
        var theirs = $"the surround's {outside} (surround.{problem.Surround.Material.Key}){when}";
        return faults.Add($"rod.{problem.Rod.Material.Key}", inside > outside
            ? $"the rod's permittivity {inside} is over the limit of {GreatestRatio} times {theirs}"
            : $"the rod guides nothing: its permittivity {inside} must be above {theirs}");
    }

    private static bool CheckPermittivity(string medium, RodMaterial material, double value, Wave wave, Faults faults) =>
        (value > 0 && double.IsFinite(value)) || faults.Add($"{medium}.{material.Key}", double.IsFinite(value)
            ? $"gives a permittivity of {value} at this {wave.Key}, which must be above 0"
            : $"gives no finite permittivity at this {wave.Key}");

    private static bool CheckV(DielectricRodProblem problem, in Guide guide, Faults faults) =>
        (guide.V * Slack >= LeastV && guide.V <= GreatestV * Slack) || faults.Add(
            problem.Rod.Size.Key, $"V = {guide.V:G6} is outside the limits of 1e-4 to {GreatestV}, with this {MediaKeys(problem)}");

    private static string MediaKeys(DielectricRodProblem problem) =>
        $"{problem.Wave.Key}, rod.{problem.Rod.Material.Key} and surround.{problem.Surround.Material.Key}";

    private static bool CheckNames(string key, ValueList<string>? names, Faults faults)
    {
        if (!faults.Entries(key, names, 1, MostNames))
            return false;
        var before = faults.Count;
        for (var i = 0; i < names.Count; i++)
        {
            var name = ModeName.Parse(names[i]);
            if (name is { IsWithinLimits: true })
                continue;
            var quoted = $"\"{(names[i].Length > 40 ? $"{names[i][..40]}…" : names[i])}\"";
            faults.Add(key, name is null
                ? $"there is no mode {quoted}: the names are TE0m, TM0m, HEnm and EHnm, with n and m from 1, and `_` between them "
                    + "if either is over 9 (HE12_3)"
                : $"the mode {quoted} is over the limits of n = {ModeName.MostN:N0} and m = {ModeName.MostM:N0}");
        }
        return faults.Count == before;
    }

    /// <summary>What can be checked without the rod.</summary>
    private static bool CheckAntenna(RodAntenna antenna, DielectricRodMethod method, Faults faults)
    {
        using var scope = faults.Within("antenna");
        var before = faults.Count;
        faults.Positive("length", antenna.Length);
        antenna.Reflection.Check(faults);
        if ((faults.Axis("theta_deg", antenna.ThetaDeg, 0, 180) && faults.Limit("theta_deg", antenna.ThetaDeg.Count, MostAngles, "angles"))
            & faults.Axis("phi_deg", antenna.PhiDeg))
        {
            var directions = (double)antenna.ThetaDeg!.Count * antenna.PhiDeg!.Count;
            faults.Limit("phi_deg", directions, Probes.Most, "directions (with antenna.theta_deg)");
        }
        if (antenna.Cover is { } cover)
        {
            faults.NonNegative("cover.inner_diameter", cover.InnerDiameter);
            faults.Positive("cover.outer_diameter", cover.OuterDiameter ?? 1);
        }
        CheckAssumption("assume_n_eff", antenna.AssumeNEff, method, faults);
        CheckAssumption("assume_g", antenna.AssumeG, method, faults);
        return faults.Count == before;
    }

    private static void CheckAssumption(string key, double? assumed, DielectricRodMethod method, Faults faults)
    {
        if (assumed is { } value && faults.Finite(key, value) && method == DielectricRodMethod.Exact)
            faults.Add(key, "needs method = \"scalar-aperture\": the method \"exact\" assumes nothing");
    }

    private static void CheckAntennaOnRod(DielectricRodProblem problem, RodAntenna antenna, in Guide guide, Faults faults)
    {
        CheckPhase("antenna.length", "kl", guide.K * antenna.Length, problem, faults);
        CheckPhase(problem.Rod.Size.Key, "for an antenna, ka", guide.K * guide.Radius, problem, faults);
        if (antenna.Cover is { } cover)
            CheckCover(cover, problem.Rod.Size, faults);
        var (least, greatest) = (Math.Sqrt(guide.Outside.Value), Math.Sqrt(guide.Inside.Value));
        if (antenna.AssumeNEff is { } assumed && !(assumed > least && assumed < greatest))
            faults.Add("antenna.assume_n_eff", "must lie between the indices of the surround and the rod, "
                + $"{least:G9} and {greatest:G9} with this {MediaKeys(problem)}, not at {assumed}");
    }

    private static void CheckPhase(string key, string what, double phase, DielectricRodProblem problem, Faults faults)
    {
        if (phase > GreatestPhase * Slack)
            faults.Add(key, $"{what} = {phase:G6} is over the limit of 1e5, "
                + $"with this {problem.Wave.Key} and surround.{problem.Surround.Material.Key}");
    }

    private static void CheckCover(RodCover cover, RodSize rod, Faults faults)
    {
        var outer = cover.OuterDiameter ?? rod.Diameter;
        if (outer > rod.Diameter * Slack)
            faults.Add("antenna.cover.outer_diameter", $"must be at most the rod's diameter, {rod.Diameter} m ({rod.Key}), not {outer} m");
        if (cover.InnerDiameter < outer)
            return;
        var source = cover.OuterDiameter is null ? $", by default from {rod.Key}" : "";
        faults.Add(
            "antenna.cover.inner_diameter",
            $"must be below the outer diameter, {outer} m (antenna.cover.outer_diameter{source}), not {cover.InnerDiameter} m");
    }
}

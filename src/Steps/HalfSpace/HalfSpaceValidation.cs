namespace FieldPipe.HalfSpace;

/// <summary>Every refusal of a half-space problem. Those among the conductors alone are in <see cref="WireValidation"/>.</summary>
internal static class HalfSpaceValidation
{
    public const int MostLayers = 200, MostTerms = 150;

    /// <summary>With less loss the kernel's branch points come too near the real axis for a ray to pass between.</summary>
    private const double LeastLossTangent = 0.001;

    private const string Burial = "a buried conductor needs a radius, a homogeneous medium of finite conductivity, "
        + "and the method exact or modified-carson";

    public static void Validate(HalfSpaceProblem problem, HalfSpaceProblem? passed, Faults faults)
    {
        var frequency = faults.Positive("frequency", problem.Frequency);
        var method = problem.Method == passed?.Method || faults.Defined("method", problem.Method);
        if (problem.Terms is { } terms)
            faults.Between("terms", terms, 0, MostTerms);
        var medium = faults.Present("medium", problem.Medium)
            && (ReferenceEquals(problem.Medium, passed?.Medium) || CheckMedium(problem.Medium, faults));
        var wires = WireValidation.Check(problem.Conductors, passed?.Conductors, faults);
        if (!ReferenceEquals(problem.Probes, passed?.Probes) || !ReferenceEquals(problem.Surface, passed?.Surface))
            CheckPoints(problem, faults);
        if (medium && frequency)
            CheckLoss(problem, faults);
        if (medium && method)
            CheckMethod(problem, faults);
        if (medium && method && wires)
            CheckBurial(problem, faults);
    }

    private static bool CheckMedium(LayeredMedium medium, Faults faults)
    {
        var (layers, before, conducts) = (medium.Layers, faults.Count, false);
        if (!faults.Entries(medium.Key, layers, 1, MostLayers))
            return false;
        for (var i = 0; i < layers.Count; i++)
        {
            using var scope = medium.Within(i, faults);
            CheckLayer(layers[i], i == layers.Count - 1, faults);
            conducts |= layers[i].Conduction.Conductivity > 0;
        }
        return faults.Count == before
            && (conducts || faults.Add(medium.Key, "no layer can conduct, so the current has no return: give one a conductivity above 0"));
    }

    private static void CheckLayer(MediumLayer layer, bool isLast, Faults faults)
    {
        if (layer.Conduction.Check(faults, mayInsulate: true) && layer.Conduction.IsPerfect && !isLast)
            faults.Add(layer.Conduction.Key, "only the last layer may be a perfect conductor, since no field passes it");
        faults.Positive("relative_permeability", layer.RelativePermeability);
        faults.AtLeast("relative_permittivity", layer.RelativePermittivity, 1);
        if (layer.Thickness is not { } thickness)
            _ = isLast || faults.Add("thickness", "is required for every layer but the last");
        else if (isLast)
            faults.Add("thickness", "the last layer is semi-infinite and may not have one: add a layer below it");
        else
            faults.Positive("thickness", thickness);
    }

    private static void CheckPoints(HalfSpaceProblem problem, Faults faults)
    {
        var onSurface = problem.Surface is { } surface && faults.Axis("surface.x", surface)
            && faults.Limit("surface.x", surface.Count, Probes.Most, "probes");
        if (problem.Probes?.Check(faults) == true && onSurface)
            faults.Limit("probes", problem.Probes.Count + problem.Surface!.Count, Probes.Most, "probes and points of surface.x");
    }

    private static void CheckLoss(HalfSpaceProblem problem, Faults faults)
    {
        var layers = problem.Medium.Layers;
        for (var i = 0; i < layers.Count; i++)
        {
            var least = LeastLossTangent * Math.Tau * problem.Frequency * Vacuum.Epsilon0 * (layers[i].RelativePermittivity - 1);
            if (layers[i].Conduction.Conductivity < least)
                RefuseLoss(problem.Medium.PathOf(i), layers[i].Conduction.Key, least, faults);
        }
    }

    private static void RefuseLoss(string layer, string key, double least, Faults faults) => faults.Add(
        $"{layer}.{key}",
        $"the layer has too little loss: at this frequency and {layer}.relative_permittivity it must conduct "
        + $"with a conductivity of at least {least:G3} S/m, a thousandth of its polarisation current");

    private static void CheckMethod(HalfSpaceProblem problem, Faults faults)
    {
        if (problem.Method is not (HalfSpaceMethod.Multipole or HalfSpaceMethod.ModifiedCarson))
            return;
        var (medium, isCarson) = (problem.Medium, problem.Method == HalfSpaceMethod.ModifiedCarson);
        if (!medium.IsPenetrableAndHomogeneous)
            faults.Add("method",
                $"{(isCarson ? "modified-carson" : "multipole")} needs a homogeneous medium of finite conductivity, but {Flaw(medium)}");
        else if (isCarson)
        {
            using var scope = medium.Within(0, faults);
            if (medium.Layers[0].RelativePermeability != 1)
                faults.Add("relative_permeability", "must be 1 for the method modified-carson");
            if (medium.Layers[0].RelativePermittivity != 1)
                faults.Add("relative_permittivity", "must be 1 for the method modified-carson");
        }
    }

    private static void CheckBurial(HalfSpaceProblem problem, Faults faults)
    {
        var wires = problem.Conductors.Span;
        for (var i = 0; i < wires.Length; i++)
        {
            if (wires[i].Y > 0)
                continue;
            using var scope = faults.Within("conductors", i, wires[i].Name);
            if (!problem.Medium.IsPenetrableAndHomogeneous)
                faults.Add("y", $"{Burial}, but {Flaw(problem.Medium)}");
            if (wires[i].IsFilament)
                faults.Add("y", $"{Burial}, but this one is a filament");
            if (problem.Method is not (HalfSpaceMethod.Exact or HalfSpaceMethod.ModifiedCarson))
                faults.Add("y", $"{Burial}, but `method` is another");
        }
    }

    private static string Flaw(LayeredMedium medium) => medium.Layers.Count > 1
        ? $"there are {medium.Layers.Count} layers"
        : $"{medium.PathOf(0)}.{medium.Layers[0].Conduction.Key} makes it perfect";
}

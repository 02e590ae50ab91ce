namespace FieldPipe.TransmissionLine;

/// <summary>Plans the panels of a problem, once for all the cases that share them.</summary>
internal static class PanelPlanner
{
    /// <summary>In overall sizes; the field of a more distant probe is nil beside any other.</summary>
    private const double FarthestProbe = 1e6;

    public static PanelPlan Plan(TransmissionLineProblem problem, Detail detail, StageContext context)
    {
        var lossy = new bool[problem.HasMetalLoss() ? problem.Conductors.Count + 1 : 0];
        for (var metal = 0; metal < lossy.Length; metal++)
            lossy[metal] = problem.ConductivityOf(metal) is not null;
        // In steps of ten, so that a sweep of frequency or length needs few solutions.
        var tightening = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Min(PhaseError.Growth(problem), 1e4))));
        var key = new PanelKey(SectionGeometry.Of(problem), detail, new(lossy), problem.Tolerance, tightening);
        return context.Reuse(key, Plan, plan => 200L * plan.Panels.Length);
    }

    /// <summary>
    /// Refuses a problem whose coarsest mesh is too large. It is meshed only if it has enough parts for that to be possible.
    /// </summary>
    public static void CheckSize(TransmissionLineProblem problem, Faults faults)
    {
        var edges = 0;
        for (var metal = 0; metal < problem.MetalCount; metal++)
            edges += Edges(problem.ShapeOf(metal));
        foreach (var dielectric in problem.Dielectrics.Span)
            edges += Edges(dielectric.Shape);
        if ((long)edges * (1 + problem.Layers.Count + problem.Dielectrics.Count) >= 400)
            CheckMesh(problem, faults);

        static int Edges(Shape shape) => shape is Shape.Polygon polygon ? polygon.Vertices.Count : 4;
    }

    private static void CheckMesh(TransmissionLineProblem problem, Faults faults)
    {
        if (HarmonicPlanner.Plan(problem, Detail.Full, null) is not null)
            return;
        var arrangement = Arrange(new(SectionGeometry.Of(problem), Detail.Full, [], problem.Tolerance, 1), out _);
        var unknowns = arrangement.ExcessParts > 0
            ? 2 * arrangement.ExcessParts
            : Mesher.Unknowns(Mesher.Mesh(new(problem, arrangement), PanelPlan.MostUnknowns));
        if (unknowns > PanelPlan.MostUnknowns)
            faults.Add("conductors", TooLarge(unknowns));
    }

    public static string TooLarge(double unknowns) =>
        $"the cross-section is too large: it needs at least {unknowns:N0} unknowns and {14e-9 * unknowns * unknowns:N1} GB of memory, "
        + $"over the limit of {PanelPlan.MostUnknowns:N0} unknowns";

    public static bool HasOnlyOvals(TransmissionLineProblem problem) =>
        problem.Conductors.All(conductor => conductor.Shape.IsOval)
        && problem.Dielectrics.All(dielectric => dielectric.Shape.IsOval)
        && problem.Enclosure?.Shape.IsOval != false;

    private static PanelPlan Plan(PanelKey key)
    {
        var boundaries = new Boundaries(key.Problem, Arrange(key, out var reach));
        return new(key, boundaries, Mesher.Mesh(boundaries, PanelPlan.MostUnknowns), reach);
    }

    /// <summary>Under a cover the field dies at least as fast as exp(−πx/(H √contrast)). In the open, the bound charge left out
    /// beyond x changes the results as 1/x³, once x is past the distance over which the layers can guide the field.</summary>
    private static Arrangement Arrange(PanelKey key, out double reach)
    {
        var (problem, extent) = (key.Problem, Extent.Of(key.Problem));
        var (least, greatest) = Permittivity.Range(problem);
        if (problem.Cover is { } cover)
        {
            reach = 12 * cover * Math.Sqrt(greatest / least);
            return new(problem, extent, 1.2 * reach);
        }
        reach = double.PositiveInfinity;
        var guided = Extent.StackHeight(problem) * Math.Max(Math.Sqrt(greatest / least), problem.RelativePermittivity / least);
        var size = Math.Max(Math.Max(extent.Size, guided), Math.Min(ProbeDistance(key.Detail, extent), FarthestProbe * extent.Size));
        var tolerance = (key.Tolerance ?? (HasOnlyOvals(problem) ? Problem.DefaultTolerance : PanelPlan.SharpTolerance)) / key.Tightening;
        return new(problem, extent, 3 * size / Math.Cbrt(Math.Clamp(tolerance, 1e-15, 1e-3)));
    }

    private static double ProbeDistance(Detail detail, Box extent)
    {
        var farthest = detail.Everywhere ? 100 * extent.Size : 0;
        foreach (var probe in detail.Probes?.Sample(Focus.SampledProbes) ?? [])
            farthest = Math.Max(farthest, (probe.ToComplex() - extent.Centre).Magnitude);
        return farthest;
    }
}

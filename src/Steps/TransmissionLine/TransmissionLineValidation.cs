using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The refusals of a transmission line: each value alone, then the keys together, then the geometry.</summary>
internal static class TransmissionLineValidation
{
    private const int MostShapes = 256, MostLayers = 32, MostVertices = 4096, MostSurfacePoints = 1_000_000;
    private const double MostSurfaceRows = 1e7;

    private const string NoReturn =
        "the current has no return: set `ground = true`, add an `enclosure`, or make a conductor the `reference`";

    public static void Validate(TransmissionLineProblem problem, TransmissionLineProblem? passed, Faults faults)
    {
        var before = faults.Count;
        CheckValues(problem, passed, faults);
        CheckGround(problem, faults);
        var placed = (IsKept(problem.Conductors, passed?.Conductors) || CheckConductors(problem.Conductors, faults))
            & CheckEnclosure(problem.Enclosure, faults)
            & (IsKept(problem.Layers, passed?.Layers) || CheckLayers(problem.Layers, faults))
            & (IsKept(problem.Dielectrics, passed?.Dielectrics) || CheckDielectrics(problem.Dielectrics, faults))
            & (problem.Cover is not { } cover || faults.Positive("cover", cover));
        if (!placed)
            return;
        CheckRoles(problem, faults);
        var moved = passed is null || !problem.HasMetalOf(passed) || !problem.Layers.Equals(passed.Layers)
            || !problem.Dielectrics.Equals(passed.Dielectrics);
        if (moved)
            GeometryValidation.Check(problem, faults);
        if (moved && faults.Count == before)
            PanelPlanner.CheckSize(problem, faults);
        if (faults.Count == before && problem.Method != TransmissionLineMethod.BoundaryIntegral)
            GridValidation.CheckGeometry(problem, faults);
    }

    /// <summary>The values of a dielectric, under the current scope.</summary>
    public static bool CheckMedium(double relativePermittivity, double lossTangent, Faults faults) =>
        faults.AtLeast("relative_permittivity", relativePermittivity, 1) & faults.NonNegative("loss_tangent", lossTangent);

    private static void CheckValues(TransmissionLineProblem problem, TransmissionLineProblem? passed, Faults faults)
    {
        if (problem.Method != passed?.Method)
            faults.Defined("method", problem.Method);
        CheckMedium(problem.RelativePermittivity, problem.LossTangent, faults);
        PositiveIfGiven("frequency", problem.Frequency, faults);
        PositiveIfGiven("conductivity", problem.Conductivity, faults);
        PositiveIfGiven("ground_conductivity", problem.GroundConductivity, faults);
        PositiveIfGiven("length", problem.Length, faults);
        faults.Positive("port_impedance", problem.PortImpedance);
        faults.Between("surface_points", problem.SurfacePoints, 1, MostSurfacePoints);
        if (faults.Present("grid", problem.Grid) && !ReferenceEquals(problem.Grid, passed?.Grid))
            GridValidation.CheckSettings(problem.Grid, faults);
        if (problem.Length is not null && problem.Frequency is null)
            faults.Add("length", "needs `frequency`");
        if (!ReferenceEquals(problem.Probes, passed?.Probes))
            problem.Probes?.Check(faults);
    }

    private static void CheckGround(TransmissionLineProblem problem, Faults faults)
    {
        const string NeedsGround = "needs `ground = true`";
        if (problem.Ground && problem.Enclosure is not null)
            faults.Add("enclosure", "cannot be given together with `ground`: the two exclude each other");
        if (problem.Ground)
            return;
        if (problem.Cover is not null)
            faults.Add("cover", NeedsGround);
        if (problem.GroundConductivity is not null)
            faults.Add("ground_conductivity", NeedsGround);
        if (problem.Layers?.Count > 0)
            faults.Add("layers", NeedsGround);
    }

    /// <summary>The checks of conductors whose shapes are sound, and of the part that each plays.</summary>
    private static void CheckRoles(TransmissionLineProblem problem, Faults faults)
    {
        var signals = problem.SignalCount;
        if (signals == 0)
            faults.Add("conductors", "there is no signal conductor: every one is a `reference`");
        else if (signals == problem.Conductors.Count && !problem.Ground && problem.Enclosure is null)
            faults.Add("conductors", NoReturn);
        for (var i = 0; i < problem.Conductors.Count && problem.Enclosure is not null; i++)
            if (problem.Conductors[i].Name == LineEnclosure.Name)
                faults.Add($"{Faults.Entry("conductors", i, null)}.name", "duplicate name: the enclosure is called `enclosure`");
        if ((double)problem.MetalCount * problem.SurfacePoints > MostSurfaceRows)
            faults.Limit("surface_points", (double)problem.MetalCount * problem.SurfacePoints, MostSurfaceRows, "rows of `surface`");
    }

    /// <summary>Each of these checks returns whether the shapes are sound enough to be compared with one another.</summary>
    private static bool CheckConductors(ValueList<LineConductor>? conductors, Faults faults)
    {
        if (!faults.Entries("conductors", conductors, 1, MostShapes))
            return false;
        faults.DistinctNames("conductors", conductors, conductor => conductor.Name);
        var placed = true;
        for (var i = 0; i < conductors.Count; i++)
        {
            var conductor = conductors[i];
            using var scope = faults.Within("conductors", i, conductor.Name);
            placed &= CheckShape(conductor.Shape, mayBeStrip: true, faults);
            PositiveIfGiven("conductivity", conductor.Conductivity, faults);
            if (conductor.Voltage is { } voltage && faults.Finite("voltage", voltage) && conductor.Reference)
                faults.Add("voltage", "cannot be given for a `reference`, which is at 0 V");
        }
        return placed;
    }

    private static bool CheckEnclosure(LineEnclosure? enclosure, Faults faults)
    {
        if (enclosure is null)
            return true;
        using var scope = faults.Within("enclosure");
        PositiveIfGiven("conductivity", enclosure.Conductivity, faults);
        return CheckShape(enclosure.Shape, mayBeStrip: false, faults);
    }

    private static bool CheckLayers(ValueList<DielectricLayer>? layers, Faults faults)
    {
        if (!faults.Entries("layers", layers, 0, MostLayers))
            return false;
        faults.DistinctNames("layers", layers, layer => layer.Name);
        var placed = true;
        for (var i = 0; i < layers.Count; i++)
        {
            using var scope = faults.Within("layers", i, layers[i].Name);
            placed &= faults.Positive("thickness", layers[i].Thickness);
            CheckMedium(layers[i].RelativePermittivity, layers[i].LossTangent, faults);
        }
        return placed;
    }

    private static bool CheckDielectrics(ValueList<DielectricShape>? dielectrics, Faults faults)
    {
        if (!faults.Entries("dielectrics", dielectrics, 0, MostShapes))
            return false;
        faults.DistinctNames("dielectrics", dielectrics, dielectric => dielectric.Name);
        var placed = true;
        for (var i = 0; i < dielectrics.Count; i++)
        {
            using var scope = faults.Within("dielectrics", i, dielectrics[i].Name);
            placed &= CheckShape(dielectrics[i].Shape, mayBeStrip: false, faults);
            CheckMedium(dielectrics[i].RelativePermittivity, dielectrics[i].LossTangent, faults);
        }
        return placed;
    }

    private static bool CheckShape(Shape? shape, bool mayBeStrip, Faults faults) => faults.Present("shape", shape)
        && faults.Finite("x", shape.X) & faults.Finite("y", shape.Y) & faults.Finite("angle_deg", shape.AngleDeg) & shape switch
        {
            Shape.Circle circle => faults.Positive("radius", circle.Radius),
            Shape.Ellipse ellipse => faults.Positive("a", ellipse.A) & faults.Positive("b", ellipse.B),
            Shape.Rectangle rectangle => faults.Positive("width", rectangle.Width) & faults.Positive("height", rectangle.Height),
            Shape.Strip strip when mayBeStrip => faults.Positive("width", strip.Width),
            Shape.Polygon polygon => CheckVertices(polygon.Vertices, faults),
            _ => faults.Add("shape", "must be closed: only a conductor can be a `strip`"),
        };

    private static bool CheckVertices(ValueList<Point>? vertices, Faults faults)
    {
        if (!faults.Entries("vertices", vertices, 3, MostVertices))
            return false;
        var sound = true;
        for (var i = 0; i < vertices.Count; i++)
            if (!double.IsFinite(vertices[i].X) || !double.IsFinite(vertices[i].Y))
                sound &= vertices[i].Check(Faults.Entry("vertices", i, null), faults);
        return sound;
    }

    [MethodImpl(Lanes.Inline)]
    private static bool IsKept(object? part, object? passed) => passed is not null && ReferenceEquals(part, passed);

    [MethodImpl(Lanes.Inline)]
    private static void PositiveIfGiven(string key, double? value, Faults faults)
    {
        if (value is { } given)
            faults.Positive(key, given);
    }
}

namespace FieldPipe.TransmissionLine;

/// <summary>The refusals that concern where sound shapes lie. Outlines are built only where a cheap test leaves doubt.</summary>
internal static class GeometryValidation
{
    private const double LeastSize = 1e-30, GreatestSize = 1e30;

    /// <summary>In margins: a shape any thinner would coincide with itself.</summary>
    private const double LeastThickness = 4;

    public static void Check(TransmissionLineProblem problem, Faults faults)
    {
        var extent = Extent.Of(problem);
        if (!(extent.Size is >= LeastSize and <= GreatestSize))
        {
            faults.Add("conductors", $"the overall size must be from {LeastSize} to {GreatestSize} m, not {extent.Size} m");
            return;
        }
        var margin = Extent.Margin(extent);
        if (problem.Cover is { } cover && Extent.StackHeight(problem) is var height && height > cover + margin)
            faults.Add("layers", $"they are {height:G6} m high in all, which is higher than the `cover` at {cover:G6} m");
        if (!CheckShapes(problem, margin, faults))
            return;
        Span<Box> boxes = stackalloc Box[problem.Conductors.Count];
        for (var i = 0; i < boxes.Length; i++)
        {
            var shape = problem.ShapeOf(i);
            boxes[i] = shape.Bounds;
            CheckWalls(problem, i, boxes[i], margin, faults);
            for (var j = 0; j < i; j++)
                if (boxes[i].IsNear(boxes[j], margin) && Overlap(shape, problem.ShapeOf(j), margin))
                    faults.Add(PathOf(problem, i), $"overlaps or touches {PathOf(problem, j)}: metals must not overlap");
        }
    }

    private static string PathOf(TransmissionLineProblem problem, int metal) =>
        metal < problem.Conductors.Count ? Faults.Entry("conductors", metal, problem.Conductors[metal].Name) : "enclosure";

    private static bool CheckShapes(TransmissionLineProblem problem, double margin, Faults faults)
    {
        var before = faults.Count;
        for (var metal = 0; metal < problem.MetalCount; metal++)
            if (Flaw(problem.ShapeOf(metal), margin) is { } flaw)
                faults.Add(PathOf(problem, metal) + flaw.Key, flaw.Cause);
        for (var i = 0; i < problem.Dielectrics.Count; i++)
            if (Flaw(problem.Dielectrics[i].Shape, margin) is { } flaw)
                faults.Add(Faults.Entry("dielectrics", i, problem.Dielectrics[i].Name) + flaw.Key, flaw.Cause);
        return faults.Count == before;
    }

    private static Fault? Flaw(Shape shape, double margin) => shape switch
    {
        Shape.Polygon => Flaw(new Outline(shape, margin)),
        Shape.Rectangle(var width, var height) => Thinness(Math.Min(width, height), margin),
        Shape.Strip(var width) => Thinness(width, margin),
        _ => Thinness(2 * shape.Oval.Minor, margin),
    };

    private static Fault? Thinness(double thickness, double margin) => thickness > LeastThickness * margin
        ? null
        : new("", $"is too small beside the overall size: it is {thickness:G3} m across, and boundaries within {margin:G3} m coincide");

    private static Fault? Flaw(Outline polygon) =>
        polygon.Edges.Length < 3 ? new(".vertices", "the polygon needs at least 3 distinct vertices")
        : polygon.SelfContact() is { } at
            ? new(".vertices", $"the polygon crosses itself, or touches itself, at ({at.Real:G6}, {at.Imaginary:G6}) m")
        : null;

    private static void CheckWalls(TransmissionLineProblem problem, int conductor, Box box, double margin, Faults faults)
    {
        if (problem.Ground && box.Bottom <= margin)
            faults.Add(
                PathOf(problem, conductor),
                $"overlaps, touches or is below the `ground` plane: its lowest point is at y = {box.Bottom:G6} m"
            );
        if (box.Top >= problem.Cover - margin)
            faults.Add(
                PathOf(problem, conductor),
                $"overlaps, touches or is above the `cover` plane: its highest point is at y = {box.Top:G6} m"
            );
        if (problem.Enclosure is { Shape: var wall } && !Encloses(wall, problem.ShapeOf(conductor), margin))
            faults.Add(PathOf(problem, conductor), "overlaps, touches or is outside the `enclosure`: it must lie wholly inside");
    }

    private static bool Encloses(Shape wall, Shape shape, double margin)
    {
        if (wall.IsOval && shape.IsOval && (wall.Oval.Centre - shape.Oval.Centre).Length() + shape.Oval.Major + margin < wall.Oval.Minor)
            return true;
        Outline outer = new(wall, margin), inner = new(shape, margin);
        return outer.Contains(inner.AnyPoint) && !outer.Meets(inner);
    }

    private static bool Overlap(Shape first, Shape second, double margin)
    {
        if (first.IsOval && second.IsOval && (first.Oval.Centre - second.Oval.Centre) is var apart
            && apart.Length() > first.Oval.Reach(apart.Unit()) + second.Oval.Reach(apart.Unit()) + margin)
            return false;
        Outline one = new(first, margin), other = new(second, margin);
        return one.Contains(other.AnyPoint) || other.Contains(one.AnyPoint) || one.Meets(other);
    }
}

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
            RefuseSize(extent.Size, faults);
            return;
        }
        var margin = Extent.Margin(extent);
        if (problem.Cover is { } cover)
            CheckStack(Extent.StackHeight(problem), cover, margin, faults);
        if (!CheckShapes(problem, margin, faults))
            return;
        for (var i = 0; i < problem.Conductors.Count; i++)
            CheckWalls(problem, i, margin, faults);
        if (problem.Conductors.Count > 1)
            CheckOverlaps(problem, margin, faults);
    }

    private static void RefuseSize(double size, Faults faults) =>
        faults.Add("conductors", $"the overall size must be from {LeastSize} to {GreatestSize} m, not {size} m");

    private static void CheckStack(double height, double cover, double margin, Faults faults)
    {
        if (height > cover + margin)
            faults.Add("layers", $"they are {height:G6} m high in all, which is higher than the `cover` at {cover:G6} m");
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

    private static Fault? Flaw(Shape shape, double margin)
    {
        if (shape is Shape.Polygon)
            return Flaw(new Outline(shape, margin));
        var thickness = shape switch
        {
            Shape.Rectangle(var width, var height) => Math.Min(width, height),
            Shape.Strip(var width) => width,
            _ => 2 * shape.Oval.Minor,
        };
        return thickness > LeastThickness * margin ? null : TooThin(thickness, margin);
    }

    private static Fault TooThin(double thickness, double margin) =>
        new("", $"is too small beside the overall size: it is {thickness:G3} m across, and boundaries within {margin:G3} m coincide");

    private static Fault? Flaw(Outline polygon) =>
        polygon.Edges.Length < 3 ? new(".vertices", "the polygon needs at least 3 distinct vertices")
        : polygon.SelfContact() is { } at
            ? new(".vertices", $"the polygon crosses itself, or touches itself, at ({at.Real:G6}, {at.Imaginary:G6}) m")
        : null;

    private static void CheckWalls(TransmissionLineProblem problem, int conductor, double margin, Faults faults)
    {
        var box = problem.ShapeOf(conductor).Bounds;
        if (problem.Ground && box.Bottom <= margin)
            faults.Add(PathOf(problem, conductor), Beyond("below the `ground`", "lowest", box.Bottom));
        if (box.Top >= problem.Cover - margin)
            faults.Add(PathOf(problem, conductor), Beyond("above the `cover`", "highest", box.Top));
        if (problem.Enclosure is { Shape: var wall } && !Encloses(wall, problem.ShapeOf(conductor), margin))
            faults.Add(PathOf(problem, conductor), "overlaps, touches or is outside the `enclosure`: it must lie wholly inside");
    }

    private static string Beyond(string plane, string point, double y) =>
        $"overlaps, touches or is {plane} plane: its {point} point is at y = {y:G6} m";

    private static void CheckOverlaps(TransmissionLineProblem problem, double margin, Faults faults)
    {
        Span<Box> boxes = stackalloc Box[problem.Conductors.Count];
        for (var i = 0; i < boxes.Length; i++)
        {
            boxes[i] = problem.ShapeOf(i).Bounds;
            for (var j = 0; j < i; j++)
                if (boxes[i].IsNear(boxes[j], margin) && Overlap(problem.ShapeOf(i), problem.ShapeOf(j), margin))
                    faults.Add(PathOf(problem, i), $"overlaps or touches {PathOf(problem, j)}: metals must not overlap");
        }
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

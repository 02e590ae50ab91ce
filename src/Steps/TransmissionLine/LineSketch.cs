namespace FieldPipe.TransmissionLine;

/// <summary>Draws a cross-section, each part over those that it displaces.</summary>
internal static class LineSketch
{
    public static Sketch Of(TransmissionLineProblem problem)
    {
        List<Figure> figures = [];
        if (problem.Enclosure is { Shape: var wall })
            figures.AddRange(new Figure.Band(LineEnclosure.Name, Substance.Metal, null, null), Draw(null, Substance.Void, wall));
        var height = 0.0;
        foreach (var layer in problem.Layers.Span)
            figures.Add(new Figure.Band(layer.Name, Substance.Dielectric, height, height += layer.Thickness));
        foreach (var dielectric in problem.Dielectrics.Span)
            figures.Add(Draw(dielectric.Name, Substance.Dielectric, dielectric.Shape));
        if (problem.Ground)
            figures.Add(new Figure.Band("ground", Substance.Metal, null, 0));
        if (problem.Cover is { } cover)
            figures.Add(new Figure.Band("cover", Substance.Metal, cover, null));
        for (var i = 0; i < problem.Conductors.Count; i++)
            figures.Add(Draw(problem.NameOf(i), Substance.Metal, problem.ShapeOf(i)));
        return new(figures);
    }

    private static Figure Draw(string? name, Substance substance, Shape shape) => shape.IsOval
        ? new Figure.Ellipse(name, substance, shape.X, shape.Y, shape.Oval.A, shape.Oval.B, shape.AngleDeg)
        : new Figure.Polygon(name, substance, Array.ConvertAll(shape.Corners(), corner => (corner.Real, corner.Imaginary)));
}

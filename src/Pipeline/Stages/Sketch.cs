namespace FieldPipe;

/// <summary>The geometry of a problem, in metres, as figures that are drawn in order. The manifest keeps it for the report.</summary>
internal sealed record Sketch(IReadOnlyList<Figure> Figures, string Horizontal = "x", string Vertical = "y");

/// <summary>What a figure is made of.</summary>
internal enum Substance
{
    Metal,
    Dielectric,

    /// <summary>Earth, or any other lossy medium or surface.</summary>
    Lossy,

    /// <summary>A hole in an earlier figure.</summary>
    Void,

    /// <summary>A port or a source.</summary>
    Source,
}

internal abstract record Figure(string? Name, Substance Substance)
{
    /// <summary>Semi-axes A and B, turned counter-clockwise; with no size, a point.</summary>
    public sealed record Ellipse(string? Name, Substance Substance, double X, double Y, double A, double B, double AngleDeg = 0)
        : Figure(Name, Substance);

    /// <summary>A filled outline; with two vertices, a line.</summary>
    public sealed record Polygon(string? Name, Substance Substance, IReadOnlyList<(double X, double Y)> Vertices) : Figure(Name, Substance);

    /// <summary>An infinitely wide layer, with no bottom or no top where that is null.</summary>
    public sealed record Band(string? Name, Substance Substance, double? Bottom, double? Top) : Figure(Name, Substance);
}

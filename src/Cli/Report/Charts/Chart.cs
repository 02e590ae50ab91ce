namespace FieldPipe.Cli.Report;

/// <summary>What a figure shows, in SI units, with NaN for a value that does not exist.</summary>
internal abstract record Chart
{
    /// <summary>Whether there is anything to see: a chart of nulls and zeros is left out.</summary>
    public abstract bool HasData { get; }

    /// <summary>Whether it shows nothing that a number would not: one bar, or level lines.</summary>
    public virtual bool IsDull => false;

    protected static bool IsTelling(double value) => double.IsFinite(value) && value != 0;
}

internal enum CurveStyle
{
    Lines,
    Points,

    /// <summary>Points, against the line on which both axes are equal.</summary>
    Parity,

    /// <summary>A pattern in decibels over the upper half plane, with angles in degrees from +x.</summary>
    HalfPolar,

    /// <summary>A pattern in decibels that is symmetric about the axis at angle 0.</summary>
    MirroredPolar,
}

/// <summary>One list of ordinates for each of a chart's measures, over shared abscissae.</summary>
internal sealed record Curve(string Label, double[] X, double[][] Y)
{
    public static bool Agree(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= Scale.Flat * Math.Abs(b);

    /// <summary>Whether one would hide the other.</summary>
    public bool Covers(Curve other) => X.Length == other.X.Length
        && Y.Append(X).Zip(other.Y.Append(other.X)).All(pair => pair.First.Zip(pair.Second, Agree).All(agrees => agrees));
}

internal sealed record CurveChart(Ruler X, Ruler Y, IReadOnlyList<Curve> Curves, string[] Measures) : Chart
{
    public CurveStyle Style { get; init; }

    /// <summary>What the curves share, and the swept key whose values their labels hold.</summary>
    public string? LegendTitle { get; init; }

    public IEnumerable<double> Ordinates =>
        Curves.SelectMany(curve => curve.Y.SelectMany(y => y.Where((_, i) => double.IsFinite(curve.X[i]))));

    public override bool HasData => Ordinates.Any(IsTelling);

    public override bool IsDull => Style is CurveStyle.Lines or CurveStyle.Points && Curves.All(curve => curve.Y.All(IsLevel));

    private static bool IsLevel(double[] values) =>
        Array.FindAll(values, double.IsFinite) is var known && known.All(value => Curve.Agree(value, known[0]));
}

/// <summary>One value for each of a chart's measures.</summary>
internal sealed record BarGroup(string Label, double[] Values);

internal sealed record BarChart(Ruler Value, IReadOnlyList<BarGroup> Groups, string[] Measures) : Chart
{
    public override bool HasData => Groups.Any(group => group.Values.Any(IsTelling));

    public override bool IsDull => Groups.Sum(group => group.Values.Count(IsTelling)) < 2;
}

/// <param name="Sketch">The geometry.</param>
/// <param name="LossyName">What the legend calls its lossy parts.</param>
internal sealed record SketchChart(Sketch Sketch, string LossyName) : Chart
{
    public override bool HasData => true;
}

/// <summary>A chart that shows a quantity by colour.</summary>
internal abstract record ColourChart(Ruler Value) : Chart
{
    public bool IsHeat { get; init; }

    /// <summary>The geometry that is drawn with it.</summary>
    public Sketch? Outline { get; init; }
}

internal readonly record struct Dot(double X, double Y, double Value);

internal sealed record DotChart(Ruler Value, IReadOnlyList<Dot> Dots) : ColourChart(Value)
{
    public override bool HasData => Dots.Any(dot => IsTelling(dot.Value));
}

internal sealed record GridChart(Ruler X, Ruler Y, Ruler Value, Grid Grid) : ColourChart(Value)
{
    /// <summary>Whether both axes are lengths, to be drawn to one scale if the map's shape allows.</summary>
    public bool IsPlane { get; init; }

    /// <summary>Whether the grid's X are angles in degrees and its Y radii.</summary>
    public bool IsPolar { get; init; }

    public override bool HasData => Grid.Values.Any(IsTelling);
}

using ScottPlot;

namespace FieldPipe.Cli.Report;

internal static class CurvePainter
{
    private const int MostMarked = 16;
    private const double MostDecibels = 100, MostDecades = 17;

    private static readonly LinePattern[] Patterns = [LinePattern.Solid, new([7, 4], 0, "dashed"), new([2, 3], 0, "dotted")];
    private static readonly MarkerShape[] Markers = [MarkerShape.FilledCircle, MarkerShape.OpenSquare, MarkerShape.OpenTriangleUp];

    public static void Paint(Easel easel, CurveChart chart)
    {
        var abscissae = chart.Curves.SelectMany(curve => curve.X);
        var (x, y) = (Scale.Fit(chart.X, abscissae), Scale.Fit(chart.Y, chart.Ordinates));
        if (chart.Style == CurveStyle.Parity)
        {
            y = Scale.Fit(chart.Y, chart.Ordinates.Concat(abscissae));
            x = y with { Ruler = chart.X };
            easel.Plot.Add.Line(x.Low, x.Low, x.High, x.High).Color = Easel.Grey;
        }
        y = y.Within(MostDecades, MostDecibels).Padded(0.05);
        // A curve of failed cases, or of zeros on a logarithmic axis, would be only a key in the legend.
        chart = chart with { Curves = [.. chart.Curves.Where(curve => curve.Y.Any(values => values.Any(HasPlace)))] };
        var isMarked = chart.Style != CurveStyle.Lines || chart.Curves.All(curve => curve.X.Length <= MostMarked);
        easel.MakeRoomFor(y);
        Trace(easel, chart, isMarked, (curve, values) =>
            curve.X.Zip(values, (u, v) => new Coordinates(x.Position(u), Math.Max(y.Position(v), y.Low - y.Span))));
        easel.Frame(isMarked && chart.X.Categories is null ? x.Padded(0.04) : x, y);

        bool HasPlace(double value) => double.IsFinite(y.Position(value));
    }

    /// <summary>
    /// Draws the curves and their legend. Curves differ in colour and measures in dashes; the measures of a lone curve, in colour.
    /// </summary>
    public static void Trace(Easel easel, CurveChart chart, bool isMarked, Func<Curve, double[], IEnumerable<Coordinates>> place)
    {
        var (isLone, isJoined) = (chart.Curves.Count == 1, chart.Style is not (CurveStyle.Points or CurveStyle.Parity));
        foreach (var (c, curve) in chart.Curves.Index())
            foreach (var (m, values) in curve.Y.Index())
                foreach (var stretch in Stretches(place(curve, values), isJoined))
                {
                    var line = easel.Plot.Add.Scatter(stretch, Easel.Colour(isLone ? m : c));
                    (line.LineWidth, line.LinePattern) = (isJoined ? 2 : 0, Patterns[isLone ? 0 : m]);
                    line.MarkerShape = Markers[isLone ? 0 : m];
                    line.MarkerSize = !isMarked && stretch.Count > 1 ? 0 : values.Length > 300 ? 3 : 7;
                }
        Explain(easel, chart, isJoined);
    }

    private static void Explain(Easel easel, CurveChart chart, bool isJoined)
    {
        var (isLone, hasSeveral) = (chart.Curves.Count == 1, chart.Measures.Length > 1);
        LinePattern? stroke = isJoined ? Patterns[0] : null;
        if (chart.LegendTitle is { } title)
            easel.Explain(new($"{title}:"));
        foreach (var (c, curve) in chart.Curves.Index().Where(curve => curve.Item.Label.Length > 0))
            easel.Explain(isLone && hasSeveral ? new($"{curve.Label}:") : new(curve.Label, Easel.Colour(c), stroke));
        foreach (var (m, measure) in hasSeveral ? chart.Measures.Index() : [])
            easel.Explain(isLone ? new(measure, Easel.Colour(m), stroke)
                : isJoined ? new(measure, Easel.Grey, Patterns[m])
                : new($"{"●□△"[m]} {measure}"));
    }

    /// <summary>A line breaks where a value is missing.</summary>
    private static IEnumerable<List<Coordinates>> Stretches(IEnumerable<Coordinates> points, bool isJoined)
    {
        List<List<Coordinates>> stretches = [[]];
        foreach (var point in points)
        {
            if (double.IsFinite(point.X) && double.IsFinite(point.Y))
                stretches[^1].Add(point);
            else if (isJoined)
                stretches.Add([]);
        }
        return stretches.Where(stretch => stretch.Count > 0);
    }
}

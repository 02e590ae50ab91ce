using ScottPlot;
using ScottPlot.Colormaps;

namespace FieldPipe.Cli.Report;

/// <summary>Maps and coloured dots, with their colour bars.</summary>
internal static class ColourPainter
{
    private const int Bands = 24, BarMargin = 112;
    private const double Oversampling = 1.5, FieldDecades = 5, ChartDecades = 12, MostDecibels = 50;

    /// <summary>A map whose sides are in a smaller ratio than this is stretched.</summary>
    private const double Sliver = 0.25;

    public static void Paint(Easel easel, GridChart chart)
    {
        var colours = Fit(chart.Value, chart.Grid.Values, chart.IsPlane ? FieldDecades : ChartDecades);
        var (x, y) = Axes(chart);
        var sorted = chart.Grid.Sorted();
        var grid = chart.IsPolar ? sorted : sorted with { X = [.. sorted.X.Select(x.Position)], Y = [.. sorted.Y.Select(y.Position)] };
        // Zero has no logarithm, but it is a value, not a hole.
        grid = grid with { Values = [.. grid.Values.Select(value => colours.IsLog && value <= 0 ? colours.Low : colours.Position(value))] };
        var isToScale = chart.IsPlane && y.Span / x.Span is >= Sliver and <= 1 / Sliver;
        (x, y) = isToScale ? Scale.InOneUnit(x, y) : (x, y);
        easel.MakeRoomFor(y);
        easel.Margins = easel.Margins with { Right = BarMargin };
        if (isToScale)
            Square(easel, y.Span / x.Span);
        else if (chart.IsPlane)
            easel.Explain(new("The two axes have different scales."));
        // The parts show through where the field does not exist.
        var sketch = chart.Outline ?? new([]);
        SketchPainter.Fill(easel, sketch, x, y);
        var map = easel.Plot.Add.Heatmap(Pixels(easel, grid, chart.IsPolar, x, y));
        map.Colormap = Palette(chart);
        (map.ManualRange, map.Rectangle) = (new(colours.Low, colours.High), new(x.Low, x.High, y.Low, y.High));
        SketchPainter.Trace(easel, sketch, x, y);
        Finish(easel, chart, colours, grid.Values, x, y);
    }

    public static void Paint(Easel easel, DotChart chart)
    {
        var (colours, palette) = (Fit(chart.Value, [.. chart.Dots.Select(dot => dot.Value)], FieldDecades), Palette(chart));
        easel.Margins = easel.Margins with { Right = BarMargin };
        var (x, y) = SketchPainter.Window(easel, chart.Outline ?? new([]), chart.Dots.Select(dot => (dot.X, dot.Y)));
        if (chart.Outline is { } sketch)
            SketchPainter.Fill(easel, sketch, x, y);
        foreach (var dot in chart.Dots)
        {
            var fraction = (colours.Position(dot.Value) - colours.Low) / colours.Span;
            var colour = palette.GetColor(fraction > 0 ? fraction : 0);
            easel.Plot.Add.Marker(dot.X, dot.Y, MarkerShape.FilledCircle, chart.Dots.Count > 150 ? 6 : 16, colour);
        }
        Finish(easel, chart, colours, [.. chart.Dots.Select(dot => colours.Position(dot.Value))], x, y);
    }

    private static double[,] Pixels(Easel easel, Grid grid, bool isPolar, Scale x, Scale y)
    {
        var (rows, columns) = ((int)(Oversampling * easel.DataHeight), (int)(Oversampling * easel.DataWidth));
        var pixels = new double[rows, columns];
        for (var j = 0; j < rows; j++)
            for (var i = 0; i < columns; i++)
            {
                var (u, v) = (x.Low + (i + 0.5) * x.Span / columns, y.High - (j + 0.5) * y.Span / rows);
                pixels[j, i] = isPolar ? grid.At(double.RadiansToDegrees(Math.Atan2(v, u)), double.Hypot(u, v)) : grid.At(u, v);
            }
        return pixels;
    }

    /// <summary>The scale ignores the few huge values next to a source or a corner, and the depths of nulls.</summary>
    private static Scale Fit(Ruler ruler, double[] values, double decades)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        var (whole, bulk) = (Scale.Fit(ruler, sorted), Scale.Fit(ruler, sorted[(sorted.Length / 500)..^(sorted.Length / 500)]));
        return (whole.IsLog == bulk.IsLog && whole.Span < 1.25 * bulk.Span ? whole : bulk).Within(decades, MostDecibels);
    }

    private static (Scale X, Scale Y) Axes(GridChart chart)
    {
        if (!chart.IsPolar)
            return (Scale.Fit(chart.X, chart.Grid.X), Scale.Fit(chart.Y, chart.Grid.Y));
        double[] radii = [chart.Grid.Y.Min(), chart.Grid.Y.Max()];
        return (Scale.Fit(chart.X, Rim(double.CosPi)), Scale.Fit(chart.Y, Rim(double.SinPi)));

        IEnumerable<double> Rim(Func<double, double> part) =>
            radii.SelectMany(radius => chart.Grid.X.Select(angle => radius * part(angle / 180)));
    }

    /// <summary>Gives both axes one scale.</summary>
    private static void Square(Easel easel, double aspect)
    {
        var height = Math.Min(easel.DataWidth * (float)aspect, 380);
        var spare = (easel.DataWidth - height / (float)aspect) / 2;
        easel.Margins = easel.Margins with { Left = easel.Margins.Left + spare, Right = easel.Margins.Right + spare };
        easel.PlotHeight = (int)Math.Round(height + easel.Margins.Top + easel.Margins.Bottom);
    }

    private static void Finish(Easel easel, ColourChart chart, Scale colours, double[] positions, Scale x, Scale y)
    {
        var bar = easel.Plot.Add.ColorBar(new ColourAxis(Palette(chart), colours));
        bar.Width = 14;
        easel.Mark(bar.Axis, colours, Math.Clamp((int)(easel.DataHeight / 36), 3, 7), 70);
        if (positions.Any(position => position < colours.Low || position > colours.High))
            easel.Explain(new("Values beyond the scale take the colour of its end."));
        easel.Plot.HideGrid();
        easel.Frame(x, y);
    }

    private static Banded Palette(ColourChart chart) => new(chart.IsHeat ? new Inferno() : new Viridis());

    /// <summary>A perceptually uniform palette in steps, whose edges read as contours.</summary>
    private sealed class Banded(IColormap smooth) : IColormap
    {
        private readonly Color[] colours = [.. Enumerable.Range(0, Bands).Select(band => smooth.GetColor(band / (Bands - 1.0)))];

        public string Name => smooth.Name;

        public Color GetColor(double position) =>
            double.IsNaN(position) ? Colors.Transparent : colours[(int)Math.Clamp(position * Bands, 0, Bands - 1)];
    }

    private sealed class ColourAxis(IColormap colormap, Scale scale) : IHasColorAxis
    {
        public IColormap Colormap { get; set; } = colormap;

        public ScottPlot.Range GetRange() => new(scale.Low, scale.High);
    }
}

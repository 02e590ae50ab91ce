using ScottPlot;

namespace FieldPipe.Cli.Report;

/// <summary>Draws a problem's geometry: by itself and named, or as outlines over a map.</summary>
internal static class SketchPainter
{
    private const int MostNames = 40, DotSize = 8;

    public static void Paint(Easel easel, SketchChart chart)
    {
        var sketch = chart.Sketch;
        var (x, y) = Window(easel, sketch, []);
        var hasDots = Fill(easel, sketch, x, y);
        Name(easel, sketch, x, y);
        foreach (var substance in sketch.Figures.Select(figure => figure.Substance).Except([Substance.Void]).Order())
        {
            var name = substance switch { Substance.Source => "port or source", Substance.Lossy => chart.LossyName, _ => substance.Word() };
            easel.Explain(new(name, ColourOf(substance)));
        }
        if (hasDots)
            easel.Explain(new("Dots mark parts too small to draw."));
        easel.Plot.HideGrid();
        easel.Frame(x, y);
    }

    /// <summary>Axes of one scale that hold the figures, some points, and the faces of the layers that are near them.</summary>
    public static (Scale X, Scale Y) Window(Easel easel, Sketch sketch, IEnumerable<(double X, double Y)> points)
    {
        var marks = sketch.Figures.SelectMany(Outline).Concat(points).DefaultIfEmpty().ToList();
        var faces = Faces(sketch);
        var (left, right) = (marks.Min(mark => mark.X), marks.Max(mark => mark.X));
        var (bottom, top) = (marks.Min(mark => mark.Y), marks.Max(mark => mark.Y));
        var distances = faces.ConvertAll(face => Math.Max(Math.Max(bottom - face, face - top), 0));
        var reach = 4 * Math.Max(Math.Max(right - left, top - bottom), distances.DefaultIfEmpty().Min());
        foreach (var face in faces.Where((_, i) => distances[i] <= reach))
            (bottom, top) = (Math.Min(bottom, face), Math.Max(top, face));
        var size = Math.Max(right - left, top - bottom) is > 0 and var extent ? extent : 1;
        var (width, height) = (right - left + 0.24 * size, top - bottom + 0.3 * size);
        easel.PlotHeight = (int)Math.Clamp(easel.DataWidth * height / width + easel.Margins.Top + easel.Margins.Bottom, 220, 390);
        var perPixel = Math.Max(width / easel.DataWidth, height / easel.DataHeight);
        var x = About(sketch.Horizontal, (left + right) / 2, easel.DataWidth);
        return Scale.InOneUnit(x, About(sketch.Vertical, (bottom + top) / 2, easel.DataHeight));

        Scale About(string name, double middle, double pixels) =>
            new(new(name, "m"), false, middle - perPixel * pixels / 2, middle + perPixel * pixels / 2);
    }

    /// <summary>Whether any figure was too small, and became a dot.</summary>
    public static bool Fill(Easel easel, Sketch sketch, Scale x, Scale y)
    {
        var (hasDots, layers) = (false, 0);
        foreach (var figure in sketch.Figures)
        {
            // Neighbouring layers differ in shade.
            var fill = figure is Figure.Band { Substance: Substance.Dielectric or Substance.Lossy }
                ? ColourOf(figure.Substance).Darken(0.07 * (layers++ % 3))
                : ColourOf(figure.Substance);
            var edge = figure.Substance == Substance.Source ? fill : Easel.Ink;
            hasDots |= !Draw(easel, Outline(figure, x, y), x, y, fill, edge);
        }
        return hasDots;
    }

    public static void Trace(Easel easel, Sketch sketch, Scale x, Scale y)
    {
        foreach (var figure in sketch.Figures)
        {
            // A band may be what a later hole is cut from, and a plate is what its map lies on.
            var outline = Outline(figure, x, y);
            var isSolid = figure is { Substance: Substance.Metal } and not Figure.Band && Box(outline).Width < 0.9 * x.Span;
            var edge = figure.Substance == Substance.Source ? ColourOf(Substance.Source) : Colors.White;
            Draw(easel, outline, x, y, isSolid ? ColourOf(Substance.Metal) : Colors.Transparent, edge);
        }
    }

    private static List<double> Faces(Sketch sketch) =>
        [.. sketch.Figures.OfType<Figure.Band>().SelectMany(band => new[] { band.Bottom, band.Top }).OfType<double>()];

    private static Color ColourOf(Substance substance) => Color.FromHex(substance switch
    {
        Substance.Metal => "#aab3bf",
        Substance.Dielectric => "#cfe8dc",
        Substance.Lossy => "#e6d3b3",
        Substance.Source => "#e0452b",
        _ => "#ffffff",
    });

    /// <summary>False if the outline is drawn as a dot.</summary>
    private static bool Draw(Easel easel, Coordinates[] outline, Scale x, Scale y, Color fill, Color edge)
    {
        var box = Box(outline);
        if (Math.Max(box.Width / x.Span * easel.DataWidth, box.Height / y.Span * easel.DataHeight) < 4)
        {
            easel.Plot.Add.Marker(box.Center, MarkerShape.FilledCircle, DotSize, edge);
            if (fill != Colors.Transparent)
                easel.Plot.Add.Marker(box.Center, MarkerShape.FilledCircle, DotSize - 2.5f, fill);
            return false;
        }
        if (outline.Length == 2 || box.Width == 0 || box.Height == 0)
        {
            easel.Plot.Add.ScatterLine(outline, edge).LineWidth = 3;
            return true;
        }
        var polygon = easel.Plot.Add.Polygon(outline);
        (polygon.FillColor, polygon.LineColor, polygon.LineWidth) = (fill, edge, 1);
        return true;
    }

    /// <summary>Each name goes inside its figure if it fits, else beside it. One that would cover a name or a dot is left out.</summary>
    private static void Name(Easel easel, Sketch sketch, Scale x, Scale y)
    {
        var (pixel, faces) = (x.Span / easel.DataWidth, Faces(sketch));
        var boxes = sketch.Figures.Select(figure => Box(Outline(figure, x, y)));
        var dots = boxes.Where(box => Math.Max(box.Width, box.Height) < DotSize * pixel);
        var taken = dots.Select(dot => Around(dot.Center, DotSize * pixel, DotSize * pixel)).ToList();
        var named = sketch.Figures.Where(figure => !string.IsNullOrWhiteSpace(figure.Name)).Take(MostNames);
        // Sources matter most, and of the rest those drawn last are in view.
        foreach (var figure in named.Reverse().OrderBy(figure => figure.Substance != Substance.Source))
        {
            var (width, height) = (pixel * (easel.Measure(easel.Fit(figure.Name!, 220)) + 2), 15 * pixel);
            var free = Places(figure, x, y, width, height).Select(centre => Around(centre, width, height)).Where(IsFree);
            foreach (var place in free.OrderBy(place => faces.Exists(face => place.Bottom < face && face < place.Top)).Take(1))
            {
                taken.Add(place);
                easel.Write(figure.Name!, place.HorizontalCenter, place.VerticalCenter, Alignment.MiddleCenter);
            }
        }

        bool IsFree(CoordinateRect place) => place.Left >= x.Low && place.Right <= x.High && place.Bottom >= y.Low && place.Top <= y.High
            && !taken.Exists(other => Overlap(place, other));
    }

    /// <summary>Where the centre of a figure's name may go, the best first.</summary>
    private static Coordinates[] Places(Figure figure, Scale x, Scale y, double width, double height)
    {
        var (box, gap) = (Box(Outline(figure, x, y)), 0.4 * height);
        var (bottom, top) = (Math.Max(box.Bottom, y.Low), Math.Min(box.Top, y.High));
        if (figure is Figure.Band)
            return top > bottom ? [new(x.Low + width / 2 + gap, Math.Max((bottom + top) / 2, top - height))] : [];
        var (above, below) = (top + height / 2 + gap, bottom - height / 2 - gap);
        var (left, right) = (box.Left - width / 2 - gap, box.Right + width / 2 + gap);
        Coordinates[] vertical = [new(box.HorizontalCenter, above), new(box.HorizontalCenter, below)];
        Coordinates[] sideways = [new(right, box.VerticalCenter), new(left, box.VerticalCenter)];
        Coordinates[] inside = box.Width > width && box.Height > height ? [box.Center] : [];
        // An upright line may be part of an edge, which a name above it would cross.
        Coordinates[] beside = box.Width == 0 && box.Height > 0 ? [.. sideways, .. vertical] : [.. vertical, .. sideways];
        return [.. inside, .. beside, new(right, above), new(left, above), new(right, below), new(left, below)];
    }

    private static CoordinateRect Around(Coordinates centre, double width, double height) =>
        new(centre.X - width / 2, centre.X + width / 2, centre.Y - height / 2, centre.Y + height / 2);

    private static bool Overlap(CoordinateRect a, CoordinateRect b) =>
        a.Left < b.Right && b.Left < a.Right && a.Bottom < b.Top && b.Bottom < a.Top;

    private static CoordinateRect Box(Coordinates[] outline) =>
        new(outline.Min(point => point.X), outline.Max(point => point.X), outline.Min(point => point.Y), outline.Max(point => point.Y));

    /// <summary>A band is cut off outside the window.</summary>
    private static Coordinates[] Outline(Figure figure, Scale x, Scale y)
    {
        if (figure is not Figure.Band band)
            return [.. Outline(figure).DefaultIfEmpty().Select(point => new Coordinates(point.X, point.Y))];
        var (wide, high) = (x.Padded(0.1), y.Padded(0.1));
        var bottom = Math.Clamp(band.Bottom ?? high.Low, high.Low, high.High);
        var top = Math.Clamp(band.Top ?? high.High, high.Low, high.High);
        return [new(wide.Low, bottom), new(wide.High, bottom), new(wide.High, top), new(wide.Low, top)];
    }

    private static IEnumerable<(double X, double Y)> Outline(Figure figure) => figure switch
    {
        Figure.Polygon polygon => polygon.Vertices,
        Figure.Ellipse ellipse => Enumerable.Range(0, 120).Select(k =>
        {
            var (u, v) = (ellipse.A * double.CosPi(k / 60.0), ellipse.B * double.SinPi(k / 60.0));
            var (sin, cos) = double.SinCosPi(ellipse.AngleDeg / 180);
            return (ellipse.X + u * cos - v * sin, ellipse.Y + u * sin + v * cos);
        }),
        _ => [],
    };
}

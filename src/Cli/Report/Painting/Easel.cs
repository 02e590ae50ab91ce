using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace FieldPipe.Cli.Report;

/// <summary>An entry of a legend: a line, or a patch if it has no pattern, or text alone if it has no colour.</summary>
internal sealed record Key(string Text, Color? Colour = null, LinePattern? Pattern = null);

/// <summary>
/// A plot in the report's style. Its margins are fixed, so that painters know the size of its data area before they draw.
/// </summary>
internal sealed class Easel : IDisposable
{
    public const int Width = 560, FontSize = 14;
    private const int KeyHeight = 22, KeyMark = 30, KeyGap = 16, KeyMargin = 16;

    public static readonly Color Ink = Color.FromHex("#27303b"), Faint = Color.FromHex("#e3e7ec"), Grey = Color.FromHex("#7b8694");

    /// <summary>After Okabe and Ito (2008), for readers with any colour vision; the yellow is replaced, being too pale on white.</summary>
    private static readonly Color[] Palette =
        [.. "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #332288 #444444".Split(' ').Select(Color.FromHex)];

    private readonly SKFont font;
    private readonly List<(Key Key, float X, int Line)> keys = [];

    public Easel(SKFont font)
    {
        this.font = font;
        Plot.Axes.Color(Ink);
        Plot.Axes.FrameColor(Grey);
        Plot.Grid.MajorLineColor = Faint;
        Plot.Axes.Bottom.TickLabelStyle.OffsetY = 3;
        Plot.Axes.Left.Label.OffsetX = -5;
        Plot.Legend.IsVisible = false;
    }

    public Plot Plot { get; } = new();

    public PixelPadding Margins { get; set; } = new(76, 22, 54, 12);

    public int PlotHeight { get; set; } = 370;

    public int Height => PlotHeight + (keys.Count == 0 ? 0 : (keys[^1].Line + 1) * KeyHeight + 6);

    public float DataWidth => Width - Margins.Left - Margins.Right;

    public float DataHeight => PlotHeight - Margins.Top - Margins.Bottom;

    public static Color Colour(int index) => Palette[index % Palette.Length];

    public float Measure(string text) => font.MeasureText(text);

    /// <summary>A user's text as one line, cut to a width, with a mark for each letter that the font lacks.</summary>
    public string Fit(string text, float width)
    {
        var runes = Markup.Printable(text).EnumerateRunes().Take(200);
        var letters = runes.Select(rune => font.ContainsGlyph(rune.Value) ? rune.ToString() : "?").ToList();
        var count = letters.Count;
        while (count > 1 && Measure(string.Concat(letters.Take(count))) > width)
            count--;
        return count == letters.Count ? string.Concat(letters) : $"{string.Concat(letters.Take(count - 1))}…";
    }

    /// <summary>Sets the limits, ticks and labels of both axes.</summary>
    public void Frame(Scale x, Scale y)
    {
        Plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        var count = x.Ticks(7).Max(tick => tick.Label?.Length) > 6 ? 4 : 7;
        var tickWidth = x.Ruler.Categories is { } names ? DataWidth / names.Length : Width;
        Mark(Plot.Axes.Bottom, x, Math.Max((int)(count * DataWidth / 440), 3), tickWidth);
        Mark(Plot.Axes.Left, y, Math.Clamp((int)(DataHeight / 36), 4, 8), 170);
    }

    /// <summary>Makes the left margin as wide as a scale's ticks and label need.</summary>
    public void MakeRoomFor(Scale y)
    {
        var widest = y.Ticks(8).Select(tick => Measure(Fit(tick.Label ?? "", 170))).DefaultIfEmpty().Max();
        Margins = Margins with { Left = Math.Max(widest + (y.Label.Length > 0 ? 48 : 20), 66) };
    }

    public void Mark(IAxis axis, Scale scale, int count, float tickWidth)
    {
        var ticks = scale.Ticks(count).Select(tick => new Tick(tick.Position, Fit(tick.Label ?? "", tickWidth), tick.Label is not null));
        axis.TickGenerator = new NumericManual([.. ticks]);
        (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize, axis.Label.ForeColor) = (Fit(scale.Label, 420), false, FontSize + 1, Ink);
        (axis.TickLabelStyle.FontSize, axis.TickLabelStyle.ForeColor) = (FontSize, Ink);
        axis.MajorTickStyle.Color = axis.MinorTickStyle.Color = Grey;
    }

    public void Write(string text, double x, double y, Alignment alignment, Color? colour = null, float right = 0, float down = 0)
    {
        var label = Plot.Add.Text(Fit(text, 220), x, y);
        (label.LabelFontSize, label.LabelFontColor, label.LabelAlignment) = (FontSize - 1, colour ?? Ink, alignment);
        (label.OffsetX, label.OffsetY) = (right, down + 2);
    }

    /// <summary>Adds to the legend, which flows under the plot, where it hides no data.</summary>
    public void Explain(Key key)
    {
        key = key with { Text = Fit(key.Text, Width - 2 * KeyMargin - KeyMark) };
        var (x, line) = keys is [.., var last] ? (last.X + Extent(last.Key) + KeyGap, last.Line) : (KeyMargin, 0);
        keys.Add(x + Extent(key) > Width - KeyMargin && keys.Count > 0 ? (key, KeyMargin, line + 1) : (key, x, line));
    }

    public void Render(SKCanvas canvas)
    {
        canvas.Clear(SKColors.White);
        Plot.Layout.Fixed(Margins);
        Plot.RenderManager.ClearCanvasBeforeEachRender = false;
        var saved = canvas.Save();
        Plot.Render(canvas, Width, PlotHeight);
        canvas.RestoreToCount(saved);
        foreach (var line in keys.GroupBy(placed => placed.Line))
        {
            var centring = (Width - KeyMargin - line.Last().X - Extent(line.Last().Key)) / 2;
            foreach (var (key, x, _) in line)
                Draw(canvas, key, x + centring, PlotHeight + (line.Key + 0.5f) * KeyHeight);
        }
    }

    public void Dispose() => Plot.Dispose();

    private float Extent(Key key) => Measure(key.Text) + (key.Colour is null ? 0 : KeyMark);

    private void Draw(SKCanvas canvas, Key key, float x, float y)
    {
        using var paint = new SKPaint { IsAntialias = true, Color = Ink.ToSKColor() };
        canvas.DrawText(key.Text, x + (key.Colour is null ? 0 : KeyMark), y + 5, font, paint);
        if (key.Colour is not { } colour)
            return;
        using var dashes = key.Pattern is { Intervals.Length: > 0 } pattern ? SKPathEffect.CreateDash(pattern.Intervals, 0) : null;
        (paint.Color, paint.IsStroke, paint.PathEffect) = (colour.ToSKColor(), true, dashes);
        paint.StrokeWidth = key.Pattern is null ? 12 : 2.5f;
        canvas.DrawLine(x + (key.Pattern is null ? 10 : 0), y, x + KeyMark - 6, y, paint);
    }
}

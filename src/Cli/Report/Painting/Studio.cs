using System.Text;
using ScottPlot;
using SkiaSharp;

namespace FieldPipe.Cli.Report;

/// <summary>Turns plates into pictures. ScottPlot keeps its fonts in statics, so only one studio is open at a time.</summary>
internal sealed class Studio : IDisposable
{
    private const float PngZoom = 1.5f;

    private static readonly Lock Gate = new();
    private static readonly string[] Families = ["DejaVu Sans", "Verdana", "Liberation Sans", "Arial", "Helvetica", "Noto Sans"];

    private readonly SKTypeface typeface;
    private readonly SKFont font;

    private Studio(SKTypeface typeface)
    {
        Gate.Enter();
        (this.typeface, font, Fonts.DefaultFontStyle) = (typeface, new(typeface, Easel.FontSize), typeface);
    }

    /// <summary>Null if the file given is no font, or if none is given and the machine has none.</summary>
    public static Studio? Open(string? fontFile)
    {
        var installed = SKFontManager.Default.FontFamilies.Where(family => !string.IsNullOrEmpty(family)).ToList();
        var candidates = Families.Intersect(installed).Concat(installed.Order(StringComparer.Ordinal)).Select(Plainest);
        var typeface = string.IsNullOrEmpty(fontFile)
            ? candidates.FirstOrDefault(found => found?.ContainsGlyphs("0az") == true)
            : SKTypeface.FromFile(fontFile);
        return typeface is null ? null : new(typeface);
    }

    /// <summary>An SVG element that stands alone or inside a page.</summary>
    public string Svg(Plate plate)
    {
        using var easel = Paint(plate.Chart);
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(Easel.Width, easel.Height), stream))
            easel.Render(canvas);
        return SvgText.Tidy(Encoding.UTF8.GetString(stream.ToArray()), plate, typeface.FamilyName);
    }

    public byte[] Png(Plate plate)
    {
        using var easel = Paint(plate.Chart);
        var (width, height) = ((int)(Easel.Width * PngZoom), (int)(easel.Height * PngZoom));
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        surface.Canvas.Scale(PngZoom);
        easel.Render(surface.Canvas);
        using var pixels = surface.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 9))!;
        return data.ToArray();
    }

    public void Dispose()
    {
        font.Dispose();
        Gate.Exit();
    }

    /// <summary>Without fontconfig, Skia may offer the condensed member of a family first.</summary>
    private static SKTypeface? Plainest(string family)
    {
        using var styles = SKFontManager.Default.GetFontStyles(family);
        return styles.Count == 0 ? null : styles.CreateTypeface(Enumerable.Range(0, styles.Count).MinBy(i =>
            Math.Abs(styles[i].Weight - 400) + 100 * Math.Abs(styles[i].Width - 5) + 1000 * (int)styles[i].Slant));
    }

    private Easel Paint(Chart chart)
    {
        var easel = new Easel(font);
        switch (chart)
        {
            case CurveChart { Style: CurveStyle.HalfPolar or CurveStyle.MirroredPolar } pattern: PolarPainter.Paint(easel, pattern); break;
            case CurveChart curves: CurvePainter.Paint(easel, curves); break;
            case BarChart bars: BarPainter.Paint(easel, bars); break;
            case GridChart grid: ColourPainter.Paint(easel, grid); break;
            case DotChart dots: ColourPainter.Paint(easel, dots); break;
            default: SketchPainter.Paint(easel, (SketchChart)chart); break;
        }
        return easel;
    }
}

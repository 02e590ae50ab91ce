using ScottPlot;

namespace FieldPipe.Cli.Report;

/// <summary>Patterns in decibels, from the peak down to the centre.</summary>
internal static class PolarPainter
{
    private const int Rings = 4;
    private const double Reach = 1.2;

    public static void Paint(Easel easel, CurveChart chart)
    {
        var isFull = chart.Style == CurveStyle.MirroredPolar;
        var levels = Scale.Fit(chart.Y, chart.Ordinates);
        var step = levels.Span > 15 ? 10 : 5;
        var top = Math.Ceiling(levels.High / 5) * 5;
        DrawWeb(easel, isFull);
        easel.Explain(new($"{levels.Label} against {chart.X.Label.ToLowerInvariant()}."));
        CurvePainter.Trace(easel, chart, chart.Curves.All(curve => curve.X.Length < 10), (curve, values) =>
        {
            var half = curve.X.Zip(values, (angle, level) => At(Math.Max(1 + (level - top) / (Rings * step), 0), angle)).ToList();
            return isFull ? [.. half, Coordinates.NaN, .. half.Select(point => new Coordinates(point.X, -point.Y))] : half;
        });
        NumberRings(easel, isFull, top, step);
        (easel.Margins, easel.PlotHeight) = (new(0), isFull ? 400 : 310);
        var (bottom, width) = (isFull ? -Reach : -0.15, (Reach + (isFull ? Reach : 0.15)) * Easel.Width / easel.PlotHeight);
        easel.Plot.HideAxesAndGrid();
        easel.Plot.Axes.SetLimits(-width / 2, width / 2, bottom, Reach);
    }

    private static Coordinates At(double radius, double angleDeg) =>
        new(radius * double.CosPi(angleDeg / 180), radius * double.SinPi(angleDeg / 180));

    private static void DrawWeb(Easel easel, bool isFull)
    {
        var last = isFull ? 360 : 180;
        for (var angle = 0; angle <= Math.Min(last, 330); angle += 30)
        {
            easel.Plot.Add.Line(At(0, 0), At(1, angle)).Color = Easel.Faint;
            easel.Write($"{Math.Min(angle, 360 - angle)}°", At(1.11, angle).X, At(1.09, angle).Y, Alignment.MiddleCenter);
        }
        for (var ring = 1; ring <= Rings; ring++)
        {
            var radius = (double)ring / Rings;
            Coordinates[] circle = [.. Enumerable.Range(0, last / 3 + 1).Select(i => At(radius, 3 * i))];
            easel.Plot.Add.ScatterLine(circle, ring == Rings ? Easel.Grey : Easel.Faint);
        }
    }

    private static void NumberRings(Easel easel, bool isFull, double top, int step)
    {
        for (var ring = 1; ring <= Rings; ring++)
        {
            var (radius, level) = ((double)ring / Rings, Engineering.Number(top - (Rings - ring) * step));
            if (isFull)
                easel.Write(level, 0, radius, Alignment.UpperLeft, right: 3);
            else
                easel.Write(level, radius - 0.03, 0, Alignment.UpperCenter, down: 8);
        }
    }
}

namespace FieldPipe.Numerics;

/// <summary>The positive zeros of Jn, counted from 1.</summary>
internal static class BesselZeros
{
    /// <summary>The zero to rounding, by Halley's method, which cubes the error at each step.</summary>
    public static double Of(int order, int index)
    {
        var x = Estimate(order, index);
        for (var step = 1.0; Math.Abs(step) > 3e-6; x -= step)
        {
            var (below, value) = BesselOrders.JUpwards(order, x);
            var newton = value / (below - order / x * value);
            step = newton / (1 + newton / (2 * x));
        }
        return x;
    }

    /// <summary>
    /// The zero to within a hundredth of the gap to the next. With s = √(x² − n²), the phase of Debye's expansion (DLMF 10.19.6),
    /// s − n atan(s/n) − 1/(8s) − 5n²/(24s³), is (index − 1/4)π there.
    /// </summary>
    private static double Estimate(double order, int index)
    {
        var phase = (index - 0.25) * Math.PI;
        // The leading terms are convex in s, so Newton's method falls steadily from this upper bound.
        var s = phase + order * Math.PI / 2;
        for (var step = s; Math.Abs(step) > 1e-4 * s; s -= step)
        {
            var correction = (3 + 5 * order * order / (s * s)) / (24 * s);
            step = (s - order * Math.Atan2(s, order) - correction - phase) * (1 + order * order / (s * s));
        }
        return double.Hypot(s, order);
    }
}

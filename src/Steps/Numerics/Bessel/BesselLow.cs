namespace FieldPipe.Numerics;

/// <summary>Bessel functions of orders 0 and 1 at one real argument, to a few units of rounding (of the envelope, for J and Y).</summary>
/// <remarks>MathNet's take ten times as long, allocate, and give NaN beyond 1e9.</remarks>
internal static class BesselLow
{
    private const double Split = BesselFits.JySplit;

    /// <summary>J0 and J1 for x ≥ 0.</summary>
    public static (double J0, double J1) J(double x)
    {
        var (j0, j1, _, _) = x <= Split ? Near(x) : Far(x);
        return (j0, j1);
    }

    /// <summary>J0, J1, Y0 and Y1 for x &gt; 0.</summary>
    public static (double J0, double J1, double Y0, double Y1) JY(double x)
    {
        if (x > Split)
            return Far(x);
        var (j0, j1, regular0, regular1) = Near(x);
        var log = Math.Log(x);
        return (j0, j1, regular0 + 2 / Math.PI * log * j0, regular1 + 2 / Math.PI * (log * j1 - 1 / x));
    }

    /// <summary>e^x K0 and e^x K1 for x &gt; 0.</summary>
    public static (double K0, double K1) ScaledK(double x)
    {
        if (x <= 1)
        {
            var (i0, i1, regular0, regular1) = Horner(BesselFits.KNear, 2 * x * x - 1);
            var (log, scale) = (Math.Log(x), Math.Exp(x));
            return (scale * (regular0 - log * i0), scale * (1 / x + x * (regular1 + log * i1)));
        }
        var fit = BesselFits.KFar;
        var root = 1 / Math.Sqrt(x);
        var (t, k0, k1) = (2 * root - 1, 0.0, 0.0);
        for (var i = 0; i < fit.Length; i += 2)
            (k0, k1) = (k0 * t + fit[i], k1 * t + fit[i + 1]);
        return (k0 * root, k1 * root);
    }

    /// <summary>e^−x I0 and e^−x I1 for x ≥ 0.</summary>
    public static (double I0, double I1) ScaledI(double x)
    {
        var (i0, i1, _, _) = BesselComplex.Scaled(x);
        return (i0.Real, i1.Real);
    }

    /// <summary>J0, J1, and the parts of Y0 and Y1 that are regular at 0.</summary>
    private static (double, double, double, double) Near(double x)
    {
        var (j0, j1, regular0, regular1) = Horner(BesselFits.JyNear, 2 / (Split * Split) * x * x - 1);
        return (x < 1e-8 ? 1 : j0, x * j1, regular0, x * regular1);
    }

    private static (double, double, double, double) Far(double x)
    {
        var (p0, q0, p1, q1) = Horner(BesselFits.JyFar, 2 * Split / x - 1);
        // The phase is turned by π/4 after the sine is taken: x − π/4 would round.
        var (sin, cos) = Math.SinCos(x);
        var root = 1 / Math.Sqrt(x);
        var (c, s) = ((sin + cos) * root, (sin - cos) * root);
        return (p0 * c - q0 * s, p1 * s + q1 * c, p0 * s + q0 * c, q1 * s - p1 * c);
    }

    private static (double, double, double, double) Horner(ReadOnlySpan<double> fit, double t)
    {
        double a = 0, b = 0, c = 0, d = 0;
        for (var i = 0; i < fit.Length; i += 4)
            (a, b, c, d) = (a * t + fit[i], b * t + fit[i + 1], c * t + fit[i + 2], d * t + fit[i + 3]);
        return (a, b, c, d);
    }
}

namespace FieldPipe;

/// <summary>
/// Chandrupatla's (1997) bracketed search for a root, turned inside out: it names each point, and is told the value there.
/// </summary>
/// <remarks>MathNet's searches call the function themselves, so they cannot run in step over a block of cases.</remarks>
internal sealed class RootSearch
{
    private const int MostSteps = 200;

    private readonly double tolerance, floor, spread;
    private double a, b, fa, fb, fraction;
    private int steps;

    /// <summary>The values at the ends must not have the same sign. An infinite tolerance stands for the default.</summary>
    public RootSearch(double low, double atLow, double high, double atHigh, double tolerance)
    {
        (a, fa, b, fb) = (low, atLow, high, atHigh);
        this.tolerance = Math.Max((double.IsFinite(tolerance) ? tolerance : Problem.DefaultTolerance) / 16, 2e-16);
        (floor, spread) = (1e-16 * Math.Abs(high - low), Math.Max(Math.Abs(atLow), Math.Abs(atHigh)));
        // Sizes and frequencies span decades, where the geometric mean is the better first guess.
        fraction = low * high > 0 ? (Math.CopySign(Math.Sqrt(low * high), low) - low) / (high - low) : 0.5;
    }

    public double Next => a + fraction * (b - a);

    public double Best => Math.Abs(fa) < Math.Abs(fb) ? a : b;

    public bool IsDone => fa == 0 || fb == 0 || LeastFraction > 0.5 || steps >= MostSteps;

    /// <summary>The bracket has closed on a pole or a step, not on a root.</summary>
    public bool IsJump => Math.Min(Math.Abs(fa), Math.Abs(fb)) > Math.Sqrt(tolerance) * spread;

    private double LeastFraction => (tolerance * Math.Abs(Best) + floor) / Math.Abs(b - a);

    public void Tell(double value)
    {
        var x = Next;
        var (c, fc) = (value > 0) == (fa > 0) ? (a, fa) : (b, fb);
        if ((value > 0) != (fa > 0))
            (b, fb) = (a, fa);
        (a, fa) = (x, value);
        steps++;
        var (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        var isSmooth = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
        fraction = isSmooth ? fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb) : 0.5;
        fraction = Math.Min(1 - LeastFraction, Math.Max(LeastFraction, fraction));
    }
}

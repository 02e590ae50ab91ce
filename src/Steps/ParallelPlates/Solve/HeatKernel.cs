using FieldPipe.Numerics;
using MathNet.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The heat kernel K(u) = exp(−u²/4s²)/(2s√π) at time s², averaged over two intervals.</summary>
/// <remarks>Slopes are derivatives by the observer's position, and hold where the observer is a point.</remarks>
internal static class HeatKernel
{
    /// <summary>The kernel is nothing beyond this many s.</summary>
    public const double Reach = 13;

    private const double RootPi = 1.7724538509055160273;

    private static readonly GaussRule NarrowRule = GaussRule.Of(8);

    /// <summary>1/m and 2/(2m + 2)!, since dividing would take most of the time of a series.</summary>
    private static readonly double[] OverWhole = Tabulate(m => 1.0 / m),
        MomentFactors = Tabulate(m => 2 / SpecialFunctions.Factorial(2 * m + 2));

    /// <summary>
    /// The kernel between walls at 0 and <paramref name="side"/>, for s under a twelfth of it: the source and an image in each.
    /// </summary>
    public static (double Value, double Slope) BetweenWalls(Interval observer, Interval source, double side, bool isShorted, double s)
    {
        var direct = Mean(observer.Centre - source.Centre, observer.Width, source.Width, s);
        var near = Mean(observer.Centre + source.Centre, observer.Width, source.Width, s);
        var far = Mean(observer.Centre - side + (source.Centre - side), observer.Width, source.Width, s);
        var sign = isShorted ? -1 : 1;
        return (direct.Value + near.Value + sign * far.Value, direct.Slope + near.Slope + sign * far.Slope);
    }

    /// <summary>
    /// Differences of antiderivatives would cancel over an interval narrower than s, so those are averaged in other ways.
    /// </summary>
    public static (double Value, double Slope) Mean(double offset, double observer, double source, double s)
    {
        if (Math.Abs(offset) - (observer + source) / 2 > Reach * s)
            return default;
        var (narrow, wide) = observer < source ? (observer, source) : (source, observer);
        if (wide <= s)
            return BothNarrow(offset, narrow, wide, s);
        if (narrow == 0)
            return (OverWide(offset, wide, s), (Kernel(offset + wide / 2, s) - Kernel(offset - wide / 2, s)) / wide);
        if (narrow > s)
            return (BothWide(offset, narrow, wide, s), 0);
        var sum = 0.0;
        for (var i = 0; i < NarrowRule.Order; i++)
            sum += NarrowRule.Weights[i] * OverWide(offset + NarrowRule.Nodes[i] * narrow / 2, wide, s);
        return (sum / 2, 0);
    }

    private static double Kernel(double u, double s) => Math.Exp(-u * u / (4 * s * s)) / (2 * s * RootPi);

    /// <summary>The Taylor series of the kernel, in Hermite polynomials, against the moments of the two intervals.</summary>
    private static (double Value, double Slope) BothNarrow(double offset, double narrow, double wide, double s)
    {
        var scale = 0.5 / s;
        var (twoZ, outer, inner) = (2 * offset * scale, Square((wide + narrow) * scale / 2), Square((wide - narrow) * scale / 2));
        var (even, odd, value, slope) = (1.0, twoZ, 1.0, twoZ);
        var (moment, innerPower, bound) = (1.0, 1.0, outer);
        for (var m = 1; bound > 1e-17; m++, bound *= outer * OverWhole[m])
        {
            even = twoZ * odd - (4 * m - 2) * even;
            odd = twoZ * even - 4 * m * odd;
            innerPower *= inner;
            moment = moment * outer + innerPower;
            value += moment * MomentFactors[m] * even;
            slope += moment * MomentFactors[m] * odd;
        }
        var kernel = Math.Exp(-twoZ * twoZ / 4) * scale / RootPi;
        return (kernel * value, -kernel * slope * scale);
    }

    private static double OverWide(double offset, double width, double s)
    {
        var (high, low) = (offset + width / 2, offset - width / 2);
        var (above, below) = (Math.Sign(high), Math.Sign(low));
        return (above - below + (below * Erfc(Math.Abs(low) / (2 * s)) - above * Erfc(Math.Abs(high) / (2 * s)))) / (2 * width);
    }

    /// <summary>The part of the second antiderivative that grows, |u|/2, sums exactly to the length of overlap.</summary>
    private static double BothWide(double offset, double narrow, double wide, double s)
    {
        var (outer, inner) = ((wide + narrow) / 2, (wide - narrow) / 2);
        var overlap = Math.Clamp(outer - Math.Abs(offset), 0, narrow);
        return (overlap + s * (Fading(offset + outer) + Fading(offset - outer) - Fading(offset + inner) - Fading(offset - inner)))
            / (narrow * wide);

        double Fading(double u) => Math.Abs(u) / (2 * s) is var z && z < Reach / 2 ? Math.Exp(-z * z) / RootPi - z * Erfc(z) : 0;
    }

    private static double Erfc(double z) => z < Reach / 2 ? SpecialFunctions.Erfc(z) : 0;

    private static double[] Tabulate(Func<int, double> term)
    {
        var terms = new double[16];
        for (var m = 1; m < terms.Length; m++)
            terms[m] = term(m);
        return terms;
    }

    private static double Square(double x) => x * x;
}

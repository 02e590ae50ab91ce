namespace FieldPipe.Numerics;

/// <summary>The Gauss rule for an endless sum over a geometric sequence: Σ q^k f(q^k), from k = 0, where q = e^−step.</summary>
/// <remarks>Its nodes are the zeros of a little q-Legendre polynomial.</remarks>
internal static class GeometricRule
{
    /// <summary>Fills the rising nodes, and their weights as shares of the whole, 1/(1 − q).</summary>
    public static void Fill(double step, Span<double> nodes, Span<double> shares)
    {
        Span<double> centres = stackalloc double[nodes.Length], couplings = stackalloc double[nodes.Length];
        ListRecurrence(step, centres, couplings);
        var total = 0.0;
        for (var i = 0; i < nodes.Length; i++)
        {
            nodes[i] = NextZero(centres, couplings, nodes[..i]);
            total += shares[i] = 1 / Evaluate(centres, couplings, nodes[i]).Squares;
        }
        foreach (ref var share in shares)
            share /= total;
    }

    /// <summary>The monic polynomials obey p(n+1) = (x − centre) p(n) − coupling p(n−1).</summary>
    private static void ListRecurrence(double step, Span<double> centres, Span<double> couplings)
    {
        var upBefore = 0.0;
        for (var n = 0; n < centres.Length; n++)
        {
            var scale = -Math.Exp(-n * step) / ComplexMath.Expm1(-(2 * n + 1) * step);
            double up = scale * Math.Tanh((n + 1) * step / 2), down = scale * Math.Tanh(n * step / 2);
            (centres[n], couplings[n], upBefore) = (up + down, upBefore * down, up);
        }
    }

    /// <summary>With the lower zeros divided out, Newton's method rises steadily to the next (Maehly, 1954).</summary>
    private static double NextZero(ReadOnlySpan<double> centres, ReadOnlySpan<double> couplings, ReadOnlySpan<double> lower)
    {
        var x = lower.IsEmpty ? 0 : 1.01 * lower[^1];
        for (var step = 1.0; Math.Abs(step) > 1e-9 * x; x -= step)
        {
            var (value, slope, _) = Evaluate(centres, couplings, x);
            foreach (var zero in lower)
                slope -= value / (x - zero);
            step = value / slope;
        }
        return x;
    }

    /// <summary>The highest polynomial and its slope, and the summed squares of the normalised ones below it.</summary>
    private static Evaluation Evaluate(ReadOnlySpan<double> centres, ReadOnlySpan<double> couplings, double x)
    {
        double value = 1, slope = 0, below = 0, slopeBelow = 0, norm = 1, squares = 0;
        for (var n = 0; n < centres.Length; n++)
        {
            norm *= n == 0 ? 1 : couplings[n];
            squares += value * value / norm;
            (slope, slopeBelow) = (value + (x - centres[n]) * slope - couplings[n] * slopeBelow, slope);
            (value, below) = ((x - centres[n]) * value - couplings[n] * below, value);
        }
        return new(value, slope, squares);
    }

    private readonly record struct Evaluation(double Value, double Slope, double Squares);
}

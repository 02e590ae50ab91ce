using System.Collections.Immutable;

namespace FieldPipe.Numerics;

/// <summary>A Gauss–Legendre rule on [−1, 1], nodes rising.</summary>
/// <remarks>MathNet computes the orders that it does not tabulate to 1e-10 only, and keeps them in a shared mutable cache.</remarks>
internal sealed record GaussRule(ImmutableArray<double> Nodes, ImmutableArray<double> Weights)
{
    public int Order => Nodes.Length;

    /// <summary>Costs order² operations: keep a rule that is used often.</summary>
    public static GaussRule Of(int order)
    {
        var (nodes, weights) = (new double[order], new double[order]);
        for (var i = 0; i < (order + 1) / 2; i++)
        {
            var x = 2 * i + 1 == order ? 0 : Root(order, Math.Cos(Math.PI * (i + 0.75) / (order + 0.5)));
            var slope = WithSlope(order, x).Slope;
            (nodes[i], nodes[order - 1 - i]) = (-x, x);
            weights[i] = weights[order - 1 - i] = 2 / ((1 - x) * (1 + x) * slope * slope);
        }
        return new([.. nodes], [.. weights]);
    }

    /// <summary>Node <paramref name="i"/> and its weight on the interval from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public (double Node, double Weight) On(double low, double high, int i) =>
        ((low + high) / 2 + (high - low) / 2 * Nodes[i], (high - low) / 2 * Weights[i]);

    /// <summary>Legendre's polynomial of a degree.</summary>
    public static double Legendre(int degree, double x) => degree == 0 ? 1 : WithSlope(degree, x).Value;

    private static double Root(int order, double x)
    {
        for (var step = 1.0; Math.Abs(step) > 1e-15; x -= step)
        {
            var (value, slope) = WithSlope(order, x);
            step = value / slope;
        }
        return x;
    }

    private static (double Value, double Slope) WithSlope(int order, double x)
    {
        var (below, value) = (1.0, x);
        for (var n = 2; n <= order; n++)
            (below, value) = (value, ((2 * n - 1) * x * value - (n - 1) * below) / n);
        return (value, order * (below - x * value) / ((1 - x) * (1 + x)));
    }
}

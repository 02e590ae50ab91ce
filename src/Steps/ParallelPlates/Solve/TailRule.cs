using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The quadrature for all the terms of the single series past a band's last, after Ewald (1921).</summary>
/// <remarks>They sum to ∫ exp(k²t) Hx(t) [Hy(t) − the terms already taken] dt, where Hx and Hy are heat kernels. The bracket has faded by
/// the split. Nodes are in s = √t, falling, on panels that halve until the finest detail of the geometry is resolved.</remarks>
internal sealed class TailRule
{
    private const int LeastHalvings = 3;

    private static readonly GaussRule Panel = GaussRule.Of(14);

    private readonly double[] weights;

    /// <param name="band">The band.</param>
    /// <param name="detail">The least distance, but for 0, between the edges, points and walls that take part.</param>
    public TailRule(Band band, double detail)
    {
        var halvings = Math.Max(LeastHalvings, Math.ILogB(band.Split * HeatKernel.Reach / detail) + 1);
        (Nodes, weights) = (new double[(halvings + 1) * Panel.Order], new double[(halvings + 1) * Panel.Order]);
        for (var q = 0; q < Nodes.Length; q++)
        {
            var (panel, i) = Math.DivRem(q, Panel.Order);
            var high = Math.ScaleB(band.Split, -panel);
            (Nodes[q], weights[q]) = Panel.On(panel == halvings ? 0 : high / 2, high, Panel.Order - 1 - i);
        }
        Fading = new double[band.Terms * Nodes.Length];
        for (var q = 0; q < Nodes.Length; q++)
        {
            var step = band.Cavity.Beta(1) * Nodes[q];
            for (int n = 0, terms = band.Terms; n < terms; n++)
                Fading[q * terms + n] = band.Cavity.Norm(n) * Math.Exp(-(n * step) * (n * step));
        }
    }

    public double[] Nodes { get; }

    /// <summary>Each term's share of Hy, but for its cosines, with a row of terms for each node.</summary>
    public double[] Fading { get; }

    /// <summary>The least gap between coordinates that is more than their rounding. The walls count among them.</summary>
    public static double Detail(IEnumerable<double> coordinates, double side)
    {
        double[] sorted = [0, side, .. coordinates];
        Array.Sort(sorted);
        var least = side;
        for (var i = 1; i < sorted.Length; i++)
            if (sorted[i] - sorted[i - 1] is var gap && gap > 1e-15 * sorted[i] && gap > 1e-17 * side)
                least = Math.Min(least, gap);
        return least;
    }

    /// <summary>The weight of each node, with exp(k²t).</summary>
    public Complex[] Weights(Complex k2)
    {
        var factors = new Complex[Nodes.Length];
        for (var q = 0; q < Nodes.Length; q++)
            factors[q] = 2 * Nodes[q] * weights[q] * Complex.Exp(k2 * (Nodes[q] * Nodes[q]));
        return factors;
    }

    /// <summary>The number of nodes at which the kernel crosses a gap.</summary>
    public int Crossing(double gap)
    {
        var count = 0;
        while (count < Nodes.Length && Nodes[count] * HeatKernel.Reach >= gap)
            count++;
        return count;
    }
}

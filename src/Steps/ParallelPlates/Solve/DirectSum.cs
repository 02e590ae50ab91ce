using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// G between footprints for any far side: the first terms of the single series in closed form, and the rest as one integral.
/// </summary>
/// <remarks>The integrand does not depend on frequency, so several are done at once.</remarks>
internal static class DirectSum
{
    public static Coupling[] Couplings(Band band, Propagation[] waves, StageContext context)
    {
        var (cavity, terms) = (band.Cavity, band.Terms);
        var count = cavity.Footprints.Count;
        var cosines = new double[count * terms];
        for (var i = 0; i < count; i++)
            for (var n = 0; n < terms; n++)
                cosines[i * terms + n] = cavity.Footprints[i].Y.MeanCosine(n, cavity.Width);
        var (entries, common) = (new Complex[waves.Length][], new Complex[waves.Length]);
        context.For(waves.Length, w => (common[w], entries[w]) = SumTerms(band, waves[w], cosines, context));
        if (!cavity.IsPrincipal)
            AddTail(band, waves, cosines, entries, context);
        var couplings = new Coupling[waves.Length];
        for (var w = 0; w < waves.Length; w++)
            couplings[w] = Coupling.Of(common[w], entries[w], cavity, waves[w]);
        return couplings;
    }

    /// <summary>The least distance from the far side to one of the first <paramref name="footprints"/> footprints.</summary>
    public static double Clearance(Cavity cavity, int footprints)
    {
        var least = cavity.Length;
        foreach (var footprint in cavity.Footprints.Span[..footprints])
            least = Math.Min(least, cavity.Length - footprint.X.High);
        return least;
    }

    private static (Complex Common, Complex[] Entries) SumTerms(Band band, Propagation wave, double[] cosines, StageContext context)
    {
        var (count, common) = (band.Cavity.Footprints.Count, Complex.Zero);
        var entries = new Complex[LaneLdl.Size(count)];
        using var scratch = new Scratch();
        var batch = new TermBatch(band, cosines, scratch);
        var shortestEcho = Clearance(band.Cavity, band.Cavity.Ports) + Clearance(band.Cavity, count);
        for (int first = 0, end = band.TermsReaching(shortestEcho); first < end; first += TermBatch.MostTerms)
        {
            context.StopIfCancelled();
            common += batch.Add(wave, first, Math.Min(TermBatch.MostTerms, end - first), entries);
        }
        return (common, entries);
    }

    private static void AddTail(Band band, Propagation[] waves, double[] cosines, Complex[][] entries, StageContext context)
    {
        var (cavity, terms) = (band.Cavity, band.Terms);
        var rule = new TailRule(band, Math.Min(
            TailRule.Detail(Edges(cavity, footprint => footprint.X), cavity.Length),
            TailRule.Detail(Edges(cavity, footprint => footprint.Y), cavity.Width)));
        var weights = Array.ConvertAll(waves, wave => rule.Weights(wave.K2));
        context.For(cavity.Footprints.Count, i =>
        {
            var (products, integrand) = (new double[terms], new double[rule.Nodes.Length]);
            for (var j = 0; j <= i && j < cavity.Ports; j++)
            {
                var nodes = rule.Crossing(cavity.Footprints[i].X.GapTo(cavity.Footprints[j].X));
                for (var n = 0; n < terms && nodes > 0; n++)
                    products[n] = cosines[i * terms + n] * cosines[j * terms + n];
                for (var q = 0; q < nodes; q++)
                    integrand[q] = Integrand(cavity, cavity.Footprints[i], cavity.Footprints[j], products, rule, q);
                for (var w = 0; w < waves.Length; w++)
                    entries[w][LaneLdl.At(i, j)] += Integral(weights[w], integrand.AsSpan(0, nodes));
            }
        });
    }

    public static double[] Edges(Cavity cavity, Func<Footprint, Interval> axis)
    {
        var edges = new double[2 * cavity.Footprints.Count];
        for (var i = 0; i < cavity.Footprints.Count; i++)
            (edges[2 * i], edges[2 * i + 1]) = (axis(cavity.Footprints[i]).Low, axis(cavity.Footprints[i]).High);
        return edges;
    }

    private static double Integrand(Cavity cavity, Footprint one, Footprint other, double[] cosineProducts, TailRule rule, int q)
    {
        var fading = rule.Fading.AsSpan(q * cosineProducts.Length, cosineProducts.Length);
        var taken = 0.0;
        for (var n = fading.Length - 1; n >= 0; n--)
            taken += fading[n] * cosineProducts[n];
        var alongX = HeatKernel.BetweenWalls(one.X, other.X, cavity.Length, cavity.End == FarEnd.Short, rule.Nodes[q]).Value;
        return alongX * (HeatKernel.BetweenWalls(one.Y, other.Y, cavity.Width, isShorted: false, rule.Nodes[q]).Value - taken);
    }

    private static Complex Integral(Complex[] weights, ReadOnlySpan<double> integrand)
    {
        double re = 0, im = 0;
        for (var q = integrand.Length - 1; q >= 0; q--)
        {
            re += weights[q].Real * integrand[q];
            im += weights[q].Imaginary * integrand[q];
        }
        return new(re, im);
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>G over a whole band, for an open or shorted far side: Σ U/(λ − k²) over the low modes, plus a polynomial in k².</summary>
/// <remarks>What the low modes leave is analytic well past the band, so a few values on the circle |k²| = Top give its Taylor series.
/// All the coefficients are real, and serve every frequency, material, separation and load. The mode (0, 0) is left out.</remarks>
internal sealed class Expansion
{
    /// <summary>Each power gains a factor of <see cref="Band.Reach"/>, so this many reach rounding.</summary>
    public const int Powers = 20;

    /// <summary>Rows of zeros after the last pair, so that a kernel can take several pairs at a time.</summary>
    public const int SparePairs = 5;

    private const int MostCoefficients = 3 << 20, MostModes = 4000;

    private readonly Band band;

    private Expansion(Band band, List<CavityMode> modes, StageContext context)
    {
        (this.band, Eigenvalues, Peaks) = (band, new double[modes.Count], new double[modes.Count]);
        Coefficients = new double[(LaneLdl.Size(band.Cavity.Footprints.Count) + SparePairs) * Stride];
        for (var m = 0; m < modes.Count; m++)
            AddMode(m, modes[m]);
        var circle = new Propagation[Powers / 2];
        for (var node = 0; node < circle.Length; node++)
            circle[node] = Propagation.Of(band.Top * OnCircle(node, 1), band.Cavity.End);
        var couplings = DirectSum.Couplings(band, circle, context);
        for (var node = 0; node < circle.Length; node++)
        {
            AddToSeries(node, circle[node].K2, couplings[node]);
            Scale = Math.Max(Scale, couplings[node].Scale);
        }
    }

    /// <summary>Of the low modes.</summary>
    public double[] Eigenvalues { get; }

    /// <summary>The largest U of each low mode, or a little if no port feels it.</summary>
    public double[] Peaks { get; }

    /// <summary>For each packed pair, U of each low mode, then the coefficient of each power of k²/Top.</summary>
    public double[] Coefficients { get; }

    public int Stride => Eigenvalues.Length + Powers;

    /// <summary>As <see cref="Coupling.Scale"/>.</summary>
    public double Scale { get; }

    /// <summary>Null where there is no such expansion, or it would be too large.</summary>
    public static Expansion? Of(Band band, StageContext context) => context.Reuse(
        band,
        key => new Attempt(LowModes(key) is { } modes ? new(key, modes, context) : null),
        attempt => 8L * attempt.Expansion?.Coefficients.Length ?? 0).Expansion;

    /// <summary>Null just where <see cref="Of"/> is.</summary>
    public static List<CavityMode>? LowModes(Band band)
    {
        var room = MostCoefficients / LaneLdl.Size(band.Cavity.Footprints.Count) - Powers;
        return room >= 0 && band.Cavity is { End: not FarEnd.Terminated, IsPrincipal: false }
            ? band.Cavity.Spectrum.Below(Band.Reach * band.Top * (1 - 1e-9), Math.Min(room, MostModes))
            : null;
    }

    /// <summary>The powers that leave less than <paramref name="error"/> of the scale, for |k²| up to <paramref name="size"/>.</summary>
    public int PowersFor(double size, double error)
    {
        var (powers, ratio) = (1, size / (Band.Reach * band.Top));
        for (var left = ratio; left > error && powers < Powers; left *= ratio)
            powers++;
        return powers;
    }

    public Coupling At(Propagation wave)
    {
        var (cavity, weights) = (band.Cavity, Weights(wave.K2, PowersFor(Math.Sqrt(wave.K2.Norm()), ComplexMath.Rounding)));
        var (common, merged) = Capacitor(wave.K2);
        var entries = new Complex[LaneLdl.Size(cavity.Footprints.Count)];
        for (var pair = 0; pair < entries.Length; pair++)
            entries[pair] = merged + Sum(pair, weights);
        return Coupling.Of(common, entries, cavity, wave, Scale);
    }

    /// <summary>A power of one of the nodes on the upper half of the unit circle. None is on the real axis, where the poles are.</summary>
    private static Complex OnCircle(int node, int power)
    {
        var (sin, cos) = double.SinCosPi((2 * node + 1) * power % (2 * Powers) / (double)Powers);
        return new(cos, sin);
    }

    /// <summary>
    /// The mode (0, 0), which is kept apart just where <see cref="ShortLine"/> does so, and else merged into the entries.
    /// </summary>
    private (Complex Common, Complex Merged) Capacitor(Complex k2)
    {
        var mode = band.Cavity.End == FarEnd.Open ? -1 / (k2 * band.Cavity.Length * band.Cavity.Width) : 0;
        return ShortLine.Suits(-k2, band.Cavity.Length) ? (mode, Complex.Zero) : (0, mode);
    }

    private void AddMode(int m, CavityMode mode)
    {
        var cavity = band.Cavity;
        var means = new double[cavity.Footprints.Count];
        (Eigenvalues[m], Peaks[m]) = (mode.Eigenvalue, 1e-3 / (cavity.Length * cavity.Width));
        for (var i = 0; i < means.Length; i++)
        {
            means[i] = cavity.Spectrum.Mean(mode, cavity.Footprints[i]);
            Peaks[m] = Math.Max(Peaks[m], means[i] * means[i]);
            for (var j = 0; j <= i; j++)
                Coefficients[LaneLdl.At(i, j) * Stride + m] = means[i] * means[j];
        }
    }

    /// <summary>One node's share of Cauchy's integral for each coefficient; the lower half of the circle gives the conjugate.</summary>
    private void AddToSeries(int node, Complex k2, Coupling coupling)
    {
        var (poles, merged, turns) = (Weights(k2, 0), Capacitor(k2).Merged, new Complex[Powers]);
        for (var p = 0; p < Powers; p++)
            turns[p] = OnCircle(node, p) * (2.0 / Powers);
        for (var pair = 0; pair < coupling.Entries.Length; pair++)
        {
            var rest = coupling.Entries[pair] - merged - Sum(pair, poles);
            var series = Coefficients.AsSpan(pair * Stride + poles.Length, Powers);
            for (var p = 0; p < series.Length; p++)
                series[p] += rest.Real * turns[p].Real + rest.Imaginary * turns[p].Imaginary;
        }
    }

    private Complex[] Weights(Complex k2, int powers)
    {
        var (modes, weights) = (Eigenvalues.Length, new Complex[Eigenvalues.Length + powers]);
        for (var m = 0; m < modes; m++)
            weights[m] = 1 / (Eigenvalues[m] - k2);
        for (var p = 0; p < powers; p++)
            weights[modes + p] = p == 0 ? 1 : weights[modes + p - 1] * k2 / band.Top;
        return weights;
    }

    private Complex Sum(int pair, Complex[] weights)
    {
        var row = Coefficients.AsSpan(pair * Stride, weights.Length);
        var (re, im) = (0.0, 0.0);
        for (var t = 0; t < weights.Length; t++)
            (re, im) = (re + weights[t].Real * row[t], im + weights[t].Imaginary * row[t]);
        return new(re, im);
    }

    private sealed record Attempt(Expansion? Expansion);
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>How β varies along the boss: (kΔ)^power = Σ f_j e^{2ijv} over all j, for a power of 1 or 2.</summary>
internal sealed class ImpedanceProfile
{
    private readonly double[] series;
    private readonly int sign;

    /// <param name="scene">The scene.</param>
    /// <param name="harmonics">The number of harmonics that will be coupled.</param>
    public ImpedanceProfile(Scene scene, int harmonics)
    {
        var (a, ratio) = (scene.Boss.A, scene.Boss.B / scene.Boss.A);
        (series, sign) = (new double[harmonics + 1], scene.IsElectric ? -1 : 1);
        if (scene.Law.Power == 2)
            (series[0], series[1]) = (a * a * (1 + ratio * ratio), -a * a * ratio);
        else
            ExpandStretch(a, ratio);
    }

    /// <summary>Row m of ∫ (kΔ)^power Θ_m Θ_n dv, over modes of one parity.</summary>
    public void FillRow(FourierMode[] modes, int m, Span<double> row)
    {
        var (mode, product) = (modes[m], new double[series.Length / 2 + 1]);
        for (var l = mode.First % 2; l < series.Length - 1; l += 2)
            for (var i = 0; i < mode.Coefficients.Length; i++)
                product[l / 2] += mode.Coefficients[i] * Between(mode.First + 2 * i, l);
        for (var n = 0; n < modes.Length; n++)
        {
            var (other, sum) = (modes[n], 0.0);
            for (var i = 0; i < other.Coefficients.Length; i++)
                sum += other.Coefficients[i] * product[other.First / 2 + i];
            row[n] = sum;
        }
    }

    /// <summary>∫ (kΔ)^power |u|² dv, from the harmonics of u.</summary>
    public double WeightedSquare(Complex[] harmonics)
    {
        var sum = 0.0;
        for (var n = 0; n < harmonics.Length; n++)
        {
            var row = Between(n, n) * harmonics[n].Norm();
            for (var l = n + 2; l < harmonics.Length; l += 2)
                row += 2 * Between(n, l) * (harmonics[n].Real * harmonics[l].Real + harmonics[n].Imaginary * harmonics[l].Imaginary);
            sum += row;
        }
        return sum * Math.PI / 2;
    }

    /// <summary>2/π times the integral between two harmonics of one parity.</summary>
    private double Between(int n, int l) => series[Math.Abs(n - l) >> 1] + sign * series[(n + l) >> 1];

    /// <summary>Δ = A |1 − ρ e^{2iv}| has coefficients with (1 + ρ²) j f_j = ρ (j − 3/2) f_{j−1} + ρ (j + 3/2) f_{j+1}.</summary>
    /// <remarks>The ratios are run downwards from that of a strip, and Parseval's theorem gives the scale.</remarks>
    private void ExpandStretch(double a, double rho)
    {
        var top = series.Length + (int)(Math.Abs(rho) == 1 ? 2e5 : Math.Min(20 / (1 - Math.Abs(rho)), 3e6));
        double ratio = rho * (2.0 * top - 1) / (2.0 * top + 3), squares = 0;
        for (var j = top; j > 0; j--)
        {
            ratio = rho * (j - 1.5) / ((1 + rho * rho) * j - rho * (j + 1.5) * ratio);
            squares = ratio * ratio * (1 + squares);
            if (j < series.Length)
                series[j] = ratio;
        }
        series[0] = a * Math.Sqrt((1 + rho * rho) / (1 + 2 * squares));
        for (var j = 1; j < series.Length; j++)
            series[j] = Math.Abs(series[j - 1]) < 1e-25 * a ? 0 : series[j] * series[j - 1];
    }
}

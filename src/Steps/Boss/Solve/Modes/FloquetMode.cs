using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>
/// A high mode of the impedance ground, Θ = Σ c_n cos((ν + 2n)v − πδ/2), of the complex order ν = m + δ (Webster, section 3.2).
/// </summary>
internal sealed class FloquetMode : AngularMode
{
    private readonly Complex[] coefficients;
    private readonly int order, first;
    private readonly Complex excess;

    /// <summary>Starts from ce_m, and takes turns at improving λ and at solving tan(πδ/2) = γ Σc_n / Σ(ν + 2n)c_n.</summary>
    public FloquetMode(int order, double q, Complex gamma)
    {
        var perfect = FourierMode.Of(false, order, q);
        (this.order, first) = (order, Math.Max(perfect.First - 2, 2 - order % 2));
        coefficients = new Complex[(perfect.Last - first) / 2 + 2];
        var largest = Array.IndexOf(perfect.Coefficients, perfect.Coefficients.MaxBy(Math.Abs)) + (perfect.First - first) / 2;
        Complex shift = perfect.Characteristic - (double)order * order;
        for (var (change, tries) = (1.0, 0); change > 2e-15 && tries < 40; tries++)
        {
            var step = Recur(shift, q, largest);
            var (value, weighted) = Sums(1);
            var next = 2 / Math.PI * Atan(gamma * value / weighted);
            (change, shift, excess) = ((next - excess).Magnitude + step.Magnitude / (order + Math.Abs(q)), shift + step, next);
        }
        Eigenvalue = shift + Recur(shift, q, largest) + (order + excess) * (order + excess);
        var scale = 1 / Complex.Sqrt(Overlap(excess, coefficients));
        foreach (ref var coefficient in coefficients.AsSpan())
            coefficient *= scale;
        Energy = Overlap(Complex.Conjugate(excess), Array.ConvertAll(coefficients, Complex.Conjugate)).Real;
    }

    public override Complex Eigenvalue { get; }

    public override double Energy { get; }

    public override (Complex Value, Complex Slope) At(double v, LocalSeries scratch)
    {
        var (turn, phase) = (Complex.FromPolarCoordinates(1, 2 * v), first * v + excess * (v - Math.PI / 2));
        var (wave, forward, backward) = (Complex.Exp(phase.TimesJ()), Sums(turn), Sums(Complex.Conjugate(turn)));
        var inverse = Complex.Conjugate(wave) / wave.Norm();
        var slope = (wave * forward.Weighted - inverse * backward.Weighted).TimesJ() / 2;
        return ((wave * forward.Value + inverse * backward.Value) / 2, slope);
    }

    /// <summary>The arctangent, which .NET's own rounds to 1e-16 however small it is.</summary>
    private static Complex Atan(Complex z) => (ComplexMath.Log1p(-z.TimesJ()) - ComplexMath.Log1p(z.TimesJ())).TimesJ() / 2;

    /// <summary>Σ c_n turn^n and Σ (ν + 2n) c_n turn^n, with n counted from the first coefficient.</summary>
    private (Complex Value, Complex Weighted) Sums(Complex turn)
    {
        Complex value = 0, weighted = 0;
        for (var i = coefficients.Length - 1; i >= 0; i--)
            (value, weighted) = (value * turn + coefficients[i], weighted * turn + coefficients[i] * (first + 2 * i));
        return (value, weighted + excess * value);
    }

    /// <summary>
    /// Finds the coefficients for λ = ν² + shift by continued fractions from both ends, and returns Rayleigh's correction to λ.
    /// </summary>
    private Complex Recur(Complex shift, double q, int largest)
    {
        Complex Gap(int i) => shift - (first + 2 * i - order) * (first + 2 * i + order + 2 * excess);
        Complex below = 0, above = 0, square = 1;
        for (var i = 0; i < largest; i++)
            coefficients[i] = below = q / (Gap(i) - q * below);
        for (var i = coefficients.Length - 1; i > largest; i--)
            coefficients[i] = above = q / (Gap(i) - q * above);
        coefficients[largest] = 1;
        for (var i = largest - 1; i >= 0; i--)
            square += (coefficients[i] *= coefficients[i + 1]) * coefficients[i];
        for (var i = largest + 1; i < coefficients.Length; i++)
            square += (coefficients[i] *= coefficients[i - 1]) * coefficients[i];
        return (q * (below + above) - Gap(largest)) / square;
    }

    /// <summary>The integral of this mode times one of the same m, with another δ and other coefficients.</summary>
    private Complex Overlap(Complex otherExcess, Complex[] others)
    {
        var (count, apart, together) = (coefficients.Length, excess - otherExcess, excess + otherExcess);
        Complex sinApart = Complex.Sin(Math.PI / 2 * apart), sinTogether = Complex.Sin(Math.PI / 2 * together), sum = 0;
        Complex[] byDifference = new Complex[2 * count], bySum = new Complex[2 * count];
        for (var k = 0; k < 2 * count; k++)
        {
            var gap = apart + 2 * (k - count);
            (byDifference[k], bySum[k]) = (gap.Magnitude < 1e-9 ? Math.PI / 2 : sinApart / gap, sinTogether / (together + 2 * (first + k)));
        }
        for (var n = 0; n < count; n++)
        {
            var row = Complex.Zero;
            for (var l = 0; l < count; l++)
                row += others[l] * (byDifference[n - l + count] + bySum[n + l]);
            sum += coefficients[n] * row;
        }
        return sum;
    }
}

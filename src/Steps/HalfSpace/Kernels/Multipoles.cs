using System.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Mathews's (1964) divergent series for a homogeneous medium: g_r = 2 Σ c_n (n − 1)! (D/r1)ⁿ cos nθ (eq. 37).</summary>
internal sealed class Multipoles
{
    /// <summary>In Carson's medium, from this k r1 on, <see cref="ExactTerms"/> terms are exact to rounding at any angle.</summary>
    public const double ExactFrom = 50;

    public const int ExactTerms = 17;

    private const int MostOptimalTerms = 40;

    private readonly double[] coefficients;
    private readonly double termsPerMetre;
    private readonly int? terms;

    /// <param name="medium">The one layer.</param>
    /// <param name="terms">The number of terms; null to stop near the smallest.</param>
    public Multipoles(in Stratum medium, int? terms)
    {
        (this.terms, Depth) = (terms, medium.Permeability / medium.M);
        termsPerMetre = medium.K / Math.Sqrt(Math.Max(1, medium.Permeability * medium.Permeability - 1));

        // The Taylor coefficients of s/(s + √(1 + νs²)) (eq. 29). The binomial is that of √(1 + νs²).
        coefficients = new double[Math.Max(terms ?? MostOptimalTerms, 2) + 1];
        (coefficients[1], coefficients[2]) = (1, -1);
        var (nu, binomial) = (1 / (medium.Permeability * medium.Permeability), 1.0);
        for (var n = 3; n < coefficients.Length; n++)
        {
            binomial *= n % 2 == 1 ? nu * (4 - n) / (n - 1) : 1;
            coefficients[n] = (1 - nu) * coefficients[n - 2] + (n % 2 == 1 ? binomial : 0);
        }
    }

    /// <summary>D.</summary>
    public Complex Depth { get; }

    public int TermsAt(double distance) => terms ?? (int)Math.Clamp(distance * termsPerMetre, 1, MostOptimalTerms);

    /// <summary>c_n (n − 1)! (D/distance)ⁿ for n from 1, as a running product: the factors overflow long before it does.</summary>
    public void Strengths(double distance, Span<Complex> strengths)
    {
        Complex ratio = Depth / distance, power = ratio;
        for (var n = 1; n <= strengths.Length; power *= n++ * ratio)
            strengths[n - 1] = coefficients[n] * power;
    }

    /// <summary>g_r at a point x to the right of the image, and <paramref name="height"/> above it.</summary>
    public Potential At(double x, double height)
    {
        var distance = double.Hypot(x, height);
        Span<Complex> strengths = stackalloc Complex[TermsAt(distance)];
        Strengths(distance, strengths);
        Complex turn = new(height / distance, x / distance), angle = turn, a = 0, bx = 0, by = 0;
        for (var n = 1; n <= strengths.Length; n++)
        {
            a += strengths[n - 1] * angle.Real;
            angle *= turn;
            bx -= strengths[n - 1] * (n * angle.Real);
            by += strengths[n - 1] * (n * angle.Imaginary);
        }
        return new() { A = 2 * a, Bx = bx * (2 / distance), By = by * (2 / distance) };
    }
}

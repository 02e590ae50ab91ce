using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Carson's (1926) series for g_r = F(H + jx) + F(H − jx), where F(p) = (π/2w)[H1(w) − Y1(w)] − 1/w² and w = m p.</summary>
/// <remarks>Each power n gives three terms, and each term is a complex factor of the medium times a real factor of the geometry.
/// Lengths are in any unit that keeps both from overflowing.</remarks>
internal static class CarsonSeries
{
    public const int MostTerms = 3 * MostPowers;

    private const int MostPowers = 19;

    /// <summary>For each n: 1/(n! (n + 1)! 4ⁿ), (ψ(n + 1) + ψ(n + 2))/2 + ln 2, and 2/((2n + 1)!! (2n + 3)!!).</summary>
    private static readonly double[] Coefficients = ListCoefficients();

    /// <summary>Whether the series meets the tolerance out to r1 = <paramref name="distance"/>. Its terms cancel as e^|w|.</summary>
    public static bool Reaches(Strata strata, double distance, double tolerance) =>
        strata.IsCarsons && strata.Layers[0].K * distance < (tolerance < 1e-12 ? 2 : 6);

    /// <summary>The number of terms for |w| up to <paramref name="size"/>.</summary>
    public static int TermsFor(double size) =>
        3 * size switch { < 0.003 => 3, < 0.04 => 4, < 0.25 => 6, < 0.8 => 8, < 2 => 11, < 3.5 => 14, _ => MostPowers };

    /// <summary>The relative error of g_r for |w| up to <paramref name="size"/>.</summary>
    public static double Error(double size) => 2 * ComplexMath.Rounding * (1 + Math.Exp(size));

    /// <summary>m²ⁿ, m²ⁿ Ln m and m²ⁿ⁺¹.</summary>
    public static void MediumFactors(Complex m, Span<Complex> factors)
    {
        Complex log = new(Math.Log(m.Magnitude), Math.Atan2(m.Imaginary, m.Real)), square = m * m, power = 1;
        for (var term = 0; term < factors.Length; term += 3, power *= square)
            (factors[term], factors[term + 1], factors[term + 2]) = (power, power * log, power * m);
    }

    public static void GeometryFactors(double x, double height, Span<double> factors)
    {
        double logSize = Math.Log(x * x + height * height) / 2, angle = Math.Atan2(x, height);
        double stepRe = (x - height) * (x + height), stepIm = -2 * x * height, re = 1, im = 0;
        for (var term = 0; term < factors.Length; term += 3)
        {
            factors[term] = Coefficients[term] * (re * (Coefficients[term + 1] - logSize) + im * angle);
            factors[term + 1] = -Coefficients[term] * re;
            factors[term + 2] = Coefficients[term + 2] * (re * height - im * x);
            (re, im) = (re * stepRe - im * stepIm, re * stepIm + im * stepRe);
        }
    }

    /// <summary>g_r of one pair, in the unit of length for which <paramref name="medium"/> was made.</summary>
    public static Complex Sum(ReadOnlySpan<Complex> medium, double x, double height)
    {
        Span<double> geometry = stackalloc double[medium.Length];
        GeometryFactors(x, height, geometry);
        double re = 0, im = 0;
        for (var term = geometry.Length - 1; term >= 0; term--)
            (re, im) = (re + medium[term].Real * geometry[term], im + medium[term].Imaginary * geometry[term]);
        return new(re, im);
    }

    private static double[] ListCoefficients()
    {
        var listed = new double[MostTerms];
        double even = 1, digamma = 0.5 - ComplexMath.EulerGamma + Math.Log(2), odd = 2.0 / 3;
        for (var n = 0; n < MostPowers; n++)
        {
            (listed[3 * n], listed[3 * n + 1], listed[3 * n + 2]) = (even, digamma, odd);
            even /= 4 * (n + 1) * (n + 2);
            digamma += 0.5 / (n + 1) + 0.5 / (n + 2);
            odd /= (2 * n + 3) * (2 * n + 5);
        }
        return listed;
    }
}

using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>Modified Bessel functions of orders 0 and 1 for Re z ≥ 0 and 1e-300 ≤ |z| ≤ 1e300, to about 1e-15.</summary>
internal static class BesselComplex
{
    private const double SeriesLimit = 1.2, AsymptoticLimit = 20;

    // The trapezoidal rule's finest step, and e^(−t²) at its nodes as far as that matters.
    private const double Step = 1.0 / 6;
    private static readonly double[] Gaussian = GaussianAtNodes(39);

    /// <summary>e^−z I0, e^−z I1, e^z K0 and e^z K1.</summary>
    public static (Complex I0, Complex I1, Complex K0, Complex K1) Scaled(Complex z)
    {
        var size = z.Magnitude;
        return size <= SeriesLimit ? Series(z) : size < AsymptoticLimit ? Between(z, size) : Asymptotic(z);
    }

    /// <summary>DLMF 10.25.2 and 10.31.1.</summary>
    private static (Complex, Complex, Complex, Complex) Series(Complex z)
    {
        var quarter = z * z / 4;
        Complex term = 1, i0 = 1, i1 = 1, k0 = 0, k1 = 1;
        var harmonic = 0.0;
        for (var k = 1; term.Norm() > 1e-35; k++)
        {
            term *= quarter / (k * k);
            harmonic += 1.0 / k;
            i0 += term;
            i1 += term / (k + 1);
            k0 += term * harmonic;
            k1 += term * ((2 * harmonic + 1.0 / (k + 1)) / (k + 1));
        }
        var (log, scale) = (Complex.Log(z / 2) + ComplexMath.EulerGamma, Complex.Exp(z));
        return (i0 / scale, z / 2 * i1 / scale, scale * (k0 - log * i0), scale * (1 / z + z / 2 * (log * i1 - k1 / 2)));
    }

    /// <summary>I1/I0 by backward recurrence, and its scale from the Wronskian I0 K1 + I1 K0 = 1/z.</summary>
    private static (Complex, Complex, Complex, Complex) Between(Complex z, double size)
    {
        var (k0, k1) = KByQuadrature(z, size);
        var twoOverZ = 2 / z;
        Complex above = 0, value = 1;
        for (var n = (int)(1.5 * size) + 14; n > 0; n--)
            (above, value) = (value, above + n * twoOverZ * value);
        var scale = 1 / (z * (value * k1 + above * k0));
        return (value * scale, above * scale, k0, k1);
    }

    /// <summary>
    /// e^z Kn = ∫ e^(−t²) (1 + t²/z)^n / √(2z + t²) dt over the real line, from DLMF 10.32.9 with t² = z (cosh s − 1).
    /// With the branch points d = Re √(2z) off the line, the trapezoidal rule errs by exp(d² − 2πd/step).
    /// </summary>
    private static (Complex K0, Complex K1) KByQuadrature(Complex z, double size)
    {
        var stride = size + z.Real > 2.3 * 2.3 ? 2 : 1;
        Complex plain = 0, weighted = 0;
        for (var i = (Gaussian.Length - 1) / stride * stride; i >= 0; i -= stride)
        {
            var square = i * i * (Step * Step);
            var (re, im) = (2 * z.Real + square, 2 * z.Imaginary);
            var modulus = Math.Sqrt(re * re + im * im);
            var rootRe = Math.Sqrt((modulus + re) / 2);
            var term = new Complex(rootRe, -im / (2 * rootRe)) * ((i == 0 ? 1 : 2) * Gaussian[i] / modulus);
            plain += term;
            weighted += term * square;
        }
        return (stride * Step * plain, stride * Step * (plain + weighted / z));
    }

    /// <summary>DLMF 10.40.2 and 10.40.5. The second exponential of I matters near the imaginary axis.</summary>
    private static (Complex, Complex, Complex, Complex) Asymptotic(Complex z)
    {
        var inverse = 0.125 / z;
        Complex term = 1, i0 = 1, i1 = 1, k0 = 1, k1 = 1;
        for (var k = 1; term.Norm() > 1e-34; k++)
        {
            term *= inverse * (-(2.0 * k - 1) * (2 * k - 1) / k);
            var (term1, sign) = (term * ((1.0 + 2 * k) / (1 - 2 * k)), k % 2 == 0 ? 1 : -1);
            (k0, k1, i0, i1) = (k0 + term, k1 + term1, i0 + sign * term, i1 + sign * term1);
        }
        var root = 1 / Complex.Sqrt(2 * Math.PI * z);
        var recessive = z.Real > 20 ? 0 : Complex.Exp(-2 * z).TimesJ() * Math.Sign(z.Imaginary);
        return (root * (i0 + recessive * k0), root * (i1 - recessive * k1), Math.PI * root * k0, Math.PI * root * k1);
    }

    private static double[] GaussianAtNodes(int count)
    {
        var values = new double[count];
        for (var i = 0; i < count; i++)
            values[i] = Math.Exp(-i * i * (Step * Step));
        return values;
    }
}

using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>The outgoing solution that tends to e^{−jz}/√z, z = Ae^s, from the series of its logarithm in 1/z.</summary>
/// <remarks>The series of the function itself (DLMF 28.25.1) needs z of the order of λ; that of its logarithm, only of √λ.</remarks>
internal sealed class FarExpansion
{
    private const int Terms = 28;

    private readonly double[] re = new double[Terms], im = new double[Terms];
    private readonly double a, least;

    public FarExpansion(RadialEquation equation)
    {
        var q = equation.A * equation.B;
        (a, least) = (equation.A, 25 + 4 * Math.Sqrt(equation.Eigenvalue.Magnitude + 2 * Math.Abs(q)));
        // R′/R = −jz + Σ c_n (least/z)^n, put into Riccati's equation.
        re[0] = -0.5;
        for (var n = 0; n + 1 < Terms; n++)
        {
            var sumRe = (n == 0 ? -equation.Eigenvalue.Real : n == 2 ? q / least * (q / least) : 0) - n * re[n];
            var sumIm = (n == 0 ? -equation.Eigenvalue.Imaginary : 0) - n * im[n];
            for (var i = 0; i <= n; i++)
            {
                sumRe += re[i] * re[n - i] - im[i] * im[n - i];
                sumIm += 2 * re[i] * im[n - i];
            }
            (re[n + 1], im[n + 1]) = (sumIm / (2 * least), -sumRe / (2 * least));
        }
    }

    /// <summary>The least s at which the series is good to rounding.</summary>
    public double From => Math.Log(least / a);

    public ScaledState At(double s)
    {
        var z = a * Math.Exp(s);
        double ratio = least / z, slopeRe = 0, slopeIm = 0, logRe = 0, logIm = 0;
        for (var n = Terms - 1; n > 0; n--)
        {
            (slopeRe, slopeIm) = ((slopeRe + re[n]) * ratio, (slopeIm + im[n]) * ratio);
            (logRe, logIm) = ((logRe - re[n] / n) * ratio, (logIm - im[n] / n) * ratio);
        }
        var value = Complex.FromPolarCoordinates(Math.Exp(logRe) / Math.Sqrt(z), logIm - z);
        return new(value, value * new Complex(slopeRe - 0.5, slopeIm - z));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.Networks;

/// <summary>N coupled conductors that obey dV/dz = −Z I and dI/dz = −Y V.</summary>
/// <param name="z">Z/ω, H/m. Dividing by ω keeps products in range at any frequency.</param>
/// <param name="y">Y/ω, F/m.</param>
/// <param name="omega">The angular frequency, 1/s.</param>
internal sealed class UniformLine(ComplexSquare z, ComplexSquare y, double omega)
{
    /// <summary>
    /// The root of an eigenvalue of ZY that decays as it travels. Taking j√(−ZY) keeps a lossless line off the branch cut.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static Complex Propagation(Complex squared)
    {
        // The general root takes several times as long, to guard against what a line with modest loss never meets.
        if (squared.Real < 0 && squared.Norm() is var norm && double.IsNormal(norm))
        {
            var phase = Math.Sqrt((Math.Sqrt(norm) - squared.Real) / 2);
            return new(squared.Imaginary > 0 ? squared.Imaginary / (2 * phase) : 0, phase);
        }
        var root = Complex.Sqrt(-squared);
        return new(Math.Max(0, -root.Imaginary), root.Real);
    }

    /// <summary>The propagation constants, 1/m, by falling imaginary part.</summary>
    public Complex[] Propagation()
    {
        var gammas = (z * y).Eigenvalues();
        foreach (ref var gamma in gammas.AsSpan())
            gamma = omega * Propagation(gamma);
        Array.Sort(gammas, (a, b) => b.Imaginary.CompareTo(a.Imaginary));
        return gammas;
    }

    /// <summary>
    /// The 2N-port of a length of line, near ends first, from its responses to equal and to opposite waves at the two ends.
    /// </summary>
    /// <remarks>Only the decaying exponential appears, so no length overflows.</remarks>
    public ComplexSquare Scattering(double length, double portImpedance)
    {
        var gamma = Complex.ImaginaryOne * (-1 * (z * y)).Sqrt();
        var travel = (-omega * length * gamma).Exp();
        var mismatch = portImpedance * (z.Inverse() * gamma);
        ComplexSquare plus = travel + 1, minus = -1 * travel + 1;
        ComplexSquare even = Reflection(plus, mismatch * minus), odd = Reflection(minus, mismatch * plus);
        var n = z.Order;
        var s = new ComplexSquare(2 * n);
        for (var i = 0; i < n; i++)
            for (var j = 0; j < n; j++)
            {
                s[i, j] = s[n + i, n + j] = (even[i, j] + odd[i, j]) / 2;
                s[i, n + j] = s[n + i, j] = (even[i, j] - odd[i, j]) / 2;
            }
        return s;
    }

    private static ComplexSquare Reflection(ComplexSquare voltage, ComplexSquare current) =>
        (voltage - current) * (voltage + current).Inverse();
}

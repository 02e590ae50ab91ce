using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TaperedLine;

/// <summary>The matrix [[Diagonal, Upper], [Lower, −Diagonal]].</summary>
internal readonly record struct Traceless(Complex Diagonal, Complex Upper, Complex Lower)
{
    [MethodImpl(Lanes.Inline)]
    public static Traceless operator +(in Traceless x, in Traceless y) =>
        new(x.Diagonal + y.Diagonal, x.Upper + y.Upper, x.Lower + y.Lower);

    [MethodImpl(Lanes.Inline)]
    public static Traceless operator *(double factor, in Traceless x) => new(x.Diagonal * factor, x.Upper * factor, x.Lower * factor);

    /// <summary>The square of its eigenvalues.</summary>
    public Complex Squared => Diagonal * Diagonal + Upper * Lower;

    /// <summary>xy − yx.</summary>
    public static Traceless Commutator(in Traceless x, in Traceless y) => new(
        x.Upper * y.Lower - y.Upper * x.Lower,
        (x.Diagonal * y.Upper - y.Diagonal * x.Upper) * 2,
        (x.Lower * y.Diagonal - y.Lower * x.Diagonal) * 2);

    /// <summary>cosh k + (sinh k)/k times the matrix, with ±k its eigenvalues.</summary>
    public Transfer Exp()
    {
        var (cosh, sinhc, growth) = Hyperbolic(Squared);
        return new(cosh + sinhc * Diagonal, sinhc * Upper, sinhc * Lower, cosh - sinhc * Diagonal, growth);
    }

    /// <summary>cosh k and (sinh k)/k, both over e^Growth. The series needs no root, and holds at the cutoff k = 0.</summary>
    private static (Complex Cosh, Complex Sinhc, double Growth) Hyperbolic(Complex squared)
    {
        if (squared.Norm() > 1)
        {
            var k = Complex.Sqrt(squared);
            Complex rising = Complex.FromPolarCoordinates(0.5, k.Imaginary), falling = Complex.Conjugate(rising) * Math.Exp(-2 * k.Real);
            return (rising + falling, (rising - falling) / k, k.Real);
        }
        Complex cosh = 0, sinhc = 0, term = 1;
        for (var n = 1; term.Norm() > 1e-36; n += 2)
        {
            (cosh, sinhc) = (cosh + term, sinhc + term * (1.0 / n));
            term *= squared * (1.0 / (n * (n + 1)));
        }
        return (cosh, sinhc, 0);
    }
}

/// <summary>e^Growth [[A, B], [C, D]], of unit determinant: it carries voltage and current along the line. No loss overflows it.</summary>
internal readonly record struct Transfer(Complex A, Complex B, Complex C, Complex D, double Growth)
{
    private const double Large = 1e100;

    public static Transfer Identity => new(1, 0, 0, 1, 0);

    public Transfer Then(in Transfer next)
    {
        var (a, b) = (next.A * A + next.B * C, next.A * B + next.B * D);
        var both = new Transfer(a, b, next.C * A + next.D * C, next.C * B + next.D * D, Growth + next.Growth);
        return both.A.Norm() + both.D.Norm() < Large * Large
            ? both
            : new(both.A / Large, both.B / Large, both.C / Large, both.D / Large, both.Growth + Math.Log(Large));
    }

    /// <summary>The two-port, given √(z0/Zp) at each end.</summary>
    public TwoPort Scattering(double start, double end)
    {
        Complex a = D * (start / end), b = -B * (start * end), c = -C / (start * end), d = A * (end / start), sum = a + b + c + d;
        return new((a + b - c - d) / sum, 2 * Math.Exp(-Growth) / sum, (b + d - a - c) / sum);
    }
}

/// <summary>The scattering matrix of a reciprocal two-port.</summary>
internal readonly record struct TwoPort(Complex S11, Complex S21, Complex S22)
{
    public Complex[] ByRows => [S11, S21, S21, S22];

    public double DistanceTo(TwoPort other) =>
        Math.Sqrt(Math.Max((S21 - other.S21).Norm(), Math.Max((S11 - other.S11).Norm(), (S22 - other.S22).Norm())));
}

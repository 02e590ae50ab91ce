using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>The field of one guided mode in the plane z = 0 (Ramanujam and Chatterjee 1962, eqs. 1 and 2, for any order).</summary>
internal sealed class ModeField(Guide guide, ModeState mode)
{
    /// <summary>A probe that was meant to lie on the surface is inside, however it was rounded.</summary>
    private const double Surface = 1 + 1e-12;

    /// <summary>Below this, K0 is a logarithm and x K1 is 1.</summary>
    private const double Tiny = 1e-20;

    /// <summary>After so many decay lengths, no field is left in a double.</summary>
    private const double Reach = 800;

    private readonly int order = mode.Name.N;
    private readonly (double Q, double XK1) atSurface = Macdonald(mode.W, mode.LogW);

    public RodField At(Point point)
    {
        var distance = double.Hypot(point.X, point.Y);
        var radius = distance / guide.Radius;
        var direction = distance == 0 ? Complex.One : new(point.X / distance, point.Y / distance);
        return Cartesian(radius <= Surface ? Inside(radius) : Outside(radius), direction);
    }

    /// <summary>The radial factors at a fraction of the rod's radius.</summary>
    public ModeProfile Inside(double radius)
    {
        var j = order < 128 ? stackalloc double[order + 2] : new double[order + 2];
        BesselOrders.J(mode.U * radius, j);
        var (below, above, gPrime) = (order == 0 ? -j[1] : j[order - 1], j[order + 1], mode.GPrime(guide));
        return Combine(below, j[order], gPrime, mode.W * mode.W * mode.Imbalance * above, (mode.P - gPrime) * above);
    }

    /// <summary>The radial factors at a multiple of the rod's radius. Only ratios of K appear, and w cancels from every term.</summary>
    public ModeProfile Outside(double radius)
    {
        if (!(mode.W * (radius - 1) < Reach))
            return default;
        var x = mode.W * radius;
        var (q, decay) = Decay(radius, x);
        var value = mode.SurfaceValue * decay;
        var above = -value * (mode.W * x * q + 2 * order / radius);
        var betaA = guide.K0 * guide.Radius * mode.NEff;
        var gOutside = mode.G * guide.Outside.Value / (mode.NEff * mode.NEff);
        var imbalanceOfH = mode.Imbalance + mode.G / (betaA * betaA);
        return Combine(value * radius * q, value / mode.U, gOutside, mode.Imbalance * above, imbalanceOfH * above);
    }

    /// <summary>K0(x)/(x K1(x)), and x e^x K1(x).</summary>
    private static (double Q, double XK1) Macdonald(double x, double logX)
    {
        if (x < Tiny)
            return (Math.Log(2) - ComplexMath.EulerGamma - logX, 1);
        var (k0, k1) = BesselLow.ScaledK(x);
        return (k0 / (x * k1), x * k1);
    }

    /// <summary>K(n−1)(x)/(x Kn(x)), and Kn(x)/Kn(w), for x = w × radius.</summary>
    private (double Q, double Decay) Decay(double radius, double x)
    {
        var ((q, xK1), surfaceQ) = (Macdonald(x, x < Tiny ? mode.LogW + Math.Log(radius) : 0), atSurface.Q);
        var decay = Math.Exp(-mode.W * (radius - 1)) * xK1 / (radius * atSurface.XK1);
        if (order == 0)
            return (1 / (x * x * q), decay * radius * q / surfaceQ);
        for (var n = 1; n < order; n++)
        {
            (q, surfaceQ) = (1 / (x * x * q + 2 * n), 1 / (mode.W * mode.W * surfaceQ + 2 * n));
            decay *= surfaceQ / (radius * q);
        }
        return (q, decay);
    }

    /// <summary>The cylinder function of order n + 1 comes already weighted, by p − G for E and by p − G′ for H.</summary>
    private ModeProfile Combine(double below, double value, double gPrime, double aboveForE, double aboveForH)
    {
        var (e, h) = (mode.Amplitude / 2, mode.Amplitude / 2 * mode.NEff / Vacuum.Eta0);
        var (belowForE, belowForH) = ((mode.P + mode.G) * below, (mode.P + gPrime) * below);
        var axial = mode.Amplitude * value * mode.U / (guide.K0 * guide.Radius);
        return new(
            e * (belowForE + aboveForE), e * (belowForE - aboveForE), axial * mode.G / mode.NEff,
            h * (aboveForH - belowForH), h * (belowForH + aboveForH), -axial * mode.P / Vacuum.Eta0);
    }

    private RodField Cartesian(in ModeProfile profile, Complex direction)
    {
        // e^{jnφ} by squaring, which is exact on the axes.
        var (turn, square) = (order == 0 ? new Complex(1, 1) : Complex.One, direction);
        for (var bits = order; bits > 0; bits >>= 1, square *= square)
            turn = bits % 2 == 1 ? turn * square : turn;
        var (cos, sin) = (turn.Real, turn.Imaginary);
        var e = new Complex(profile.ERho * sin, profile.EPhi * cos) * direction;
        var h = new Complex(profile.HRho * cos, profile.HPhi * sin) * direction;
        return new(e.Real, e.Imaginary, new(0, profile.Ez * sin), h.Real, h.Imaginary, new(0, profile.Hz * cos));
    }
}

/// <summary>
/// The radial factors of a mode's field. Eρ, Ez and Hφ go as sin nφ, and Eφ, Hρ and Hz as cos nφ; for n = 0 both are 1.
/// The axial components also carry a factor j.
/// </summary>
internal readonly record struct ModeProfile(double ERho, double EPhi, double Ez, double HRho, double HPhi, double Hz);

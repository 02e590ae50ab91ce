using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// A line with one signal conductor. Values with loss are null without a frequency, and those that need R with a lossy strip.
/// </summary>
public sealed record SingleLine
{
    private const double DecibelsPerNeper = 8.685889638065037;

    private readonly Complex zc, gamma;
    private readonly double resistance, conductance;
    private readonly bool hasResistance, hasConductance;

    /// <summary>R is known only if G is, and G only if ω is above 0.</summary>
    [MethodImpl(Lanes.Inline)]
    internal SingleLine(double l, double c, double? r, double g, double omega)
    {
        (Z0, EpsEff) = (Math.Sqrt(l / c), LosslessModes.LightSquared * l * c);
        (resistance, conductance, hasResistance, hasConductance) = (r.GetValueOrDefault(), g, r is not null, omega > 0);
        if (!hasResistance)
            return;
        Complex z = new(resistance / omega, resistance / omega + l), y = new(conductance / omega, c);
        var perOmega = Networks.UniformLine.Propagation(z * y);
        (gamma, zc) = (omega * perOmega, perOmega / y);
    }

    /// <summary>The lossless characteristic impedance √(L/C), Ω.</summary>
    public double Z0 { get; }

    /// <summary>The effective relative permittivity c²LC; no unit.</summary>
    public double EpsEff { get; }

    /// <summary>The lossless phase velocity, m/s.</summary>
    public double Velocity => Vacuum.LightSpeed / Math.Sqrt(EpsEff);

    /// <summary>The characteristic impedance with all losses, √(Z/Y), Ω.</summary>
    public Complex? Zc => hasResistance ? zc : null;

    /// <summary>The propagation constant √(ZY), 1/m.</summary>
    public Complex? Gamma => hasResistance ? gamma : null;

    /// <summary>The internal impedance of the metal, (1 + j)R, Ω/m.</summary>
    public Complex? ZInternal => hasResistance ? new(resistance, resistance) : null;

    /// <summary>The attenuation by the metal, R/(2 Z0), Np/m.</summary>
    public double? AlphaConductor => hasResistance ? resistance / (2 * Z0) : null;

    /// <summary>The attenuation by the dielectric, G Z0/2, Np/m.</summary>
    public double? AlphaDielectric => hasConductance ? conductance * Z0 / 2 : null;

    /// <summary>The whole attenuation, dB/m.</summary>
    public double? AttenuationDb => hasResistance ? DecibelsPerNeper * gamma.Real : null;
}

/// <summary>A line with two signal conductors. The values are those of its modes only if the pair is symmetric.</summary>
public sealed record CoupledPair
{
    internal CoupledPair(ReadOnlySpan<double> l, ReadOnlySpan<double> c)
    {
        var z = LosslessModes.Of(l, c, 2).Z0;
        ZDifferential = Odd(z);
        ZCommon = Determinant(z) / Odd(z);
        // The inverse of a 2 × 2 matrix exchanges its even and odd sums, and C₀ is the inverse of c²L.
        var scale = LosslessModes.LightSquared * Determinant(l);
        (EpsEffEven, EpsEffOdd) = (scale * Even(c) / Odd(l), scale * Odd(c) / Even(l));
    }

    /// <summary>The impedance between the two conductors for opposite currents, Ω.</summary>
    public double ZDifferential { get; }

    /// <summary>The impedance from both conductors together to the return, Ω.</summary>
    public double ZCommon { get; }

    /// <summary>The odd-mode impedance, Ω.</summary>
    public double ZOdd => ZDifferential / 2;

    /// <summary>The even-mode impedance, Ω.</summary>
    public double ZEven => 2 * ZCommon;

    /// <summary>The effective relative permittivity for equal voltages; no unit.</summary>
    public double EpsEffEven { get; }

    /// <summary>The effective relative permittivity for opposite voltages; no unit.</summary>
    public double EpsEffOdd { get; }

    private static double Even(ReadOnlySpan<double> m) => m[0] + m[3] + m[1] + m[2];

    private static double Odd(ReadOnlySpan<double> m) => m[0] + m[3] - m[1] - m[2];

    private static double Determinant(ReadOnlySpan<double> m) => m[0] * m[3] - m[1] * m[2];
}

/// <summary>A quasi-TEM mode.</summary>
public sealed record LineMode
{
    internal LineMode(double epsEff, Complex? gamma) => (EpsEff, Gamma) = (epsEff, gamma);

    /// <summary>Its effective relative permittivity without loss; no unit.</summary>
    public double EpsEff { get; }

    /// <summary>The propagation constant of the same rank by its imaginary part, 1/m; null if R is.</summary>
    public Complex? Gamma { get; }

    /// <summary>The lossless phase velocity, m/s.</summary>
    public double Velocity => Vacuum.LightSpeed / Math.Sqrt(EpsEff);
}

/// <summary>A conductor or the enclosure, at the problem's voltages.</summary>
public sealed record ChargedMetal
{
    internal ChargedMetal(string name, double charge, double? peakField, Point? peakAt) =>
        (Name, Charge, PeakField, PeakAt) = (name, charge, peakField, peakAt);

    /// <summary>The conductor's name, or <c>enclosure</c>.</summary>
    public string Name { get; }

    /// <summary>Its free charge, C/m.</summary>
    public double Charge { get; }

    /// <summary>The largest field just outside, V/m; null unless it is a circle or ellipse that no dielectric boundary meets.</summary>
    public double? PeakField { get; }

    /// <summary>Where <see cref="PeakField"/> is, m.</summary>
    public Point? PeakAt { get; }
}

/// <summary>The electrostatic field at a point of a line's cross-section.</summary>
public sealed record LineField
{
    internal LineField(double potential, Complex field) => (Potential, Ex, Ey) = (potential, field.Real, field.Imaginary);

    /// <summary>The potential, V.</summary>
    public double Potential { get; }

    /// <summary>The electric field to the right, V/m.</summary>
    public double Ex { get; }

    /// <summary>The electric field upwards, V/m.</summary>
    public double Ey { get; }
}

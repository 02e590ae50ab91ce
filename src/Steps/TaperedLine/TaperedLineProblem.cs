using FieldPipe.TransmissionLine;

namespace FieldPipe.TaperedLine;

/// <summary>A line whose elliptical conductors change shape along it, and move apart so that its impedance follows a profile.</summary>
/// <remarks>Both semi-axes change linearly. Radiation and the slope of the conductors are ignored.</remarks>
public sealed record TaperedLineProblem : Problem<TaperedLineProblem, TaperedLineDiscretisation, TaperedLineSolution>
{
    /// <summary>From the start to the end, m.</summary>
    public required double Length { get; init; }

    /// <summary>The cross-section at z = 0, which is port 1.</summary>
    public required TaperEnd Start { get; init; }

    /// <summary>The cross-section at z = <see cref="Length"/>, which is port 2.</summary>
    public required TaperEnd End { get; init; }

    /// <summary>Two ellipses, or one over a plane.</summary>
    public TaperArrangement Arrangement { get; init; }

    /// <summary>How the impedance changes along the line.</summary>
    public TaperProfile Profile { get; init; }

    /// <summary>The number of stations, evenly spaced, ends included. It has no effect on the S-parameters.</summary>
    public int Stations { get; init; } = 21;

    /// <summary>The frequency, Hz; null leaves out the resistance and the S-parameters.</summary>
    public double? Frequency { get; init; }

    /// <summary>The conductivity of all the metal, S/m; null for perfect.</summary>
    public double? Conductivity { get; init; }

    /// <summary>The relative permittivity round the conductors; no unit.</summary>
    public double RelativePermittivity { get; init; } = 1;

    /// <summary>The loss tangent round the conductors; no unit.</summary>
    public double LossTangent { get; init; }

    internal override Kind Kind => TaperedLineKind.Instance;

    /// <summary>The phase of a lossless wave from end to end, rad; 0 without a frequency.</summary>
    internal double Phase => Math.Tau * Frequency.GetValueOrDefault() * Length * Math.Sqrt(RelativePermittivity) / Vacuum.LightSpeed;

    /// <summary>Rs, Ω; 0 for perfect metal, and null without a frequency.</summary>
    internal double? SurfaceResistance =>
        Frequency is not { } frequency ? null
        : Conductivity is { } conductivity ? LineConstants.SurfaceResistance(frequency, conductivity)
        : 0;
}

/// <summary>The cross-section at one end of a taper.</summary>
/// <param name="A">The ellipse's semi-axis along x, m.</param>
/// <param name="B">Its semi-axis along y, m.</param>
/// <param name="Impedance">The lossless characteristic impedance, Ω.</param>
public sealed record TaperEnd(double A, double B, double Impedance)
{
    /// <summary>The real impedance of the port, Ω; null for <see cref="Impedance"/>.</summary>
    public double? PortImpedance { get; init; }
}

/// <summary>The conductors of a taper.</summary>
public enum TaperArrangement
{
    /// <summary>Two ellipses, centred at y = ±h.</summary>
    Pair,

    /// <summary>One ellipse at height h over a plane of the same metal.</summary>
    OverGround,
}

/// <summary>How the impedance of a taper changes from Z₁ to Z₂, with u = z/length.</summary>
public enum TaperProfile
{
    /// <summary>Z₁ (Z₂/Z₁)^u.</summary>
    Exponential,

    /// <summary>Z₁ + (Z₂ − Z₁) u.</summary>
    Linear,
}

using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>The ridge: half an ellipse, centred on the origin. Either size may be the larger.</summary>
public sealed record BossShape
{
    /// <summary>b, m; 0 for a thin wall.</summary>
    public required double HalfWidth { get; init; }

    /// <summary>a, m; 0 for a flat strip.</summary>
    public required double Height { get; init; }

    /// <summary>What its surface is like; null for a perfect conductor.</summary>
    public BossSurface? Surface { get; init; }

    internal Ellipse Ellipse => new(HalfWidth, Height);
}

/// <summary>The surface impedance of a boss that is not a perfect conductor.</summary>
public abstract record BossSurface
{
    private protected BossSurface()
    {
    }

    /// <summary>Zs/η0; for the separable profile, kΔ Zs/η0.</summary>
    internal abstract Complex Relative(Wave wave);
}

/// <summary>The same surface impedance everywhere.</summary>
/// <param name="Impedance">Zs, Ω.</param>
public sealed record UniformSurface(Complex Impedance) : BossSurface
{
    internal override Complex Relative(Wave wave) => Impedance / Vacuum.Eta0;
}

/// <summary>The surface of a good conductor or of moist earth, with Leontovich's impedance η0/√εc.</summary>
/// <param name="Conductivity">σ, S/m.</param>
/// <param name="RelativePermittivity">εr; no unit.</param>
public sealed record ConductingSurface(double Conductivity, double RelativePermittivity = 1) : BossSurface
{
    internal Complex ComplexPermittivity(Wave wave) => new(RelativePermittivity, -Conductivity * Vacuum.Eta0 / wave.Wavenumber);

    internal override Complex Relative(Wave wave) => 1 / Complex.Sqrt(ComplexPermittivity(wave));
}

/// <summary>Webster's profile Zs = η0 Z1/(kΔ), with Δ = √(b² sin²v + a² cos²v), under which magnetic modes do not couple.</summary>
/// <param name="SeparableImpedance">Z1; no unit.</param>
public sealed record SeparableSurface(Complex SeparableImpedance) : BossSurface
{
    internal override Complex Relative(Wave wave) => SeparableImpedance;
}

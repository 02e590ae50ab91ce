using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>One solved mode. If it is not guided, only its name and cut-off mean anything.</summary>
/// <remarks>A large fibre has a million of these, so what is cheap to derive is not stored.</remarks>
internal struct ModeState
{
    public ModeName Name;
    public bool IsGuided;
    public double CutoffV, U, W, LogW, NEff, GroupIndex, Gvd;

    /// <summary>The mixing ratio of Ez to Hz: 0 for TE, and 1 for TM.</summary>
    public double G;

    /// <summary>(p − G)/w², which stays finite where w underflows.</summary>
    public double Imbalance;

    /// <summary>u Jn(u), with its digits even near the cut-off, where it vanishes.</summary>
    public double SurfaceValue;

    public double Amplitude, InsideOutsideRatio, Attenuation;

    /// <summary>The weight of Hz: 0 for TM, and otherwise 1.</summary>
    public readonly double P => Name.Type == RodModeType.TM ? 0 : 1;

    public readonly double Confinement => InsideOutsideRatio / (1 + InsideOutsideRatio);

    public readonly double AttenuationDb => 20 / 2.302585092994046 * Attenuation;

    public readonly double B(in Guide guide) => W / guide.V * (W / guide.V);

    public readonly double GPrime(in Guide guide) => G * guide.Inside.Value / (NEff * NEff);

    /// <summary>−(2πc/λ²) times the group-velocity dispersion.</summary>
    public readonly double Dispersion(in Guide guide) => -Vacuum.LightSpeed / Math.Tau * guide.K0 * guide.K0 * Gvd;

    /// <summary>Rounding, which ln w magnifies in w for as long as w is above zero.</summary>
    public readonly double RoundingOfW => IsGuided && W > 0 ? 8 * ComplexMath.Rounding * Math.Abs(LogW) : 0;
}

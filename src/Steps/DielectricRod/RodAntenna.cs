using System.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>A rod that fills −length ≤ z ≤ 0 and is fed at its far end with HE11, E along y.</summary>
public sealed record RodAntenna
{
    internal static readonly Axis EveryDegree = Axis.Linear(0, 180, 181), PrincipalPlanes = [0, 90];

    /// <summary>The length, m.</summary>
    public required double Length { get; init; }

    /// <summary>The angles θ of the tables, from +z, 0 to 180 degrees; by default, every degree.</summary>
    public Axis ThetaDeg { get; init; } = EveryDegree;

    /// <summary>The angles φ of the pattern, from +x, degrees; by default 0 (the H-plane) and 90 (the E-plane).</summary>
    public Axis PhiDeg { get; init; } = PrincipalPlanes;

    /// <summary>The reflection at the free end; by default, none.</summary>
    public RodReflection Reflection { get; init; }

    /// <summary>Foil on the end face; null for none. It does not set the reflection.</summary>
    public RodCover? Cover { get; init; }

    /// <summary>An effective index to use in place of the true one, no unit. For the scalar aperture only.</summary>
    public double? AssumeNEff { get; init; }

    /// <summary>A mixing ratio G to use in place of the true one, no unit. For the scalar aperture only.</summary>
    public double? AssumeG { get; init; }
}

/// <summary>A foil disc or ring, centred on the end face.</summary>
public sealed record RodCover
{
    /// <summary>The diameter of the hole, m; 0 for a disc.</summary>
    public double InnerDiameter { get; init; }

    /// <summary>The outer diameter, m; null for the rod's own.</summary>
    public double? OuterDiameter { get; init; }
}

/// <summary>The reflection at the rod's free end, or the standing-wave ratio that stands for it.</summary>
public readonly record struct RodReflection
{
    /// <summary>A magnitude of 1 that was given with a phase has been rounded twice.</summary>
    private const double Rounding = 4e-16;

    private readonly Complex given;
    private readonly bool isVswr;

    private RodReflection(Complex given, bool isVswr) => (this.given, this.isVswr) = (given, isVswr);

    /// <summary>Γ, the backward over the forward transverse electric field at z = 0; no unit.</summary>
    public Complex Coefficient => isVswr ? (given.Real - 1) / (given.Real + 1) : given;

    /// <summary>The standing-wave ratio, no unit; null if the reflection is total.</summary>
    public double? Vswr => isVswr ? given.Real : Magnitude < 1 ? (1 + Magnitude) / (1 - Magnitude) : null;

    /// <summary>|Γ|.</summary>
    internal double Magnitude => Coefficient.Magnitude is var size && size < 1 - Rounding ? size : 1;

    /// <summary>The reflection of a coefficient Γ, no unit.</summary>
    public static RodReflection OfCoefficient(Complex coefficient) => new(coefficient, isVswr: false);

    /// <summary>The reflection of a standing-wave ratio, no unit, with a maximum of the field at the end.</summary>
    public static RodReflection OfVswr(double ratio) => new(ratio, isVswr: true);

    internal bool Check(Faults faults) => isVswr
        ? faults.AtLeast("vswr", given.Real, 1)
        : faults.Finite("reflection", given)
            && (given.Magnitude <= 1 + Rounding || faults.Add("reflection", $"must have a magnitude of at most 1, not {given.Magnitude}"));
}

using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>Two equal rectangular plates, one above the other. All edges but the far side are open.</summary>
public sealed record Plates
{
    /// <summary>The extent along x, m.</summary>
    public required double Length { get; init; }

    /// <summary>The extent along y, m.</summary>
    public required double Width { get; init; }

    /// <summary>The gap, m.</summary>
    public required double Separation { get; init; }

    /// <summary>The metal's conductivity, S/m; null if it is perfect.</summary>
    public double? Conductivity { get; init; }

    /// <summary>The thickness of each plate, m; null if it is many skin depths.</summary>
    public double? Thickness { get; init; }

    /// <summary>What joins the plates along x = length.</summary>
    public FarSide FarSide { get; init; } = FarSide.Open;

    internal double LongerSide => Math.Max(Length, Width);

    /// <summary>A coordinate this near to an edge, or to a feed's end, is on it.</summary>
    internal double Slack => 1e-12 * LongerSide;

    internal bool Covers(Point point) => Covers(point.X, Length) && Covers(point.Y, Width);

    internal bool Covers(double coordinate, double side) => coordinate >= -Slack && coordinate <= side + Slack;

    internal double Snap(double coordinate, double side) => coordinate <= Slack ? 0 : coordinate >= side - Slack ? side : coordinate;

    internal bool HasOutlineOf(Plates other) => Length == other.Length && Width == other.Width && FarSide.End == other.FarSide.End;
}

internal enum FarEnd
{
    Open,
    Short,
    Terminated,
}

/// <summary>What joins the plates along their far side: nothing, a short, or an impedance spread evenly along it.</summary>
public readonly record struct FarSide
{
    private FarSide(Complex impedance) => Impedance = impedance;

    /// <summary>Nothing joins the plates.</summary>
    public static FarSide Open => default;

    /// <summary>A perfect conductor joins the plates.</summary>
    public static FarSide Shorted => new(0);

    /// <summary>The impedance of the whole side, Ω; null if it is open.</summary>
    public Complex? Impedance { get; }

    internal FarEnd End => Impedance is not { } impedance ? FarEnd.Open : impedance == Complex.Zero ? FarEnd.Short : FarEnd.Terminated;

    /// <summary>An impedance, Ω, spread evenly along the side.</summary>
    public static FarSide Terminated(Complex impedance) => new(impedance);
}

/// <summary>What fills the gap between the plates.</summary>
public sealed record PlateDielectric
{
    internal static readonly PlateDielectric None = new();

    /// <summary>The relative permittivity, no unit.</summary>
    public double RelativePermittivity { get; init; } = 1;

    /// <summary>The conductivity, S/m, whose loss adds to <see cref="Loss"/>.</summary>
    public double Conductivity { get; init; }

    /// <summary>The loss tangent or power factor, which is the same at every frequency.</summary>
    public PlateDielectricLoss Loss { get; init; }

    internal bool IsLossless => Conductivity == 0 && Loss.LossTangent == 0;

    internal double WaveSpeed => Vacuum.LightSpeed / Math.Sqrt(RelativePermittivity);
}

/// <summary>A loss tangent, or the power factor that stands for it.</summary>
public readonly record struct PlateDielectricLoss
{
    private readonly double given;
    private readonly bool isPowerFactor;

    private PlateDielectricLoss(double given, bool isPowerFactor) => (this.given, this.isPowerFactor) = (given, isPowerFactor);

    /// <summary>tan δ, no unit.</summary>
    public double LossTangent => isPowerFactor ? given / Math.Sqrt((1 - given) * (1 + given)) : given;

    /// <summary>The loss of a loss tangent, tan δ.</summary>
    public static PlateDielectricLoss OfLossTangent(double lossTangent) => new(lossTangent, isPowerFactor: false);

    /// <summary>The loss of a power factor, sin δ.</summary>
    public static PlateDielectricLoss OfPowerFactor(double powerFactor) => new(powerFactor, isPowerFactor: true);

    internal bool Check(Faults faults) => isPowerFactor
        ? faults.NonNegative("power_factor", given) && (given < 1 || faults.Add("power_factor", $"must be below 1, not {given}"))
        : faults.NonNegative("loss_tangent", given);
}

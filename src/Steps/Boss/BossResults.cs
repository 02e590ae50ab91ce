using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>The total field at one point. The components of the other polarisation are 0.</summary>
public sealed record BossField
{
    internal BossField()
    {
    }

    /// <summary>The electric field to the right, V/m. Beside Hz, it is null at the edge of a strip and at the top of a wall.</summary>
    public Complex? Ex { get; internal init; } = 0;

    /// <summary>The electric field upwards, V/m; null where <see cref="Ex"/> is.</summary>
    public Complex? Ey { get; internal init; } = 0;

    /// <summary>The electric field along the ridge, V/m.</summary>
    public Complex Ez { get; internal init; }

    /// <summary>The magnetic field to the right, A/m. Beside Ez, it is null at the edge of a strip and at the top of a wall.</summary>
    public Complex? Hx { get; internal init; } = 0;

    /// <summary>The magnetic field upwards, A/m; null where <see cref="Hx"/> is.</summary>
    public Complex? Hy { get; internal init; } = 0;

    /// <summary>The magnetic field along the ridge, A/m.</summary>
    public Complex Hz { get; internal init; }

    /// <summary>The Green's function, with (∇² + k²)G = −δ; no unit. Null unless there is exactly one line source.</summary>
    public Complex? Green { get; internal init; }

    /// <summary>The field along the ridge over its value on a flat perfect ground; no unit. Null where that is 0.</summary>
    public Complex? RidgeFactor { get; internal init; }

    /// <summary>The relative error at this point; no unit.</summary>
    public double ErrorEstimate { get; internal init; }
}

/// <summary>Where the power goes, per metre of ridge.</summary>
public sealed record BossPower
{
    internal BossPower(Powers powers, double scale, double error) => (Delivered, Radiated, AbsorbedBoss, AbsorbedGround, ErrorEstimate) =
        (powers.Delivered * scale, powers.Radiated * scale, powers.Boss * scale, powers.Ground * scale, Math.Max(error, powers.Error));

    /// <summary>What line sources give, or what the boss takes from a plane wave, W/m.</summary>
    public double Delivered { get; }

    /// <summary>What reaches the far field, W/m; of a plane wave, what is scattered.</summary>
    public double Radiated { get; }

    /// <summary>What the boss absorbs, W/m.</summary>
    public double AbsorbedBoss { get; }

    /// <summary>What the ground absorbs on both sides, W/m.</summary>
    public double AbsorbedGround { get; }

    /// <summary>The relative error of these; no unit.</summary>
    public double ErrorEstimate { get; }
}

using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>How a <see cref="BossProblem"/> is solved. Both methods are exact.</summary>
public enum BossMethod
{
    /// <summary>A series of Mathieu functions.</summary>
    Series,

    /// <summary>An integral equation on the boss. It needs a perfect ground, a boss that is not thin, and no source on the boss.</summary>
    BoundaryIntegral,
}

/// <summary>Line sources or a plane wave near a semi-elliptical ridge on a ground plane (Webster, 1966).</summary>
public sealed record BossProblem : Problem<BossProblem, BossDiscretisation, BossSolution>
{
    /// <summary>The frequency, or the wavelength.</summary>
    public required Wave Wave { get; init; }

    /// <summary>The ridge.</summary>
    public required BossShape Boss { get; init; }

    /// <summary>What lights it: <see cref="LineSources"/> or a <see cref="PlaneWave"/>.</summary>
    public required BossExcitation Excitation { get; init; }

    /// <summary>Z2, no unit: the ground's surface impedance is η0 Z2/(k √(x² − b² + a²)). The default, 0, is a perfect ground.</summary>
    public Complex GroundSeparableImpedance { get; init; }

    /// <summary>The method.</summary>
    public BossMethod Method { get; init; }

    /// <summary>Where the table <c>field</c> is wanted: points, and a Cartesian grid.</summary>
    public Probes? Probes { get; init; }

    /// <summary>More probes, numbered after <see cref="Probes"/>.</summary>
    public PolarGrid? PolarProbes { get; init; }

    /// <summary>Where the table <c>surface</c> is wanted.</summary>
    public SurfacePoints? Surface { get; init; }

    /// <summary>The directions of the table <c>pattern</c>, in degrees from +x, 0 to 180.</summary>
    public Axis? PatternAngleDeg { get; init; }

    /// <summary>The number of rows of the table <c>modes</c>.</summary>
    public int? ModeCount { get; init; }

    internal override Kind Kind => BossKind.Instance;

    internal double Accuracy => Tolerance ?? DefaultTolerance;
}

/// <summary>A grid of probes about the origin, with the angle varying fastest.</summary>
/// <param name="Radius">The distances, m.</param>
/// <param name="AngleDeg">The angles from +x towards +y, degrees.</param>
public sealed record PolarGrid(Axis Radius, Axis AngleDeg)
{
    /// <summary>The point at a distance (m) and an angle (degrees). It lies exactly on an axis at multiples of 90°.</summary>
    public static Point PointAt(double radius, double angleDeg) =>
        new(radius * double.CosPi(angleDeg / 180) + 0, radius * double.SinPi(angleDeg / 180) + 0);
}

/// <summary>Points on the boss and on the ground: either, or both.</summary>
public sealed record SurfacePoints
{
    /// <summary>The points (b cos v, a sin v) of the boss, by v in degrees, 0 to 180.</summary>
    public Axis? VDeg { get; init; }

    /// <summary>The points (x, 0) of the ground, m.</summary>
    public Axis? GroundX { get; init; }

    internal int OnBoss => (int)(VDeg?.Count ?? 0);

    internal int Count => OnBoss + (int)(GroundX?.Count ?? 0);
}

using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>What lights the boss.</summary>
public abstract record BossExcitation
{
    private protected BossExcitation()
    {
    }

    /// <summary>Whether the field along the ridge is Ez rather than Hz.</summary>
    internal abstract bool IsElectric { get; }
}

/// <summary>One or more line sources, all of one type.</summary>
/// <param name="Sources">The sources.</param>
public sealed record LineSources(ValueList<LineSource> Sources) : BossExcitation
{
    internal override bool IsElectric => Sources[0].Type == LineSourceType.Electric;
}

/// <summary>What flows along a line source.</summary>
public enum LineSourceType
{
    /// <summary>A magnetic current, such as a slot. It radiates Hz: vertical polarisation.</summary>
    Magnetic,

    /// <summary>An electric current, such as a wire. It radiates Ez: horizontal polarisation.</summary>
    Electric,
}

/// <summary>A uniform current parallel to the ridge. One on the ground or on the boss is the limit from the air.</summary>
public sealed record LineSource
{
    /// <summary>Its name in messages; null for its position in the list, from 1.</summary>
    public string? Name { get; init; }

    /// <summary>Magnetic or electric.</summary>
    public LineSourceType Type { get; init; }

    /// <summary>Where it is, m.</summary>
    public required Point Position { get; init; }

    /// <summary>The current along +z: V if magnetic, A if electric.</summary>
    public Complex Current { get; init; } = 1;
}

/// <summary>The direction of a plane wave's electric field.</summary>
public enum Polarization
{
    /// <summary>In the cross-section, with H along the ridge.</summary>
    Vertical,

    /// <summary>Along the ridge.</summary>
    Horizontal,
}

/// <summary>A plane wave that travels across the ridge.</summary>
public sealed record PlaneWave : BossExcitation
{
    /// <summary>The direction that it comes from, in degrees from +x, 0 to 180.</summary>
    public required double AngleDeg { get; init; }

    /// <summary>Its polarisation.</summary>
    public Polarization Polarization { get; init; }

    /// <summary>Its electric field at the origin, V/m.</summary>
    public Complex Amplitude { get; init; } = 1;

    internal override bool IsElectric => Polarization == Polarization.Horizontal;
}

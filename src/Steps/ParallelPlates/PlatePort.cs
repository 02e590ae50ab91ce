using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>A place where current enters the upper plate, evenly over a footprint. Its voltage is the mean over that footprint.</summary>
/// <remarks>The parts of a load are in series. With no load and no source the port is open.</remarks>
public abstract record PlatePort
{
    private protected PlatePort()
    {
    }

    /// <summary>The port's name; null for its position from 1.</summary>
    public string? Name { get; init; }

    /// <summary>The load's resistance, Ω.</summary>
    public double? Resistance { get; init; }

    /// <summary>The load's inductance, H.</summary>
    public double? Inductance { get; init; }

    /// <summary>The load's capacitance, F.</summary>
    public double? Capacitance { get; init; }

    /// <summary>A further impedance in the load, the same at every frequency, Ω.</summary>
    public Complex? Impedance { get; init; }

    /// <summary>What drives the port.</summary>
    public PortSource? Source { get; init; }

    internal bool IsLoaded => Resistance is not null || Inductance is not null || Capacitance is not null || Impedance is not null;

    internal PlatePort Bare => this with { Resistance = null, Inductance = null, Capacitance = null, Impedance = null, Source = null };

    /// <summary>The load's impedance, and the summed sizes of its parts, which may cancel in it.</summary>
    internal (Complex Value, double Size) LoadAt(double omega)
    {
        var fixedPart = (Resistance ?? 0) + (Impedance ?? 0);
        var (inductive, capacitive) = (omega * Inductance ?? 0, 1 / (omega * Capacitance) ?? 0);
        return (fixedPart + new Complex(0, inductive - capacitive), fixedPart.Magnitude + inductive + capacitive);
    }
}

/// <summary>A side of the plates.</summary>
public enum PlateSide
{
    /// <summary>x = 0.</summary>
    Left,

    /// <summary>x = length: the far side.</summary>
    Right,

    /// <summary>y = 0.</summary>
    Bottom,

    /// <summary>y = width.</summary>
    Top,
}

/// <summary>A strap across the gap, on an edge. What overhangs a corner is cut off, and the rest carries the whole current.</summary>
public sealed record EdgeFeed : PlatePort
{
    /// <summary>The side that it is on.</summary>
    public required PlateSide Side { get; init; }

    /// <summary>Its extent along that side, m.</summary>
    public required double Width { get; init; }

    /// <summary>The y or x of its centre, m; null for the middle of the side.</summary>
    public double? Position { get; init; }

    /// <summary>Whether its current enters along x.</summary>
    internal bool FacesX => Side is PlateSide.Left or PlateSide.Right;

    /// <summary>The extent of the plates normal to its side.</summary>
    internal double Depth(Plates plates) => FacesX ? plates.Length : plates.Width;
}

/// <summary>A rectangular post between the plates. A round one of radius r acts as a square of side 2.2369 r.</summary>
public sealed record Via : PlatePort
{
    /// <summary>The x of its centre, m.</summary>
    public required double X { get; init; }

    /// <summary>The y of its centre, m.</summary>
    public required double Y { get; init; }

    /// <summary>Its sides, m; one number gives a square.</summary>
    public required ViaSize Size { get; init; }
}

/// <summary>The sides of a via.</summary>
/// <param name="AlongX">The side along x, m.</param>
/// <param name="AlongY">The side along y, m.</param>
public readonly record struct ViaSize(double AlongX, double AlongY)
{
    /// <summary>A square of that side, m.</summary>
    public static implicit operator ViaSize(double side) => new(side, side);
}

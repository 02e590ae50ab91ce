using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>What drives a port.</summary>
public abstract record PortSource
{
    private protected PortSource(Complex value) => Value = value;

    /// <summary>The RMS phasor, A or V.</summary>
    public Complex Value { get; init; }
}

/// <summary>A current, in parallel with the port's load.</summary>
/// <param name="Value">The RMS phasor, A.</param>
public sealed record CurrentSource(Complex Value) : PortSource(Value);

/// <summary>A voltage, in series with the port's load.</summary>
/// <param name="Value">The RMS phasor, V.</param>
public sealed record VoltageSource(Complex Value) : PortSource(Value);

/// <summary>Whatever current holds a point of the plates at a voltage. The port cannot have a load.</summary>
/// <param name="Value">The RMS phasor, V.</param>
/// <param name="At">The point, m.</param>
public sealed record RegulatedSource(Complex Value, Point At) : PortSource(Value);

namespace FieldPipe.ParallelPlates;

/// <summary>What a voltmeter shows at one point of the plates.</summary>
/// <param name="At">The point, m.</param>
/// <param name="Magnitude">The RMS voltage, V.</param>
public readonly record struct VoltageReading(Point At, double Magnitude)
{
    /// <summary>Its number in the table <c>comparison</c>; null for its position from 1.</summary>
    public int? Number { get; init; }
}

/// <summary>Three readings, from which the currents of two edge feeds are found.</summary>
public sealed record DriveRecovery
{
    /// <summary>The names of the two feeds.</summary>
    public required ValueList<string> Feeds { get; init; }

    /// <summary>The three readings.</summary>
    public required ValueList<VoltageReading> Readings { get; init; }
}

namespace FieldPipe.ParallelPlates;

/// <summary>How the voltage between the plates is found.</summary>
public enum ParallelPlatesMethod
{
    /// <summary>Every mode of the cavity.</summary>
    Exact,

    /// <summary>The plates as an ordinary line: along y if the first port is on the bottom or top and the far side is open.</summary>
    PrincipalMode,
}

/// <summary>Two rectangular plates as a two-dimensional transmission line, with edge feeds and vias.</summary>
/// <remarks>x and y lie in the plane of the plates, which cover 0 ≤ x ≤ length and 0 ≤ y ≤ width.</remarks>
public sealed record ParallelPlatesProblem : Problem<ParallelPlatesProblem, ParallelPlatesDiscretisation, ParallelPlatesSolution>
{
    /// <summary>The frequency, Hz.</summary>
    public required double Frequency { get; init; }

    /// <summary>The plates.</summary>
    public required Plates Plates { get; init; }

    /// <summary>What fills the gap; vacuum by default.</summary>
    public PlateDielectric Dielectric { get; init; } = PlateDielectric.None;

    /// <summary>The edge feeds and vias, with their loads and sources.</summary>
    public required ValueList<PlatePort> Ports { get; init; }

    /// <summary>The method.</summary>
    public ParallelPlatesMethod Method { get; init; }

    /// <summary>Where the voltage and current are wanted, m.</summary>
    public Probes? Probes { get; init; }

    /// <summary>Where the voltage is 100 %, m; null for the middle of the far side, or two thirds of the way to it if shorted.</summary>
    public Point? ReferencePoint { get; init; }

    /// <summary>The reference of the S-parameters, Ω.</summary>
    public double PortImpedance { get; init; } = 50;

    /// <summary>Where the evenness of heating is judged.</summary>
    public HeatingRegion? Heating { get; init; }

    /// <summary>The names of one or two ports for which an even drive is sought.</summary>
    public ValueList<string>? DesignFeeds { get; init; }

    /// <summary>Three readings from which the drives of two feeds are found.</summary>
    public DriveRecovery? Recovery { get; init; }

    /// <summary>The highest resonance to list, Hz.</summary>
    public double? ResonancesUpTo { get; init; }

    /// <summary>The diameter of the voltmeter's disc, m.</summary>
    public double? VoltmeterDiameter { get; init; }

    /// <summary>A measured map, to which the model's scale is fitted.</summary>
    public ValueList<VoltageReading>? Measurements { get; init; }

    internal override Kind Kind => ParallelPlatesKind.Instance;

    internal double Accuracy => Tolerance ?? DefaultTolerance;

    internal bool HasSource => Has(port => port.Source is not null);

    internal Point Reference => ReferencePoint ?? new(Plates.Length * (Plates.FarSide.End == FarEnd.Short ? 2.0 / 3 : 1), Plates.Width / 2);

    internal bool Has(Predicate<PlatePort> wanted)
    {
        foreach (var port in Ports.Span)
            if (wanted(port))
                return true;
        return false;
    }

    /// <summary>The index of the port with a name, or else at that position from 1; −1 if there is none.</summary>
    internal int PortNamed(string name)
    {
        for (var i = 0; i < Ports.Count; i++)
            if (Ports[i].Name == name)
                return i;
        return int.TryParse(name, out var position) && position >= 1 && position <= Ports.Count ? position - 1 : -1;
    }
}

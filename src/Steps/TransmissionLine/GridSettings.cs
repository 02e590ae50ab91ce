namespace FieldPipe.TransmissionLine;

/// <summary>The settings of the two grid methods.</summary>
public sealed record GridSettings
{
    internal static readonly GridSettings Default = new();

    /// <summary>The cells along a side of the box, or along half of the ellipse; null for 200, or 100 if boundary-fitted.</summary>
    public int? Cells { get; init; }

    /// <summary>The side of the box, or the outer radius, over the larger of a and h + b; no unit.</summary>
    public double Extent { get; init; } = 4;

    /// <summary>What holds at the outer edge.</summary>
    public GridBoundary Outer { get; init; }

    /// <summary>The over-relaxation factor, between 0 and 2; null to have it chosen.</summary>
    public double? Relaxation { get; init; }

    /// <summary>Sweeps end when no node changes by more than this, in volts per volt.</summary>
    public double Stop { get; init; } = 1e-9;
}

/// <summary>What holds at the outer edge of a grid.</summary>
public enum GridBoundary
{
    /// <summary>The potential falls off as that of a line dipole.</summary>
    Open,

    /// <summary>No flux crosses it.</summary>
    Insulating,

    /// <summary>It is at 0 V.</summary>
    Grounded,
}

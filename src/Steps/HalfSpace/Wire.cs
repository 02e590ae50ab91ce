using System.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>A long straight conductor. With no radius, and no geometric mean radius, it is a filament.</summary>
public sealed record Wire
{
    /// <summary>Its name; null for its position in the list, from 1.</summary>
    public string? Name { get; init; }

    /// <summary>The centre's position to the right, m.</summary>
    public required double X { get; init; }

    /// <summary>The centre's height, m; negative if it is buried, and then insulated from the medium.</summary>
    public required double Y { get; init; }

    /// <summary>The RMS current along +z, A. If no conductor has one, the problem has no currents, losses or fields.</summary>
    public Complex? Current { get; init; }

    /// <summary>The outer radius, m; null for the geometric mean radius, if there is one.</summary>
    public double? Radius { get; init; }

    /// <summary>What gives it an internal impedance; null if it is perfect.</summary>
    public WireMaterial? Material { get; init; }

    /// <summary>Conductors of the same phase are in parallel; null for its name.</summary>
    public string? Phase { get; init; }

    /// <summary>Whether it has no voltage and no voltage drop. It then takes no phase and no current.</summary>
    public bool Grounded { get; init; }

    /// <summary>0 for a filament.</summary>
    internal double OuterRadius => Radius ?? (Material as WireMaterial.Datasheet)?.Gmr ?? 0;

    internal bool IsFilament => OuterRadius == 0;

    /// <summary>The resistance to direct current, Ω/m.</summary>
    internal double Resistance => Material switch
    {
        WireMaterial.Datasheet sheet => sheet.Resistance,
        WireMaterial.Metal metal =>
            1 / (metal.Conduction.Conductivity * Math.PI * (OuterRadius - metal.InnerRadius) * (OuterRadius + metal.InnerRadius)),
        _ => 0,
    };

    internal string PhaseName(int index) => Phase ?? Faults.EntryName(index, Name);
}

/// <summary>What gives a conductor its internal impedance.</summary>
public abstract record WireMaterial
{
    private protected WireMaterial()
    {
    }

    /// <summary>A maker's values, used unchanged at every frequency.</summary>
    public sealed record Datasheet : WireMaterial
    {
        /// <summary>The resistance, Ω/m.</summary>
        public double Resistance { get; init; }

        /// <summary>The geometric mean radius, m; null for the outer radius.</summary>
        public double? Gmr { get; init; }
    }

    /// <summary>A solid or tubular metal with its skin effect. The conductor needs a radius.</summary>
    public sealed record Metal : WireMaterial
    {
        /// <summary>How it conducts; perfectly by default.</summary>
        public Conduction Conduction { get; init; } = Conduction.Perfect;

        /// <summary>The radius of the bore, m; 0 if solid.</summary>
        public double InnerRadius { get; init; }

        /// <summary>The relative permeability, above 0; no unit.</summary>
        public double RelativePermeability { get; init; } = 1;
    }
}

namespace FieldPipe.HalfSpace;

/// <summary>The tables of a half-space problem. Everything is per metre of line.</summary>
internal static class HalfSpaceTables
{
    public static readonly ComplexColumn Z = new("z", "ohm/m", "Series impedance, so that −dV/dz = Z I; null on a filament's diagonal");
    public static readonly ComplexColumn ZReflected = new("z_reflected", "ohm/m", "The part of z that the medium adds to the mirror image");
    public static readonly ComplexColumn ZInternal = new("z_internal", "ohm/m", "The part of z inside the conductor; 0 off the diagonal");
    public static readonly Table Impedance =
        new("impedance", "Series impedance between conductors", [.. MatrixColumns.All, Z, ZReflected, ZInternal]);

    public static readonly ComplexColumn PhaseZ = new("z", "ohm/m", "Series impedance after bundling and Kron reduction");
    public static readonly Table PhaseImpedance = new("phase_impedance", "Series impedance between phases", [.. MatrixColumns.All, PhaseZ]);

    public static readonly RealColumn C = new("c", "F/m", "Maxwell's capacitance, negative off the diagonal");
    public static readonly Table Capacitance = new("capacitance", "Capacitance between phases", [.. MatrixColumns.All, C]);

    public static readonly ComplexColumn SequenceZ = new("z", "ohm/m", "Series impedance in symmetrical components");
    public static readonly ComplexColumn SequenceC = new("c", "F/m", "Capacitance in symmetrical components; null if there is none");
    public static readonly Table SequenceImpedance =
        new("sequence_impedance", "Zero, positive and negative sequences of each circuit", [.. MatrixColumns.All, SequenceZ, SequenceC]);

    public static readonly WholeColumn Conductor = new("i", "The conductor's number, from 1");
    public static readonly TextColumn ConductorName = new("name_i", "The conductor's name");
    public static readonly ComplexColumn ActualCurrent =
        new("actual_current", "A", "Its share of its phase's current, or what is induced in it");
    public static readonly ComplexColumn VoltageDrop = new("voltage_drop", "V/m", "−dV/dz against remote earth; null for a filament");
    public static readonly Table Currents =
        new("currents", "What each conductor carries", Conductor, ConductorName, ActualCurrent, VoltageDrop);

    public static readonly RealColumn MediumLoss = new("medium_loss", "W/m", "Heat made in the medium");
    public static readonly RealColumn ConductorLoss = new("conductor_loss", "W/m", "Heat made in the conductors");
    public static readonly RealColumn TotalLoss = new("total_loss", "W/m", "Heat made in the medium and the conductors");
    public static readonly ComplexColumn NetCurrent = new("net_current", "A", "The sum of the currents, which returns through the medium");
    public static readonly Table Loss = new("loss", "Power lost", MediumLoss, ConductorLoss, TotalLoss, NetCurrent);

    public static readonly WholeColumn Layer = new("layer", "The layer, from 1; 0 in the air");
    public static readonly ComplexColumn Az = new("a_z", "Wb/m", "Vector potential, 0 far away");
    public static readonly ComplexColumn Bx = new("b_x", "T", "Flux density to the right");
    public static readonly ComplexColumn By = new("b_y", "T", "Flux density upwards");
    public static readonly RealColumn BRms = new("b_rms", "T", "RMS flux density");
    public static readonly ComplexColumn Ez = new("e_z", "V/m", "Electric field along the conductors");
    public static readonly ComplexColumn Jz = new("j_z", "A/m^2", "Conduction current density");
    public static readonly RealColumn LossDensity = new("loss_density", "W/m^3", "Heat made in the medium");
    public static readonly Table Field =
        new("field", "The field at the probes", [.. ProbeColumns.All, Layer, Az, Bx, By, BRms, Ez, Jz, LossDensity]);

    public static readonly WholeColumn SurfacePoint = new("point", "The point's number, from 1");
    public static readonly ComplexColumn Hx = new("h_x", "A/m", "Magnetic field along the surface");
    public static readonly RealColumn Heating = new("heating", "W/m^2", "Power that enters the surface");
    public static readonly Table Surface =
        new("surface", "The field on the air side of the surface", SurfacePoint, ProbeColumns.X, ProbeColumns.Y, Ez, Hx, Heating);

    public static readonly WholeColumn Order = new("n", "The multipole's order, from 1");
    public static readonly WholeColumn Filaments = new("filaments", "The number of equivalent filaments, 2n, on a circle about the image");
    public static readonly RealColumn ImageX = new("image_x", "m", "The image's position to the right");
    public static readonly RealColumn ImageY = new("image_y", "m", "The image's position upwards");
    public static readonly RealColumn Spacing = new("spacing", "m", "The circle's radius, the penetration depth d");
    public static readonly ComplexColumn CurrentRatio =
        new("current_ratio", "", "I_n over the conductor's current; the lowest filament has −I_n");
    public static readonly ComplexColumn ZTerm = new("z_term", "ohm/m", "The multipole's share of the conductor's own z_reflected");
    public static readonly Table Multipoles = new(
        "multipoles",
        "Each conductor's multipole images; rows only for the method multipole",
        Conductor, ConductorName, Order, Filaments, ImageX, ImageY, Spacing, CurrentRatio, ZTerm);

    public static readonly IReadOnlyList<Table> All =
        [Impedance, PhaseImpedance, Capacitance, SequenceImpedance, Currents, Loss, Field, Surface, Multipoles];

    /// <inheritdoc cref="Kind.Lacks"/>
    public static string? Lacks(HalfSpaceProblem problem, Table table)
    {
        if (table == Impedance || table == Multipoles)
            return null;
        if (table == Capacitance)
            return Capacitances.Exist(problem.Conductors) ? null : "needs every conductor to be overhead and to have the key `radius`";
        if (table == PhaseImpedance || table == SequenceImpedance)
        {
            if (HasFilament(problem.Conductors))
                return "needs a `radius` or `gmr` for every conductor: a filament has no self impedance";
            var isWhole = table == PhaseImpedance || Wiring.CountPhases(problem.Conductors) % 3 == 0;
            return isWhole ? null : "needs the phases to number a multiple of 3";
        }
        var points = table == Field && problem.Probes is null ? "[probes]"
            : table == Surface && problem.Surface is null ? "[surface]"
            : null;
        return problem.HasCurrents
            ? points is null ? null : $"needs {points}"
            : points is null ? "needs a conductor with a `current`" : $"needs {points}, and a conductor with a `current`";
    }

    private static bool HasFilament(ValueList<Wire> wires)
    {
        foreach (var wire in wires.Span)
            if (wire.IsFilament)
                return true;
        return false;
    }
}

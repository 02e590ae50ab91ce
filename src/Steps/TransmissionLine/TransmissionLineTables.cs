namespace FieldPipe.TransmissionLine;

/// <summary>The tables of a transmission line.</summary>
internal static class TransmissionLineTables
{
    public static readonly RealColumn
        Capacitance = new("capacitance", "F/m", "C in Maxwell's form, negative off the diagonal"),
        Inductance = new("inductance", "H/m", "L, external only"),
        Resistance = new("resistance", "ohm/m", "R of the skin effect; null without a frequency, or with a lossy strip"),
        Conductance = new("conductance", "S/m", "G; null without a frequency"),
        Z0 = new("z0", "ohm", "The lossless characteristic impedance, (LC)^(-1/2) L"),
        EpsEff = new("eps_eff", "", "Effective relative permittivity: an eigenvalue of c^2 LC"),
        Velocity = new("velocity", "m/s", "Lossless phase velocity, c/sqrt(eps_eff)"),
        AlphaConductor = new("alpha_conductor", "Np/m", "Attenuation by the metal, R/(2 z0)"),
        AlphaDielectric = new("alpha_dielectric", "Np/m", "Attenuation by the dielectric, G z0/2"),
        AttenuationDb = new("attenuation_db", "dB/m", "The whole attenuation, from the real part of gamma"),
        ZDifferential = new("z_differential", "ohm", "Impedance between the two conductors, for opposite currents"),
        ZCommon = new("z_common", "ohm", "Impedance from both conductors together to the return"),
        ZOdd = new("z_odd", "ohm", "Half of z_differential"),
        ZEven = new("z_even", "ohm", "Twice z_common"),
        EpsEffEven = new("eps_eff_even", "", "Effective relative permittivity for equal voltages"),
        EpsEffOdd = new("eps_eff_odd", "", "Effective relative permittivity for opposite voltages"),
        Charge = new("charge", "C/m", "Free charge at the given voltages"),
        PeakField =
            new("peak_field", "V/m", "Largest field just outside; null unless a circle or ellipse that no dielectric boundary meets"),
        PeakX = new("peak_x", "m", "Where the peak field is, to the right"),
        PeakY = new("peak_y", "m", "Where the peak field is, upwards"),
        ChargeDensity = new("charge_density", "C/m^2", "Free charge density, both faces of a strip summed; null on a corner or junction"),
        Potential = new("potential", "V", "Electrostatic potential"),
        Ex = new("e_x", "V/m", "Electric field to the right"),
        Ey = new("e_y", "V/m", "Electric field upwards");

    public static readonly ComplexColumn
        Gamma = new("gamma", "1/m", "Propagation constant with all losses: a root of an eigenvalue of ZY"),
        Zc = new("zc", "ohm", "Characteristic impedance with all losses, sqrt(Z/Y)"),
        ZInternal = new("z_internal", "ohm/m", "Internal impedance of the metal, (1 + j)R"),
        S = new("s", "", "Scattering parameter; port k is conductor k at z = 0, and port N + k its far end");

    public static readonly WholeColumn
        ModeNumber = new("mode_number", "From 1, slowest first; gamma is sorted on its own, by its imaginary part"),
        PointNumber = new("point", "The point's number along the metal, from 1"),
        Unknowns = new("unknowns", "The size of the system solved"),
        Iterations = new("iterations", "Relaxation sweeps of the potential; null for boundary-integral");

    public static readonly TextColumn Name = new("name", "The conductor's name, or `enclosure`");

    public static readonly Table
        Matrices = new("matrices", "Parameters per unit length of the signal conductors",
            [.. MatrixColumns.All, Capacitance, Inductance, Resistance, Conductance, Z0]),
        Modes = new("modes", "The quasi-TEM modes", ModeNumber, EpsEff, Velocity, Gamma),
        Line = new("line", "A line with one signal conductor",
            Z0, EpsEff, Velocity, Zc, Gamma, ZInternal, AlphaConductor, AlphaDielectric, AttenuationDb),
        Pair = new("pair", "A line with two signal conductors; the values are modal only if the pair is symmetric",
            ZDifferential, ZCommon, ZOdd, ZEven, EpsEffEven, EpsEffOdd),
        SParameters = new("s_parameters", "The scattering matrix of a length of line", [.. MatrixColumns.All, S]),
        Metals = new("metals", "Charge and peak field of each conductor and the enclosure", Name, Charge, PeakField, PeakX, PeakY),
        Surface = new("surface", "Charge density round each metal", Name, PointNumber, ProbeColumns.X, ProbeColumns.Y, ChargeDensity),
        Field = new("field", "The electrostatic field; null in metal, on a strip, and on a corner or junction",
            [.. ProbeColumns.All, Potential, Ex, Ey]),
        Effort = new("solver", "What the solution took", Unknowns, Iterations);

    /// <summary>What a valid problem lacks for a table; null if nothing.</summary>
    public static string? Lacks(TransmissionLineProblem problem, Table table) =>
        table == Line && problem.SignalCount != 1 ? "needs exactly one signal conductor"
        : table == Pair && problem.SignalCount != 2 ? "needs exactly two signal conductors"
        : table == SParameters && problem.Length is null ? "needs `length` and `frequency`"
        : table == Field && problem.Probes is null ? "needs [probes]"
        : null;
}

using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

/// <summary>The plots that each kind's field expects, most telling first. One whose table or values are absent is left out.</summary>
internal static class KindViews
{
    private static readonly Series Pairs = new("{0}–{1}", "name_i", "name_j") { Entries = Entries.UpperTriangle };
    private static readonly Series Selves = Series.By("name_i") with { Entries = Entries.Diagonal };

    /// <summary>S is symmetric, so its first row is the response to the first port.</summary>
    private static readonly Series Responses = new("S({1},{0})", "i", "j") { Entries = Entries.FirstRow };

    private static readonly Measure X = new("x", "x");

    private static readonly Trend SParameters =
        new("s-parameters", "S-parameters", "s_parameters", new Measure("s", "|S|", AmplitudeDb)) { Series = Responses, OrBars = true };

    public static View[] Of(string kind) => kind switch
    {
        "half-space" => HalfSpace(),
        "transmission-line" => TransmissionLine(),
        "tapered-line" => TaperedLine(),
        "parallel-plates" => ParallelPlates(),
        "boss" => Boss(),
        "dielectric-rod" => DielectricRod(),
        _ => [],
    };

    /// <summary>A view of any table: the first quantity that is not a position, for each row.</summary>
    public static View Plain(Table table)
    {
        var column = table.Columns.FirstOrDefault(column =>
            column is { Type: ColumnType.Real or ColumnType.Complex, Name: not ("x" or "y") }
        ) ?? table.Columns[0];
        var measure =
            column.Type == ColumnType.Complex ? new Measure(column.Name, $"|{column.Name}|", Magnitude) : new(column.Name, column.Name);
        var label = table.Columns.FirstOrDefault(label => label.Type == ColumnType.Text) ?? table.Columns[0];
        var series = label == MatrixColumns.NameI ? Pairs : label == column ? Series.One : Series.By(label.Name);
        return new Trend(table.Name.Replace('_', '-'), table.Meaning, table.Name, measure) { Series = series, OrBars = true };
    }

    private static Measure[] ResistanceAndReactance(string z) => [new Measure(z, "Resistance").Wide, new(z, "Reactance", Imaginary)];

    private static View[] HalfSpace() =>
        [
            new Map("flux-density", "Magnetic flux density", "field", new Measure("b_rms", "|B|, RMS").Wide),
            new Map("heating-map", "Heating in the medium", "field", new Measure("loss_density", "Loss density").Wide) { IsHeat = true },
            new Profile("surface-heating", "Power entering the surface", "surface", X, new Measure("heating", "Heating")),
            new Trend("impedance", "Series impedance of the conductors", "impedance", ResistanceAndReactance("z"))
            {
                Series = Pairs,
                Quantity = "Impedance",
                OrBars = true,
                HasDesignChart = true,
            },
            new Trend("sequence-impedance", "Sequence impedances", "sequence_impedance", ResistanceAndReactance("z"))
            {
                Series = Selves,
                Quantity = "Impedance",
                OrBars = true,
            },
            new Trend("reflected-impedance", "Impedance beyond the mirror image", "impedance", ResistanceAndReactance("z_reflected"))
            {
                Series = Selves,
                Quantity = "Reflected impedance",
            },
            new Trend("currents", "Currents", "currents", new Measure("actual_current", "|I|", Magnitude))
            {
                Series = Series.By("name_i"),
                OrBars = true,
            },
            new Trend(
                "voltage-drop",
                "Voltage along the conductors",
                "currents",
                new Measure("voltage_drop", "|Voltage drop|", Magnitude).Wide
            )
            {
                Series = Series.By("name_i"),
            },
            new Trend("loss", "Loss", "loss", new Measure("medium_loss", "In the medium").Wide, new("conductor_loss", "In the conductors"))
            {
                Quantity = "Loss",
            },
            new Profile(
                "multipoles",
                "Each multipole's share of the reflected impedance",
                "multipoles",
                new("n", "Order n"),
                new Measure("z_term", "|Term|", Magnitude).Wide
            )
            {
                Series = Series.By("name_i"),
            },
        ];

    private static View[] TransmissionLine() =>
        [
            new Map("potential", "Potential", "field", new("potential", "Potential")),
            new Map("electric-field", "Electric field", "field", new Measure("e_x e_y", "|E|", Magnitude).Wide),
            new Trend("impedance", "Characteristic impedance", "line", new Measure("z0", "Z0")) { HasDesignChart = true },
            new Trend("permittivity", "Effective permittivity", "modes", new Measure("eps_eff", "Effective permittivity"))
            {
                Series = new("mode {0}", "mode_number"),
            },
            new Trend("attenuation", "Attenuation", "line", new Measure("attenuation_db", "Attenuation").Wide),
            new Trend("pair-impedance", "Impedances of the pair", "pair", new("z_differential", "Differential"), new("z_common", "Common"))
            {
                Quantity = "Impedance",
                HasDesignChart = true,
            },
            SParameters,
            new Trend("peak-field", "Peak field on each metal", "metals", new Measure("peak_field", "Peak field").Wide)
            {
                Series = Series.By("name"),
            },
            new Profile(
                "surface-charge",
                "Surface charge",
                "surface",
                new("point", "Point along the outline"),
                new Measure("charge_density", "Charge density")
            )
            {
                Series = Series.By("name"),
            },
            new Trend("capacitance", "Capacitance matrix", "matrices", new Measure("capacitance", "Capacitance"))
            {
                Series = Pairs,
                OrBars = true,
            },
        ];

    private static View[] TaperedLine() =>
    [
        SParameters with { HasDesignChart = true },
        new Profile("impedance", "Impedance along the taper", "stations", new("z", "z"), new Measure("z0", "Z0")),
        new Profile("dimensions", "Cross-section along the taper", "stations", new("z", "z"),
            new("h", "Height h"), new("a", "Semi-axis a"), new("b", "Semi-axis b")) { Quantity = "Dimension" },
        new Profile("peak-field", "Peak field for 1 V", "stations", new("z", "z"), new Measure("peak_field", "Peak field").Wide),
        new Profile("resistance", "Resistance along the taper", "stations", new("z", "z"), new Measure("resistance", "Resistance").Wide),
    ];

    private static View[] ParallelPlates() =>
        [
            new Map("voltage", "Voltage between the plates", "field", new("v", "|V|, RMS", Magnitude)),
            new Map("heating-map", "Heating in the dielectric", "field", new("loss_density", "Loss density")) { IsHeat = true },
            new Map("current", "Current in the plates", "field", new Measure("j_x j_y", "|J|, RMS", Magnitude).Wide),
            new Profile(
                "measured-predicted",
                "Measured against predicted",
                "comparison",
                new("predicted", "Predicted"),
                new Measure("measured", "Measured")
            )
            {
                Style = CurveStyle.Parity,
            },
            new Dots("measured", "Measured voltage", "comparison", new("measured", "Measured")),
            new Trend("port-voltage", "Voltage at the ports", "ports", new Measure("v", "|V|, RMS", Magnitude).Wide)
            {
                Series = Series.By("name"),
            },
            new Trend(
                "loaded-impedance",
                "Impedance at the unloaded ports, with the loads connected",
                "s_parameters",
                new Measure("z", "|Z|", Magnitude).Wide
            )
            {
                Series = Pairs,
                HasDesignChart = true,
            },
            new Trend("impedance", "Impedance of the bare plates", "impedance", new Measure("z", "|Z|", Magnitude).Wide)
            {
                Series = Pairs,
                OrBars = true,
            },
            SParameters,
            new Trend("nonuniformity", "Unevenness of the heating", "heating", new Measure("nonuniformity", "Nonuniformity"))
            {
                HasDesignChart = true,
            },
            new Trend("drives", "Unevenness with a second feed", "design", new Measure("nonuniformity", "Nonuniformity"))
            {
                Series = Series.By("drive"),
                OrBars = true,
            },
            new Bars("resonances", "Resonances of the bare plates", "resonances", new Measure("f_mode", "Frequency"))
            {
                Series = new("({0}, {1})", "m", "n"),
            },
        ];

    private static View[] Boss() =>
        [
            new Map("ridge-factor", "Field relative to flat ground", "field", new("ridge_factor", "Ridge factor", AmplitudeDb))
            {
                HasPolarGrid = true,
            },
            new Map("electric-field", "Electric field", "field", new Measure("e_x e_y e_z", "|E|, RMS", Magnitude).Wide)
            {
                HasPolarGrid = true,
            },
            new Map("green", "Green's function", "field", new("green", "|G|", Magnitude)) { HasPolarGrid = true },
            new Profile(
                "directivity",
                "Directivity",
                "pattern",
                new("angle_deg", "Angle"),
                new Measure("directivity", "Directivity", PowerDb)
            )
            {
                Style = CurveStyle.HalfPolar,
            },
            new Profile(
                "echo-width",
                "Echo width",
                "pattern",
                new("angle_deg", "Angle"),
                new Measure("echo_width", "Echo width over 1 m", PowerDb)
            )
            {
                Style = CurveStyle.HalfPolar,
            },
            new Profile(
                "surface-current",
                "Surface current on the boss",
                "surface",
                new("v_deg", "v"),
                new Measure("js", "|Js|", Magnitude)
            ),
            new Profile("surface-impedance", "Surface impedance", "surface", X, new Measure("zs", "|Zs|", Magnitude))
            {
                Series = Series.By("part"),
            },
            new Trend(
                "power",
                "Where the power goes",
                "power",
                new("radiated", "Radiated"),
                new("absorbed_boss", "Into the boss"),
                new("absorbed_ground", "Into the ground")
            )
            {
                Quantity = "Power",
                OrBars = true,
                HasDesignChart = true,
            },
            new Profile(
                "eigenvalues",
                "Eigenvalues of the angular modes",
                "modes",
                new("m", "Order m"),
                new("eigenvalue", "Real part"),
                new("eigenvalue", "Imaginary part", Imaginary)
            )
            {
                Quantity = "Eigenvalue",
            },
        ];

    private static View[] DielectricRod()
    {
        var modes = Series.By("mode_name");
        return
        [
            new Profile(
                "pattern",
                "Radiation pattern",
                "pattern",
                new("theta_deg", "θ"),
                new Measure("directivity", "Directivity", PowerDb)
            )
            {
                Series = new("φ = {0}", "phi_deg"),
                Style = CurveStyle.MirroredPolar,
            },
            new Trend("directivity", "Directivity on the axis", "antenna", new Measure("axis_directivity_dbi", "Directivity"))
            {
                HasDesignChart = true,
            },
            new Trend("beamwidth", "Half-power beamwidth", "antenna", new("beamwidth_e_deg", "E-plane"), new("beamwidth_h_deg", "H-plane"))
            {
                Quantity = "Beamwidth",
            },
            new Trend(
                "cover",
                "Power on the axis, relative to an uncovered end",
                "antenna",
                new Measure("cover_power_ratio", "Power ratio")
            ),
            new Map("power-density", "Power density", "field", new("s_z", "Sz")) { Series = modes, IsHeat = true },
            new Map("electric-field", "Transverse electric field", "field", new("e_x e_y", "|Et|, RMS", Magnitude)) { Series = modes },
            new Trend("effective-index", "Effective index of the modes", "modes", new Measure("n_eff", "Effective index"))
            {
                Series = modes,
                HasDesignChart = true,
            },
            new Trend("normalised-index", "Normalised propagation constant", "modes", new Measure("b", "b"))
            {
                Series = modes,
                OrBars = true,
            },
            new Trend("confinement", "Share of the power inside the rod", "modes", new Measure("confinement", "Confinement"))
            {
                Series = modes,
                OrBars = true,
            },
            new Trend("group-index", "Group index", "modes", new Measure("group_index", "Group index")) { Series = modes },
            new Trend("dispersion", "Dispersion", "modes", new Measure("dispersion", "Dispersion")) { Series = modes },
            new Trend("attenuation", "Attenuation", "modes", new Measure("attenuation_db", "Attenuation").Wide) { Series = modes },
        ];
    }
}

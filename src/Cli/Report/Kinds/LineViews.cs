using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

internal static class LineViews
{
    private static readonly Measure Z = new("z", "z"), Z0 = new("z0", "Z0"), PeakField = new Measure("peak_field", "Peak field").Wide;
    private static readonly Measure Resistance = new Measure("resistance", "Resistance").Wide;

    public static View[] Uniform =>
    [
        new Map("potential", "Potential", "field", new("potential", "Potential")),
        new Map("electric-field", "Electric field", "field", new Measure("e_x e_y", "|E|", Magnitude).Wide),
        new Trend("impedance", "Characteristic impedance", "line", Z0) { HasDesignChart = true },
        new Trend("permittivity", "Effective permittivity", "modes", new Measure("eps_eff", "Effective permittivity"))
            { Series = new("mode {0}", "mode_number") },
        new Trend("attenuation", "Attenuation", "line", new Measure("attenuation_db", "Attenuation").Wide),
        new Trend("pair-impedance", "Impedances of the pair", "pair", new("z_differential", "Differential"), new("z_common", "Common"))
            { Quantity = "Impedance", HasDesignChart = true },
        KindViews.SParameters,
        new Trend("peak-field", "Peak field on each metal", "metals", PeakField) { Series = Series.By("name") },
        new Profile("surface-charge", "Surface charge", "surface",
            new("point", "Point along the outline"), new Measure("charge_density", "Charge density")) { Series = Series.By("name") },
        new Trend("capacitance", "Capacitance matrix", "matrices", new Measure("capacitance", "Capacitance"))
            { Series = Series.Pairs, OrBars = true },
        new Trend("resistance", "Resistance matrix", "matrices", Resistance) { Series = Series.Pairs },
    ];

    public static View[] Tapered =>
    [
        KindViews.SParameters with { HasDesignChart = true },
        new Profile("impedance", "Impedance along the taper", "stations", Z, Z0),
        new Profile("dimensions", "Cross-section along the taper", "stations",
            Z, new("h", "Height h"), new("a", "Semi-axis a"), new("b", "Semi-axis b")) { Quantity = "Dimension" },
        new Profile("peak-field", "Peak field for 1 V", "stations", Z, PeakField),
        new Profile("resistance", "Resistance along the taper", "stations", Z, Resistance),
    ];
}

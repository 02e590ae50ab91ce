using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

internal static class RodViews
{
    private static readonly Series Modes = Series.By("mode_name");

    public static View[] All =>
    [
        new Profile("pattern", "Radiation pattern", "pattern", new("theta_deg", "θ"), new Measure("directivity", "Directivity", PowerDb))
            { Series = new("φ = {0}", "phi_deg"), Style = CurveStyle.MirroredPolar },
        new Trend("directivity", "Directivity on the axis", "antenna", new Measure("axis_directivity_dbi", "Directivity"))
            { HasDesignChart = true },
        new Trend("beamwidth", "Half-power beamwidth", "antenna", new("beamwidth_e_deg", "E-plane"), new("beamwidth_h_deg", "H-plane"))
            { Quantity = "Beamwidth" },
        new Trend("cover", "Power on the axis, relative to an uncovered end", "antenna", new Measure("cover_power_ratio", "Power ratio")),
        new Map("power-density", "Power density", "field", new("s_z", "Sz")) { Series = Modes, IsHeat = true },
        new Map("electric-field", "Transverse electric field", "field", new("e_x e_y", "|Et|, RMS", Magnitude)) { Series = Modes },
        OfModes("effective-index", "Effective index of the modes", new("n_eff", "Effective index")) with { HasDesignChart = true },
        OfModes("normalised-index", "Normalised propagation constant", new("b", "b")) with { OrBars = true },
        OfModes("confinement", "Share of the power inside the rod", new("confinement", "Confinement")) with { OrBars = true },
        OfModes("group-index", "Group index", new("group_index", "Group index")),
        OfModes("dispersion", "Dispersion", new("dispersion", "Dispersion")),
        OfModes("attenuation", "Attenuation", new Measure("attenuation_db", "Attenuation").Wide),
    ];

    private static Trend OfModes(string name, string title, Measure measure) => new(name, title, "modes", measure) { Series = Modes };
}

using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

internal static class PlatesViews
{
    private static readonly Measure Voltage = new("v", "|V|, RMS", Magnitude), Impedance = new Measure("z", "|Z|", Magnitude).Wide;
    private static readonly Measure Measured = new("measured", "Measured"), Nonuniformity = new("nonuniformity", "Nonuniformity");

    public static View[] All =>
    [
        new Map("voltage", "Voltage between the plates", "field", Voltage),
        new Map("heating-map", "Heating in the dielectric", "field", new("loss_density", "Loss density")) { IsHeat = true },
        new Map("current", "Current in the plates", "field", new Measure("j_x j_y", "|J|, RMS", Magnitude).Wide),
        new Profile("measured-predicted", "Measured against predicted", "comparison", new("predicted", "Predicted"), Measured)
            { Style = CurveStyle.Parity },
        new Dots("measured", "Measured voltage", "comparison", Measured),
        new Trend("port-voltage", "Voltage at the ports", "ports", Voltage.Wide) { Series = Series.By("name") },
        new Trend("loaded-impedance", "Impedance with the loads connected", "s_parameters", Impedance)
            { Series = Series.Pairs, HasDesignChart = true },
        new Trend("impedance", "Impedance of the bare plates", "impedance", Impedance) { Series = Series.Pairs, OrBars = true },
        KindViews.SParameters,
        new Trend("nonuniformity", "Unevenness of the heating", "heating", Nonuniformity) { HasDesignChart = true },
        new Trend("drives", "Unevenness with a second feed", "design", Nonuniformity) { Series = Series.By("drive"), OrBars = true },
        new Bars("resonances", "Resonances of the bare plates", "resonances", new Measure("f_mode", "Frequency"))
            { Series = new("({0}, {1})", "m", "n") },
    ];
}

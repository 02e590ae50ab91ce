using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

internal static class HalfSpaceViews
{
    private static readonly Series Conductors = Series.By("name_i"), Selves = Conductors with { Entries = Entries.Diagonal };

    public static View[] All =>
    [
        new Map("flux-density", "Magnetic flux density", "field", new Measure("b_rms", "|B|, RMS").Wide),
        new Map("heating-map", "Heating in the medium", "field", new Measure("loss_density", "Loss density").Wide) { IsHeat = true },
        new Profile("surface-heating", "Power entering the surface", "surface", new("x", "x"), new Measure("heating", "Heating")),
        new Trend("impedance", "Series impedance of the conductors", "impedance", ResistanceAndReactance("z"))
            { Series = Series.Pairs, Quantity = "Impedance", OrBars = true, HasDesignChart = true },
        new Trend("sequence-impedance", "Sequence impedances", "sequence_impedance", ResistanceAndReactance("z"))
            { Series = Selves, Quantity = "Impedance", OrBars = true },
        new Trend("reflected-impedance", "Impedance beyond the mirror image", "impedance", ResistanceAndReactance("z_reflected"))
            { Series = Selves, Quantity = "Reflected impedance" },
        new Trend("currents", "Currents", "currents", new Measure("actual_current", "|I|", Magnitude))
            { Series = Conductors, OrBars = true },
        new Trend("voltage-drop", "Voltage along the conductors", "currents", new Measure("voltage_drop", "|Voltage drop|", Magnitude).Wide)
            { Series = Conductors },
        new Trend("loss", "Loss", "loss", new Measure("medium_loss", "In the medium").Wide, new("conductor_loss", "In the conductors"))
            { Quantity = "Loss" },
        new Profile("multipoles", "Each multipole's share of the reflected impedance", "multipoles",
            new("n", "Order n"), new Measure("z_term", "|Term|", Magnitude).Wide) { Series = Conductors },
    ];

    private static Measure[] ResistanceAndReactance(string z) => [new Measure(z, "Resistance").Wide, new(z, "Reactance", Imaginary)];
}

using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

internal static class BossViews
{
    private static readonly Measure Angle = new("angle_deg", "Angle");

    public static View[] All =>
    [
        new Map("ridge-factor", "Field relative to flat ground", "field", new("ridge_factor", "Ridge factor", AmplitudeDb))
            { HasPolarGrid = true },
        new Map("electric-field", "Electric field", "field", new Measure("e_x e_y e_z", "|E|, RMS", Magnitude).Wide)
            { HasPolarGrid = true },
        new Map("green", "Green's function", "field", new("green", "|G|", Magnitude)) { HasPolarGrid = true },
        new Profile("directivity", "Directivity", "pattern", Angle, new Measure("directivity", "Directivity", PowerDb))
            { Style = CurveStyle.HalfPolar },
        new Profile("echo-width", "Echo width", "pattern", Angle, new Measure("echo_width", "Echo width over 1 m", PowerDb))
            { Style = CurveStyle.HalfPolar },
        new Profile("surface-current", "Surface current on the boss", "surface", new("v_deg", "v"), new Measure("js", "|Js|", Magnitude)),
        new Profile("surface-impedance", "Surface impedance", "surface", new("x", "x"), new Measure("zs", "|Zs|", Magnitude))
            { Series = Series.By("part") },
        new Trend("power", "Where the power goes", "power",
            new("radiated", "Radiated"), new("absorbed_boss", "Into the boss"), new("absorbed_ground", "Into the ground"))
            { Quantity = "Power", OrBars = true, HasDesignChart = true },
        new Profile("eigenvalues", "Eigenvalues of the angular modes", "modes",
            new("m", "Order m"), new("eigenvalue", "Real part"), new("eigenvalue", "Imaginary part", Imaginary))
            { Quantity = "Eigenvalue" },
    ];
}

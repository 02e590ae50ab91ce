namespace FieldPipe.TaperedLine;

/// <summary>The tables of a tapered line.</summary>
internal static class TaperedLineTables
{
    public static readonly WholeColumn Station = new("station", "The station's number, from 1 at the start");

    public static readonly RealColumn
        Z = new("z", "m", "Distance from the start"),
        A = new("a", "m", "The ellipse's semi-axis along x"),
        B = new("b", "m", "The ellipse's semi-axis along y"),
        H = new("h", "m", "Height of the centre over the plane, or half of the distance between the centres of a pair"),
        Z0 = new("z0", "ohm", "The lossless characteristic impedance, sqrt(L/C)"),
        Resistance = new("resistance", "ohm/m", "R of both conductors, or of the conductor and the plane; null without a frequency"),
        PeakField = new("peak_field", "V/m", "Largest field on the ellipse, with 1 V across the line");

    public static readonly ComplexColumn S = new("s", "", "Scattering parameter; port 1 is the start, and port 2 the end");

    public static readonly Table
        Stations = new("stations", "The cross-section at evenly spaced places along the line",
            Station, Z, A, B, H, Z0, Resistance, PeakField),
        SParameters = new("s_parameters", "The scattering matrix of the continuous line", [.. MatrixColumns.All, S]);
}

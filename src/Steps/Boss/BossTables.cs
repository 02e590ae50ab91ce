namespace FieldPipe.Boss;

/// <summary>The tables of a boss problem. ψ is Hz or Ez, whichever is not zero.</summary>
internal static class BossTables
{
    public static readonly RealColumn Radius = new("radius", "m", "Distance from the origin");
    public static readonly RealColumn Angle = new("angle_deg", "deg", "Angle from +x towards +y");
    public static readonly ComplexColumn Ex = new("e_x", "V/m", "Total electric field to the right");
    public static readonly ComplexColumn Ey = new("e_y", "V/m", "Total electric field upwards");
    public static readonly ComplexColumn Ez = new("e_z", "V/m", "Total electric field along the ridge");
    public static readonly ComplexColumn Hx = new("h_x", "A/m", "Total magnetic field to the right");
    public static readonly ComplexColumn Hy = new("h_y", "A/m", "Total magnetic field upwards");
    public static readonly ComplexColumn Hz = new("h_z", "A/m", "Total magnetic field along the ridge");
    public static readonly ComplexColumn Green = new("green", "", "The Green's function; null unless there is exactly one line source");
    public static readonly ComplexColumn RidgeFactor = new(
        "ridge_factor", "", "The field along z, over its value on a flat perfect ground");

    public static readonly Table Field = new(
        "field", "The field at each probe", [.. ProbeColumns.All, Radius, Angle, Ex, Ey, Ez, Hx, Hy, Hz, Green, RidgeFactor]);

    public static readonly WholeColumn Point = new("point", "The point's number, from 1");
    public static readonly TextColumn Part = new("part", "boss or ground");
    public static readonly RealColumn V = new("v_deg", "deg", "The parameter v of a point (b cos v, a sin v) on the boss");
    public static readonly ComplexColumn Zs = new("zs", "ohm", "Surface impedance; null where infinite");
    public static readonly ComplexColumn Js = new("js", "A/m", "Surface current: from left to right with Hz, and along z with Ez");
    public static readonly RealColumn LossDensity = new("loss_density", "W/m^2", "Power absorbed per area of surface");

    public static readonly Table Surface = new(
        "surface", "Impedance, current and loss along the boss and the ground",
        Point, Part, V, ProbeColumns.X, ProbeColumns.Y, Zs, Js, LossDensity);

    public static readonly ComplexColumn EFar = new(
        "e_far", "V/m^0.5",
        "The limit of sqrt(rho) exp(jk rho) E: the whole field of line sources, or what the boss scatters of a plane wave");

    public static readonly RealColumn Directivity = new(
        "directivity", "", "Intensity over that of an isotropic line source; null for a plane wave");

    public static readonly RealColumn EchoWidth = new("echo_width", "m", "Bistatic scattering width; null for line sources");
    public static readonly Table Pattern = new("pattern", "The far field in each direction", Angle, EFar, Directivity, EchoWidth);

    public static readonly RealColumn Delivered = new("delivered", "W/m", "Power that the sources give, or that a plane wave loses");
    public static readonly RealColumn Radiated = new("radiated", "W/m", "Power in the far field");
    public static readonly RealColumn AbsorbedBoss = new("absorbed_boss", "W/m", "Power absorbed by the boss");
    public static readonly RealColumn AbsorbedGround = new("absorbed_ground", "W/m", "Power absorbed by the ground on both sides");
    public static readonly Table Power = new("power", "Where the power goes", Delivered, Radiated, AbsorbedBoss, AbsorbedGround);

    public static readonly WholeColumn Order = new("m", "The mode's order, from 0 with Hz and from 1 with Ez");
    public static readonly ComplexColumn Eigenvalue = new(
        "eigenvalue", "", "Its separation constant: on a perfect ground, Mathieu's a or b");

    public static readonly Table Modes = new("modes", "The angular modes", Order, Eigenvalue);
}

namespace FieldPipe.Boss;

/// <summary>
/// The boss, and the coordinates x + iy = A e^w + B e^{−w}, w = s + iv, in which it is s = 0 whether wide, round or tall.
/// </summary>
internal readonly record struct Ellipse(double HalfWidth, double Height)
{
    /// <summary>A point this near to the surface or to a source, relative to <see cref="Size"/>, is on it.</summary>
    public const double Touch = 1e-12;

    public double A => (HalfWidth + Height) / 2;

    public double B => (HalfWidth - Height) / 2;

    public double Size => Math.Max(HalfWidth, Height);

    /// <summary>Webster's u1: 0 for a strip or a wall, and infinite for a semicircle.</summary>
    public double Roundness => Math.Atanh(Math.Min(HalfWidth, Height) / Size);

    public Ellipse Times(double scale) => new(HalfWidth * scale, Height * scale);

    /// <summary>Δ, the length of surface per radian of v.</summary>
    public double Stretch(double cos, double sin) => double.Hypot(HalfWidth * sin, Height * cos);

    /// <summary>∂(x, y)/∂s.</summary>
    public (double X, double Y) Outward(in Site site)
    {
        double cosh = Math.Cosh(site.S), sinh = Math.Sinh(site.S);
        return ((Height * cosh + HalfWidth * sinh) * site.Cos, (HalfWidth * cosh + Height * sinh) * site.Sin);
    }

    public Site OnSurface(double cos, double sin) => new(HalfWidth * cos, Height * sin, 0, cos, sin);

    /// <summary>Where a point lies, with e^s, cos v and sin v if that is not underground.</summary>
    public (Region Region, double Growth, double Cos, double Sin) Locate(double x, double y)
    {
        var scale = 1 / Size;
        double b = HalfWidth * scale, a = Height * scale, across = Math.Abs(x) * scale, up = Math.Abs(y) * scale;
        double wide, high, cos, sin;
        if (HalfWidth >= Height)
            (wide, high, cos, sin) = Confocal(across, up, a);
        else
            (high, wide, sin, cos) = Confocal(up, across, b);
        double offX = (wide - b) * cos, offY = (high - a) * sin, side = x < 0 ? -1 : 1;
        if (offX * offX + offY * offY <= Touch * Touch && y * scale >= -Touch)
            return Touching(across, up, side * cos, sin);
        var growth = (wide + high) / (a + b);
        return (y < 0 ? Region.Below : growth > 1 ? Region.Air : Region.Inside, growth, side * cos, sin);
    }

    private (Region, double, double, double) Touching(double across, double up, double cos, double sin)
    {
        if (Height == 0 && double.Hypot(across - 1, up) <= Touch)
            return (Region.Edge, 1, Math.Sign(cos), 0);
        if (HalfWidth == 0)
            return double.Hypot(across, up - 1) <= Touch ? (Region.Edge, 1, 0, 1) : (Region.Wall, 1, cos, sin);
        return (Region.Surface, 1, cos, sin);
    }

    /// <summary>
    /// The ellipse through a point that is confocal with the one of semi-axes 1 and <paramref name="minor"/>. Nothing cancels.
    /// </summary>
    private static (double Major, double Minor, double Cos, double Sin) Confocal(double along, double across, double minor)
    {
        var focus = (1 - minor) * (1 + minor);
        var excess = (along - 1) * (along + 1) + minor * minor + across * across;
        var root = (Math.Sqrt(excess * excess + 4 * focus * across * across) + Math.Abs(excess)) / 2;
        if (root == 0)
            return (Math.Sqrt(focus), 0, 1, 0);
        if (excess >= 0)
        {
            double major = Math.Sqrt(root + focus), least = Math.Sqrt(root);
            return (major, least, along / major, across / least);
        }
        var sin = Math.Sqrt(root / focus);
        var longer = Math.Sqrt(focus + across / sin * (across / sin));
        return (longer, across / sin, along / longer, sin);
    }
}

internal enum Region : byte
{
    Air,

    /// <summary>On the boss, seen from the air.</summary>
    Surface,

    /// <summary>On the edge of a strip or the top of a wall, where the field has no gradient.</summary>
    Edge,

    /// <summary>On a wall below its top, where the two faces have different fields.</summary>
    Wall,
    Inside,
    Below,
}

/// <summary>A place in the air, by kx and ky and by its elliptic coordinates.</summary>
internal readonly record struct Site(double X, double Y, double S, double Cos, double Sin)
{
    public double V => Math.Atan2(Sin, Cos);

    /// <summary>|w − w′|.</summary>
    public double Separation(in Site other) => double.Hypot(S - other.S, V - other.V);
}

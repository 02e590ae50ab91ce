using FieldPipe.Boss;

namespace FieldPipe.Io;

/// <summary>The keys of a <c>boss</c> problem file.</summary>
internal static class BossKeys
{
    public static KindFormat Format =>
        new(BossKind.Instance, "A line source or plane wave near a semi-elliptical ridge on a ground plane", Declare);

    private static Func<Values, Problem> Declare(Keys keys)
    {
        var wave = Formats.DeclareWave(keys);
        var method = keys.Optional("method", Formats.Choice<BossMethod>(), "How to solve; both methods are exact", BossMethod.Series);
        var boss = keys.Required("boss", Formats.Section(DeclareBoss), "The ridge; a perfect conductor unless an impedance is given");
        var ground = keys.Optional("ground", Formats.Section(DeclareGround), "The ground plane; a perfect conductor by default");
        var sources = keys.Optional("sources", Formats.List(new SourceFormat()), "Line sources of one type; or give `plane_wave`");
        var planeWave = keys.Optional("plane_wave", Formats.Section(DeclarePlaneWave), "An incident plane wave");
        var probes = keys.Optional("probes", Formats.Section(DeclareProbes), "Where the table `field` is wanted");
        var surface = keys.Optional("surface", Formats.Section(DeclareSurface), "Where the table `surface` is wanted");
        var pattern = keys.Optional("pattern", Formats.Section(DeclarePattern), "The directions of the table `pattern`");
        var modeCount = keys.Optional("mode_count", Formats.Whole, "The number of rows of the table `modes`");
        return values => new BossProblem
        {
            Wave = wave(values),
            Method = values.Get(method),
            Boss = values.Get(boss),
            GroundSeparableImpedance = values.Maybe(ground) ?? 0,
            Excitation = values.ExactlyOne(sources, planeWave) == sources ? new LineSources(values.Get(sources)) : values.Get(planeWave),
            Probes = values.OrNull(probes)?.Cartesian,
            PolarProbes = values.OrNull(probes)?.Polar,
            Surface = values.OrNull(surface),
            PatternAngleDeg = values.OrNull(pattern),
            ModeCount = values.Maybe(modeCount),
        };
    }

    private static Func<Values, BossShape> DeclareBoss(Keys keys)
    {
        var halfWidth = keys.Required("half_width", Formats.Length, "The horizontal semi-axis b; 0 for a thin wall");
        var height = keys.Required("height", Formats.Length, "The vertical semi-axis a; 0 for a flat strip");
        var impedance = keys.Optional("impedance", Formats.Complex("ohm"), "A uniform surface impedance");
        var conductivity = keys.Optional("conductivity", Formats.Conductivity, "The conductivity, from which a uniform impedance follows");
        var permittivity = keys.Optional("relative_permittivity", Formats.Number, "The permittivity that goes with `conductivity`", 1);
        var separable = keys.Optional("separable_impedance", Formats.Complex(""), "Z1 of Webster's profile, Zs = η0 Z1/(kΔ)");
        return values =>
        {
            var given = values.AtMostOne(impedance, conductivity, separable);
            if (!values.Has(conductivity))
                values.Exclude(
                    "needs boss.conductivity, and cannot be given with boss.impedance or boss.separable_impedance", permittivity);
            return new()
            {
                HalfWidth = values.Get(halfWidth),
                Height = values.Get(height),
                Surface = given == impedance ? new UniformSurface(values.Get(impedance))
                    : given == conductivity ? new ConductingSurface(values.Get(conductivity), values.Get(permittivity))
                    : given == separable ? new SeparableSurface(values.Get(separable))
                    : null,
            };
        };
    }

    private static Func<Values, System.Numerics.Complex> DeclareGround(Keys keys)
    {
        var separable = keys.Optional(
            "separable_impedance", Formats.Complex(""), "Z2 of Webster's profile, Zs = η0 Z2/(k √(x² − b² + a²))", 0);
        return values => values.Get(separable);
    }

    private static Func<Values, LineSource> DeclareSource(Keys keys, string unit)
    {
        var name = keys.Optional("name", Formats.Text, "A name; by default, the position in the list");
        var type = keys.Optional("type", Formats.Choice<LineSourceType>(), "What flows along it", LineSourceType.Magnetic);
        var position = DeclarePosition(keys);
        var current = keys.Optional("current", Formats.Complex(unit), "The current along +z: in V if magnetic, and in A if electric", 1);
        return values => new()
        {
            Name = values.OrNull(name),
            Type = values.Get(type),
            Position = position(values),
            Current = values.Get(current),
        };
    }

    private static Func<Values, Point> DeclarePosition(Keys keys)
    {
        var x = keys.Optional("x", Formats.Length, "Position to the right; give `x` and `y`, or `radius` and `angle_deg`");
        var y = keys.Optional("y", Formats.Length, "Height above the ground");
        var radius = keys.Optional("radius", Formats.Length, "Distance from the origin");
        var angle = keys.Optional("angle_deg", Formats.Angle, "Angle from +x towards +y");
        return values =>
        {
            if (!values.Has(radius) && !values.Has(angle))
                return new(values.Get(x), values.Get(y));
            values.Exclude("cannot be given with `radius` or `angle_deg`", x, y);
            if (values.Get(radius) is < 0 or double.PositiveInfinity)
                values.Refuse(radius, $"must be finite and at least 0, not {values.Get(radius)}");
            if (values.Get(angle) is < 0 or > 180)
                values.Refuse(angle, $"must be from 0 to 180, not {values.Get(angle)}: other angles are below the ground");
            return PolarGrid.PointAt(values.Get(radius), values.Get(angle));
        };
    }

    private static Func<Values, PlaneWave> DeclarePlaneWave(Keys keys)
    {
        var angle = keys.Required("angle_deg", Formats.Angle, "The direction that it comes from, 0 to 180");
        var polarization = keys.Optional("polarization", Formats.Choice<Polarization>(), "The direction of E", Polarization.Vertical);
        var amplitude = keys.Optional("amplitude", Formats.Complex("V/m"), "The incident electric field at the origin", 1);
        return values => new() { AngleDeg = values.Get(angle), Polarization = values.Get(polarization), Amplitude = values.Get(amplitude) };
    }

    private static Func<Values, ProbeList> DeclareProbes(Keys keys)
    {
        var cartesian = Formats.DeclareProbes(keys);
        var radius = keys.Optional("radius", Formats.Axis("m"), "The distances of a polar grid, which is numbered last");
        var angle = keys.Optional("angle_deg", Formats.Axis("deg"), "Its angles, which vary fastest");
        return values =>
            new(cartesian(values), values.Has(radius) || values.Has(angle) ? new(values.Get(radius), values.Get(angle)) : null);
    }

    private static Func<Values, SurfacePoints> DeclareSurface(Keys keys)
    {
        var v = keys.Optional("v_deg", Formats.Axis("deg"), "Points (b cos v, a sin v) on the boss, 0 to 180");
        var x = keys.Optional("ground_x", Formats.Axis("m"), "Points on the ground");
        return values => new() { VDeg = values.OrNull(v), GroundX = values.OrNull(x) };
    }

    private static Func<Values, Axis> DeclarePattern(Keys keys)
    {
        var angle = keys.Required("angle_deg", Formats.Axis("deg"), "Directions from +x, 0 to 180");
        return values => values.Get(angle);
    }

    /// <summary>A source, whose type decides the unit of its current.</summary>
    private sealed class SourceFormat : Format<LineSource>
    {
        private readonly Format<LineSource> magnetic = Formats.Section(keys => DeclareSource(keys, "V"));

        public override Syntax Syntax => magnetic.Syntax;

        public override LineSource Placeholder(Place place) => magnetic.Placeholder(place);

        public override Bound<LineSource>? Read(Node node, Place place) =>
            (node as TableNode)?["type"] is TextNode { Value: "electric" } or SweptNode { Replaced: TextNode { Value: "electric" } }
                ? Formats.Section(keys => DeclareSource(keys, "A")).Read(node, place)
                : magnetic.Read(node, place);
    }
}

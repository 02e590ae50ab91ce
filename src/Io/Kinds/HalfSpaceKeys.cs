using FieldPipe.HalfSpace;

namespace FieldPipe.Io;

/// <summary>The keys of a <c>half-space</c> problem file.</summary>
internal static class HalfSpaceKeys
{
    public static readonly KindFormat Format = new(
        HalfSpaceKind.Instance, "Long parallel currents over or in a flat conductor: lines, pipelines, work coils and shields", Declare);

    private static Func<Values, Problem> Declare(Keys keys)
    {
        var layer = Formats.Section(DeclareLayer);
        var frequency = keys.Required("frequency", Formats.Frequency, "The frequency, above 0");
        var method =
            keys.Optional("method", Formats.Choice<HalfSpaceMethod>(), "How the medium's reaction is found", HalfSpaceMethod.Exact);
        var terms =
            keys.Optional("terms", Formats.Whole, "The number of multipoles, 0 to 150; by default the series stops near its smallest term");
        var medium = keys.Optional(
            "medium", layer.Select(LayeredMedium.Homogeneous), "A homogeneous medium below y = 0; this or `layers` is required");
        var layers =
            keys.Optional("layers", Formats.List(layer).Select(list => new LayeredMedium(list, isList: true)), "The layers, top first");
        var conductors = keys.Required("conductors", Formats.List(Formats.Section(DeclareWire)), "The conductors");
        var probes = keys.Optional("probes", Formats.Probes, "Where the field is wanted");
        var surface = keys.Optional("surface", Formats.Section(DeclareSurface), "Where the heating of the surface is wanted");
        return values => new HalfSpaceProblem
        {
            Frequency = values.Get(frequency),
            Method = values.Get(method),
            Terms = values.Maybe(terms),
            Medium = values.Get(values.ExactlyOne(medium, layers) == medium ? medium : layers),
            Conductors = values.Get(conductors),
            Probes = values.OrNull(probes),
            Surface = values.OrNull(surface),
        };
    }

    private static Func<Values, MediumLayer> DeclareLayer(Keys keys)
    {
        var conductivity =
            keys.Optional("conductivity", Formats.Conductivity, "May be 0, or `inf` in the last layer; this or `resistivity` is required");
        var resistivity = keys.Optional("resistivity", Formats.Quantity("ohm*m"), "The reciprocal of the conductivity");
        var permeability = keys.Optional("relative_permeability", Formats.Number, "Above 0", 1);
        var permittivity = keys.Optional("relative_permittivity", Formats.Number, "At least 1", 1);
        var thickness = keys.Optional("thickness", Formats.Length, "Required for every layer but the last, which has no bottom");
        return values => new()
        {
            Conduction = values.ExactlyOne(conductivity, resistivity) == conductivity
                ? Conduction.OfConductivity(values.Get(conductivity))
                : Conduction.OfResistivity(values.Get(resistivity)),
            RelativePermeability = values.Get(permeability),
            RelativePermittivity = values.Get(permittivity),
            Thickness = values.Maybe(thickness),
        };
    }

    private static Func<Values, Wire> DeclareWire(Keys keys)
    {
        var name = keys.Optional("name", Formats.Text, "Its name; by default its position in the list, from 1");
        var x = keys.Required("x", Formats.Length, "The centre's position to the right");
        var y = keys.Required("y", Formats.Length, "The centre's height; below 0 it is buried, and insulated from the medium");
        var current =
            keys.Optional("current", Formats.Complex("A"), "The RMS current along +z; a phase carries the sum over its conductors");
        var radius =
            keys.Optional("radius", Formats.Length, "The outer radius; by default `gmr`. With neither, the conductor is a filament");
        var material = DeclareMaterial(keys);
        var phase = keys.Optional("phase", Formats.Text, "Conductors of the same phase are in parallel; by default its name");
        var grounded =
            keys.Optional("grounded", Formats.Flag, "Whether it has no voltage and no drop; it then takes no `phase` or `current`", false);
        return values => new()
        {
            Name = values.OrNull(name),
            X = values.Get(x),
            Y = values.Get(y),
            Current = values.Maybe(current),
            Radius = values.Maybe(radius),
            Material = material(values),
            Phase = values.OrNull(phase),
            Grounded = values.Get(grounded),
        };
    }

    private static Func<Values, WireMaterial?> DeclareMaterial(Keys keys)
    {
        var resistance = keys.Optional("resistance", Formats.Quantity("ohm/m"), "The datasheet's resistance, used at every frequency", 0);
        var gmr = keys.Optional("gmr", Formats.Length, "The datasheet's geometric mean radius; by default `radius`");
        var conductivity =
            keys.Optional("conductivity", Formats.Conductivity, "Of a solid or tubular metal, in place of the datasheet's keys");
        var resistivity = keys.Optional("resistivity", Formats.Quantity("ohm*m"), "The reciprocal of the metal's conductivity");
        var bore = keys.Optional("inner_radius", Formats.Length, "The radius of a tube's bore", 0);
        var permeability = keys.Optional("relative_permeability", Formats.Number, "Of the metal", 1);
        return values =>
        {
            Key? ofSheet = values.Has(resistance) ? resistance : values.Has(gmr) ? gmr : null;
            var conduction = values.AtMostOne(conductivity, resistivity);
            var ofMetal = conduction ?? (values.Has(bore) ? bore : values.Has(permeability) ? permeability : null);
            if (ofSheet is not null && ofMetal is not null)
                values.AtMostOne(ofSheet, ofMetal);
            if (ofSheet is not null)
                return new WireMaterial.Datasheet { Resistance = values.Get(resistance), Gmr = values.Maybe(gmr) };
            return ofMetal is null ? null : new WireMaterial.Metal
            {
                Conduction = conduction is null ? Conduction.Perfect
                    : conduction == conductivity ? Conduction.OfConductivity(values.Get(conductivity))
                    : Conduction.OfResistivity(values.Get(resistivity)),
                InnerRadius = values.Get(bore),
                RelativePermeability = values.Get(permeability),
            };
        };
    }

    private static Func<Values, Axis> DeclareSurface(Keys keys)
    {
        var x = keys.Required("x", Formats.Axis("m"), "The points on y = 0");
        return values => values.Get(x);
    }
}

using FieldPipe.DielectricRod;

namespace FieldPipe.Io;

/// <summary>The keys of a <c>dielectric-rod</c> problem.</summary>
internal static class DielectricRodKeys
{
    public static readonly KindFormat Format = new(
        DielectricRodKind.Instance, "Every exact mode of a round dielectric rod or fibre, and the pattern of a rod antenna", Declare);

    private static Func<Values, Problem> Declare(Keys keys)
    {
        var wave = Formats.DeclareWave(keys);
        var rod = keys.Required("rod", Formats.Section(DeclareRod), "The rod, or the core of a fibre");
        var surround = keys.Optional("surround", Formats.Section(DeclareSurround), "The medium around the rod; by default, vacuum");
        var names = Formats.List(Formats.Text);
        var allOrNames = names.Select(ValueList<string>? (listed) => listed)
            .Or(Formats.Words("all").Select(ValueList<string>? (_) => null), node => node is TextNode);
        var modes = keys.Optional(
            "modes", allOrNames, "\"all\" guided modes (the default), or a list of names such as HE11, TE01 or EH12_3");
        var fieldModes = keys.Optional("field_modes", names, "The modes of the `field` table", DielectricRodProblem.FundamentalOnly);
        var power = keys.Optional("power", Formats.Quantity("W"), "The power in each mode, and in the antenna's forward wave", 1);
        var method = keys.Optional(
            "method", Formats.Choice<DielectricRodMethod>(), "The field on the antenna's end face; the modes are always exact", default);
        var probes = keys.Optional("probes", Formats.Probes, "Where fields are wanted, from the rod's axis");
        var antenna = keys.Optional(
            "antenna", Formats.Section(DeclareAntenna), "A length of rod that ends at z = 0, fed with HE11, E along y");
        return values => new DielectricRodProblem
        {
            Wave = wave(values),
            Rod = values.Get(rod),
            Surround = values.OrNull(surround) ?? RodSurround.Empty,
            Modes = values.Has(modes) ? values.Get(modes) : null,
            FieldModes = values.Get(fieldModes),
            Power = values.Get(power),
            Method = values.Get(method),
            Probes = values.OrNull(probes),
            Antenna = values.OrNull(antenna),
        };
    }

    private static Func<Values, Rod> DeclareRod(Keys keys)
    {
        var diameter = keys.Optional("diameter", Formats.Length, "The diameter; this or `radius` is required");
        var radius = keys.Optional("radius", Formats.Length, "The radius");
        var (material, lossTangent) = DeclareMedium(keys, isRequired: true);
        return values => new(Size(values), material(values)) { LossTangent = values.Get(lossTangent) };

        RodSize Size(Values values) => values.ExactlyOne(diameter, radius) == diameter
            ? RodSize.OfDiameter(values.Get(diameter))
            : RodSize.OfRadius(values.Get(radius));
    }

    private static Func<Values, RodSurround> DeclareSurround(Keys keys)
    {
        var (material, lossTangent) = DeclareMedium(keys, isRequired: false);
        return values => new(material(values)) { LossTangent = values.Get(lossTangent) };
    }

    private static (Func<Values, RodMaterial> Material, Key<double> LossTangent) DeclareMedium(Keys keys, bool isRequired)
    {
        var permittivity = isRequired
            ? keys.Optional("relative_permittivity", Formats.Number, "The real permittivity; this, `index` or `sellmeier` is required")
            : keys.Optional("relative_permittivity", Formats.Number, "The real permittivity, unless `index` or `sellmeier` is given", 1);
        var index = keys.Optional("index", Formats.Number, "The refractive index");
        var term = Formats.Pair("[B, wavelength]", Formats.Number, Formats.Length, (strength, pole) => new SellmeierTerm(strength, pole));
        var sellmeier = keys.Optional(
            "sellmeier", Formats.List(term), "Pairs [B, λi] of ε = 1 + Σ B λ²/(λ² − λi²), for material dispersion");
        var lossTangent = keys.Optional("loss_tangent", Formats.Number, "tan δ, which enters the attenuation only", 0);
        return (values =>
        {
            var given = isRequired ? values.ExactlyOne(permittivity, index, sellmeier) : values.AtMostOne(permittivity, index, sellmeier);
            return given == sellmeier ? new RodMaterial.Sellmeier(values.Get(sellmeier))
                : given == index ? new RodMaterial.RefractiveIndex(values.Get(index))
                : new RodMaterial.Permittivity(values.Get(permittivity));
        }, lossTangent);
    }

    private static Func<Values, RodAntenna> DeclareAntenna(Keys keys)
    {
        var length = keys.Required("length", Formats.Length, "The length of the rod");
        var theta = keys.Optional("theta_deg", Formats.Axis("deg"), "Angles from +z, 0 to 180; by default, every degree");
        var phi = keys.Optional(
            "phi_deg", Formats.Axis("deg"), "Angles from +x: 90 is the E-plane, 0 the H-plane", RodAntenna.PrincipalPlanes);
        var reflection = keys.Optional(
            "reflection", Formats.Complex(""), "Γ, backward over forward transverse E at the free end; by default 0");
        var vswr = keys.Optional("vswr", Formats.Number, "A standing-wave ratio in place of `reflection`, with a maximum of E at the end");
        var cover = keys.Optional("cover", Formats.Section(DeclareCover), "A foil disc or ring on the end face; it does not set Γ");
        var nEff = keys.Optional("assume_n_eff", Formats.Number, "An effective index in place of the true one; for `scalar-aperture` only");
        var g = keys.Optional("assume_g", Formats.Number, "A mixing ratio G in place of the true one; for `scalar-aperture` only");
        return values => new()
        {
            Length = values.Get(length),
            ThetaDeg = values.OrNull(theta) ?? RodAntenna.EveryDegree,
            PhiDeg = values.Get(phi),
            Reflection = values.AtMostOne(reflection, vswr) == vswr
                ? RodReflection.OfVswr(values.Get(vswr))
                : RodReflection.OfCoefficient(values.Maybe(reflection) ?? 0),
            Cover = values.OrNull(cover),
            AssumeNEff = values.Maybe(nEff),
            AssumeG = values.Maybe(g),
        };
    }

    private static Func<Values, RodCover> DeclareCover(Keys keys)
    {
        var inner = keys.Optional("inner_diameter", Formats.Length, "The diameter of the hole in a ring", 0);
        var outer = keys.Optional("outer_diameter", Formats.Length, "The outer diameter; by default, the rod's");
        return values => new() { InnerDiameter = values.Get(inner), OuterDiameter = values.Maybe(outer) };
    }
}

using System.Numerics;
using FieldPipe.DielectricRod;
using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.DielectricRod;

/// <summary>Generators of rods over the whole range of V and contrast.</summary>
internal static class Rods
{
    /// <summary>Rod B2 of Ramanujam and Chatterjee (1962), with an antenna.</summary>
    public static readonly DielectricRodProblem Perspex = new()
    {
        Wave = Wave.OfWavelength(0.0311),
        Rod = new(RodSize.OfDiameter(0.016), new RodMaterial.Permittivity(2.62)),
        Antenna = new() { Length = 0.233 },
    };

    /// <summary>Seven modes are guided.</summary>
    public static readonly DielectricRodProblem FewModes = Of(5, 2.5);

    public static Gen<double> Ratios =>
        Gen.OneOf(Draw.LogBetween(1e-9, 1), Draw.LogBetween(0.1, 149), Draw.Between(100, 149)).Select(excess => 1 + excess);

    /// <summary>A rod in vacuum whose V is exactly that given, but for the rounding of one square root.</summary>
    public static DielectricRodProblem Of(double v, double ratio) => new()
    {
        Wave = Wave.OfWavelength(Math.Tau),
        Rod = new(RodSize.OfRadius(v / Math.Sqrt(ratio - 1)), new RodMaterial.Permittivity(ratio)),
    };

    /// <summary>Any size, media and power, with all modes wanted.</summary>
    public static Gen<DielectricRodProblem> Guides(double leastV, double greatestV) =>
        from v in Draw.LogBetween(leastV, greatestV)
        from ratio in Ratios
        from wavelength in Draw.LogBetween(1e-7, 1)
        from outside in Draw.Between(1, 3)
        from rod in Material(ratio * outside, wavelength, ratio > 1.01)
        from surround in Material(outside, wavelength, ratio > 1.01)
        from power in Draw.LogBetween(1e-6, 1e3)
        from loss in Draw.Between(0, 0.04 * (1 - 1 / ratio))
        select new DielectricRodProblem
        {
            Wave = Wave.OfWavelength(wavelength),
            Rod = new(RodSize.OfRadius(v * wavelength / Math.Tau / Math.Sqrt(outside * (ratio - 1))), rod) { LossTangent = loss },
            Surround = new(surround) { LossTangent = loss / 3 },
            Power = power,
        };

    /// <summary>A guide with two of its guided modes listed.</summary>
    public static Gen<DielectricRodProblem> WithListedModes(double leastV, double greatestV) =>
        from guide in Guides(leastV, greatestV)
        from names in GuidedName(new ModeCensus(new(guide))).ArrayOf(2)
        select guide with { Modes = names };

    public static Gen<string> LowModes =>
        Gen.Elements("TE01", "TM01", "TM03", "HE12", "HE15", "HE21", "HE31", "HE42", "EH11", "EH23", "HE25_2");

    /// <summary>A listed mode from one rounding to one per cent above its cut-off.</summary>
    public static Gen<DielectricRodProblem> NearCutoff =>
        from name in LowModes
        from ratio in Ratios
        from gap in Draw.LogBetween(1e-15, 1e-2)
        select Of(Cutoff(name, ratio) * (1 + gap), ratio) with { Modes = [name] };

    public static Gen<DielectricRodProblem> Antennas =>
        from guide in Guides(0.05, 6).Where(guide => new Guide(guide).Ratio > 1.001)
        from wavelengths in Draw.LogBetween(0.05, 40)
        from method in Gen.Elements(DielectricRodMethod.Exact, DielectricRodMethod.ScalarAperture)
        from reflection in Gen.OneOf(Gen.Constant(Complex.Zero), Draw.Phasor(0.01, 1))
        from outer in Draw.Between(0.1, 1).Select(fraction => fraction * guide.Rod.Size.Diameter)
        let disc = new RodCover { OuterDiameter = outer }
        from cover in Gen.Elements(null, disc, disc with { InnerDiameter = outer / 3 })
        select guide with
        {
            Method = method,
            Antenna = new()
            {
                Length = wavelengths * guide.Wave.Wavelength,
                Reflection = RodReflection.OfCoefficient(reflection),
                Cover = cover,
            },
        };

    public static double Cutoff(string name, double ratio) => (Of(1, ratio) with { Modes = [name] }).Solve().OrThrow().Listed[0].CutoffV;

    public static Results Results(this DielectricRodProblem problem) => problem.Solve().OrThrow().PostProcess();

    private static Gen<RodMaterial> Material(double permittivity, double wavelength, bool mayDisperse) =>
        from resonance in Draw.Between(0.05, 0.5)
        from choice in Gen.Choose(0, mayDisperse ? 2 : 1)
        select choice switch
        {
            0 => (RodMaterial)new RodMaterial.Permittivity(permittivity),
            1 => new RodMaterial.RefractiveIndex(Math.Sqrt(permittivity)),
            _ => new RodMaterial.Sellmeier([new((permittivity - 1) * (1 - resonance * resonance), resonance * wavelength)]),
        };

    /// <summary>The lowest orders and the modes next to their cut-offs come up most often.</summary>
    private static Gen<string> GuidedName(ModeCensus census) =>
        from order in Gen.OneOf(Gen.Choose(0, Math.Min(2, census.Orders - 1)), Gen.Choose(0, census.Orders - 1))
        from type in Gen.Elements(ModeCensus.TypesOf(order).ToArray())
        let count = census.Count(type, order)
        from m in Gen.OneOf(Gen.Constant(1), Gen.Constant(count), Gen.Choose(1, Math.Max(1, count)))
        select count == 0 ? "HE11" : new ModeName(type, order, m).ToString();
}

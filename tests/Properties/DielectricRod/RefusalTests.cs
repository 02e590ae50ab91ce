using System.Numerics;
using FieldPipe.DielectricRod;

namespace FieldPipe.Tests.DielectricRod;

public class RefusalTests
{
    private static readonly DielectricRodProblem Sound = Rods.Perspex;
    private static readonly Axis Fine = Axis.Linear(0, 1, 3000);

    private static readonly (DielectricRodProblem Problem, string Key, string Word)[] Refused =
    [
        (Sound with { Wave = Wave.OfFrequency(0) }, "frequency", "above 0"),
        (Sound with { Wave = Wave.OfWavelength(double.NaN) }, "wavelength", "finite"),
        (Sound with { Rod = null! }, "rod", "required"),
        (Sound with { Surround = null! }, "surround", "required"),
        (Sound with { Power = -1 }, "power", "above 0"),
        (Sound with { Method = (DielectricRodMethod)7 }, "method", "choice"),
        (Sound with { Rod = Sound.Rod with { Size = RodSize.OfDiameter(-1) } }, "rod.diameter", "above 0"),
        (Sound with { Rod = Sound.Rod with { LossTangent = -1e-3 } }, "rod.loss_tangent", "at least 0"),
        (Sound with { Surround = new(new RodMaterial.RefractiveIndex(0)) }, "surround.index", "above 0"),
        (Sound with { Surround = new(new RodMaterial.RefractiveIndex(1.7)) }, "rod.relative_permittivity", "surround.index"),
        (Of(null!), "rod.relative_permittivity", "required"),
        (Of(new RodMaterial.Permittivity(1)), "rod.relative_permittivity", "guides nothing"),
        (Of(new RodMaterial.RefractiveIndex(12.3)), "rod.index", "limit of 150"),
        (Of(new RodMaterial.Sellmeier([])), "rod.sellmeier", "at least 1"),
        (Of(new RodMaterial.Sellmeier([new(1, -1)])), "rod.sellmeier.1.2", "at least 0"),
        (Of(new RodMaterial.Sellmeier([new(1, 0.0311)])), "rod.sellmeier", "wavelength"),
        (Of(new RodMaterial.Sellmeier([new(1, 0.032)])), "rod.sellmeier", "above 0"),
        (Rods.Of(0.99e-4, 2), "rod.radius", "limits"),
        (Rods.Of(2001, 2), "rod.radius", "wavelength"),
        (Sound with { Modes = [] }, "modes", "at least 1"),
        (Sound with { Modes = [null!] }, "modes.1", "required"),
        (Sound with { Modes = ["HE99999999999_1"] }, "modes", "limits"),
        (Sound with { FieldModes = ["TE11"] }, "field_modes", "\"TE11\""),
        (Sound with { FieldModes = ["HE11", "TE01"], Probes = Probes.Grid(Fine, Fine) }, "probes", "limit"),
        (Sound with { Antenna = null, Tables = ["pattern"] }, "tables", "[antenna]"),
        (Sound with { Tables = ["field"] }, "tables", "[probes]"),
        (With(new() { Length = 0 }), "antenna.length", "above 0"),
        (With(new() { Length = 500 }), "antenna.length", "limit"),
        (Rods.Of(2, 1 + 1e-10) with { Antenna = new() { Length = 1 } }, "rod.radius", "ka"),
        (With(new() { Length = 1, ThetaDeg = [0, 181] }), "antenna.theta_deg", "181"),
        (With(new() { Length = 1, PhiDeg = null! }), "antenna.phi_deg", "required"),
        (With(new() { Length = 1, PhiDeg = Axis.Linear(0, 1, 100_000) }), "antenna.phi_deg", "limit"),
        (With(new() { Length = 1, Reflection = RodReflection.OfVswr(0.9) }), "antenna.vswr", "at least 1"),
        (With(new() { Length = 1, Reflection = RodReflection.OfCoefficient(new Complex(0.8, 0.7)) }), "antenna.reflection", "at most 1"),
        (With(new() { Length = 1, Cover = new() { OuterDiameter = 0.0161 } }), "antenna.cover.outer_diameter", "rod.diameter"),
        (With(new() { Length = 1, Cover = new() { InnerDiameter = 0.016 } }), "antenna.cover.inner_diameter", "outer_diameter"),
        (With(new() { Length = 1, Cover = new() { InnerDiameter = -1 } }), "antenna.cover.inner_diameter", "at least 0"),
        (With(new() { Length = 1, AssumeG = 1 }), "antenna.assume_g", "scalar-aperture"),
        (With(new() { Length = 1, AssumeNEff = 1 }) with { Method = DielectricRodMethod.ScalarAperture },
            "antenna.assume_n_eff", "between"),
    ];

    [Fact]
    public void EachFaultNamesItsKeyAndCause() => Assert.All(Refused, refused =>
    {
        var fault = Assert.Single(refused.Problem.Validate().Faults());
        Assert.Equal(refused.Key, fault.Key);
        Assert.Contains(refused.Word, fault.Cause, StringComparison.Ordinal);
    });

    [Fact]
    public void AllFaultsAreGathered() =>
        Assert.Equal(4, (With(new() { Length = -1 }) with { Power = 0, Modes = ["HE01", "LP01"] }).Validate().Faults().Count);

    [Fact]
    public void ValuesOnALimitAreAdmitted() => Assert.All(
        [Rods.Of(1e-4, 150), Rods.Of(2000, 2.7), With(new() { Length = 1, Cover = new() { OuterDiameter = 0.016 * (1 + 1e-13) } })],
        problem => Assert.Empty(problem.Validate().Faults()));

    [Fact]
    public void NamesAreReadAndWritten()
    {
        Assert.All(["TE01", "TM0_63", "HE12_3", "EH99", "HE1_10"], name => Assert.Equal(name, ModeName.Parse(name).ToString()));
        Assert.All(["", "HE1", "HE10", "HE123", "TE00", "EH01", "he11", "HE1_", "HE_1", "HE1_-1", "HE1_1_1"], name =>
            Assert.Null(ModeName.Parse(name)));
    }

    [Fact]
    public void ModelsOutsideTheirRangeWarn()
    {
        static string Message(DielectricRodProblem problem) => problem.Solve().OrThrow().Assessment.Message ?? "none";
        DielectricRodProblem Sized(double diameter) => Sound with { Rod = Sound.Rod with { Size = RodSize.OfDiameter(diameter) } };
        Assert.Contains("not single-mode", Message(Sized(0.019)), StringComparison.Ordinal);
        Assert.Contains("weakly bound", Message(Sized(0.006)), StringComparison.Ordinal);
        Assert.Contains("loss", Message(Sound with { Rod = Sound.Rod with { LossTangent = 0.062 } }), StringComparison.Ordinal);
        Assert.Contains("tolerance", Message(Sound with { Tolerance = 1e-16 }), StringComparison.Ordinal);
        Assert.Equal("none", Message(Sized(0.006) with { Antenna = null }));
        Assert.Equal(
            "none", Message(Sound with { Method = DielectricRodMethod.ScalarAperture, Rod = Sound.Rod with { LossTangent = 0.06 } }));
    }

    private static DielectricRodProblem Of(RodMaterial material) => Sound with { Rod = Sound.Rod with { Material = material } };

    private static DielectricRodProblem With(RodAntenna antenna) => Sound with { Antenna = antenna };
}

using FieldPipe.HalfSpace;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.Tests.HalfSpace;

/// <summary>Refusals, warnings, and where a value does not exist.</summary>
public class RuleTests
{
    private static readonly HalfSpaceProblem Line = Problems.Line;
    private static readonly MediumLayer Soil = MediumLayer.OfResistivity(100);
    private static readonly MediumLayer Perfect = MediumLayer.OfConductivity(double.PositiveInfinity);
    private static readonly LayeredMedium TwoLayers = LayeredMedium.Of(Soil with { Thickness = 1 }, Soil);
    private static readonly HalfSpaceProblem Filament = Line with { Conductors = [new() { X = 0, Y = 1, Current = 1 }] };
    private static readonly HalfSpaceProblem Buried = First(wire => wire with { Y = -1 });

    private static readonly (HalfSpaceProblem Problem, string Key, string Word)[] Refused =
    [
        (Line with { Frequency = 0 }, "frequency", "above 0"),
        (Line with { Method = (HalfSpaceMethod)9 }, "method", "choice"),
        (Line with { Terms = 151 }, "terms", "150"),
        (Line with { Medium = null! }, "medium", "required"),
        (Line with { Medium = LayeredMedium.Of(null!, Soil) }, "layers.1", "required"),
        (Line with { Medium = MediumLayer.OfConductivity(0) }, "medium", "conduct"),
        (Line with { Medium = MediumLayer.OfResistivity(double.NaN) }, "medium.resistivity", "finite"),
        (Line with { Medium = Soil with { RelativePermeability = 0 } }, "medium.relative_permeability", "above 0"),
        (Line with { Medium = Soil with { RelativePermittivity = 0.5 } }, "medium.relative_permittivity", "at least 1"),
        (Line with { Medium = Soil with { Thickness = 1 } }, "medium.thickness", "last"),
        (Line with { Medium = LayeredMedium.Of(Soil, Soil) }, "layers.1.thickness", "required"),
        (Line with { Medium = LayeredMedium.Of(Perfect with { Thickness = 1 }, Soil) }, "layers.1.conductivity", "last"),
        (Line with { Medium = LayeredMedium.Of([.. Enumerable.Repeat(Soil, 201)]) }, "layers", "limit"),
        (Line with { Medium = MediumLayer.OfConductivity(1e-10) with { RelativePermittivity = 9 } },
            "medium.conductivity", "relative_permittivity"),
        (Line with { Method = HalfSpaceMethod.Multipole, Medium = TwoLayers }, "method", "homogeneous"),
        (Line with { Method = HalfSpaceMethod.ModifiedCarson, Medium = Perfect }, "method", "homogeneous"),
        (Line with { Method = HalfSpaceMethod.ModifiedCarson, Medium = Soil with { RelativePermeability = 2 } },
            "medium.relative_permeability", "modified-carson"),
        (Line with { Method = HalfSpaceMethod.ModifiedCarson, Medium = Soil with { RelativePermittivity = 2 } },
            "medium.relative_permittivity", "modified-carson"),
        (Line with { Conductors = null! }, "conductors", "required"),
        (Line with { Conductors = [] }, "conductors", "at least"),
        (Line with { Conductors = [.. Enumerable.Repeat(Line.Conductors[0], 2001)] }, "conductors", "limit"),
        (Line with { Conductors = [Line.Conductors[1]] }, "conductors", "grounded"),
        (Line with { Surface = Axis.Linear(0, 1, 20_000_000) }, "surface.x", "limit"),
        (Line with { Tables = ["field"] }, "tables", "[probes]"),
        (Line with { Tables = ["sequence_impedance"] }, "tables", "multiple of 3"),
        (Filament with { Tables = ["phase_impedance"] }, "tables", "filament"),
        (Filament with { Conductors = [Filament.Conductors[0], Filament.Conductors[0]] }, "conductors.2", "overlap"),
        (Filament.WithWires(wire => wire with { Y = 0 }), "conductors.1.y", "not be 0"),
        (Filament.WithWires(wire => wire with { Y = -1 }), "conductors.1.y", "filament"),
        (Filament.WithWires(wire => wire with { Current = null }) with { Tables = ["loss"] }, "tables", "current"),
        (Buried with { Medium = TwoLayers }, "conductors.a.y", "homogeneous"),
        (Buried with { Method = HalfSpaceMethod.ComplexImage }, "conductors.a.y", "method"),
        (Buried with { Tables = ["capacitance"] }, "tables", "overhead"),
        (First(wire => wire with { X = 4.015, Y = 10 }), "conductors.b1", "overlaps conductors.a"),
        (First(wire => wire with { X = double.PositiveInfinity }), "conductors.a.x", "finite"),
        (First(wire => wire with { Y = 0.01 }), "conductors.a.y", "radius"),
        (First(wire => wire with { Name = "n" }), "conductors.2.name", "duplicate"),
        (First(wire => wire with { Grounded = true }), "conductors.a.current", "grounded"),
        (First(wire => wire with { Grounded = true, Current = null, Phase = "b" }), "conductors.a.phase", "grounded"),
        (First(wire => wire with { Material = Problems.Metal(1) with { InnerRadius = 0.01 } }), "conductors.a.inner_radius", "radius"),
        (First(wire => wire with { Material = Problems.Metal(1), Radius = null }), "conductors.a.radius", "required"),
        (First(wire => wire with { Material = null, Radius = null }), "conductors.n.grounded", "filament"),
        (First(wire => wire with { Material = null, Radius = null }), "conductors.b2.phase", "filament"),
    ];

    private static readonly (HalfSpaceProblem Problem, string? Word)[] Warned =
    [
        (Line, null),
        (Line with { Method = HalfSpaceMethod.ComplexImage }, null),
        (Line with { Method = HalfSpaceMethod.Mirror }, "penetration"),
        (Line with { Method = HalfSpaceMethod.Multipole }, "penetration"),
        (Line with { Method = HalfSpaceMethod.ModifiedCarson }, "range"),
        (Line with { Method = HalfSpaceMethod.ModifiedCarson, Frequency = 200 }, null),
        (Line with { Frequency = 1.9e6 }, null),
        (Line with { Frequency = 2.1e6 }, "wavelength"),
        (Buried with { Medium = MediumLayer.OfConductivity(3e4) }, "radius"),
        (Line with { Tolerance = 1e-17 }, "tolerance"),
    ];

    public static TheoryData<int> Refusals => [.. Enumerable.Range(0, Refused.Length)];

    public static TheoryData<int> Warnings => [.. Enumerable.Range(0, Warned.Length)];

    [Theory]
    [MemberData(nameof(Refusals))]
    public void ARefusalNamesItsKeyAndCauseAlsoAfterAValidCase(int number)
    {
        var (problem, key, word) = Refused[number];
        var faults = new Faults();
        Assert.False(HalfSpaceKind.Instance.Admits(problem, Line, faults));
        Assert.Contains(faults.Found, fault => fault.Key == key && fault.Cause.Contains(word, StringComparison.Ordinal));
        Assert.Equal(problem.Validate().Faults().ToHashSet(), [.. faults.Found]);
    }

    [Theory]
    [MemberData(nameof(Warnings))]
    public void AModelOutsideItsRangeWarns(int number)
    {
        var (assessment, word) = (Warned[number].Problem.Solve().OrThrow().Assessment, Warned[number].Word);
        Assert.Equal(word is null ? CaseStatus.Ok : CaseStatus.Warning, assessment.Status);
        Assert.Contains(word ?? "", assessment.Message ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void ConductorsMayTouch() => Assert.Empty(First(wire => wire with { X = 3.98, Y = 10 }).Validate().Faults());

    [Fact]
    public void ASeriesThatOverflowsFailsItsCase() => Assert.Contains(
        "terms", (Line with { Method = HalfSpaceMethod.Multipole, Terms = 150, Frequency = 1 })
            .Solve().Faults().Single().Cause, StringComparison.Ordinal);

    /// <summary>The squares of such wavenumbers underflow, which must not pass for a result.</summary>
    [Fact]
    public void AFieldBeyondTheRangeOfTheArithmeticIsNotOk()
    {
        var tables = (Filament with { Frequency = 1e-160, Probes = Probes.At((1, -1)) }).Solve().OrThrow().PostProcess();
        Assert.NotEqual("ok", tables["cases"].Text("status")[0]);
    }

    [Fact]
    public void AProbeOnAnInterfaceBelongsAboveAndNoFieldEntersMetal()
    {
        var medium = LayeredMedium.Of(Soil with { Thickness = 0.1 }, Soil with { Thickness = 0.7 }, Perfect);
        var probes = Probes.At((0, 0), (0, -0.1), (0, -0.8), (0, -0.81), (-3, 11.005), (-3, 11.01));
        var tables = (Line with { Medium = medium, Probes = probes }).Solve().OrThrow().PostProcess();
        Assert.Equal([0, 1, 2, 3, 0, 0], tables[Field].Whole("layer"));
        Assert.Equal([true, true, true, false, false, true], tables.Read(Field, BRms).Select(flux => flux is not null));
        Assert.Equal(0, tables.Read(Field, Az)[2]);
    }

    [Fact]
    public void ModifiedCarsonHasNoFieldAndNoReflectionForABuriedPair()
    {
        var tables = (Buried with { Method = HalfSpaceMethod.ModifiedCarson, Probes = Probes.At((0, 1)), Surface = 0 })
            .Solve().OrThrow().PostProcess();
        Assert.Null(tables.Read(Field, Az)[0]);
        Assert.Null(tables.Read(Surface, Heating)[0]);
        Assert.Equal(7, tables.Read(Impedance, ZReflected).Count(z => z is null));
        Assert.DoesNotContain(null, tables.Read(Impedance, Z));
    }

    [Fact]
    public void CurrentsThatCancelExactlyDoNotWarn()
    {
        Wire go = new() { X = -1, Y = 1, Current = 1 }, back = new() { X = 1, Y = 1, Current = -1 };
        var tables = (Line with { Conductors = [go, back], Probes = Probes.Grid(0, [-1, 0, 1]) }).Solve().OrThrow().PostProcess();
        Assert.InRange(tables.ErrorEstimate, 0, 1e-13);
        Assert.All(tables.Read(Field, Az), a => Close.Absolute(0, a!.Value, 1e-20));
    }

    private static HalfSpaceProblem First(Func<Wire, Wire> change) => Line with { Conductors = Line.Conductors.With(0, change) };
}

using FieldPipe.TransmissionLine;

namespace FieldPipe.Tests.TransmissionLine;

/// <summary>Refusals, warnings and nulls.</summary>
public sealed class LineFaultTests
{
    private static readonly LineConductor Wire = new(new Shape.Circle(1) { Y = 2 }) { Name = "a" };
    private static readonly TransmissionLineProblem Sound = new() { Ground = true, Conductors = [Wire] };

    [Fact]
    public void BadValuesAreRefusedByTheirKeys()
    {
        Refused(Sound with { Frequency = 0 }, "frequency", "above 0");
        Refused(Sound with { Conductivity = double.NaN }, "conductivity", "finite");
        Refused(Sound with { RelativePermittivity = 0.9 }, "relative_permittivity", "at least 1");
        Refused(Sound with { Layers = [new(1, 2) { LossTangent = -1, Name = "core" }] }, "layers.core.loss_tangent", "at least 0");
        Refused(Sound with { Length = 1 }, "length", "frequency");
        Refused(Sound with { Method = (TransmissionLineMethod)9 }, "method", "not a choice");
        Refused(Sound with { Conductors = null! }, "conductors", "required");
        Refused(Sound with { Dielectrics = [null!] }, "dielectrics.1", "required");
        Refused(Sound with { Dielectrics = [new(new Shape.Strip(1), 2)] }, "dielectrics.1.shape", "closed");
        Refused(With(new Shape.Ellipse(1, -1)), "conductors.b.b", "above 0");
        Refused(With(new Shape.Polygon(null!)), "conductors.b.vertices", "required");
        Refused(With(null!), "conductors.b.shape", "required");
        Refused(Sound with { Tables = ["pair"] }, "tables", "two signal conductors");
    }

    [Fact]
    public void TheReturnMustMakeSense()
    {
        Refused(Sound with { Ground = false }, "conductors", "reference");
        Refused(Sound with { Conductors = [Wire with { Reference = true }] }, "conductors", "no signal");
        Refused(Sound with { Conductors = [Wire with { Reference = true, Voltage = 1 }] }, "conductors.a.voltage", "reference");
        Refused(Sound with { Ground = false, Cover = 5 }, "cover", "ground");
        Refused(Sound with { Ground = false, Layers = [new(1, 2)] }, "layers", "ground");
        Refused(Sound with { Enclosure = new(new Shape.Circle(9)) }, "enclosure", "ground");
    }

    [Fact]
    public void ImpossibleGeometryIsRefusedNamingTheParts()
    {
        Refused(With(new Shape.Circle(1) { X = 2, Y = 2 }), "conductors.b", "overlaps or touches conductors.a");
        Refused(With(new Shape.Circle(0.1) { Y = 2 }), "conductors.b", "conductors.a");
        Refused(With(new Shape.Strip(5) { Y = 3 }), "conductors.b", "conductors.a");
        Refused(With(new Shape.Ellipse(3, 0.01) { X = 2, Y = 2.5 }), "conductors.b", "conductors.a");
        Refused(With(new Shape.Rectangle(1, 1) { X = 4, Y = 0.5 }), "conductors.b", "ground");
        Refused(With(new Shape.Polygon([(3, 1), (4, 2), (4, 1), (3, 2)])), "conductors.b.vertices", "crosses itself");
        Refused(With(new Shape.Circle(1e-13) { X = 4, Y = 1 }), "conductors.b", "too small");
        Refused(Sound with { Cover = 3 }, "conductors.a", "cover");
        Refused(Sound with { Cover = 4, Layers = [new(5, 2)] }, "layers", "cover");
        Refused(Sound with { Ground = false, Enclosure = new(new Shape.Rectangle(6, 6)) }, "conductors.a", "enclosure");
    }

    [Fact]
    public void AProblemTooLargeForMemoryIsRefusedWithItsSize()
    {
        var comb = new Shape.Polygon([.. Enumerable.Range(0, 1500).Select(i => new Point(i, 1 + 9 * (i % 2))), (1499, 0.5), (0, 0.5)])
        {
            X = 5,
        };
        Refused(With(comb), "conductors", "GB");
    }

    [Fact]
    public void TheModelWarnsOutsideItsRange()
    {
        Assert.Null((Sound with { Frequency = 1e6, Conductivity = 1e7 }).Solve().OrThrow().Assessment.Message);
        Assert.Contains("skin depth", (Sound with { Frequency = 0.1, Conductivity = 1e7 }).Solve().OrThrow().Assessment.Message);
        Assert.Contains("wavelength", (Sound with { Frequency = 4e7 }).Solve().OrThrow().Assessment.Message);
        Assert.Contains("tolerance", (Sound with { Tolerance = 1e-17 }).Solve().OrThrow().Assessment.Message);
        var strip = (With(new Shape.Strip(1) { X = 3, Y = 1 }) with { Frequency = 1e6, Conductivity = 1e7, Length = 1, Tolerance = 1e-3 })
            .Solve()
            .OrThrow();
        Assert.Contains("thickness", strip.Assessment.Message);
        Assert.True(strip is { Resistance: null, SParameters: null, Conductance: not null, Modes: [{ Gamma: null }, _] });
    }

    [Fact]
    public void ShapesThatTouchOnlyToRoundingTouch()
    {
        static double Z0(double height) => new TransmissionLineProblem
        {
            Ground = true,
            Layers = [new(0.635e-3, 9.8)],
            Conductors = [new(new Shape.Rectangle(6e-4, 2e-5) { Y = height + 1e-5 })],
            Tolerance = 1e-4,
            Tables = ["line"],
        }.Solve().OrThrow().Line!.Z0;
        Close.Relative(Z0(0.635e-3), Z0(0.635e-3 * (1 + 1e-13)), 1e-9);
        Close.Relative(Z0(0.635e-3), Z0(0.635e-3 * (1 - 1e-13)), 1e-9);
    }

    [Fact]
    public void JunctionsAndCornersHaveNoPointValues()
    {
        var probes = Probes.At((1, 2), (0, 2), (0, 3), (3, 2), (0, -1));
        var halfSunk = Sound with { Layers = [new(2, 3)], SurfacePoints = 4, Tolerance = 1e-3, Probes = probes };
        var tables = halfSunk.Solve().OrThrow().PostProcess();
        Assert.Equal([false, true, false, true], tables["surface"].Real("charge_density").Select(value => value is not null));
        Assert.Equal([false, false, true, true, false], tables["field"].Real("potential").Select(value => value is not null));
        Assert.Null(tables["metals"].Real("peak_field")[0]);
    }

    private static TransmissionLineProblem With(Shape second) => Sound with { Conductors = [Wire, new(second) { Name = "b" }] };

    private static void Refused(TransmissionLineProblem problem, string key, string words) =>
        Assert.Contains(problem.Validate().Faults(), fault => fault.Key == key && fault.Cause.Contains(words, StringComparison.Ordinal));
}

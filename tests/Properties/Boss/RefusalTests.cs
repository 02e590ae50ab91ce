using System.Numerics;
using FieldPipe.Boss;
using static FieldPipe.Tests.Boss.Ridges;

namespace FieldPipe.Tests.Boss;

public class RefusalTests
{
    private static readonly BossProblem Integral = Hill with { Method = BossMethod.BoundaryIntegral };

    private static readonly LineSource Tx = new() { Name = "tx", Position = (5, 1) };

    [Fact]
    public void BadValuesAreNamed()
    {
        Refuses(Hill with { Boss = new() { HalfWidth = -1, Height = 1 } }, "boss.half_width", "at least 0");
        Refuses(Hill with { Boss = new() { HalfWidth = 0, Height = 0 } }, "boss.height", "boss.half_width");
        Refuses(Hill with { Boss = Hill.Boss with { Surface = new UniformSurface(-1) } }, "boss.impedance", "negative real part");
        Refuses(Hill with { Boss = Hill.Boss with { Surface = new ConductingSurface(double.NaN) } }, "boss.conductivity", "finite");
        Refuses(Shelf with { GroundSeparableImpedance = 11 }, "ground.separable_impedance", "limit");
        Refuses(Hill with { Excitation = new PlaneWave { AngleDeg = 181 } }, "plane_wave.angle_deg", "180");
        Refuses(Hill with { PatternAngleDeg = -1 }, "pattern.angle_deg", "180");
        Refuses(Hill with { Surface = new() }, "surface", "v_deg");
        Refuses(Hill with { PolarProbes = new(-1, 0) }, "probes.radius", "at least 0");
        Refuses(Hill with { ModeCount = 10_001 }, "mode_count", "limit");
        Refuses(Hill with { Tables = ["pattern"] }, "tables", "[pattern]");
        Refuses(Hill with { Wave = Wave.OfWavelength(0.009) }, "wavelength", "2000");
        Refuses(Integral with { Wave = Wave.OfWavelength(0.03) }, "wavelength", "series");
    }

    [Fact]
    public void MisplacedSourcesAreNamed()
    {
        static BossProblem With(BossProblem problem, params LineSource[] sources) => problem with { Excitation = new LineSources(sources) };
        var wire = Tx with { Type = LineSourceType.Electric };
        Refuses(With(Hill, Tx with { Position = (0, 0) }), "sources.tx", "inside");
        Refuses(With(Hill, Tx with { Position = (9, -1) }), "sources.tx", "below");
        Refuses(With(Hill with { Boss = new() { HalfWidth = 0, Height = 2 } }, Tx with { Position = (0, 1) }), "sources.tx", "wall");
        Refuses(With(Hill, Tx with { Name = null }, Tx), "sources.tx", "sources.1");
        Refuses(With(Hill, wire with { Position = (5, 0) }), "sources.tx", "perfect conductor");
        var perfect = Hill with { Boss = Hill.Boss with { Surface = null } };
        Refuses(With(perfect, wire with { Position = (0, 1.5) }), "sources.tx", "perfect conductor");
        Refuses(With(Hill, new() { Position = (7, 7) }, wire), "sources.tx.type", "mixed");
        Refuses(With(Shelf, Tx with { Position = (1e5, 9) }), "sources.tx", "limit");
    }

    [Fact]
    public void ImpossibleCombinationsNameTheirKeys()
    {
        Refuses(Shelf with { Excitation = new PlaneWave { AngleDeg = 9 } }, "ground.separable_impedance", "plane_wave");
        Refuses(Shelf with { Excitation = At((5, 1), LineSourceType.Electric) }, "ground.separable_impedance", "electric");
        Refuses(Shelf with { Boss = Hill.Boss }, "ground.separable_impedance", "boss.impedance");
        Refuses(Shelf with { Method = BossMethod.BoundaryIntegral }, "method", "series");
        Refuses(Integral with { Boss = new() { HalfWidth = 3, Height = 0.02 } }, "method", "boss.height");
        Refuses(Integral with { Excitation = At((0, 1.5)) }, "method", "sources.1");
    }

    [Fact]
    public void NullsAndUndefinedValuesAreFaults()
    {
        var broken = new BossProblem
        {
            Wave = default,
            Boss = null!,
            Excitation = new LineSources([null!]),
            Method = (BossMethod)7,
            GroundSeparableImpedance = Complex.NaN,
            PolarProbes = new(null!, null!),
        };
        Assert.Equal(
            ["frequency", "method", "boss", "ground.separable_impedance", "sources.1", "probes.radius", "probes.angle_deg"],
            broken.Validate().Faults().Select(fault => fault.Key));
        Refuses(Hill with { Excitation = null! }, "sources", "plane_wave");
    }

    [Theory]
    [InlineData(3, 1, 0, 5, true)]
    [InlineData(3, 1, 0.05, 15, true)]
    [InlineData(3, 1, 0.2, 15, false)]
    [InlineData(3, 9, 0.2, 15, true)]
    public void LeontovichWarnsWhereTheWavePenetrates(double b, double a, double conductivity, double permittivity, bool warns)
    {
        var boss = new BossShape { HalfWidth = b, Height = a, Surface = new ConductingSurface(conductivity, permittivity) };
        var message = (Hill with { Boss = boss }).Solve().OrThrow().Assessment.Message ?? "";
        Assert.Equal(warns, message.Contains("Leontovich", StringComparison.Ordinal));
    }

    private static void Refuses(BossProblem problem, string key, string word) =>
        Assert.Contains(problem.Validate().Faults(), fault => fault.Key == key && fault.Cause.Contains(word, StringComparison.Ordinal));
}

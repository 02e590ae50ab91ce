using FieldPipe.TaperedLine;
using static FieldPipe.Tests.TaperedLine.Tapers;

namespace FieldPipe.Tests.TaperedLine;

/// <summary>Refusals and warnings.</summary>
public sealed class TaperFaultTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void EveryBadValueIsNamedAtOnce(double bad) =>
        Refused(
            new()
            {
                Length = bad,
                Start = new(bad, bad, bad) { PortImpedance = bad },
                End = null!,
                Frequency = bad,
                Conductivity = bad,
                LossTangent = bad,
            },
            "length",
            "start.port_impedance",
            "start.a",
            "start.b",
            "start.impedance",
            "end",
            "frequency",
            "loss_tangent",
            "conductivity");

    [Fact]
    public void ValuesOutOfRangeAreRefused()
    {
        Refused(FlatToRound with { Stations = 1 }, "stations");
        Refused(FlatToRound with { Stations = 100_001 }, "stations");
        Refused(FlatToRound with { RelativePermittivity = 0.9, End = new(1, 0, 50) }, "end.b", "relative_permittivity");
        Refused(FlatToRound with { Arrangement = (TaperArrangement)7, Profile = (TaperProfile)7 }, "arrangement", "profile");
        Refused(FlatToRound with { End = new(1, 1, 1e6) }, "end.impedance");
        Refused(FlatToRound with { Length = 1e9 }, "length");
        Refused(FlatToRound with { Frequency = null, Tables = ["s_parameters"] }, "tables");
    }

    [Fact]
    public void AGapLostInRoundingFailsTheCase() =>
        Assert.Contains("too narrow", Assert.Single((FlatToRound with { End = new(1, 1, 1e-9), Stations = 2 }).Solve().Faults()).Cause);

    [Fact]
    public void WithoutAFrequencyThereIsNoResistanceAndNoS()
    {
        var solution = (FlatToRound with { Frequency = null }).Solve().OrThrow();
        Assert.Null(solution.SParameters);
        Assert.Null(solution.PostProcess().Find("s_parameters"));
        Assert.Equal(new double?[21], solution.PostProcess()["stations"].Real("resistance"));
    }

    [Fact]
    public void AThickSkinWarnsAndNamesItsEnd()
    {
        Assert.Null(Warning(FlatToRound with { Frequency = 2e4 }));
        Assert.StartsWith("start: the skin depth", Warning(FlatToRound with { Frequency = 1e4 }));
        Assert.Null(Warning(FlatToRound with { Frequency = 1e4, Conductivity = null }));
    }

    /// <summary>The wires are 10 mm and 15 mm apart at the ends, but several times that between them.</summary>
    [Fact]
    public void AWideGapBetweenTheEndsWarns()
    {
        var bulging = FlatToRound with { Start = new(1e-2, 1e-2, 115.4), End = new(1e-4, 1e-4, 600), Stations = 2 };
        var widest = (bulging with { Stations = 400 }).Solve().OrThrow().Stations.Max(station => 2 * (station.H - station.B));
        var limit = Vacuum.LightSpeed / (10 * widest);
        Assert.InRange(widest, 0.05, 0.2);
        Assert.Null(Warning(bulging with { Frequency = 0.99 * limit }));
        Assert.Contains("quasi-TEM", Warning(bulging with { Frequency = 1.01 * limit }));
    }

    private static string? Warning(TaperedLineProblem problem) => problem.Solve().OrThrow().Assessment.Message;

    private static void Refused(TaperedLineProblem problem, params string[] keys) =>
        Assert.Equal(keys, problem.Validate().Faults().Select(fault => fault.Key));
}

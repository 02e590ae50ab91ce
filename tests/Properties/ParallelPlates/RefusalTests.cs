using System.Numerics;
using FieldPipe.ParallelPlates;

namespace FieldPipe.Tests.ParallelPlates;

public sealed class RefusalTests
{
    private static readonly ParallelPlatesProblem Board = Boards.Board, Press = Boards.Press;

    private static readonly (string Key, string Words, ParallelPlatesProblem Problem)[] Refused =
    [
        ("ports", "at least 1", Board with { Ports = [] }),
        ("ports", "limit", Board with { Ports = [.. Enumerable.Repeat(Board.Ports[0], 2001)] }),
        ("plates", "required", Board with { Plates = null! }),
        ("frequency", "above 0", Board with { Frequency = 0 }),
        ("frequency", "wavelengths", Board with { Frequency = 5e11 }),
        ("method", "choice", Board with { Method = (ParallelPlatesMethod)7 }),
        ("plates.width", "above 0", Board with { Plates = Board.Plates with { Width = -1 } }),
        ("plates.thickness", "plates.conductivity", Board with { Plates = Board.Plates with { Conductivity = null } }),
        ("plates.far_side", "negative", Board with { Plates = Board.Plates with { FarSide = FarSide.Terminated(-1) } }),
        ("dielectric.relative_permittivity", "at least 1", Board with { Dielectric = new() { RelativePermittivity = 0.9 } }),
        ("dielectric.power_factor", "below 1", Board with { Dielectric = new() { Loss = PlateDielectricLoss.OfPowerFactor(1) } }),
        ("dielectric.loss_tangent", "at least 0", Board with { Dielectric = new() { Loss = PlateDielectricLoss.OfLossTangent(-1) } }),
        ("port_impedance", "above 0", Board with { PortImpedance = 0 }),
        ("ports.c1.capacitance", "above 0", Capacitor(via => via with { Capacitance = 0 })),
        ("ports.c1.inductance", "at least 0", Capacitor(via => via with { Inductance = -1 })),
        ("ports.c1.size", "above 0", Capacitor(via => via with { Size = new(1e-3, 0) })),
        ("ports.c1.x", "off the plate", Capacitor(via => via with { X = 0.1001 })),
        ("ports.c1", "ports.chip overlap", Capacitor(via => via with { X = 0.0339, Y = 0.02 })),
        ("ports.c1.voltage_at", "load", Capacitor(via => via with { Source = new RegulatedSource(1, (0, 0)) })),
        ("ports.2.name", "duplicate", Capacitor(via => via with { Name = "chip" })),
        ("ports.out", "plates.far_side", Press with { Plates = Press.Plates with { FarSide = FarSide.Shorted } }),
        ("recovery", "plates.far_side", Press with { Plates = Press.Plates with { FarSide = FarSide.Shorted } }),
        ("reference_point", "off the plate", Board with { ReferencePoint = (0, 1) }),
        ("resonances", "far_side", Board with { ResonancesUpTo = 1e9, Plates = Board.Plates with { FarSide = FarSide.Terminated(5) } }),
        ("resonances.up_to", "limit", Board with { ResonancesUpTo = 1e15 }),
        ("heating.x", "off the plate", Press with { Heating = new() { X = (1, 2) } }),
        ("heating.y", "low below high", Press with { Heating = new() { Y = (1, 0.5) } }),
        ("heating.cells", "limit", Press with { Heating = new() { Cells = (100_000, 100_000) } }),
        ("design.feeds", "unknown", Press with { DesignFeeds = ["in", "outt"] }),
        ("design.feeds", "repeated", Press with { DesignFeeds = ["in", "1"] }),
        ("recovery.feeds", "edge", Board with { Recovery = Press.Recovery! with { Feeds = ["chip", "c1"] } }),
        ("recovery.readings", "three", Press with { Recovery = Press.Recovery! with { Readings = [] } }),
        ("measurements.file", "no values", Press with { Measurements = [] }),
        ("measurements.file", "off the plate", Press with { Measurements = [new((3, 3), 1)] }),
        ("tables", "source", Board with { Ports = [Board.Ports[1]], Tables = ["ports"] }),
        ("tables", "no load", Board with { Ports = [Board.Ports[1]], Tables = ["s_parameters"] }),
    ];

    [Fact]
    public void EachRefusalNamesItsKeyAndCause() => Assert.All(Refused, one => Assert.Contains(
        one.Problem.Validate().Faults(), fault => fault.Key == one.Key && fault.Cause.Contains(one.Words, StringComparison.Ordinal)));

    [Fact]
    public void PortsMayTouch() => Assert.Empty(Capacitor(via => via with { X = 0.034, Y = 0.02 }).Solve().Faults());

    [Fact]
    public void APortThatASweepMovesOntoAnotherIsRefused()
    {
        var faults = new Faults();
        var moved = Board with { Ports = Board.Ports.With(0, port => (Via)port with { X = 0.07, Y = 0.05 }) };
        Assert.False(ParallelPlatesKind.Instance.Admits(moved, Board, faults));
        Assert.Contains("overlap", Assert.Single(faults.Found).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(5e-324)]
    [InlineData(1e-200)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    [InlineData(1e200)]
    public void AWildNumberAnywhereIsRefusedOrSolvedWithoutAnException(double value)
    {
        var readings = Press.Recovery!.Readings.With(0, one => one with { Magnitude = value });
        ParallelPlatesProblem[] problems =
        [
            Press with { Frequency = value },
            Press with { Plates = Press.Plates with { Length = value } },
            Press with { Plates = Press.Plates with { Separation = value } },
            Press with { Plates = Press.Plates with { Conductivity = value } },
            Press with { Dielectric = new() { Conductivity = value } },
            Press with { Heating = new() { X = (0, value) }, Probes = Probes.At((value, 0)) },
            Press with { Recovery = Press.Recovery with { Readings = readings } },
            Board with { Plates = Board.Plates with { Thickness = value }, PortImpedance = 1 + value },
            Board with { Plates = Board.Plates with { FarSide = FarSide.Terminated(new(0, value)) } },
            Capacitor(via => via with { Size = value }),
            Capacitor(via => via with { Capacitance = value }) with { Tables = ["s_parameters"] },
            Capacitor(via => via with { Source = new VoltageSource(value) }),
        ];
        Assert.All(problems, problem => problem.Solve().Match(
            solution => Assert.NotNull(solution.PostProcess()["cases"].Text("status")[0]),
            faults => Assert.NotEmpty(faults.ToArray())));
    }

    [Fact]
    public void SourcesThatContradictEachOtherFail() => Assert.All(new Complex[] { 1, 2 }, second =>
    {
        var ports = Press.Ports.Select((port, i) => port.Bare with { Source = new RegulatedSource(i == 0 ? 1 : second, (1, 0.4)) });
        Assert.Contains("singular", Assert.Single((Press with { Ports = [.. ports] }).Solve().Faults()).Cause, StringComparison.Ordinal);
    });

    [Theory]
    [InlineData(1e6, 0.13, "shorter side")]
    [InlineData(5e8, 0.04, "wavelength")]
    public void AWideGapWarns(double frequency, double separation, string words)
    {
        var problem = Press with { Frequency = frequency, Plates = Press.Plates with { Separation = separation } };
        var assessment = problem.Solve().OrThrow().Assessment;
        Assert.Equal(CaseStatus.Warning, assessment.Status);
        Assert.Matches($"separation.*{words}", assessment.Message);
    }

    [Theory]
    [InlineData(0.21, "no drive")]
    [InlineData(0.2, "not independent")]
    public void ReadingsThatFixNoDriveWarn(double x, string words)
    {
        var recovery = Press.Recovery! with { Readings = [new((0.2, 0.7), 1), new((x, 0.7), 90), new((1.2, 0.3), 1)] };
        var results = (Press with { Recovery = recovery }).Solve().OrThrow().PostProcess();
        Assert.Equal(0, results["recovery"].RowCount);
        Assert.Contains(words, results["cases"].Text("message")[0], StringComparison.Ordinal);
    }

    private static ParallelPlatesProblem Capacitor(Func<Via, Via> change) =>
        Board with { Ports = Board.Ports.With(1, port => change((Via)port)) };
}

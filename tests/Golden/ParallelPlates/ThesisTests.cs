using System.Numerics;
using FieldPipe.Io;
using FieldPipe.ParallelPlates;

namespace FieldPipe.Tests.ParallelPlates;

/// <summary>The worked numbers of the Oregon State thesis, to the digits that it prints, and its measured maps.</summary>
public sealed class ThesisTests
{
    private const double Inch = 0.0254;

    private static readonly EdgeFeed Near = new() { Side = PlateSide.Left, Width = 0.96 * Inch, Source = new CurrentSource(1) };
    private static readonly EdgeFeed Far = new() { Side = PlateSide.Right, Width = 0.96 * Inch };
    private static readonly PlateDielectric Plywood = new() { RelativePermittivity = 2.6, Loss = PlateDielectricLoss.OfPowerFactor(0.07) };

    private static readonly ParallelPlatesProblem Air = new()
    {
        Frequency = 40.68e6,
        Plates = new() { Length = 72 * Inch, Width = 48 * Inch, Separation = 1.5 * Inch },
        Ports = [Near, Far],
    };

    [Fact]
    public void TheImpedancesOfSection72()
    {
        var solution = Air.Solve().OrThrow();
        Close.Absolute(new(0, -11.78), solution.Impedance[0, 1], 0.02);
        // The thesis takes a port's voltage at its centre.
        Close.Absolute(new(0, 14.6), solution.FieldAt((0, 24 * Inch))!.Voltage, 0.05);
        Close.Absolute(new(0, 13.85), solution.Impedance[0, 0], 0.005);
    }

    [Fact]
    public void TheTravellingWaveInPlywoodOfSection72()
    {
        var design = Tables(Air with { Dielectric = Plywood, DesignFeeds = ["1", "2"] })["design"];
        Close.Absolute(36, design.Real("phase_deg").Single()!.Value, 0.1);
        Close.Absolute(new(6.55, -14.71), design.Complex("z_load").Single()!.Value, 0.01);
    }

    [Fact]
    public void TheAngleOfTheWavenumberInPlywoodIsThatOfEquation46()
    {
        var k = (Air with { Dielectric = Plywood }).Solve().OrThrow().Constants.Wavenumber;
        Close.Absolute(-2.01, double.RadiansToDegrees(k.Phase), 0.005);
    }

    [Fact]
    public void ShortedPlatesFollowEquation419WithItsCosineRestored()
    {
        var problem = Air with
        {
            Plates = Air.Plates with { FarSide = FarSide.Shorted },
            Ports = [Near],
            Probes = Probes.At((3 * Inch, 24 * Inch)),
        };
        Close.Absolute(201.6, Tables(problem)["field"].Complex("v_percent")[0]!.Value, 0.05);
    }

    [Fact]
    public void TheDriveRecoveredInSection62()
    {
        ValueList<VoltageReading> readings =
        [
            new((9 * Inch, 27 * Inch), 48.5),
            new((33 * Inch, 33 * Inch), 37.6),
            new((45 * Inch, 33 * Inch), 70),
        ];
        var drives = Tables(Air with { Recovery = new() { Feeds = ["1", "2"], Readings = readings } })["recovery"];
        Assert.Equal(2, drives.RowCount);
        Assert.All(drives.Real("v_ref1"), volts => Close.Absolute(123.9, volts!.Value, 0.5));
        Assert.All(drives.Real("v_ref2_abs"), volts => Close.Absolute(61.7, volts!.Value, 0.5));
        Assert.All(drives.Real("phase_deg"), phase => Close.Absolute(-0.98, double.CosPi(phase!.Value / 180), 0.005));
    }

    [Theory]
    [InlineData("end-feed-air", 96, 2.25, 2.7)]
    [InlineData("end-feed-wood", 96, 1.51, 5.3)]
    [InlineData("corner-feed", 91, 2.54, 3.0)]
    [InlineData("double-feed", 94, 2.32, 3.5)]
    [InlineData("travelling-wave", 96, 1.21, 3.3)]
    [InlineData("half-wave-swap", 96, 1.16, 4.3)]
    public void EachExampleFitsItsMeasuredMap(string example, int samples, double volts, double percent)
    {
        using var scratch = new Scratch();
        Command.Run("run", Repository.PathOf($"data/parallel-plates/{example}.toml"), "--out", scratch["out"]).Expect(0);
        var fit = ResultFolder.Open(scratch["out"]).OrThrow().Read("fit").OrThrow();
        Assert.Equal(samples, fit.Whole("samples")[0]);
        Close.Absolute(volts, fit.Real("rms")[0]!.Value, 0.005);
        Close.Absolute(percent, fit.Real("rms_percent")[0]!.Value, 0.05);
    }

    [Fact]
    public void TheIdealVoltmeterOfEquation53()
    {
        var field = Tables(Air with { Probes = Probes.At((1, 1)), VoltmeterDiameter = 0.5 * Inch })["field"];
        Close.Absolute(3.39e-6, field.Real("meter_current")[0]!.Value / field.Real("v_abs")[0]!.Value, 0.005e-6);
    }

    private static Results Tables(ParallelPlatesProblem problem) => problem.Solve().OrThrow().PostProcess();
}

using FieldPipe.Cli.Report;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>What a report chooses to plot, held against closed forms.</summary>
[Trait("Speed", "Slow")]
public sealed class ReportPlotTests : IDisposable
{
    /// <summary>Over a perfect ground, X = (ωμ0/2π) ln(2h/a), and the field is that of the wire and its image.</summary>
    private const string Wire = """
        kind = "half-space"
        frequency = 50
        medium = { conductivity = inf }
        conductors = [{ name = "a", x = 0, y = 10, radius = 0.01, current = 100 }]

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryViewNamesColumnsThatItsKindDeclares()
    {
        foreach (var kind in KindFormats.All.Select(format => format.Kind))
        {
            var views = KindViews.Of(kind.Name);
            Assert.NotEmpty(views);
            Assert.Distinct(views.Select(view => view.Name));
            foreach (var view in views.Concat(kind.Tables.Select(KindViews.Plain)))
                Assert.Empty(view.Columns.Except(kind.TableNamed(view.Table)!.Columns.Select(column => column.Name)));
        }
    }

    [Fact]
    public void AHugeSweepIsSampledAlongFrequencyInAFamilyOfHeights()
    {
        var plate = Plot("impedance", Wire + """
            tables = ["impedance"]
            sweep = { frequency = { from = 1, to = 1e5, points = 30000, scale = "log" }, "conductors.a.y" = [5, 10, 20] }
            """);
        var chart = Assert.IsType<CurveChart>(plate.Chart);
        Assert.Equal(new Ruler("frequency", "Hz", Spacing.Log), chart.X);
        Assert.Equal(["5 m", "10 m", "20 m"], chart.Curves.Select(curve => curve.Label));
        Assert.Contains("Sampled: 2,000 of the 30,000 values of frequency, evenly spread.", plate.Notes);
        foreach (var (curve, height) in chart.Curves.Zip([5.0, 10, 20]))
            Assert.All(curve.X.Zip(curve.Y[1]), point => Assert.Equal(1, point.Second / Reactance(point.First, height), 1e-8));
    }

    [Fact]
    public void TwoLongAxesGiveADesignChart()
    {
        var grid = Assert.IsType<GridChart>(Plot("impedance-chart", """
            kind = "transmission-line"
            ground = true
            conductors = [{ name = "w", radius = 0.01, y = 1 }]
            tables = ["line"]
            sweep = { "conductors.w.radius" = { from = 0.01, to = 0.1, points = 9 }, "conductors.w.y" = { from = 1, to = 2, points = 11 } }
            """).Chart).Grid;
        Assert.Equal(1, grid.At(1.5, 0.055) / (376.730313412 / Math.Tau * Math.Acosh(1.5 / 0.055)), 1e-8);
    }

    [Fact]
    public void AFailedCaseIsAGap()
    {
        var plate = Plot("impedance", Wire + """sweep = { "conductors.a.radius" = [0.01, 11, 0.1] }""", exit: 1);
        var chart = Assert.IsType<CurveChart>(plate.Chart);
        Assert.Equal([true, false, true], chart.Curves.Single().Y[1].Select(double.IsFinite));
    }

    [Fact]
    public void AGoalIsPlottedAgainstTheSweep()
    {
        var chart = Assert.IsType<CurveChart>(Plot("goal", Wire + $$"""
            sweep = { "conductors.a.radius" = [0.01, 0.02, 0.03] }
            goal = { vary = "conductors.a.y", between = [1, 100], table = "impedance", column = "z_im", value = {{Reactance(50, 10)}} }
            """).Chart);
        Assert.Equal([10.0, 20, 30], chart.Curves.Single().Y[0], (a, b) => Math.Abs(a - b) < 1e-5);
    }

    /// <summary>The first case fails, and the goal's bracket is centred on 50.5 m.</summary>
    [Fact]
    public void TheGeometryOfAGoalIsDrawnAtTheValueFound()
    {
        var plate = Plot("geometry", Wire + $$"""
            sweep = { "conductors.a.radius" = [0.9, 0.02] }
            goal = { vary = "conductors.a.y", between = [1, 100], table = "impedance", column = "z_im", value = {{Reactance(50, 10)}} }
            """, exit: 1);
        var wire = Assert.IsType<SketchChart>(plate.Chart).Sketch.Figures.OfType<Figure.Ellipse>().Single();
        Assert.Equal(0.02, wire.A);
        Assert.Equal(20, wire.Y, 1e-5);
        Assert.Equal(["At conductors.a.radius = 20 mm.", "Drawn with conductors.a.y = 20 m, which meets the goal."], plate.Notes);
    }

    [Fact]
    public void CurvesThatASweepDoesNotMoveAreDrawnOnce()
    {
        var plate = Plot("flux-density", Wire + """
            probes = { x = { from = -9, to = 9, points = 19 }, y = 1 }
            sweep = { "conductors.a.radius" = [0.01, 0.02, 0.03] }
            """);
        Assert.Single(Assert.IsType<CurveChart>(plate.Chart).Curves);
        Assert.Contains("The same at 3 values of conductors.a.radius, from first to last.", plate.Notes);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(50, -16)]
    public void ALogarithmicAxisIgnoresAFewZerosThatAreOnlyRounding(int zeros, double low)
    {
        var values = Enumerable.Range(1, 100).Select(value => (double)value).Concat(Enumerable.Repeat(1e-16, zeros));
        Assert.Equal(low, Scale.Fit(new("q", "", Spacing.LogIfWide), values).Low, 1e-12);
    }

    [Fact]
    public void TwoLengthsToOneScaleShareAUnit()
    {
        var (x, y) = Scale.InOneUnit(Scale.Fit(new("x", "m"), [-3e-3, 3e-3]), Scale.Fit(new("y", "m"), [0, 5e-4]));
        Assert.Equal(("x [mm]", "y [mm]"), (x.Label, y.Label));
    }

    [Fact]
    public void AShortAxisStillHasThreeNumbers() =>
        Assert.Equal(["1", "2", "3"], Scale.Fit(new("q", ""), [0.1, 3.9]).Ticks(3).Select(tick => tick.Label));

    [Fact]
    public void AHugeMapIsSampledAndIgnoresListedProbes()
    {
        var plate = Plot("flux-density", Wire + """
            tables = ["field"]
            probes = { points = [[3, 4], [7, 8]], x = { from = -5, to = 30, points = 900 }, y = { from = 8, to = 1, points = 120 } }
            """);
        var grid = Assert.IsType<GridChart>(plate.Chart).Grid;
        Assert.Contains("Sampled: 400 × 120 of the 900 × 120 probes.", plate.Notes);
        var (x, y) = (grid.X[300], grid.Y[20]);
        Assert.Equal(1, grid.At(x, y) / (2e-7 * 100 * 20 / double.Hypot(x, y - 10) / double.Hypot(x, y + 10)), 1e-8);
    }

    [Theory]
    [InlineData("x = { from = -9, to = 9, points = 19 }, y = [1, 2]", typeof(CurveChart))]
    [InlineData("x = 1, y = { from = 1, to = 9, points = 9 }", typeof(CurveChart))]
    [InlineData("points = [[1, 1], [2, 3], [0, 10]]", typeof(BarChart))]
    [InlineData("points = [[1, 1], [2, 3], [3, 2], [4, 5], [5, 4], [6, 7], [7, 6], [8, 9], [9, 8]]", typeof(DotChart))]
    public void ProbesThatFormNoMapGetAChartThatSuitsThem(string probes, Type chart) =>
        Assert.IsType(chart, Plot("flux-density", Wire + $"probes = {{ {probes} }}").Chart);

    [Fact]
    public void ATableWithNoViewOfItsOwnIsStillPlotted()
    {
        var plate = Plot("capacitance", Wire + "tables = [\"capacitance\"]\nsweep = { \"conductors.a.y\" = [5, 6, 7] }");
        Assert.IsType<CurveChart>(plate.Chart);
    }

    [Theory]
    [InlineData("Hz", 1, 1e6, true, "Hz", "1 10 100 1k 10k 100k 1M")]
    [InlineData("m", 0, 0.03, false, "mm", "0 5 10 15 20 25 30")]
    [InlineData("deg", 0, 180, false, "°", "0 30 60 90 120 150 180")]
    public void TicksAreRoundInTheUnitOfTheirAxis(string unit, double low, double high, bool isLog, string symbol, string ticks)
    {
        var scale = Scale.Fit(new("q", unit, isLog ? Spacing.Log : Spacing.Linear), [low, high, double.NaN]);
        Assert.Equal($"q [{symbol}]", scale.Label);
        Assert.Equal(ticks.Split(' '), scale.Ticks(7).Select(tick => tick.Label).OfType<string>());
    }

    private static double Reactance(double frequency, double height) => 1.25663706127e-6 * frequency * Math.Log(2 * height / 0.01);

    private Plate Plot(string name, string problem, int exit = 0)
    {
        Command.Run("run", scratch.Write("problem.toml", problem), "--out", scratch["results"]).Expect(exit);
        var findings = Findings.Of(ResultFolder.Open(scratch["results"], new())!, CancellationToken.None);
        return findings.Plates.Single(plate => plate.Name == name);
    }
}

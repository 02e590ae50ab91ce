using System.Numerics;
using FieldPipe.ParallelPlates;

namespace FieldPipe.Tests.ParallelPlates;

/// <summary>Lossless plates in vacuum, where the hardest cases have closed forms.</summary>
public sealed class ClosedFormTests
{
    private const double HalfWave = Vacuum.LightSpeed / 2, LineImpedance = Vacuum.Eta0 * 0.002 / 0.1;

    private static readonly ParallelPlatesProblem Strip = new()
    {
        Frequency = HalfWave,
        Plates = new() { Length = 1, Width = 0.1, Separation = 0.002 },
        Ports = [new EdgeFeed { Side = PlateSide.Left, Width = 0.1, Source = new VoltageSource(1) }],
    };

    [Theory]
    [InlineData(1e6, "impedance", CaseStatus.Ok)]
    [InlineData(1e4, "s_parameters", CaseStatus.Ok)]
    [InlineData(1, "impedance", CaseStatus.Warning)]
    [InlineData(1, "s_parameters", CaseStatus.Warning)]
    [InlineData(1.0 / 8192, "impedance", CaseStatus.Warning)]
    public void NearAResonanceTheEstimateCoversTheError(double detuning, string table, CaseStatus status)
    {
        var solution = (Strip with { Frequency = HalfWave + detuning, Tables = [table] }).Solve().OrThrow();
        var exact = new Complex(0, -LineImpedance / double.TanPi(detuning / HalfWave));
        Assert.Equal(status, solution.Assessment.Status);
        Close.Relative(exact, solution.PostProcess()[table].Complex("z")[0]!.Value, 10 * solution.Assessment.ErrorEstimate);
    }

    [Theory]
    [InlineData("impedance")]
    [InlineData("s_parameters")]
    public void ACaseOnAResonanceFailsAlone(string table)
    {
        var problems = new[] { 0.99, 1, 1.01 }.Select(share => Strip with { Frequency = share * HalfWave, Tables = [table] });
        var solutions = Solver.Solve(Discretiser.Discretise([.. problems]), StageContext.Alone());
        Assert.Equal([CaseStatus.Ok, CaseStatus.Failed, CaseStatus.Ok], solutions.Select(solution => solution.Assessment.Status));
        Assert.Contains("resonance", solutions[1].Assessment.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AtOneHertzAGeneratorSeesTheCapacitanceAndItsCurrentFallsEvenly()
    {
        var solution = (Strip with { Frequency = 1 }).Solve().OrThrow();
        var current = new Complex(0, double.TanPi(1 / HalfWave) / LineImpedance);
        Close.Relative(current, solution.PortCurrents![0], 1e-14);
        Close.Relative(1 / current, solution.TheveninAt(0)!.Impedance, 1e-14);
        Close.Relative(0.75 * current / 0.1, solution.FieldAt((0.25, 0.03))!.Jx!.Value, 1e-13);
        Assert.Equal(CaseStatus.Ok, solution.Assessment.Status);
    }

    [Fact]
    public void AMatchedStripReflectsNothingAndDoesNotWarn()
    {
        var problem = Strip with
        {
            Plates = Strip.Plates with { FarSide = FarSide.Terminated(LineImpedance) },
            PortImpedance = LineImpedance,
        };
        var solution = problem.Solve().OrThrow();
        Close.Absolute(0, solution.SParameters![0, 0], 1e-14);
        Close.Absolute(-Complex.ImaginaryOne, solution.FieldAt((0.5, 0.02))!.Voltage, 1e-14);
        Assert.Equal(CaseStatus.Ok, solution.Assessment.Status);
    }

    [Fact]
    public void AStripThreeHundredWavelengthsLongIsStillALine()
    {
        var plates = Strip.Plates with { Separation = 1e-4, Width = 0.7 };
        var ports = Strip.Ports.With(0, port => (EdgeFeed)port with { Width = 0.7 });
        var solution = (Strip with { Frequency = 599.25 * HalfWave, Plates = plates, Ports = ports }).Solve().OrThrow();
        Close.Relative(new(0, -Vacuum.Eta0 * 1e-4 / 0.7), solution.Impedance[0, 0], 1e-11);
        Close.Relative(-Math.Sqrt(2), solution.FieldAt((1, 0.2))!.Voltage, 1e-11);
    }

    [Fact]
    public void ResonancesOfASquareComeInOrderWithTiesByM()
    {
        var square = Strip with { Frequency = 1e6, Plates = Strip.Plates with { Width = 1 }, ResonancesUpTo = 2 * HalfWave };
        var modes = square.Solve().OrThrow().PostProcess()["resonances"];
        Assert.Equal([(0, 1), (1, 0), (1, 1), (0, 2), (2, 0)], modes.Whole("m").Zip(modes.Whole("n"), (m, n) => ((int)m!, (int)n!)));
        Close.Relative(Math.Sqrt(2) * HalfWave, modes.Real("f_mode")[2]!.Value, 1e-15);
        Assert.All(modes.Real("q"), q => Assert.Null(q));
    }
}

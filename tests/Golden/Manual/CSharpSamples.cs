using System.Numerics;
using FieldPipe.HalfSpace;
using FieldPipe.Io;
using FieldPipe.TransmissionLine;

namespace FieldPipe.Tests;

/// <summary>The C# samples of the manual, each followed by what it must give. <see cref="ManualTests"/> holds them to the text.</summary>
public sealed class CSharpSamples : IDisposable, IProgress<SweepProgress>
{
    /// <summary>The leading terms of Carson's series, good to a per cent here: ωμ0/8 + j(ωμ0/2π) ln(658.87 √(ρ/f)/r).</summary>
    private static readonly Complex Carson = 60 * Vacuum.Mu0 * new Complex(Math.PI / 4, Math.Log(658.87 * Math.Sqrt(100.0 / 60) / 0.01));

    private readonly HalfSpaceProblem line = Line();
    private readonly Scratch scratch = new();
    private SweepProgress last;

    public void Dispose() => scratch.Dispose();

    void IProgress<SweepProgress>.Report(SweepProgress value) => last = value;

    [Fact]
    public void SolvingAProblem()
    {
        var solution = line.Solve().OrThrow();
        var impedance = solution.Impedance![0, 0];          // Ω/m, from a MathNet matrix
        var flux = solution.FieldAt((0, 1))!.BRms;          // T, one metre above the ground
        var error = solution.Assessment.ErrorEstimate;
        var overSea = (line with { Medium = MediumLayer.OfConductivity(4) }).Solve().OrThrow();

        Close.Relative(Carson, impedance, 0.01);
        Close.Relative(Vacuum.Mu0 * 100 / (Math.Tau * 9), flux, 0.02);
        Assert.InRange(error, 0, 1e-10);
        Assert.True(overSea.Impedance![0, 0].Imaginary < impedance.Imaginary);
    }

    [Fact]
    public void Faults()
    {
        var bad = line with { Frequency = double.NaN, Conductors = line.Conductors.With(0, wire => wire with { Radius = -1 }) };
        var keys = bad.Solve().Faults().Select(fault => fault.Key);     // frequency, conductors.a.radius
        var text = bad.Solve().Match(Succ: solved => "solved", Fail: faults => $"{faults.Count} faults");

        Assert.Equal(["frequency", "conductors.a.radius"], keys);
        Assert.Equal("2 faults", text);
    }

    [Fact]
    public void StageByStage()
    {
        var discretisation = line.Validate().OrThrow().Discretise();
        var tables = discretisation.Solve().PostProcess();
        var z = tables["impedance"].Complex("z")[0];

        var stages = line.Stages().AfterSolve(solved => solved.FieldAt((0, 1))?.BRms > 1e-6 ? solved.WithWarning("over 1 µT") : solved);
        var judged = stages.Solve(line).OrThrow();

        Close.Relative(Carson, z!.Value, 0.01);
        Assert.Equal((CaseStatus.Warning, "over 1 µT"), (judged.Assessment.Status, judged.Assessment.Message));
    }

    [Fact]
    public void Sweeps()
    {
        var (folder, cancellation, progress) = (scratch["out"], CancellationToken.None, this);
        var sweep = line.Sweep()
            .Vary("height", "m", [8, 10, 12], (p, y) => p with { Conductors = p.Conductors.With(0, wire => wire with { Y = y }) })
            .Vary("frequency", "Hz", Axis.Log(1, 1e6, 61), (p, f) => p with { Frequency = f });

        var results = sweep.Run().OrThrow();                                    // all in memory
        var resistances = results["impedance"].Where("height", 10).Real("z_re");

        var largest = sweep.Stream().OrThrow().Max(piece => piece["impedance"].Real("z_abs").Max());  // a range of cases at a time

        var options = new RunOptions { Threads = 2, Cancellation = cancellation, Progress = progress };
        sweep.WriteTo(folder, new WriteOptions { Run = options }).OrThrow();    // to Parquet
        var readBack = ResultFolder.Open(folder).OrThrow().Read("impedance").OrThrow();

        Close.Relative(Math.PI * Vacuum.Mu0 / 4, resistances[0]!.Value, 0.01);
        Assert.Equal(61, resistances.Length);
        Assert.Equal(results["impedance"].Real("z_abs").Max(), largest);
        Assert.Equal(results["impedance"].Complex("z"), readBack.Complex("z"));
        Assert.Equal(new(183, 183), last);
    }

    [Fact]
    public void Goals()
    {
        static TransmissionLineProblem Coax(double radius) =>
            new() { Conductors = [new(new Shape.Circle(radius))], Enclosure = new(new Shape.Circle(5e-3)) };

        var design = Coax(1e-3).Sweep().Seek("radius", "m", (1e-4, 4e-3), (_, radius) => Coax(radius), new Goal("line", "z0", 50));
        var radiusFor50Ohm = design.Run().OrThrow()["line"].Real("radius")[0];

        Close.Relative(5e-3 * Math.Exp(-Math.Tau * 50 / Vacuum.Eta0), radiusFor50Ohm!.Value, 1e-9);
    }

    [Fact]
    public void ProblemFiles()
    {
        var (path, folder) = (Repository.PathOf("data/half-space/ieee13-601.toml"), scratch["out"]);
        var file = ProblemFile.Read(path).OrThrow();
        var feeder = (HalfSpaceProblem)file.Case(0).OrThrow();
        var status = file.WriteTo(folder).OrThrow().Status();

        Assert.Equal(["a", "b", "c", "n"], feeder.Conductors.Select(wire => wire.Name));
        Assert.Equal((true, 1), (status.IsComplete, status.Tally.Ok));
    }

    [Fact]
    public void Verification()
    {
        var verdicts = line.Verify().OrThrow();
        var broken = verdicts.Where(verdict => verdict.Passed == false);

        static HalfSpaceProblem Lift(HalfSpaceProblem p) =>
            p with { Conductors = p.Conductors.Select(wire => wire with { Y = wire.Y + 1e-3 }).ToValueList() };

        var faulty = line.Stages().AfterDiscretise(chosen => Lift(chosen.Problem).Validate().OrThrow().Discretise());
        var caught = faulty.Verify(line).OrThrow().Where(verdict => verdict.Passed == false);

        Assert.Empty(broken);
        Assert.Contains(caught, verdict => verdict.Invariant == "scaling");
    }

    private static HalfSpaceProblem Line()
    {
        var line = new HalfSpaceProblem
        {
            Frequency = 60,
            Medium = MediumLayer.OfResistivity(100),
            Conductors = [new Wire { Name = "a", X = 0, Y = 10, Radius = 0.01, Current = 100 }],
        };
        return line;
    }
}

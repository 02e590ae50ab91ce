using FieldPipe.DielectricRod;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics;

namespace FieldPipe.Tests.DielectricRod;

public class ModeProperties
{
    /// <summary>The textbook form of the equation, with MathNet's Bessel functions.</summary>
    [Property]
    public Property RootsSolveThePlainEquation() => Rods.Guides(1.5, 25).Always(problem =>
    {
        var solution = problem.Solve().OrThrow();
        Assert.All(solution.Modes.Where(mode => mode.W > 0.1), mode =>
        {
            var (n, u, w, ratio) = (mode.N, mode.U, mode.W, solution.Guide.Ratio);
            var j = SpecialFunctions.BesselJ(n - 1, u) / (u * SpecialFunctions.BesselJ(n, u)) - n / (u * u);
            var k = -SpecialFunctions.BesselK(Math.Abs(n - 1), w) / (w * SpecialFunctions.BesselK(n, w)) - n / (w * w);
            var coupling = n * n * (1 / (u * u) + 1 / (w * w)) * (ratio / (u * u) + 1 / (w * w));
            Close.Absolute(coupling, (j + k) * (ratio * j + k), 1e-10 * ratio * (j * j + k * k));
            var isOnItsBranch = mode.Type switch
            {
                RodModeType.TE => Math.Abs(j + k) < 1e-10 * Math.Abs(k),
                RodModeType.TM => Math.Abs(ratio * j + k) < 1e-10 * ratio * Math.Abs(k),
                _ => j + k > 0 == (mode.Type == RodModeType.EH),
            };
            Assert.True(isOnItsBranch, $"{mode}");
        });
    });

    [Property]
    public Property EveryModeIsFoundOnceAndWithinTheTolerance() => Rods.Guides(1.001e-4, 2).Or(Rods.Guides(2, 120)).Always(problem =>
    {
        var results = problem.Results();
        var names = results["modes"].Text("mode_name");
        Assert.Equal("ok", results["cases"].Text("status")[0]);
        Assert.Equal((results["guide"].Whole("mode_count")[0], "HE11"), (names.Distinct().Count(), names[0]));
        Assert.DoesNotContain(results["modes"].Real("gvd"), value => value is null);
        Assert.DoesNotContain(results["modes"].Where("mode_type", "HE").Real("g"), g => !(g > 0));
        Assert.DoesNotContain(results["modes"].Where("mode_type", "EH").Real("g"), g => !(g < 0));
    });

    [Property]
    public Property TheCountStepsUpAtEachCutoff() => Rods.LowModes.Zip(Rods.Ratios.Where(ratio => ratio > 1.001)).Always(point =>
    {
        var (name, ratio) = point;
        var cutoff = Rods.Cutoff(name, ratio);
        var below = Rods.Of(cutoff * (1 - 1e-13), ratio).Solve().OrThrow();
        var above = Rods.Of(cutoff * (1 + 1e-13), ratio).Solve().OrThrow();
        var gained = above.Modes.Select(mode => mode.Name).Except(below.Modes.Select(mode => mode.Name)).ToArray();
        Assert.Contains(name, gained);
        Assert.Equal(gained.Length, above.ModeCount - below.ModeCount);
        Assert.Null(below.Mode(name));
    });

    /// <summary>Here the census and the cut-off may round differently, and the equation may have no root in doubles.</summary>
    [Property(MaxTest = 40)]
    public Property NothingBreaksWithinRoundingOfACutoff() => Rods.LowModes.Zip(Rods.Ratios).Always(point =>
    {
        var v = Rods.Cutoff(point.Item1, point.Item2) * (1 - 5e-16);
        for (var step = 0; step < 9; step++, v = Math.BitIncrement(v))
        {
            var (all, listed) = (Rods.Of(v, point.Item2).Results(), (Rods.Of(v, point.Item2) with { Modes = [point.Item1] }).Results());
            Assert.Equal(("ok", "ok"), (all["cases"].Text("status")[0], listed["cases"].Text("status")[0]));
            Assert.Equal(all["guide"].Whole("mode_count")[0], all["modes"].Flag("guided").Count(guided => guided == true));
        }
    });

    [Property]
    public Property DispersionIsTheSlopeOfTheGroupIndex() => Rods.WithListedModes(1, 60).Always(problem =>
    {
        const double Step = 1e-6;
        GuidedMode? At(double factor) =>
            (problem with { Wave = Wave.OfFrequency(problem.Wave.Frequency * factor) }).Solve().OrThrow().Mode(problem.Modes![0]);
        if (At(0.99) is null)
            return;
        double Change(int steps) => At(1 + steps * Step)!.GroupIndex - At(1 - steps * Step)!.GroupIndex;
        var (slope, mode) = ((8 * Change(1) - Change(2)) / (12 * Step), At(1)!);
        var found = mode.Gvd * Math.Tau * problem.Wave.Frequency * Vacuum.LightSpeed;
        Close.Absolute(slope, found, 1e-6 * Math.Abs(slope) + 1e-7 * mode.GroupIndex);
    });

    /// <summary>The limit is ln 2 − γ − (ε1 + ε2) J0(V)/(2 ε2 V J1(V)), and is exact once w² is below the rounding.</summary>
    [Property]
    public Property ThinRodsFollowTheirLimit() => Draw.LogBetween(1.001e-4, 0.25).Zip(Rods.Ratios).Always(point =>
    {
        var solution = Rods.Of(point.Item1, point.Item2).Solve().OrThrow();
        var v = solution.VNumber;
        var limit = Math.Log(2) - Constants.EulerMascheroni
            - (1 + point.Item2) * SpecialFunctions.BesselJ(0, v) / (2 * v * SpecialFunctions.BesselJ(1, v));
        Close.Relative(limit, Assert.Single(solution.Modes).LogW, 1e-14);
    });

    [Property(MaxTest = 20)]
    public Property ACaseDoesNotDependOnItsBlock() => Rods.WithListedModes(0.1, 50).Or(Rods.Guides(0.1, 12)).ArrayOf(20).Always(problems =>
    {
        var (kind, context) = (DielectricRodKind.Instance, StageContext.Alone());
        var together = kind.Solve(kind.Discretise(problems, context), context);
        Assert.All(together, solution => Assert.Equal(solution.Problem.Solve().OrThrow().Listed, solution.Listed));
    });

    [Fact]
    public void ASolutionComputesWhatItsTablesDidNotNeed()
    {
        var full = Rods.FewModes with { Probes = Probes.At((1, 2)), FieldModes = ["HE21"] };
        var valid = (full with { Tables = ["guide"] }).Validate().OrThrow().Discretise();
        var (lean, solution) = (valid.Solve(), full.Solve().OrThrow());
        Assert.Equal((0, 8), (valid.Modes, full.Validate().OrThrow().Discretise().Modes));
        Assert.Equal(solution.Modes, lean.Modes);
        Assert.Equal(solution.PostProcess()["field"].Complex("h_z")[0], lean.FieldAt((1, 2))!.Hz);
        Assert.Equal((null, null, null), (lean.Beam(), lean.FarFieldAt(0, 0), lean.Mode("HE99999_1")));
        Assert.Null(lean.FieldAt((double.NaN, 0)));
        Assert.Throws<ArgumentException>(() => lean.Mode("HE01"));
        Assert.Equal(7, lean.ModeCount);
        Assert.Contains("VNumber = 5", lean.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void LongTablesAreWholeAcrossTheirSlabs()
    {
        var probes = Probes.Grid(Axis.Linear(-300, 300, 101), Axis.Linear(-300, 300, 99));
        var solution = (Rods.Of(300, 2) with { FieldModes = ["HE11", "TE01"], Probes = probes }).Solve().OrThrow();
        var (tables, count) = (solution.PostProcess(), solution.ModeCount);
        Assert.Equal(Enumerable.Range(1, count).Select(number => (long?)number), tables["modes"].Whole("mode_number"));
        Assert.Equal(solution.Modes.Select(mode => (double?)mode.U), tables["modes"].Real("u"));
        GuidedMode[] modes = [solution.Mode("HE11")!, solution.Mode("TE01")!];
        var expected = modes.SelectMany(mode => Enumerable.Range(0, probes.Count).Select(i => (double?)mode.FieldAt(probes[i]).Sz));
        Assert.Equal(expected, tables["field"].Real("s_z"));
    }

    [Fact]
    public void AModeThatIsNotGuidedKeepsItsRows()
    {
        var problem = Rods.Perspex with { Modes = ["EH20000_1000000", "HE11"], FieldModes = ["TE01"], Probes = Probes.At((0, 0)) };
        var results = problem.Results();
        Assert.Equal([false, true], results["modes"].Flag("guided"));
        Assert.Equal([true, false], results["modes"].Real("n_eff").Select(value => value is null));
        Assert.Equal([false, true], results["modes"].Real("cutoff_wavelength").Select(value => value is null));
        Assert.Null(Assert.Single(results["field"].Complex("e_y")));
    }

    [Property]
    public Property FieldsAreFiniteEverywhere() => Rods.WithListedModes(1.001e-4, 1999).Or(Rods.NearCutoff).Always(problem =>
    {
        var a = problem.Rod.Size.Radius;
        var probes = Probes.At((0, 0), (0, 1e-300), (a, 0), (0, a * (1 + 2e-12)), (-3 * a, a), (1e30, 0), (1.5e308, -1.5e308));
        var field = (problem with { Probes = probes, FieldModes = problem.Modes!, Tables = ["field"] }).Results()["field"];
        Assert.Equal(7 * problem.Modes!.Count, field.Real("s_z").Count(flow => double.IsFinite(flow!.Value)));
    });
}

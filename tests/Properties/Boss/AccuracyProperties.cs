using System.Numerics;
using FieldPipe.Boss;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Boss;

public class AccuracyProperties
{
    private static readonly Probes Around = Probes.At((4, 0), (0.5, 3.5), (-9, 1), (20, 30));

    [Property(MaxTest = 30)]
    public Property EachMethodsEstimateCoversItsDistanceFromTheOther() =>
        Ridges
            .Thick(30)
            .Zip(Draw.LogBetween(1e-10, 1e-2).Zip(Gen.Elements(BossMethod.Series, BossMethod.BoundaryIntegral)))
            .Always(drawn =>
            {
                var (problem, (tolerance, method)) = drawn;
                var judged = (problem with { Method = method, Tolerance = tolerance }).Run();
                var truth = (problem with { Method = 1 - method, Tolerance = 1e-13 }).Run();
                var (name, difference) = Agreement.Worst(problem, judged, truth);
                var allowed = 10 * (judged.ErrorEstimate + truth.ErrorEstimate);
                Assert.True(difference <= allowed, $"{name} is off by {difference}, not {judged.ErrorEstimate}");
                Assert.True(judged.ErrorEstimate <= tolerance, $"the estimate {judged.ErrorEstimate} misses {tolerance}");
            });

    /// <summary>The map's panels and kernels against the plain sum at single points.</summary>
    [Property(MaxTest = 12)]
    public Property AMapIsThePlainSum() => Ridges.Thick(25, 0.05).Zip(Gen.Elements(1e-6, 1e-10, 1e-12)).Always(drawn =>
    {
        var size = drawn.Item1.Boss.Ellipse.Size;
        var probes = Probes.Grid(Axis.Linear(-2.1 * size, 3 * size, 101), Axis.Linear(0, 1.5 * size, 71));
        var solution = (drawn.Item1 with { Probes = probes, Tables = ["field"], Tolerance = drawn.Item2 }).Solve().OrThrow();
        var (results, isElectric) = (solution.PostProcess(), drawn.Item1.Excitation.IsElectric);
        var (map, picks) = (Reading.Of(results, isElectric), Survey.Spread(probes.Count, 37).Select(i => (int)i).ToArray());
        var plain = picks.Select(i => solution.FieldAt(probes[i])).ToArray();
        Complex[] Across(Func<BossField, Complex?> part) => [.. plain.Select(field => field is null ? 0 : part(field)!.Value)];
        var bound = 10 * results.ErrorEstimate;
        Close.Absolute(0, Residual.Between(Across(field => field.Ez + field.Hz), picks.Select(i => map.Axial[i]), map.AxialSize), bound);
        Close.Absolute(0, Residual.Between(Across(field => field.Ex + field.Hx), picks.Select(i => map.X[i]), map.AcrossSize), bound);
        Close.Absolute(0, Residual.Between(Across(field => field.Ey + field.Hy), picks.Select(i => map.Y[i]), map.AcrossSize), bound);
        Assert.Equal(plain.Select(field => field is null), picks.Select(i => results["field"].Complex("h_z")[i] is null));
    });

    [Fact]
    public void NothingJumpsAtALimit()
    {
        var shelf = Ridges.Shelf with { Probes = Around, PatternAngleDeg = [10, 100] };
        var flat = shelf with { GroundSeparableImpedance = 0 };
        BossProblem Sized(BossProblem problem, double b, double a) =>
            problem with { Boss = problem.Boss with { HalfWidth = b, Height = a } };
        AssertNear(Sized(shelf, 3, 3 - 1e-10), Sized(shelf, 3, 3 + 1e-10));
        AssertNear(flat, shelf with { GroundSeparableImpedance = new(1e-10, 1e-10) });
        AssertNear(Sized(flat, 0, 3), Sized(flat, 1e-10, 3));
        AssertNear(Sized(flat, 3, 0), Sized(flat, 3, 1e-10));
    }

    [Theory]
    [InlineData(LineSourceType.Magnetic)]
    [InlineData(LineSourceType.Electric)]
    public void OnASemicircleTheSeparableProfileIsUniform(LineSourceType type)
    {
        var (impedance, lit) = (new Complex(0.4, 0.3), Ridges.Hill with { Probes = Around, Excitation = Ridges.At((-4, 2), type) });
        AssertNear(
            lit with { Boss = new() { HalfWidth = 3, Height = 3, Surface = new SeparableSurface(impedance) } },
            lit with { Boss = new() { HalfWidth = 3, Height = 3 + 1e-11, Surface = new UniformSurface(Vacuum.Eta0 * impedance / 3) } });
    }

    /// <summary>By reciprocity, a slot in a lossy boss gives at a point what a source there gives on the boss.</summary>
    [Theory]
    [InlineData(0.2, 0.09)]
    [InlineData(0.01, 60)]
    public void TheWindowedSumAgreesWithTheBoundaryIntegral(double resistance, double reactance)
    {
        var hill = Ridges.Hill with
        {
            Boss = Ridges.Hill.Boss with { Surface = new SeparableSurface(new(resistance, reactance)) },
            Tables = ["field"],
        };
        var (slot, point) = (Variants.PointAt(hill, 0, 0.8), Variants.PointAt(hill, 0.1, 2.3));
        var windowed = (hill with { Excitation = Ridges.At(slot), Probes = Probes.At(point) }).Solve().OrThrow().FieldAt(point)!;
        var integral = (hill with { Excitation = Ridges.At(point), Probes = Probes.At(slot), Method = BossMethod.BoundaryIntegral })
            .Solve()
            .OrThrow();
        Close.Relative(integral.FieldAt(slot)!.Green!.Value, windowed.Green!.Value, 1e-10);
    }

    [Fact]
    public void TheBossAbsorbsTheIntegralOfItsLossDensity()
    {
        var results = (Ridges.Hill with { Surface = new() { VDeg = Axis.Linear(0.5, 179.5, 180) } }).Run();
        var (density, outline) = (results["surface"].Real("loss_density"), Ridges.Hill.Boss.Ellipse);
        var sum = density
            .Select((value, i) => value!.Value * outline.Stretch(double.CosPi((i + 0.5) / 180), double.SinPi((i + 0.5) / 180)))
            .Sum();
        Close.Relative(sum * Math.PI / 180, results["power"].Real("absorbed_boss")[0]!.Value, 1e-11);
    }

    [Fact]
    public void AReactiveSurfaceAbsorbsNothing()
    {
        var boss = Ridges.Shelf.Boss with { Surface = new SeparableSurface(new(0, 0.7)) };
        var power = (Ridges.Shelf with { Boss = boss, GroundSeparableImpedance = new(0, 2) }).Solve().OrThrow().Power();
        Assert.Equal((0, 0), (power.AbsorbedBoss, power.AbsorbedGround));
        Close.Relative(power.Delivered, power.Radiated, 1e-11);
    }

    /// <summary>The boss couples the high modes of a wire on it to the low ones, through which they radiate.</summary>
    [Fact]
    public void AWireOnAReactiveBossRadiatesAllThatItGives()
    {
        var tall = Ridges.Hill with { Boss = new() { HalfWidth = 1, Height = 7, Surface = new SeparableSurface(new(0, 0.17)) } };
        var power = (tall with { Excitation = Ridges.At(Variants.PointAt(tall, 0, 2), LineSourceType.Electric) }).Solve().OrThrow().Power();
        Close.Relative(power.Delivered, power.Radiated, 1e-11);
    }

    [Fact]
    public void ALossyStripOwnsUpToItsSlowConvergence()
    {
        var strip = Ridges.Hill with { Boss = Ridges.Hill.Boss with { Height = 0 }, Probes = Probes.At((1, 0), (2.9, 0), (4, 0)) };
        var (rough, fine) = ((strip with { Tolerance = 1e-3 }).Run(), (strip with { Tolerance = 1e-5 }).Run());
        Assert.InRange(Agreement.Worst(strip, rough, fine).Difference, fine.ErrorEstimate / 10, 10 * rough.ErrorEstimate);
    }

    [Fact]
    public void AProbeTooNearASlotWarns()
    {
        var hill = Ridges.Hill with { Boss = Ridges.Hill.Boss with { Surface = null }, Tables = ["field"] };
        var (slot, probe) = (Variants.PointAt(hill, 0, 1), Variants.PointAt(hill, 0, 1.001));
        var results = (hill with { Excitation = Ridges.At(slot), Probes = Probes.At(probe) }).Run();
        Assert.Equal("warning", results["cases"].Text("status")[0]);
    }

    /// <summary>Modes merge near Z2 = 1.3114 + j1.0508, and rounding is then magnified.</summary>
    [Fact]
    public void MergingModesRaiseTheEstimate()
    {
        var round = Ridges.Shelf with { Boss = Ridges.Shelf.Boss with { Height = 3 }, Probes = Around, Tables = ["field"] };
        Assert.InRange((round with { GroundSeparableImpedance = new(1.3114, 1.0508) }).Run().ErrorEstimate, 1e-10, 1e-8);
        Assert.InRange(round.Run().ErrorEstimate, 0, 1e-12);
    }

    [Fact]
    public void ASolutionAnswersForWhatItsTablesLeftOut()
    {
        var near = new Point(-4.2, 1.7);
        var bare = (Ridges.Shelf with { Tables = ["modes"], ModeCount = 1 }).Solve().OrThrow();
        var full = (Ridges.Shelf with { Probes = Probes.At(near) }).Run();
        Close.Relative(full["field"].Complex("e_x")[0]!.Value, bare.FieldAt(near)!.Ex!.Value, 1e-11);
        Close.Relative(full["power"].Real("absorbed_ground")[0]!.Value, bare.Power().AbsorbedGround, 1e-11);
        Assert.Null(bare.FieldAt((0, 1)));
        Assert.Null(bare.FieldAt((-4, 2)));
    }

    private static void AssertNear(BossProblem first, BossProblem second) =>
        Assert.InRange(Agreement.Worst(first, first.Run(), second.Run()).Difference, 0, 1e-8);
}

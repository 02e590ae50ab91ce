using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Spine;

public sealed class SweepProperties
{
    private static Sweep<Divider> Grid(int voltages, int lengths) => new Divider().Sweep()
        .Vary("voltage", "V", Axis.Of([.. Enumerable.Range(1, voltages).Select(v => (double)v)]), (p, v) => p with { Voltage = v })
        .Vary("wire.length", "m", Axis.Of([.. Enumerable.Range(1, lengths).Select(l => (double)l)]), (p, l) => p with { Length = l });

    [Property(MaxTest = 30)]
    public Property CasesAreTheCartesianProductInOrderOnAnyThreads() =>
        (
            from voltages in Gen.Choose(1, 30)
            from lengths in Gen.Choose(1, 30)
            from threads in Gen.Choose(1, 5)
            select (voltages, lengths, threads)
        ).Always(size =>
        {
            var line = Grid(size.voltages, size.lengths).Run(new() { Threads = size.threads }).OrThrow()["line"];
            var ids = Enumerable.Range(0, size.voltages * size.lengths).ToArray();
            Assert.Equal(ids.Select(id => (long?)id), line.Whole("case_id"));
            Assert.Equal(ids.Select(id => (double?)(id / size.lengths + 1)), line.Real("voltage"));
            Assert.Equal(ids.Select(id => (double?)(id % size.lengths + 1)), line.Real("wire_length"));
            Assert.Equal(ids.Select(id => (double?)(id / size.lengths + 1) / (id % size.lengths + 1)), line.Real("gradient"));
        });

    [Property(MaxTest = 40)]
    public Property AMishapCostsOnlyItsOwnCase() =>
        Gen.Elements(Enum.GetValues<Mishap>())
            .NonEmptyListOf()
            .Always(mishaps =>
            {
                var results = new Divider().Sweep().Vary("mishap", mishaps, (p, m) => p with { Mishap = m }).Run().OrThrow();
                var statuses = mishaps
                    .Select(mishap =>
                        mishap switch
                        {
                            Mishap.None => "ok",
                            Mishap.Warns or Mishap.MissesTolerance => "warning",
                            _ => "failed",
                        })
                    .ToArray();
                var solved = Enumerable.Range(0, mishaps.Count).Where(id => statuses[id] != "failed").ToArray();
                Assert.Equal(statuses, results["cases"].Text("status"));
                Assert.Equal(
                    statuses.Select(status => status == "ok"),
                    results["cases"].Text("message").Select(message => message is null));
                Assert.Equal(
                    statuses.Select(status => status == "failed"),
                    results["cases"].Real("error_estimate").Select(error => error is null));
                Assert.Equal(solved.SelectMany(id => new long?[] { id, id }), results["drops"].Whole("case_id"));
                Assert.Equal(solved.SelectMany(_ => new double?[] { 0.25, 0.75 }), results["drops"].Real("drop_abs"));
            });

    [Fact]
    public void AnImpossibleCaseFailsButAFaultOfEveryCaseRefuses()
    {
        var cases = new Divider().Sweep().Vary("length", "m", [-1, 2], (p, l) => p with { Length = l }).Run().OrThrow()["cases"];
        Assert.Equal<IEnumerable<string?>>(["length: must be above 0, not -1", null], cases.Text("message"));
        var refused = new Divider { Length = -1 }.Sweep().Vary("voltage", "V", [1, 2], (p, v) => p with { Voltage = v }).Run().Faults();
        Assert.Equal([new Fault("length", "must be above 0, not -1")], refused);
    }

    [Fact]
    public void ValidationGathersEveryFault() =>
        Assert.Equal(
            ["tolerance", "voltage", "length", "resistors.2.impedance", "tables"],
            new Divider
            {
                Tolerance = double.NaN,
                Voltage = double.PositiveInfinity,
                Length = 0,
                Resistors = [new("a", 1), new(null, -1)],
                Tables = ["drop"],
            }
                .Validate()
                .Faults()
                .Select(fault => fault.Key));

    [Property]
    public Property TheStagesAloneGiveWhatASweepGives() => Draw.Between(-9, 9).Always(voltage =>
    {
        var problem = new Divider { Voltage = voltage };
        var staged = problem.Validate().OrThrow().Discretise().Solve().PostProcess();
        Assert.Equal(problem.Sweep().Run().OrThrow()["drops"].Complex("drop"), staged["drops"].Complex("drop"));
        Close.Relative(0.75 * voltage, staged["drops"].Where("name", "b").Complex("drop")[0]!.Value, 1e-15);
    });

    [Fact]
    public void AStageOfOnesOwnReachesSweepsAndInvariants()
    {
        var doubled = new Divider().Stages().AfterSolve(solution => solution with { Current = 2 * solution.Current });
        Assert.Equal([0.5, 1.5], doubled.Sweep(new()).Run().OrThrow()["drops"].Real("drop_re"));
        Assert.Equal([false, null], doubled.Verify(new()).OrThrow().Select(verdict => verdict.Passed));
        Assert.Equal([true, null], new Divider().Verify().OrThrow().Select(verdict => verdict.Passed));
    }

    [Fact]
    public void AStreamRunsOnlyALittleAheadOfItsReader()
    {
        var solved = 0;
        var counting = new Divider().Stages().AfterSolve(solution => Interlocked.Increment(ref solved) > 0 ? solution : null!);
        var endless = counting.Sweep(new()).Vary("voltage", "V", Axis.Linear(0, 1, 10_000_000), (p, v) => p with { Voltage = v });
        Assert.Equal(0, endless.Stream(new() { Threads = 2 }).OrThrow().First()["line"].Whole("case_id")[0]);
        Assert.InRange(solved, 1, 10_000);
    }

    [Fact]
    public void ProgressRisesToTheTotalAndCancellationStops()
    {
        var seen = new List<long>();
        Grid(20, 20).Run(new() { Progress = new Watcher(progress => seen.Add(progress.Total - progress.Done)) }).OrThrow();
        Assert.Equal(seen.OrderDescending(), seen);
        Assert.Equal(0, seen[^1]);
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Grid(200, 200).Run(new() { Cancellation = stop.Token, Progress = new Watcher(_ => stop.Cancel()) }));
    }

    [Property(MaxTest = 30)]
    public Property AGoalIsMetInEachCaseOrFailsWithBothEnds() => Draw.LogBetween(0.01, 100).Always(target =>
    {
        var results = new Divider().Sweep().Vary("voltage", "V", [1, 30, 1e9], (p, v) => p with { Voltage = v })
            .Seek("length", "m", (1e-3, 1e4), (p, l) => p with { Length = l }, new("line", "gradient", target)).Run().OrThrow();
        Close.Relative(1 / target, results["line"].Real("length")[0]!.Value, 1e-10);
        Close.Relative(30 / target, results["line"].Real("length")[1]!.Value, 1e-10);
        Assert.Matches("bracket.*1E\\+12.*100000", results["cases"].Text("message")[2]);
        Assert.Null(results["cases"].Real("length")[2]);
    });

    [Fact]
    public void AGoalDoesNotTakeAStepForARoot() => Assert.Contains("jumps", new Divider().Sweep()
        .Seek("x", "", (-1, 2), (p, x) => p with { Voltage = Math.Sign(x - 0.3) }, new Goal("drops", "drop_re", 0.1).Where("name", "a"))
        .Run().OrThrow()["cases"].Text("message")[0]);

    [Property]
    public Property PartsAreWholeBlocksThatCoverTheSweep() =>
        (
            from cases in Draw.LogBetween(1, 1e10)
            from seconds in Draw.LogBetween(1e-7, 100)
            from values in Draw.LogBetween(1, 1e8)
            select (cases, seconds, values)
        ).Always(job =>
        {
            var layout = Layout.For((long)job.cases, new(job.seconds, job.values));
            Assert.Equal(0, layout.CasesPerPart % layout.CasesPerBlock);
            Assert.Equal(layout.Cases, layout.CasesOf(layout.Parts - 1).End);
            Assert.InRange(layout.Parts, layout.Cases * job.seconds > 120 ? Math.Min(layout.Cases, 36) : 1, Layout.MostParts);
        });

    [Property]
    public Property AnAxisIncludesItsEndsAndStepsEvenly() =>
        (
            from low in Draw.LogBetween(1e-9, 1)
            from high in Draw.LogBetween(2, 1e12)
            from points in Draw.LogBetween(3, 1e7)
            select (low, high, points: (long)points)
        ).Always(range =>
        {
            var (linear, log) = (Axis.Linear(range.low, range.high, range.points), Axis.Log(range.low, range.high, range.points));
            Assert.Equal(
                (range.low, range.high, range.low, range.high),
                (linear[0], linear[range.points - 1], log[0], log[range.points - 1]));
            Close.Relative(linear[0] + linear[2], 2 * linear[1], 1e-14);
            Close.Relative(log[0] * log[2], log[1] * log[1], 1e-13);
        });

    [Fact]
    public void TheMemoComputesOnceWhileItFitsAndForgetsBeyondThat()
    {
        var (memo, computed) = (new Memo(mostBytes: 1_000_000), 0);
        void Cycle(int keys) => Parallel.For(0, 3 * keys, i => Assert.Equal($"{i % keys}", memo.Get(i % keys, Compute, _ => 10_000)));
        Cycle(100);
        Assert.Equal(100, computed);
        Cycle(400);
        Assert.InRange(computed, 401, 1300);

        string Compute(int key) => Interlocked.Increment(ref computed) > 0 ? $"{key}" : "";
    }

    private sealed class Watcher(Action<SweepProgress> watch) : IProgress<SweepProgress>
    {
        public void Report(SweepProgress value) => watch(value);
    }
}

using FieldPipe.Cli;

namespace FieldPipe.Tests;

/// <summary>What <c>run</c> prints as it works, and at its end.</summary>
public sealed class SummaryTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Kersting's first row is 0.3465 + j1.0179, 0.1560 + j0.5017 and 0.1580 + j0.4236 Ω/mi.</summary>
    [Fact]
    public void Configuration601PrintsItsPhaseImpedanceMatrix()
    {
        var printed = Run($"method = \"modified-carson\"\n{Problems.Feeder601}").Expect(0).Out;
        Assert.Matches(@"z \[Ω/km\] +a +b +c\s+a +0\.2153\d \+ j0\.6325\d +0\.0969\d \+ j0\.3117\d +0\.0981\d \+ j0\.2632\d\s+b ", printed);
    }

    /// <summary>A wire twice its radius above ground has (η0/2π) acosh 2 = 78.963 Ω.</summary>
    [Fact]
    public void ItNamesTheCaseShownItsErrorAndTheFolder() =>
        Run(Problems.Wire("sweep = { frequency = [\"2 MHz\", \"3 MHz\"] }"))
            .Expect(
                0,
                "Case 0: frequency = 2 MHz",
                "78.963 Ω",
                "error estimate",
                "2 cases (computed now): 2 ok",
                $"Tables in {scratch["results"]}");

    [Fact]
    public void ARerunPrintsTheSameResultsAndSaysThatTheyWereThere()
    {
        var (first, second) = (Run(Problems.Feeder601).Expect(0, "computed now"), Run(Problems.Feeder601).Expect(0, "already there"));
        Assert.Equal(first.Out, second.Out.Replace("already there", "computed now"));
    }

    [Fact]
    public void AFailedFirstCaseIsToldAndTheNextIsShown()
    {
        var problem = Problems.Wire("sweep = { \"conductors.w.y\" = [\"0.5 mm\", \"2 mm\"] }");
        Run(problem).Expect(1, "Case 1: conductors.w.y = 2 mm", "case 0: failed", "1 ok, 0 warned, 1 failed");
        Run(problem).Expect(1, "Case 1: conductors.w.y = 2 mm", "The table `cases` has every", "1 ok, 0 warned, 1 failed");
    }

    [Fact]
    public void ALargeMatrixIsCutToItsCorner()
    {
        var wires = string.Concat(Enumerable.Range(0, 60).Select(x => $"{{ x = {x}, y = 10, radius = 0.01 }},"));
        Run($"kind = \"half-space\"\nfrequency = 50\nmedium.resistivity = 100\nconductors = [{wires}]")
            .Expect(0, "first 6 rows and 6 columns of 60");
    }

    [Fact]
    public void AFieldIsSummedUpByItsPeak() => Run("""
        kind = "half-space"
        frequency = 50
        medium.conductivity = 1e-9
        conductors = [{ x = 3, y = 2, current = 10 }]
        probes = { x = { from = 0, to = 10, points = 11 }, y = 1 }
        """).Expect(0, "largest b_rms of 11 points: 2 µT at x = 3 m, y = 1 m");

    [Fact]
    public void ATitleCannotMoveTheCursor() =>
        Assert.DoesNotContain(
            '\e',
            Run(Problems.Wire($"title = {Problems.AwkwardText}", Problems.AwkwardText)).Expect(0, "New Line.x").Printed);

    [Fact]
    public void QuietPrintsNothing() => Assert.Empty(Run(Problems.Feeder601, "--quiet").Expect(0).Printed);

    [Theory]
    [InlineData(0, 12, "solving, 12 s so far")]
    [InlineData(1000, 30, "25% of 4,000 cases, 1 min 30 s left")]
    [InlineData(3999, 30, "99% of 4,000 cases, 1 s left")]
    [InlineData(40, 60, "1% of 4,000 cases, 1 h 39 min left")]
    public void ProgressTellsTheTimeRemaining(long done, int seconds, string words) =>
        Assert.Equal(words, ProgressBar.Words(new(done, 4000), TimeSpan.FromSeconds(seconds)));

    [Theory]
    [InlineData(true, "", "", true, true)]
    [InlineData(true, "NO_COLOR", "1", true, false)]
    [InlineData(true, "TERM", "dumb", false, false)]
    [InlineData(false, "", "", false, false)]
    public void ProgressSuitsWhereItGoes(bool isWatched, string variable, string value, bool isBar, bool hasEscapes)
    {
        using var error = new Watcher("50%");
        var terminal = new Terminal(TextWriter.Null, error, name => name == variable ? value : null, default) { IsWatched = isWatched };
        using (var bar = new ProgressBar(terminal, TimeSpan.FromMilliseconds(1)))
        {
            bar.Report(new(5, 10));
            Assert.True(SpinWait.SpinUntil(() => error.HasSeen, TimeSpan.FromMinutes(1)));
        }
        var drawn = error.ToString();
        Assert.Equal(
            (isBar, isBar, hasEscapes),
            (drawn.Contains("██████████░░░░░░░░░░"), drawn.EndsWith(" \r", StringComparison.Ordinal), drawn.Contains('\e')));
    }

    private Command Run(string problem, params string[] options) =>
        Command.Run(["run", scratch.Write("problem.toml", problem), "--out", scratch["results"], .. options]);

    private sealed class Watcher(string awaited) : StringWriter
    {
        private volatile bool hasSeen;

        public bool HasSeen => hasSeen;

        public override void Write(string? value)
        {
            base.Write(value);
            hasSeen |= value!.Contains(awaited);
        }
    }
}

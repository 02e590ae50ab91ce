using System.Diagnostics;
using FieldPipe.Cli;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>An undisturbed run of a sweep of many parts, for disturbed ones to be compared with.</summary>
public sealed class UndisturbedRun : IDisposable
{
    private readonly Scratch scratch = new();

    public UndisturbedRun()
    {
        Problem = scratch.Write("sweep.toml", """
            kind = "half-space"
            tables = ["phase_impedance", "field"]
            layers = [{ thickness = 3, resistivity = 30 }, { resistivity = 900 }]
            conductors = [{ x = 0, y = 10, radius = 0.01, current = 1 }, { x = 30, radius = 0.01 }]
            probes = { points = [[5, 1], [5, -1]] }

            [sweep]
            frequency = { from = 1, to = 1e5, points = 500, scale = "log" }
            "conductors.2.y" = { from = 0, to = 20, points = 400 }
            """);
        Command.Run("run", Problem, "--out", scratch["out"]).Expect(1, "500 of 200000 cases failed");
        Contents = Folders.Contents(scratch["out"]);
        Assert.InRange(ResultFolder.Open(scratch["out"]).OrThrow().Manifest.Parts, 6, 100);
    }

    public string Problem { get; }

    public SortedDictionary<string, string> Contents { get; }

    public void Dispose() => scratch.Dispose();
}

/// <summary>Real processes, killed, signalled, starved of disk and run at once. A rerun must give the undisturbed bytes.</summary>
[Trait("Speed", "Slow")]
public sealed class ProcessTests(UndisturbedRun undisturbed) : IClassFixture<UndisturbedRun>, IDisposable
{
    private readonly Scratch scratch = new();

    private string Out => scratch["out"];

    private string[] Run => ["dotnet", typeof(Application).Assembly.Location, "run", undisturbed.Problem, "--out", Out, "--quiet"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void KillsAtRandomMomentsLeaveOnlyWholeParts()
    {
        var random = new Random(8);
        for (var kill = 0; kill < 4; kill++)
        {
            using var process = Start([.. Run, "--threads", $"{1 + kill % 2}"]);
            AwaitNewFile(process);
            Thread.Sleep(random.Next(120));
            process.Kill();
            process.WaitForExit();
            AssertWhatIsThereIsRight();
        }
        AssertARerunFinishes();
    }

    [UnixTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalStopsTheRunWithStatus130(string signal)
    {
        using var process = Start([.. Run, "--threads", "1"]);
        AwaitNewFile(process);
        Finish(Start("sh", "-c", $"kill -{signal} {process.Id}"));
        // A test host that was started in the background passes on its own deafness to Ctrl-C.
        var isDeaf = signal == "INT" && IgnoresInterrupts();
        Finish(process).Expect(isDeaf ? 1 : 130);
        AssertWhatIsThereIsRight();
        Command.Run("status", Out).Expect(isDeaf ? 0 : 1, "missing");
        AssertARerunFinishes();
    }

    [Fact]
    public void ShardsRunAtOnceIntoOneFolder()
    {
        var shards = Enumerable.Range(1, 3).Select(k => Start([.. Run, "--shard", $"{k}/3", "--threads", $"{k}"])).ToList();
        Assert.All(shards.Select(Finish), shard => Assert.InRange(shard.Exit, 0, 1));
        Assert.Equal(undisturbed.Contents, Folders.Contents(Out));
        Command.Run("status", Out).Expect(0, "500 failed", "0 missing");
    }

    /// <summary>
    /// A limit on file size stands in for a full disk. The runtime's double mapping of code needs a large file, so it is off.
    /// </summary>
    [UnixTheory]
    [InlineData(64)]
    public void AFailedWriteIsStatus3AndEarlierPartsStayGood(int blocks)
    {
        Command.Run("run", undisturbed.Problem, "--out", Out, "--shard", "1/3");
        var before = Folders.Contents(Out);
        Finish(Start(["sh", "-c", $"ulimit -f {blocks}; DOTNET_EnableWriteXorExecute=0 exec \"$@\"", "sh", .. Run]))
            .Expect(3, "could not be written", "too large");
        Assert.Equal(before, Folders.Contents(Out));
        AssertARerunFinishes();
    }

    [Fact]
    public void APartThatIsCutShortIsComputedAgain()
    {
        AssertARerunFinishes();
        var part = Path.Combine(Out, "field", "part-00002.parquet");
        File.WriteAllBytes(part, File.ReadAllBytes(part)[..1000]);
        Command.Run("status", Out).Expect(1, "1 of", "(2)");
        AssertARerunFinishes();
    }

    [UnixTheory]
    [InlineData("echo Submitted batch job 7", 0)]
    [InlineData("echo 'sbatch: invalid partition' >&2; exit 1", 2)]
    public void SubmitHandsPathsAndOptionsToSbatchAsText(string reply, int exit)
    {
        var (problem, folder) = (scratch.Write("a b'$(c).toml", File.ReadAllText(undisturbed.Problem)), scratch["out; `d`"]);
        scratch.Write("bin/sbatch", $"#!/bin/sh\nprintf '%s\\n' \"$@\" > \"$0.arguments\"\ncat \"$4\" > \"$0.script\"\n{reply}\n");
        Finish(Start("chmod", "+x", scratch["bin/sbatch"]));
        string[] submit = [.. Run[..2], "submit", problem, "--out", folder, "--tasks", "4", "--", "--comment=$(e) f"];
        Finish(Start(["sh", "-c", "PATH=\"$0:$PATH\" exec \"$@\"", scratch["bin"], .. submit])).Expect(exit);
        var arguments = File.ReadAllLines(scratch["bin/sbatch.arguments"]);
        Assert.Equal(["--array=1-4", "--job-name=fieldpipe", "--comment=$(e) f"], arguments[..3]);
        Assert.Equal(["run", problem, "--out", folder, "--shard", "auto"], arguments[^6..]);
        Assert.Equal("#!/bin/sh\nexec \"$@\"\n", File.ReadAllText(scratch["bin/sbatch.script"]));
        Assert.Equal(exit == 0, Directory.Exists(folder));
    }

    private static Process Start(params string[] command) =>
        Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    private static Command Finish(Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(2)));
        return new(process.ExitCode, output.Result, error.Result);
    }

    private static bool IgnoresInterrupts() => Finish(Start("sh", "-c", "kill -INT $$; echo alive")).Out.Contains("alive");

    /// <summary>Waits until the run has begun to write, so that what disturbs it does not fall in its start-up.</summary>
    private void AwaitNewFile(Process process)
    {
        string[] Files() => Directory.Exists(Out) ? Directory.GetFiles(Out, "*part-*", SearchOption.AllDirectories) : [];
        for (var before = Files(); !process.HasExited && !Files().Except(before).Any();)
            Thread.Sleep(5);
    }

    private void AssertWhatIsThereIsRight() =>
        Assert.All(Folders.Contents(Out).Where(file => !file.Key.Contains("/.")), file =>
            Assert.Equal(undisturbed.Contents[file.Key], file.Value));

    private void AssertARerunFinishes()
    {
        Command.Run("run", undisturbed.Problem, "--out", Out).Expect(1, "500 of 200000 cases failed");
        Assert.Equal(undisturbed.Contents, Folders.Contents(Out));
    }
}

/// <summary>A theory that needs a POSIX shell.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "needs a POSIX shell" : null;
}

using System.Text;
using FieldPipe.Cli;
using FieldPipe.Io;

namespace FieldPipe.Tests;

public sealed class RunTests : IDisposable
{
    private const string Wire = """
        kind = "half-space"
        title = "Größe"
        frequency = "60 Hz"
        medium = { resistivity = "100 ohm*m" }
        conductors = [{ name = "a", x = 0, y = "28 ft", radius = "900 µm" }]

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16BE", "\uFEFF", "\n")]
    [InlineData("utf-16", "", "\n")]
    [InlineData("latin1", "", "\r")]
    public void AFileGivesTheSameBytesHoweverItIsSaved(string encoding, string mark, string newline)
    {
        Command.Run("run", scratch.Write("clean.toml", Wire), "--out", scratch["clean"]).Expect(0);
        var saved = scratch.Write("saved.toml", Encoding.GetEncoding(encoding).GetBytes(mark + Wire.ReplaceLineEndings(newline)));
        Command.Run("run", saved, "--out", scratch["saved"]).Expect(0);
        Assert.Equal(Folders.Contents(scratch["clean"]), Folders.Contents(scratch["saved"]));
    }

    [Fact]
    public void SeveralProblemsEachGetAFolderAndOneRefusalStopsThemAll()
    {
        string[] good = [scratch.Write("a.toml", Wire), scratch.Write("b.toml", Wire)];
        var bad = scratch.Write("c.toml", Wire.Replace("frequency", "frequncy").Replace("28 ft", "28 Hz"));
        Command
            .Run(["run", .. good, bad, "--out", scratch["out"]])
            .Expect(2, "c.toml:3: frequncy", "`frequency`", "c.toml:5: conductors.a.y", "dimension");
        Command.Run(["run", .. good, scratch.Write("other/a.toml", Wire), "--out", scratch["out"]]).Expect(2, "same file stem");
        Assert.False(Directory.Exists(scratch["out"]));
        Assert.Empty(Command.Run(["run", .. good, "--out", scratch["out"], "--quiet"]).Expect(0).Printed);
        Assert.Equal(Folders.Contents(scratch["out/a"]), Folders.Contents(scratch["out/b"]));
    }

    [Theory]
    [InlineData("run", "argument")]
    [InlineData("rnu a.toml", "rnu")]
    [InlineData("run none.toml", "no such file")]
    [InlineData("run none.toml --thread 2", "not an option")]
    [InlineData("run none.toml --threads 0", "from 1")]
    [InlineData("run none.toml --threads", "--threads")]
    [InlineData("run none.toml --shard 4/3", "K/N")]
    [InlineData("run none.toml --shard auto", "SLURM_ARRAY_TASK_ID")]
    [InlineData("submit none.toml --out x", "--tasks")]
    [InlineData("submit none.toml --out x --tasks 2 --partition=a", "after --")]
    [InlineData("status none", "missing")]
    public void AUsageErrorIsStatus2(string line, string word) => Command.Run(line.Split(' ')).Expect(2, word);

    [Fact]
    public void HelpHasExamplesAndVersionTheFormat()
    {
        Command.Run("--help").Expect(0, "fieldpipe run line.toml", "half-space", "130");
        Command.Run("submit", "--help").Expect(0, "--tasks", "-- --partition");
        Command.Run("--version").Expect(0, "fieldpipe 1.", "result format 1");
    }

    [Fact]
    public void AFolderThatCannotBeMadeIsStatus3() =>
        Command.Run("run", scratch.Write("a.toml", Wire), "--out", scratch["a.toml/below"]).Expect(3, "could not be written", "a.toml");

    [Theory]
    [InlineData("ID=3 MIN=1 MAX=4 COUNT=4 STEP=1", 3, 4)]
    [InlineData("ID=0 MIN=0 MAX=9 COUNT=10", 1, 10)]
    [InlineData("ID=14 MIN=10 MAX=20 COUNT=6 STEP=2", 3, 6)]
    [InlineData("ID=5 MIN=1 MAX=7 COUNT=3 STEP=1", 0, 0)]
    public void AutoTakesTheShardAndThreadsFromSlurm(string array, int number, int count)
    {
        var variables = array
            .Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => $"SLURM_ARRAY_TASK_{pair[0]}", pair => pair[1]);
        variables["SLURM_CPUS_PER_TASK"] = "6";
        var faults = new Faults();
        var (shard, threads) = Shards.Read("auto", variables.GetValueOrDefault, faults);
        Assert.Equal((new Shard(number, count), 6), (faults.Count == 0 ? shard : default, threads));
    }

    [Theory]
    [InlineData("[probes]\nx = { from = 0, to = 1, points = 100000 }\ny = { from = 1, to = 2, points = 100000 }", "10,000,000")]
    [InlineData("[sweep]\nfrequency = { from = 1, to = 2, points = 10000000001 }", "10,000,000,000")]
    [InlineData("[sweep]\nfrequency = { from = 1, to = 2, points = 1e30 }", "limit")]
    public void PastALimitNothingIsAllocated(string extra, string word)
    {
        var (problem, before) = (scratch.Write("a.toml", Wire + extra), GC.GetAllocatedBytesForCurrentThread());
        Command.Run("run", problem, "--out", scratch["out"]).Expect(2, word);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Fact]
    public void AFileOverTheLimitIsNotRead() =>
        Command.Run("run", scratch.Write("a.toml", new byte[9 << 20]), "--out", scratch["out"]).Expect(2, "limit of 8 MB");

    [Fact]
    public void VerifyPrintsEachInvariantAndWritesThem()
    {
        var problem = scratch.Write("a.toml", Wire + "[sweep]\n\"conductors.a.y\" = { from = 0, to = -8, points = 9 }");
        Command.Run("verify", problem, "--cases", "3", "--out", scratch["out"])
            .Expect(0, "case 0 could not be solved", "case 4", "case 8", "residual", "does not apply");
        var table = ResultFolder.Open(scratch["out"]).OrThrow().Read("invariants").OrThrow();
        Assert.Equal([-4, -8], table.Real("conductors_a_y").Distinct());
        Assert.All(table.Flag("passed"), Assert.True);
        Assert.All(table.Real("residual").Zip(table.Real("bound")), row => Assert.True(row.First <= row.Second));
        Command.Run("run", problem, "--out", scratch["out"]).Expect(2, "--force");
    }
}

using System.Text;
using FieldPipe.Io;
using FieldPipe.Tests.Spine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Files;

public sealed class FolderProperties : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly ProblemFile file = Problem(1);

    private string Out => scratch["out"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AFolderReadsBackAsTheResultsInMemory()
    {
        var (folder, memory) = (ResultFolder.Open(file.WriteTo(Out).OrThrow().Path).OrThrow(), file.Run().OrThrow());
        Assert.Equal(new FolderStatus(new(60, 60, 60), 0, []), folder.Status());
        Assert.Equal(memory["drops"].Complex("drop"), folder.Read("drops").OrThrow().Complex("drop"));
        Assert.Equal(memory["cases"].Text("message"), folder.Read("cases").OrThrow().Text("message"));
        Assert.Equal("case_id, length [m], mishap, gradient [V/m]", string.Join(", ", folder.Read("line").OrThrow().Columns));
        Assert.Equal(File.ReadAllText(scratch["out/manifest.json"]), (folder.Manifest with { Origin = file.Origin }).ToJson());
    }

    [Property(MaxTest = 12)]
    public Property ShardsAndThreadsGiveTheSameBytes() =>
        Gen.Choose(1, 6)
            .Two()
            .Always(counts =>
            {
                using var own = new Scratch();
                file.WriteTo(own["whole"], new() { Run = new() { Threads = 1 } }).OrThrow();
                Parallel.For(0, counts.Item1, k => file.WriteTo(
                            own["shared"],
                            new()
                            {
                                Shard = new(k + 1, counts.Item1),
                                Run = new() { Threads = counts.Item2 },
                            })
                        .OrThrow());
                Assert.Equal(Folders.Contents(own["whole"]), Folders.Contents(own["shared"]));
            });

    [Property(MaxTest = 25)]
    public Property DamageAnywhereInThePagesIsFoundAndOnlyThatPartIsSolvedAgain() =>
        Draw.Between(0, 0.999)
            .Zip(Gen.Elements(true, false))
            .Always(damage =>
            {
                using var own = new Scratch();
                var folder = file.WriteTo(own["out"]).OrThrow();
                var (whole, part, other) = (Folders.Contents(own["out"]), folder.PathOf("drops", 1), folder.PathOf("drops", 0));
                var (bytes, written) = (File.ReadAllBytes(part), File.GetLastWriteTimeUtc(other));
                var at = (int)(damage.Item1 * PartReader.Seal(part, verify: false)!.Length);
                bytes[at] ^= 0x10;
                File.WriteAllBytes(part, damage.Item2 ? bytes : bytes[..at]);
                Assert.Equal([1], folder.Status().MissingParts);
                Assert.Contains("partial", Assert.Single(folder.Read("drops").Faults()).Cause);
                file.WriteTo(own["out"]).OrThrow();
                Assert.Equal(whole, Folders.Contents(own["out"]));
                Assert.Equal(written, File.GetLastWriteTimeUtc(other));
            });

    [Fact]
    public void APartInTheWrongPlaceOrFromAnotherProblemIsMissing()
    {
        var (folder, other) = (file.WriteTo(Out).OrThrow(), Problem(2).WriteTo(scratch["other"]).OrThrow());
        File.Copy(folder.PathOf("line", 0), folder.PathOf("line", 1), overwrite: true);
        File.Copy(other.PathOf("line", 2), folder.PathOf("line", 2), overwrite: true);
        Assert.Equal([1, 2], folder.Status().MissingParts);
    }

    [Fact]
    public void ForceReplacesOurFilesAndKeepsAllOthers()
    {
        file.WriteTo(Out).OrThrow();
        string[] foreign = ["notes.txt", "drops/mine.parquet", "drops/part-00077.parquet", "copy/part-00000.parquet", "report.html"];
        Array.ForEach(foreign, name => scratch.Write($"out/{name}", name));
        var smaller = DividerKind.Read("voltage = 1\ntables = [\"line\"]").File!;
        Assert.Matches("another problem.*--force", Assert.Single(smaller.WriteTo(Out).Faults()).Cause);
        smaller.WriteTo(Out, new() { Force = true }).OrThrow();
        string[] ours = ["manifest.json", "line/part-00000.parquet", "cases/part-00000.parquet"];
        Assert.Equal(foreign.Concat(ours).Order(StringComparer.Ordinal), Folders.Contents(Out).Keys);
    }

    [Theory]
    [InlineData("notes.txt", false, "other files")]
    [InlineData("manifest.json", true, "did not write")]
    [InlineData("line/part-00000.parquet", true, "did not write")]
    public void AForeignFileIsNeverReplaced(string name, bool force, string cause)
    {
        scratch.Write($"out/{name}", "{}");
        Assert.Contains(cause, Assert.Single(file.WriteTo(Out, new() { Force = force }).Faults()).Cause);
        Assert.Equal([name], Folders.Contents(Out).Keys);
    }

    [Theory]
    [InlineData("\"program_version\": \"", "\"program_version\": \"0.", "another version")]
    [InlineData("\"format_version\": 1", "\"format_version\": 2", "newer format")]
    [InlineData("\"name\": \"drops\"", "\"name\": \"../drops\"", "damaged")]
    public void AFolderOfAnotherMakeIsRefusedUntilForced(string before, string after, string cause)
    {
        file.WriteTo(Out).OrThrow();
        var whole = Folders.Contents(Out);
        scratch.Write("out/manifest.json", File.ReadAllText(scratch["out/manifest.json"]).Replace(before, after));
        Assert.Contains(cause, Assert.Single(file.WriteTo(Out).Faults()).Cause);
        file.WriteTo(Out, new() { Force = true }).OrThrow();
        Assert.Equal(whole, Folders.Contents(Out));
    }

    [Fact]
    public void ASweepFromCodeIsWrittenButNeverResumed()
    {
        var sweep = new Divider().Sweep().Vary("voltage", "V", [4, 8], (p, v) => p with { Voltage = v });
        Assert.Equal([4, 8], sweep.WriteTo(Out).OrThrow().Read("line").OrThrow().Real("gradient"));
        Assert.Contains("--force", Assert.Single(sweep.WriteTo(Out).Faults()).Cause);
        Assert.Contains("could not be written", Assert.Single(sweep.WriteTo(scratch["out/manifest.json/below"]).Faults()).Cause);
    }

    [Property(MaxTest = 1500)]
    public Property AnyDamageToAManifestGivesAManifestOrACause() =>
        Fuzz.Mutations(
                Manifest.Of(file.Job, file.Origin).ToJson(),
                "\"",
                "null",
                "[",
                "]",
                "{}",
                ",",
                "-1",
                "0",
                "1e400",
                "99999999999999999999",
                "\\ud800")
            .Always(text =>
            {
                var (_, manifest, cause) = ManifestReader.Parse(Encoding.UTF8.GetBytes(text));
                Assert.True(manifest is null ? cause.Length > 0 : manifest.Parts is >= 1 and <= Layout.MostParts);
            });

    private static ProblemFile Problem(int voltage) =>
        DividerKind
            .Read($"voltage = {voltage}\n[sweep]\nlength = {{ from = 1, to = 2, points = 60 }}\nmishap = [\"none\", \"warns\", \"fails\"]")
            .File!;
}

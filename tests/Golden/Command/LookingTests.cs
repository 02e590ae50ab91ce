using System.Text.RegularExpressions;
using FieldPipe.Cli;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary><c>new</c>, <c>check</c> and <c>show</c>.</summary>
public sealed class LookingTests : IDisposable
{
    private static readonly string Sweep =
        Problems.Wire("sweep = { \"conductors.w.y\" = [\"2 mm\", \"3 mm\"], frequency = [1e6, 2e6, 3e6] }");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Kinds => [.. KindFormats.Names];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NewPrintsAProblemThatRunsAsItIs(string kind)
    {
        var printed = Command.Run("new", kind).Expect(0).Out;
        Assert.Equal(File.ReadAllText(Repository.PathOf($"data/{kind}/{Examples.Defaults[kind]}.toml")), printed);
        var folder = ResultFolder.Open(scratch.Solved(printed)).OrThrow();
        Assert.Equal((kind, 0), (folder.Kind, folder.Status().Tally.Warned));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NewOffersExactlyTheExamplesThatNeedNoOtherFile(string kind)
    {
        var listing = Command.Run("new").Expect(0, $"{kind}: ").Out;
        Assert.All(Directory.GetFiles(Repository.PathOf($"data/{kind}"), "*.toml"), path =>
        {
            var (text, offered) = (File.ReadAllText(path), Command.Run("new", kind, Path.GetFileNameWithoutExtension(path)));
            var standsAlone = Command.Run("check", scratch.Write("alone.toml", text)).Exit == 0;
            Assert.StartsWith("# ", text);
            Assert.Equal(standsAlone ? text : "", offered.Out);
            Assert.Equal(standsAlone, listing.Contains(text.Split('\n')[0][2..]));
        });
    }

    [Fact]
    public void EveryVerbHasHelpWithAnExampleAndIsInTheManualWithAllItsOptions()
    {
        var verbs = Regex.Matches(Command.Run("--help").Expect(0).Out, @"^  fieldpipe (\w+)", RegexOptions.Multiline);
        var manual = File.ReadAllText(Repository.PathOf("docs/commands.md")).Split("\n## `");
        Assert.Equal(10, verbs.Select(verb => verb.Value).Distinct().Count());
        foreach (var verb in verbs.Select(verb => verb.Groups[1].Value))
        {
            var help = Command.Run(verb, "--help").Expect(0, "Examples:", $"  fieldpipe {verb}", "Exit status:").Out;
            var section = manual.Single(section => section.StartsWith(verb, StringComparison.Ordinal));
            Assert.All(Regex.Matches(help, @"(?<=^  )--\w+", RegexOptions.Multiline), option => Assert.Contains(option.Value, section));
        }
    }

    [Fact]
    public void NewSuggestsWhatWasMeant()
    {
        Command.Run("reprot", "results").Expect(2, "did you mean `report`");
        Command.Run("new", "halfspace").Expect(2, "did you mean `half-space`");
        Command.Run("new", "half-space", "pipelin").Expect(2, "did you mean `pipeline`");
    }

    [Fact]
    public void CheckListsCasesTablesAndUnitsAndWritesNothing()
    {
        var check = Command
            .Run("check", scratch.Write("p.toml", Sweep))
            .Expect(0, "6 cases", "sweeps frequency over 3 values", "gamma_re, gamma_im");
        Assert.Matches(@"\n  inductance +H/m ", check.Out);
        Assert.DoesNotContain("s_parameters", check.Out);
        Assert.Empty(check.Error);
        Assert.Single(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void CheckRefusesAsRunDoes() =>
        Command.Run("check", scratch.Write("p.toml", Problems.Wire("lenght = 1"))).Expect(2, "p.toml:4", "`length`");

    [Fact]
    public void CheckWarnsOfImpossibleCases() =>
        Command
            .Run("check", scratch.Write("p.toml", Sweep.Replace("3 mm", "0.3 mm")))
            .Expect(0, "case 3: conductors.w", "3 of the 6 cases");

    [Fact]
    public void ShowListsTablesAndPrintsThoseRowsAskedFor()
    {
        var folder = scratch.Solved(Sweep);
        Command.Run("show", folder).Expect(0, "6 cases", "matrices", "How each case ended");
        var lines = Command.Run("show", folder, "line", "--where", "conductors.w.y=2mm", "--rows", "2").Expect(0).Out.Split('\n');
        Assert.Matches(@"^case_id +conductors_w_y \[mm\] +frequency \[MHz\] +z0 \[Ω\]", lines[0]);
        Assert.Matches(@"^ +1 +2 +2 +78\.963 ", lines[2]);
        Assert.Contains("more rows", lines[3]);
        Assert.DoesNotContain("more rows", Command.Run("show", folder, "line", "--rows", "6").Out);
    }

    [Theory]
    [InlineData("lin", "case_id=0", "did you mean `line`")]
    [InlineData("line", "frequency", "KEY=VALUE")]
    [InlineData("line", "frequncy=1", "did you mean `frequency`")]
    [InlineData("line", "frequency=1 m", "wrong dimension")]
    [InlineData("line", "frequency=2.1 MHz", "the nearest frequency is 2000000")]
    public void ShowRefusesWhatIsNotThere(string table, string where, string cause) =>
        Command.Run("show", scratch.Solved(Sweep), table, "--where", where).Expect(2, cause);

    [Fact]
    public void ShowAndExportTellAMissingAPartialAndAForeignFolder()
    {
        Both("is missing");
        scratch.Write("results/manifest.json", "{}");
        Both("foreign");
        File.Delete(scratch["results/manifest.json"]);
        File.WriteAllText(Path.Combine(scratch.Solved(Sweep), "line/part-00000.parquet"), "cut short");
        Both("is partial");
        Command.Run("show", scratch["results"]).Expect(1, "is partial");

        void Both(string cause)
        {
            Command.Run("show", scratch["results"], "line").Expect(2, cause);
            scratch.Export("csv", "line.csv", "--table", "line").Expect(2, cause);
            Assert.False(File.Exists(scratch["line.csv"]));
        }
    }
}

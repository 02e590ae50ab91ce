using System.Text.RegularExpressions;
using System.Xml.Linq;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>The page and the files that <c>report</c> writes, and the folders that it refuses.</summary>
[Trait("Speed", "Slow")]
public sealed partial class ReportTests : IDisposable
{
    private const string Wire = """
        kind = "half-space"
        frequency = "60 Hz"
        medium = { resistivity = "100 ohm*m" }
        conductors = [{ name = "a", x = 0, y = 10, radius = "1 cm", current = "100 A" }]

        """;

    private readonly Scratch scratch = new();

    private string Folder => scratch["results"];

    private string Page => File.ReadAllText(Path.Combine(Folder, "report.html"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APageIsMarkedAndSelfContainedAndTheSameEachTime()
    {
        Solve(Wire + "probes = { x = { from = -20, to = 20, points = 21 }, y = { from = -10, to = 20, points = 16 } }");
        Command.Run("report", Folder).Expect(0, "report.html");
        Command.Run("report", Folder, "--out", scratch["pages/copy.html"], "--figures", scratch["figures"]).Expect(0);
        Assert.Equal(Page, File.ReadAllText(scratch["pages/copy.html"]));
        Assert.Contains(FolderClaim.ReportMark, Page.Split('\n').Take(20));
        Assert.DoesNotContain("<script", Page);
        Assert.All(References().Matches(Page), reference => Assert.Matches("^(#|data:)", reference.Groups[1].Value));
        Assert.Distinct(Ids().Matches(Page).Select(id => id.Value));
        Assert.Superset(new HashSet<string> { "x [m]", "y [m]", "|B|, RMS [µT]" }, Texts("flux-density").ToHashSet());
        Assert.Equal("\u0089PNG".Select(letter => (byte)letter), File.ReadAllBytes(scratch["figures/flux-density.png"])[..4]);
    }

    [Fact]
    public void HeadlinesAreInEngineeringUnits()
    {
        // Carson's resistance of the earth, ωμ0/8 = 0.0592 Ω/km at 60 Hz, less 2 % at this height; and 2πε0/ln(2h/a).
        Solve(Wire);
        Command.Run("report", Folder).Expect(0);
        Assert.Matches(@"0\.057\d* \+ j0\.8\d* Ω/km", Page);
        Assert.Contains("7.3192 pF/m", Page);
    }

    [Fact]
    public void NamesStayText()
    {
        const string Nasty = """</text><script>alert(1)</script> \"&'\n\u0001\u202e𝛀""";
        Solve($"title = \"{Nasty}\"\n" + Wire.Replace("\"a\"", "\"<b>&\\\"'\\n\\u0001x\""));
        Command.Run("report", Folder, "--figures", scratch["figures"]).Expect(0);
        Assert.Contains("<h1>&lt;/text&gt;&lt;script&gt;alert(1)&lt;/script&gt; &quot;&amp;&#39;   𝛀</h1>", Page);
        Assert.DoesNotContain("<script", Page);
        Assert.DoesNotContain(Page, letter => char.IsControl(letter) && letter != '\n');
        Assert.Contains("<b>&\"' x", Texts("geometry"));
    }

    [Fact]
    public void MarkupInANameStaysTextInAMessageAndInACard()
    {
        Solve("""
            kind = "parallel-plates"
            frequency = 1e6
            plates = { length = 1, width = 1, separation = 0.01 }
            ports = [{ name = "`<i>`", x = 0.5, y = 0.5, size = 0.01, current = 1 }]
            sweep = { "plates.length" = [1, 0.1] }
            """, exit: 1);
        Command.Run("report", Folder).Expect(0);
        Assert.Contains("ports.power (`&lt;i&gt;`)", Page);
        Assert.Contains("<code>&lt;i&gt;</code>", Page);
        Assert.DoesNotContain("<i>", Page);
    }

    [Fact]
    public void WarningsAndFailuresAreListed()
    {
        Solve(Wire + "sweep = { \"conductors.a.y\" = [0, 0.001, 10, 20, 1e6] }", exit: 1);
        Command.Run("report", Folder).Expect(0);
        foreach (var words in new[] { "2 cases solved", "1 case warned", "2 cases failed", "Failed, case 0", "wavelength", "Of case 2," })
            Assert.Contains(words, Page);
    }

    [Fact]
    public void AFolderWhoseCasesAllFailedStillHasAPage()
    {
        Solve(Wire + """goal = { vary = "conductors.a.y", between = [1, 2], table = "capacitance", column = "c", value = 1 }""", exit: 1);
        Command.Run("report", Folder).Expect(0);
        Assert.Contains("bracket", Page);
        Assert.DoesNotContain("Headline", Page);
    }

    [Fact]
    public void MissingForeignPartialAndDamagedFoldersAreToldApart()
    {
        Command.Run("report", Folder).Expect(2, "is missing");
        Command.Run("report", Path.GetDirectoryName(scratch.Write("other/notes.txt", "mine"))!).Expect(2, "not a fieldpipe result folder");
        Solve(Wire);
        var part = Path.Combine(Folder, "impedance", "part-00000.parquet");
        var bytes = File.ReadAllBytes(part);
        bytes[20] ^= 1;
        File.WriteAllBytes(part, bytes);
        Command.Run("report", Folder).Expect(2, "is partial", "damaged");
        File.Delete(part);
        Command.Run("report", Folder).Expect(2, "is partial", "1 of its 1 parts");
        Assert.False(File.Exists(Path.Combine(Folder, "report.html")));
    }

    [Fact]
    public void OtherFilesAreNotReplaced()
    {
        Solve(Wire);
        scratch.Write("results/report.html", "my own notes");
        Command.Run("report", Folder).Expect(2, "did not write");
        Command.Run("report", Folder, "--out", Path.Combine(Folder, "manifest.json")).Expect(2, "--out");
        Command.Run("report", Folder, "--out", Folder).Expect(2, "is a folder");
        Command.Run("report", Folder, "--out", Path.Combine(Folder, "report.html", "page.html")).Expect(3, "could not be written");
        Assert.Equal("my own notes", Page);
    }

    /// <summary>The rule is asked, and nothing is written: as root, a command that broke it would replace the device.</summary>
    [UnixTheory]
    [InlineData("/dev/stdout", true)]
    [InlineData("/dev/shm/../fd/1", true)]
    [InlineData("/dev/shm/report.html", false)]
    public void ADeviceIsNoPlaceForAFile(string path, bool isDevice)
    {
        Solve(Wire);
        Assert.Equal(isDevice, Cli.Destination.Objection(path, ResultFolder.Open(Folder).OrThrow()) is not null);
    }

    [Fact]
    public void AFontThatCannotBeReadIsNamed()
    {
        Solve(Wire);
        var variables = new Dictionary<string, string> { ["FIELDPIPE_FONT"] = scratch.Write("font.ttf", "no font") };
        Command.Run(variables, "report", Folder).Expect(3, "FIELDPIPE_FONT", "font.ttf");
    }

    [GeneratedRegex("""(?:href="|src="|url\()([^")]*)""")]
    private static partial Regex References();

    [GeneratedRegex(""" id="[^"]*""")]
    private static partial Regex Ids();

    private void Solve(string problem, int exit = 0) =>
        Command.Run("run", scratch.Write("problem.toml", problem), "--out", Folder).Expect(exit);

    private IEnumerable<string> Texts(string figure) =>
        XElement.Load(scratch[$"figures/{figure}.svg"]).Descendants()
            .Where(node => node.Name.LocalName == "text").Select(node => node.Value);
}

using System.Text.RegularExpressions;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>The manual's samples are the ones that the tests run, its problems are valid, and its links lead somewhere.</summary>
public sealed class ManualTests
{
    private static readonly string[] Pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];

    [Theory]
    [InlineData("csharp", "tests/Golden")]
    [InlineData("fsharp", "tests/FSharp")]
    public void EverySampleIsInATest(string language, string project)
    {
        var files = Directory.GetFiles(Repository.PathOf(project), "*Samples.?s", SearchOption.AllDirectories);
        var tested = Squeezed(string.Concat(files.Select(File.ReadAllText)));
        Assert.NotEmpty(Blocks(language));
        // The tests lie in the namespace FieldPipe, and need not open it.
        Assert.All(Blocks(language), block => Assert.Contains(Squeezed(block.Replace("using FieldPipe;", "")), tested));
    }

    [Fact]
    public void EveryWholeProblemIsValid()
    {
        var problems = Blocks("toml").Where(block => Regex.IsMatch(block, "^kind = ", RegexOptions.Multiline)).ToArray();
        Assert.NotEmpty(problems);
        Assert.All(problems, problem => Assert.Empty(ProblemFile.Parse(problem).Faults()));
    }

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeading() => Assert.Empty(
        from page in Pages
        from link in Regex.Matches(Regex.Replace(File.ReadAllText(page), "(?s)```.*?```", ""), @"\]\(([^):#]*)(?:#([^)]*))?\)")
        let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
        where !Path.Exists(target) || (link.Groups[2].Success && !Anchors(target).Contains(link.Groups[2].Value))
        select $"{Path.GetFileName(page)}: {link.Value}");

    private static IEnumerable<string> Blocks(string language) =>
        from page in Pages
        from block in Regex.Matches(File.ReadAllText(page), $"(?s)```{language}\n(.*?)```")
        select block.Groups[1].Value;

    private static IEnumerable<string> Anchors(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');

    /// <summary>A formatter may lay a sample out differently.</summary>
    private static string Squeezed(string code) => Regex.Replace(code, @"\s+", "");
}

namespace FieldPipe.Tests;

/// <summary>The invariants hold on every example and on every reference problem that solves.</summary>
public sealed class VerifyTests
{
    public static TheoryData<string> Solvable =>
    [
        .. Directory.GetFiles(Repository.PathOf("data"), "*.toml", SearchOption.AllDirectories)
            .Concat(ReferenceCases.Names.Where(Solves).Select(ReferenceCases.ProblemPath))
            .Select(path => Path.GetRelativePath(Repository.Root, path)).Order(StringComparer.Ordinal),
    ];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Solvable))]
    public void AtLeastThreeInvariantsApplyAndNoneFails(string problem)
    {
        var judged = Io.ProblemFile.Read(Repository.PathOf(problem)).OrThrow().Verify(cases: 1, new() { Threads = 1 }).OrThrow().Single();
        Assert.DoesNotContain(judged.Verdicts, verdict => verdict.Passed == false);
        Assert.True(judged.Verdicts.Count(verdict => verdict.Passed == true) >= 3, string.Join("\n", judged.Verdicts));
    }

    private static bool Solves(string name) => ReferenceCases.ExitOf(ReferenceCases.Expected(name)) == 0;
}

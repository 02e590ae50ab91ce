using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>Format1 holds a problem of each kind and the folder that the first release made of it. Never regenerate them.</summary>
public sealed class FormatPromiseTests
{
    public static TheoryData<string> Kinds =>
        ["half-space", "transmission-line", "tapered-line", "parallel-plates", "boss", "dielectric-rod"];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Kinds))]
    public void AReleasedFolderOpensWhole(string kind)
    {
        var folder = ResultFolder.Open(Released(kind)).OrThrow();
        Assert.Equal(kind, folder.Kind);
        Assert.Equal(new FolderStatus(new(folder.CaseCount, 0, 0), 0, []), folder.Status());
        Assert.Equal(Directory.GetDirectories(folder.Path).Select(Path.GetFileName).Order(), folder.TableNames.Order());
        Assert.All(folder.TableNames, table => Assert.InRange(folder.Read(table).OrThrow().RowCount, 1, 1000));

        using var scratch = new Scratch();
        Command.Run("report", folder.Path, "--out", scratch["report.html"]).Expect(0);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AReleasedProblemStillGivesEveryColumnOfItsFolder(string kind)
    {
        var folder = ResultFolder.Open(Released(kind)).OrThrow();
        var today = ProblemFile.Read(Released($"{kind}.toml")).OrThrow().Run().OrThrow();
        foreach (var then in folder.TableNames.Select(name => folder.Read(name).OrThrow()))
            Assert.All(then.Columns, column => AssertKept(column, then, today[then.Name]));
    }

    [Fact]
    public void AFolderOfANewerFormatIsRefused()
    {
        using var scratch = new Scratch();
        var manifest = File.ReadAllText(Released("boss/manifest.json"));
        scratch.Write("manifest.json", manifest.Replace("\"format_version\": 1", $"\"format_version\": {Manifest.FormatVersion + 1}"));
        Assert.Contains("newer", Assert.Single(ResultFolder.Open(scratch.Root).Faults()).Cause);
    }

    private static string Released(string name) => Repository.PathOf($"tests/Golden/Format1/{name}");

    private static void AssertKept(Column column, ResultTable then, ResultTable now)
    {
        Assert.Contains((column.Name, column.Type, column.Unit), now.Columns.Select(known => (known.Name, known.Type, known.Unit)));
        Assert.Equal(then.RowCount, now.RowCount);
        // How hard the solver worked, and how well it did, may change.
        if (column.Type is not (ColumnType.Real or ColumnType.Complex) || then.Name is "cases" or "solver")
            return;
        var (before, after) = (then.Complex(column.Name), now.Complex(column.Name));
        Assert.Equal(before.Select(value => value is null), after.Select(value => value is null));
        var scale = before.Max(value => value?.Magnitude) ?? 0;
        Assert.All(before.Zip(after), pair => Close.Absolute(pair.First ?? 0, pair.Second ?? 0, 1e-6 * scale));
    }
}

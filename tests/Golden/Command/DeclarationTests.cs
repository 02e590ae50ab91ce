using System.IO.Enumeration;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>Rules on the names of keys, tables and columns, and the files that are generated from them.</summary>
public sealed class DeclarationTests
{
    /// <summary>The words that DuckDB or PostgreSQL will not take as a bare name.</summary>
    private const string SqlKeywords = """
        all analyse analyze and anti any array as asc asof asymmetric at authorization binary both by case cast check collate collation
        column concurrently constraint create cross current_catalog current_date current_role current_schema current_time current_timestamp
        current_user default deferrable desc describe distinct do else end except false fetch for foreign freeze from full glob grant group
        having ilike in initially inner intersect into is isnull join lambda lateral leading left like limit localtime localtimestamp
        natural not notnull null offset on only or order outer overlaps pivot pivot_longer pivot_wider placing positional primary qualify
        references returning right select semi session_user show similar some summarize symmetric table tablesample then to trailing true
        union unique unpack unpivot user using variadic verbose when where window with
        """;

    public static TheoryData<string> Kinds => [.. KindFormats.Names];

    [Fact]
    public void TheReferencePageIsCurrent() => IsCurrent("docs/reference.md", ReferencePage.Markdown());

    [Fact]
    public void TheSchemaFileIsCurrent() => IsCurrent("docs/problem.schema.json", Command.Run("schema").Expect(0).Out);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NoTableOrColumnIsNamedLikeAnSqlKeyword(string kind)
    {
        var names = Tables(kind).Select(table => table.Name).Concat(Columns(kind)).Concat(SweptColumns(kind));
        Assert.Empty(names.Intersect(SqlKeywords.Split(' ', '\n'), StringComparer.OrdinalIgnoreCase));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NoResultColumnSharesItsNameWithASweepableKey(string kind) => Assert.All(SweptColumns(kind), swept =>
        Assert.DoesNotContain(Columns(kind), column => FileSystemName.MatchesSimpleExpression(swept, column)));

    private static IEnumerable<Table> Tables(string kind) =>
        [.. KindFormats.Named(kind)!.Kind.Tables, CasesTable.Table, InvariantsFolder.Table];

    private static IEnumerable<string> Columns(string kind) =>
        Tables(kind)
            .SelectMany(table => table.Columns)
            .Append(CasesTable.CaseId)
            .SelectMany(column =>
                column.Type == ColumnType.Complex ? [column.Name, $"{column.Name}_re", $"{column.Name}_im"] : new[] { column.Name });

    /// <summary>The column that each key with a value of its own gets when it is swept; * stands for an entry's name.</summary>
    private static IEnumerable<string> SweptColumns(string kind) =>
        ReferencePage.Paths(KindFormats.Named(kind)!.Root.Keys.Where(key => key.Name is not ("kind" or "tables" or "sweep" or "goal")))
            .Where(one => one.Key.Format.Syntax is not (Syntax.Section or Syntax.List { Item: Syntax.Section }))
            .Select(one => one.Path.Replace('.', '_'));

    private static void IsCurrent(string file, string generated)
    {
        if (Environment.GetEnvironmentVariable("FIELDPIPE_UPDATE") == "1")
            File.WriteAllText(Repository.PathOf(file), generated);
        Assert.True(
            File.ReadAllText(Repository.PathOf(file)) == generated,
            $"{file} is out of date: run this test with FIELDPIPE_UPDATE=1 to renew it");
    }
}

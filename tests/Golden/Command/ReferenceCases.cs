using System.Numerics;
using System.Text.Json;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>Each problem under Cases goes through the command, and its Parquet output must give the values in its .expect.json.</summary>
public sealed class ReferenceCases
{
    private static readonly string Folder = Repository.PathOf("tests/Golden/Cases");

    public static IEnumerable<string> Names => Directory.GetFiles(Folder, "*.expect.json", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path)[..^".expect.json".Length]).Order(StringComparer.Ordinal);

    public static TheoryData<string> All => [.. Names];

    public static string ProblemPath(string name) => Path.Combine(Folder, $"{name}.toml");

    public static JsonElement Expected(string name) => JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, $"{name}.expect.json")));

    public static int ExitOf(JsonElement expected) => expected.TryGetProperty("exit", out var exit) ? exit.GetInt32() : 0;

    [Theory]
    [MemberData(nameof(All))]
    public void GivesItsKnownValues(string name)
    {
        using var scratch = new Scratch();
        var expected = Expected(name);
        var run = Command.Run("run", ProblemPath(name), "--out", scratch["out"], "--threads", "1").Expect(ExitOf(expected));
        var said = run.Printed.Replace(ProblemPath(name), "");
        if (run.Exit == 2)
        {
            Assert.False(Directory.Exists(scratch["out"]));
        }
        else
        {
            var folder = ResultFolder.Open(scratch["out"]).OrThrow();
            var tables = folder.TableNames.ToDictionary(table => table, table => folder.Read(table).OrThrow());
            said += string.Concat(tables["cases"].Text("message"));
            Assert.All(List(expected, "checks"), check => Verify(tables[check.GetProperty("table").GetString()!], check));
        }
        Assert.All(List(expected, "mentions"), word => Assert.Contains(word.GetString()!, said, StringComparison.OrdinalIgnoreCase));
    }

    private static JsonElement[] List(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    private static void Verify(ResultTable table, JsonElement check)
    {
        if (check.TryGetProperty("where", out var where))
            foreach (var match in where.EnumerateObject())
                table =
                    match.Value.ValueKind == JsonValueKind.String
                        ? table.Where(match.Name, match.Value.GetString()!)
                        : table.Where(match.Name, match.Value.GetDouble());
        Assert.Equal(check.TryGetProperty("rows", out var rows) ? rows.GetInt32() : 1, table.RowCount);
        if (!check.TryGetProperty("column", out var name))
            return;
        var (column, isMagnitude) = (name.GetString()!, check.TryGetProperty("abs", out var magnitude));
        var wanted = isMagnitude ? magnitude : check.GetProperty("value");
        switch (table.Columns.FirstOrDefault(known => known.Name == column)?.Type)
        {
            case ColumnType.Text: Assert.Equal(wanted.GetString(), table.Text(column)[0]); break;
            case ColumnType.Flag: Assert.Equal(wanted.Deserialize<bool?>(), table.Flag(column)[0]); break;
            case var _ when wanted.ValueKind == JsonValueKind.Null: Assert.Null(table.Complex(column)[0]); break;
            default:
                var value =
                    wanted.ValueKind == JsonValueKind.Array
                        ? new Complex(wanted[0].GetDouble(), wanted[1].GetDouble())
                        : wanted.GetDouble();
                var actual = table.Complex(column)[0] ?? Complex.NaN;
                Close.Absolute(
                    value,
                    isMagnitude ? actual.Magnitude : actual,
                    Number(check, "atol") + Number(check, "rtol") * value.Magnitude);
                break;
        }
    }

    private static double Number(JsonElement check, string name) => check.TryGetProperty(name, out var number) ? number.GetDouble() : 0;
}

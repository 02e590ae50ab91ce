using System.Reflection;
using System.Text.Json;

namespace FieldPipe.Io;

/// <summary>A table of a result folder, with every column: <c>case_id</c>, the swept values, then its own.</summary>
internal sealed record TableEntry(string Name, string Meaning, IReadOnlyList<Column> Columns)
{
    public static TableEntry Of(Table table, CaseGrid grid) => new(table.Name, table.Meaning, [.. grid.LeadingColumns, .. table.Columns]);
}

/// <summary>A swept key of a result folder. The columns of a list of cases share an axis; axis 0 varies slowest.</summary>
internal sealed record SweepEntry(string Path, string Column, int Axis, long Length, bool IsLog);

/// <summary>The content of <c>manifest.json</c>. It is written before any part and never changed, so shards need no lock.</summary>
internal sealed record Manifest
{
    public const string FileName = "manifest.json", Program = "fieldpipe";
    public const int FormatVersion = 1;

    /// <summary>The version, with the commit that it was built from if that is known.</summary>
    public static string ThisVersion { get; } =
        typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public required string ProgramVersion { get; init; }

    public required string Kind { get; init; }

    public required string? Title { get; init; }

    public required Origin Origin { get; init; }

    public required long Cases { get; init; }

    public required long CasesPerPart { get; init; }

    public required IReadOnlyList<SweepEntry> Sweep { get; init; }

    /// <summary>The key that a goal varies, if there is one.</summary>
    public required string? GoalPath { get; init; }

    /// <summary><c>cases</c> is the last.</summary>
    public required IReadOnlyList<TableEntry> Tables { get; init; }

    /// <summary>The geometry of the first valid case.</summary>
    public required Sketch? Sketch { get; init; }

    public long Parts => (Cases + CasesPerPart - 1) / CasesPerPart;

    /// <summary>Each part carries this, so that one from another problem or program is never taken for ours.</summary>
    public string Stamp => $"{Origin.Hash} {ProgramVersion} {CasesPerPart}";

    public static Manifest Of(Job job, Origin origin) =>
        new()
        {
            ProgramVersion = ThisVersion,
            Kind = job.Kind.Name,
            Title = job.Grid.Keys.Any(key => key.Path == "title") ? null : job.Example?.Title,
            Origin = origin,
            Cases = job.Grid.Count,
            CasesPerPart = job.Layout.CasesPerPart,
            Sweep =
            [
                .. job.Grid.Keys.Select(key => new SweepEntry(key.Path, key.Column.Name, key.Axis, job.Grid.Lengths[key.Axis], key.IsLog)),
            ],
            GoalPath = job.Grid.Goal?.Path,
            Tables = [.. job.Tables.Append(CasesTable.Table).Select(table => TableEntry.Of(table, job.Grid))],
            Sketch = job.Example is null ? null : job.Kind.Draw(job.Example),
        };

    public string StampOf(string table, long part) => $"{Stamp} {table} {part}";

    public long CasesIn(long part) => Math.Min(CasesPerPart, Cases - part * CasesPerPart);

    public string ToJson() => JsonText.Of(writer =>
    {
        writer.WriteStartObject();
        writer.WriteString("program", Program);
        writer.WriteNumber("format_version", FormatVersion);
        writer.WriteString("program_version", ProgramVersion);
        writer.WriteString("kind", Kind);
        writer.WriteString("title", Title);
        writer.WriteString("problem_hash", Origin.Hash);
        writer.WriteNumber("cases", Cases);
        writer.WriteNumber("cases_per_part", CasesPerPart);
        writer.WriteNumber("parts", Parts);
        writer.WritePropertyName("problem");
        writer.WriteRawValue(Origin.Json.Replace("\n", "\n  "), skipInputValidation: true);
        writer.WriteList("files", Origin.Files.Keys, name =>
        {
            writer.WriteString("name", name);
            writer.WriteString("xxh64", Origin.Files[name]);
        });
        writer.WriteList("sweep", Sweep, key => Write(writer, key));
        writer.WriteString("goal", GoalPath);
        writer.WriteList("tables", Tables, table => Write(writer, table));
        SketchJson.Write(writer, Sketch);
        writer.WriteEndObject();
    }) + "\n";

    private static void Write(Utf8JsonWriter writer, SweepEntry key)
    {
        writer.WriteString("key", key.Path);
        writer.WriteString("column", key.Column);
        writer.WriteNumber("axis", key.Axis);
        writer.WriteNumber("length", key.Length);
        writer.WriteBoolean("log", key.IsLog);
    }

    private static void Write(Utf8JsonWriter writer, TableEntry table)
    {
        writer.WriteString("name", table.Name);
        writer.WriteString("meaning", table.Meaning);
        writer.WriteList("columns", table.Columns, column =>
        {
            writer.WriteString("name", column.Name);
            writer.WriteString("type", column.Type.Word());
            writer.WriteString("unit", column.Unit);
            writer.WriteString("meaning", column.Meaning);
        });
    }
}

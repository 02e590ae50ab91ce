using System.Text.Json;

namespace FieldPipe.Io;

/// <summary>What was found where a manifest should be.</summary>
internal enum ManifestState
{
    Read,
    Absent,

    /// <summary>A file of that name which we did not write.</summary>
    Foreign,
    Damaged,
    Newer,
}

/// <summary>Reads <c>manifest.json</c>, trusting nothing in it: its table names become paths.</summary>
internal static class ManifestReader
{
    private const int MostBytes = 64 << 20;

    public static (ManifestState State, Manifest? Manifest, string Cause) Read(string folder)
    {
        var (path, cause) = (Path.Combine(folder, Manifest.FileName), "");
        if (!Path.Exists(path))
            return (ManifestState.Absent, null, $"is not a fieldpipe result folder: it has no {Manifest.FileName}");
        var bytes = TextFile.ReadBytes(path, MostBytes, why => (cause = why).Length < 0);
        return bytes is null
            ? (ManifestState.Foreign, null, $"is not a fieldpipe result folder: its {Manifest.FileName} {cause}")
            : Parse(bytes);
    }

    public static (ManifestState State, Manifest? Manifest, string Cause) Parse(byte[] bytes)
    {
        var isOurs = bytes.AsSpan().IndexOf("\"fieldpipe\""u8) >= 0 && bytes.AsSpan().IndexOf("\"program\""u8) >= 0;
        try
        {
            using var text = TextFile.Open(bytes);
            using var document = JsonDocument.Parse(text.ReadToEnd());
            var root = document.RootElement;
            isOurs =
                root.TryGetProperty("program", out var program)
                && program.ValueKind == JsonValueKind.String
                && program.ValueEquals(Manifest.Program);
            if (isOurs && root.GetProperty("format_version").GetInt32() is var version)
                return version > Manifest.FormatVersion
                    ? (ManifestState.Newer, null, $"has the newer format version {version}, "
                        + $"and this fieldpipe reads up to version {Manifest.FormatVersion}: upgrade it")
                    : (ManifestState.Read, Fields(root), "");
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or ArgumentException)
        {
            if (isOurs)
                return (ManifestState.Damaged, null, $"has a damaged {Manifest.FileName}: {error.Message}");
        }
        return (
            ManifestState.Foreign,
            null,
            $"is not a fieldpipe result folder: its {Manifest.FileName} is a foreign file, which fieldpipe did not write");
    }

    public static string Text(this JsonElement element, string name) =>
        element.GetProperty(name).GetString() ?? throw new FormatException($"`{name}` is null");

    public static T[] List<T>(this JsonElement element, string name, Func<JsonElement, T> item) =>
        [.. element.GetProperty(name).EnumerateArray().Select(item)];

    public static T Choice<T>(this JsonElement element, string name)
        where T : struct, Enum =>
        Enum.TryParse<T>(element.Text(name), ignoreCase: true, out var value) && Enum.IsDefined(value)
            ? value
            : throw new FormatException($"`{name}` is not known");

    private static Manifest Fields(JsonElement root)
    {
        var files = root.List("files", file => (Name: file.Text("name"), Digest: file.Text("xxh64")))
            .ToDictionary(file => file.Name, file => file.Digest);
        var manifest = new Manifest
        {
            ProgramVersion = root.Text("program_version"),
            Kind = root.Text("kind"),
            Title = root.GetProperty("title").GetString(),
            Origin = new(root.GetProperty("problem").GetRawText(), files, root.Text("problem_hash")),
            Cases = Count(root, "cases"),
            CasesPerPart = Count(root, "cases_per_part"),
            Sweep = root.List("sweep", key => new SweepEntry(
                key.Text("key"),
                key.Text("column"),
                key.GetProperty("axis").GetInt32(),
                Count(key, "length"),
                key.GetProperty("log").GetBoolean())),
            GoalPath = root.GetProperty("goal").GetString(),
            Tables = root.List("tables", Table),
            Sketch = SketchJson.Read(root),
        };
        return manifest.Parts <= Layout.MostParts && manifest.Tables is [.., { Name: "cases" }]
            ? manifest
            : throw new FormatException("its parts or tables are impossible");
    }

    private static long Count(JsonElement element, string name) =>
        element.GetProperty(name).GetInt64() is >= 1 and <= 100_000_000_000 and var count
            ? count
            : throw new FormatException($"`{name}` is out of range");

    private static TableEntry Table(JsonElement table) =>
        new(
            table.Text("name") is { Length: > 0 } name && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
                ? name
                : throw new FormatException("a table's name is not a plain word"),
            table.Text("meaning"),
            table.List("columns", column => new Column(
                column.Text("name"),
                column.Choice<ColumnType>("type"),
                column.Text("unit"),
                column.Text("meaning"))));
}

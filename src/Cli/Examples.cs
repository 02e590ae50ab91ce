using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>A problem from data/KIND/NAME.toml, whose first line is a comment that sums it up.</summary>
internal sealed record Example(string Name, string Text)
{
    public string Summary => Text.Split('\n')[0].TrimStart('#').Trim();
}

/// <summary>The examples that the build embeds in the command.</summary>
internal static class Examples
{
    /// <summary>The plainest real job of each kind.</summary>
    public static readonly IReadOnlyDictionary<string, string> Defaults = new Dictionary<string, string>
    {
        ["half-space"] = "ieee13-601",
        ["transmission-line"] = "microstrip",
        ["tapered-line"] = "flat-to-round",
        ["parallel-plates"] = "decoupled-board",
        ["boss"] = "lossy-hill",
        ["dielectric-rod"] = "paper-rod",
    };

    /// <summary>Those of a kind that need no other file, the default first.</summary>
    public static List<Example> Of(string kind)
    {
        var (assembly, prefix) = (typeof(Examples).Assembly, $"examples/{kind}/");
        return [.. assembly.GetManifestResourceNames()
            .Where(resource => resource.Replace('\\', '/').StartsWith(prefix, StringComparison.Ordinal))
            .Select(resource => new Example(resource[prefix.Length..], Read(assembly.GetManifestResourceStream(resource)!)))
            .Where(example => !NamesAFile(TomlDocument.Parse(example.Text, example.Name, new())))
            .OrderBy(example => example.Name != Defaults.GetValueOrDefault(kind)).ThenBy(example => example.Name, StringComparer.Ordinal)];
    }

    private static string Read(Stream stream)
    {
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    private static bool NamesAFile(Node? node) => node switch
    {
        TableNode table => table.Entries.Any(entry => NamesAFile(entry.Value)),
        ListNode list => list.Items.Exists(NamesAFile),
        _ => node is TextNode text && Path.GetExtension(text.Value) is ".csv" or ".parquet",
    };
}

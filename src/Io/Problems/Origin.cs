using System.IO.Hashing;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace FieldPipe.Io;

/// <summary>What a result folder was computed from.</summary>
/// <param name="Json">The problem as resolved: JSON in SI units, with keys in a fixed order.</param>
/// <param name="Files">The digest of each file that it refers to.</param>
/// <param name="Hash">Covers both.</param>
internal sealed record Origin(string Json, IReadOnlyDictionary<string, string> Files, string Hash)
{
    public static Origin OfFile(TableNode root, IReadOnlyDictionary<string, string> files)
    {
        var json = JsonText.Of(writer => Write(writer, root, isRoot: true));
        return new(json, files, Digest.Of(Encoding.UTF8.GetBytes(json + string.Concat(files.Values.Order(StringComparer.Ordinal)))));
    }

    /// <summary>A sweep in code holds functions, which cannot be compared: its hash is new each time, so it never resumes.</summary>
    public static Origin OfCode(Problem? example) => new(
        JsonText.Of(writer => writer.WriteStringValue(example?.ToString())), new Dictionary<string, string>(), $"code-{Guid.NewGuid():N}");

    private static void Write(Utf8JsonWriter writer, Node? node, bool isRoot = false)
    {
        switch (node is SweptNode swept ? swept.Replaced : node?.Resolved ?? node)
        {
            case double number:
                writer.WriteReal(number);
                break;
            case long whole:
                writer.WriteNumberValue(whole);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case FlagNode flag:
                writer.WriteBooleanValue(flag.Value);
                break;
            case NumberNode number:
                writer.WriteReal(number.Value);
                break;
            case Complex value:
                WriteTable(writer, [new("re", 0, 0, new NumberNode(0, value.Real)), new("im", 0, 0, new NumberNode(0, value.Imaginary))]);
                break;
            case TableNode table:
                WriteTable(
                    writer,
                    table.Entries.Where(entry => entry.Value is not SweptNode).OrderBy(entry => entry.Key, StringComparer.Ordinal),
                    isRoot);
                break;
            case ListNode list:
                writer.WriteStartArray();
                list.Items.ForEach(item => Write(writer, item));
                writer.WriteEndArray();
                break;
            case var text: writer.WriteStringValue(text?.ToString()); break;
        }
    }

    private static void WriteTable(Utf8JsonWriter writer, IEnumerable<Entry> entries, bool isRoot = false)
    {
        writer.WriteStartObject();
        foreach (var entry in entries)
        {
            writer.WritePropertyName(entry.Key);
            // The order of a sweep's axes numbers its cases.
            if (isRoot && entry is { Key: "sweep", Value: TableNode sweep })
                WriteTable(writer, SweepReader.Flatten(sweep, "").OrderBy(axis => axis.Order));
            else
                Write(writer, entry.Value);
        }
        writer.WriteEndObject();
    }
}

/// <summary>
/// Tells inputs apart; it guards against accidents, not attacks. SHA-256 would load OpenSSL, a tenth of a small job's time.
/// </summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => XxHash64.HashToUInt64(bytes).ToString("x16", null);
}

using System.Text;
using System.Text.Json;

namespace FieldPipe.Io;

/// <summary>Reads JSON into nodes. Comments and trailing commas are allowed.</summary>
internal sealed class JsonProblemDocument
{
    private readonly byte[] bytes;
    private readonly string file;
    private readonly Faults faults;
    private int counted, line = 1, order;

    private JsonProblemDocument(byte[] bytes, string file, Faults faults) => (this.bytes, this.file, this.faults) = (bytes, file, faults);

    public static TableNode? Parse(string text, string file, Faults faults)
    {
        var (document, before) = (new JsonProblemDocument(Encoding.UTF8.GetBytes(text), file, faults), faults.Count);
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Node.DeepestNesting,
        };
        var reader = new Utf8JsonReader(document.bytes, options);
        try
        {
            reader.Read();
            var root = document.Value(ref reader);
            // Reading on refuses anything after the first value.
            reader.Read();
            if (root is not TableNode)
                document.Refuse(1, "", $"must hold a JSON object, not {root.Described}");
            return faults.Count == before ? (TableNode)root : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var at = (int?)(error as JsonException)?.LineNumber + 1 ?? document.line;
            document.Refuse(at, "", $"is not valid JSON: {error.Message.Split(" LineNumber:")[0]}");
            return null;
        }
    }

    private Node Value(ref Utf8JsonReader reader)
    {
        var at = LineOf(ref reader);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject: return Table(ref reader, at);
            case JsonTokenType.StartArray:
                var list = new ListNode(at);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    list.Items.Add(Value(ref reader));
                return list;
            case JsonTokenType.String: return new TextNode(at, reader.GetString()!);
            case JsonTokenType.Number: return new NumberNode(at, reader.GetDouble());
            case JsonTokenType.True or JsonTokenType.False: return new FlagNode(at, reader.GetBoolean());
            default: return new OtherNode(at, "null");
        }
    }

    private TableNode Table(ref Utf8JsonReader reader, int start)
    {
        var table = new TableNode(start);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var (key, at) = (reader.GetString()!, LineOf(ref reader));
            if (table[key] is not null)
                Refuse(at, key, "is given twice");
            reader.Read();
            var entry = new Entry(key, at, order++, Value(ref reader));
            // Editors take the schema of a file from this key.
            if (key != "$schema")
                table.Set(entry);
        }
        return table;
    }

    private int LineOf(ref Utf8JsonReader reader)
    {
        line += bytes.AsSpan(counted, (int)reader.TokenStartIndex - counted).Count((byte)'\n');
        counted = (int)reader.TokenStartIndex;
        return line;
    }

    private void Refuse(int at, string key, string cause) => faults.Add(new Fault(key, cause) { File = file, Line = at });
}

using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace FieldPipe.Io;

/// <summary>Reads TOML into nodes.</summary>
internal sealed class TomlDocument
{
    private readonly string file;
    private readonly Faults faults;
    private int order;

    private TomlDocument(string file, Faults faults) => (this.file, this.faults) = (file, faults);

    public static TableNode? Parse(string text, string file, Faults faults)
    {
        var (reader, before) = (new TomlDocument(file, faults), faults.Count);
        DocumentSyntax syntax;
        try
        {
            syntax = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = Node.DeepestNesting }, file, validate: false);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            reader.Refuse((error as TomlException)?.Line ?? 1, $"is not valid TOML: {error.Message}");
            return null;
        }
        if (syntax.HasErrors)
            reader.Explain(syntax, text);
        var root = faults.Count == before ? reader.Root(syntax) : null;
        return faults.Count == before ? root : null;
    }

    /// <summary>A slip often confuses the parser for the rest of its line, so only the first message of a line helps.</summary>
    private void Explain(DocumentSyntax syntax, string text)
    {
        var errors = syntax.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error);
        foreach (var error in errors.DistinctBy(message => message.Span.Start.Line).Take(10))
            Refuse(error.Span.Start.Line + 1, $"is not valid TOML: {error.Message.ReplaceLineEndings(" ")}{Hint(text, error)}");
    }

    private static string Hint(string text, DiagnosticMessage message)
    {
        var line = text.Split('\n').ElementAtOrDefault(message.Span.Start.Line)?.Trim() ?? "";
        var value = line[(line.IndexOf('=') + 1)..].Trim();
        return $", in {TextNode.Quote(line)}" + (value is [>= '0' and <= '9', .., >= 'A'] ? " (a value with a unit needs quotes)" : "");
    }

    private static int LineOf(SyntaxNode syntax) => syntax.Span.Start.Line + 1;

    private static string[] PartsOf(KeySyntax key) => [TextOf(key.Key!), .. key.DotKeys.Select(item => TextOf(item.Key!))];

    private static string TextOf(BareKeyOrStringValueSyntax key) =>
        key is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)key).Value ?? "";

    private TableNode Root(DocumentSyntax document)
    {
        var (root, headed) = (new TableNode(1), new HashSet<TableNode>());
        foreach (var pair in document.KeyValues)
            Put(root, pair);
        foreach (var header in document.Tables)
        {
            var (parts, line) = (PartsOf(header.Name!), LineOf(header.Name!));
            var table = header is TableArraySyntax ? Append(Descend(root, parts[..^1], line), parts[^1], line) : Descend(root, parts, line);
            if (!headed.Add(table))
                Refuse(line, "is given twice", string.Join('.', parts));
            foreach (var pair in header.Items)
                Put(table, pair);
        }
        return root;
    }

    private void Put(TableNode table, KeyValueSyntax pair)
    {
        var (parts, line) = (PartsOf(pair.Key!), LineOf(pair.Key!));
        var parent = Descend(table, parts[..^1], line);
        if (parent[parts[^1]] is not null)
            Refuse(line, "is given twice", string.Join('.', parts));
        parent.Set(new(parts[^1], line, order++, Value(pair.Value!)));
    }

    private TableNode Descend(TableNode table, string[] parts, int line)
    {
        if (parts.Length > Node.DeepestNesting)
            Refuse(line, $"nests deeper than the limit of {Node.DeepestNesting}");
        foreach (var part in parts.Take(Node.DeepestNesting))
        {
            if (table[part] is null)
                table.Set(new(part, line, order++, new TableNode(line)));
            if ((table[part] is ListNode list ? list.Items.LastOrDefault() : table[part]) is TableNode inner)
                table = inner;
            else
                Refuse(line, "already has a value, and cannot also be a table", part);
        }
        return table;
    }

    private TableNode Append(TableNode parent, string key, int line)
    {
        var entry = new TableNode(line);
        if (parent[key] is null)
            parent.Set(new(key, line, order++, new ListNode(line)));
        if (parent[key] is ListNode list)
            list.Items.Add(entry);
        else
            Refuse(line, "already has a value, and cannot also be a list", key);
        return entry;
    }

    private Node Value(ValueSyntax value)
    {
        var line = LineOf(value);
        switch (value)
        {
            case ArraySyntax array:
                var list = new ListNode(line);
                foreach (var item in array.Items)
                    list.Items.Add(Value(item.Value!));
                return list;
            case InlineTableSyntax inline:
                var table = new TableNode(line);
                foreach (var item in inline.Items)
                    Put(table, item.KeyValue!);
                return table;
            case StringValueSyntax text: return new TextNode(line, text.Value ?? "");
            case FloatValueSyntax real: return new NumberNode(line, real.Value);
            case IntegerValueSyntax whole: return new NumberNode(line, whole.Value);
            case BooleanValueSyntax flag: return new FlagNode(line, flag.Value);
            default: return new OtherNode(line, "a date or time");
        }
    }

    private void Refuse(int line, string cause, string key = "") => faults.Add(new Fault(key, cause) { File = file, Line = line });
}

namespace FieldPipe.Io;

/// <summary>A value of a problem file, whether that was TOML or JSON, with the place where it stands.</summary>
internal abstract class Node(int line)
{
    /// <summary>No problem nests half as deep, and the limit keeps every recursion over a document shallow.</summary>
    public const int DeepestNesting = 32;

    public int Line => line;

    /// <summary>Set if the value comes from a list of cases, not from the problem file.</summary>
    public string? File { get; init; }

    /// <summary>What a key made of the value: a double in SI, a Complex, a long, or a choice as it is properly spelt.</summary>
    public object? Resolved { get; set; }

    /// <summary>The value in a message.</summary>
    public abstract string Described { get; }
}

internal sealed class NumberNode(int line, double value) : Node(line)
{
    public double Value => value;

    public override string Described => $"the number {value}";

    public override string ToString() => $"{value}";
}

internal sealed class TextNode(int line, string value) : Node(line)
{
    public string Value => value;

    public override string Described => $"the text {Quote(value)}";

    /// <summary>A user's text in a message: short, and on one line.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > 60 ? "…" : "")}\"";

    public override string ToString() => value;
}

internal sealed class FlagNode(int line, bool value) : Node(line)
{
    public bool Value => value;

    public override string Described => ToString();

    public override string ToString() => value ? "true" : "false";
}

/// <summary>A value that no key takes, such as a date or JSON's null.</summary>
internal sealed class OtherNode(int line, string described) : Node(line)
{
    public override string Described => described;
}

internal sealed class ListNode(int line) : Node(line)
{
    public List<Node> Items { get; } = [];

    public override string Described => $"a list of {Items.Count}";

    /// <summary>The <c>name</c> of an entry, if it has one.</summary>
    public string? NameOf(int index) =>
        (Items[index] as TableNode)?["name"] is { } name and (TextNode or NumberNode) ? name.ToString() : null;

    public override string ToString() => $"[{string.Join(", ", Items)}]";
}

/// <summary>A key of a table. <paramref name="Order"/> rises through the file.</summary>
internal sealed record Entry(string Key, int Line, int Order, Node Value);

internal sealed class TableNode(int line) : Node(line)
{
    private readonly OrderedDictionary<string, Entry> entries = [];

    public IEnumerable<Entry> Entries => entries.Values;

    public override string Described => "a table";

    public Node? this[string key] => entries.TryGetValue(key, out var entry) ? entry.Value : null;

    public void Set(Entry entry) => entries[entry.Key] = entry;

    public override string ToString() => $"{{ {string.Join(", ", Entries.Select(entry => $"{entry.Key} = {entry.Value}"))} }}";
}

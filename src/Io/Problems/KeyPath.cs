using System.Globalization;

namespace FieldPipe.Io;

/// <summary>Follows a dotted path through a document. An entry of a list is addressed by its name, or by its position from 1.</summary>
internal static class KeyPath
{
    /// <summary>Puts a swept value in place, making the tables on the way. Returns why that is impossible, or null.</summary>
    public static string? Insert(TableNode root, string path, SweptNode swept)
    {
        var parts = path.Split('.', StringSplitOptions.TrimEntries);
        if (parts.Length > Node.DeepestNesting || parts.Contains(""))
            return "is not the path of a key, such as `conductors.a.y`";
        if (parts[0].ToLowerInvariant() is "kind" or "tables" or "sweep" or "goal")
            return "cannot be varied: it is the same for all cases";
        var (node, walked) = ((Node)root, new List<string>());
        for (var next = 0; next < parts.Length;)
        {
            var (child, put, cause) = node switch
            {
                TableNode table => InTable(table, parts, ref next, swept, walked),
                ListNode list => InList(list, parts, ref next, walked),
                _ => (null, null, $"cannot be varied: {string.Join('.', walked)} is {node.Described}, with nothing inside it"),
            };
            if (cause is not null)
                return cause;
            if (next < parts.Length)
                node = child ?? put!(new TableNode(swept.Line) { File = swept.File });
            else if (Holds(child))
                return "is varied twice";
            else
                (swept.Path, swept.Replaced, node) = (string.Join('.', walked), child, put!(swept));
        }
        return null;
    }

    private static (Node?, Func<Node, Node>?, string?) InTable(
        TableNode table,
        string[] parts,
        ref int next,
        SweptNode swept,
        List<string> walked)
    {
        // Headers of a spreadsheet may be in any letter case.
        var key = swept.File is null ? parts[next++] : parts[next++].ToLowerInvariant();
        walked.Add(key);
        return (table[key], Put, null);

        Node Put(Node value)
        {
            table.Set(new(key, swept.Line, 0, value));
            return value;
        }
    }

    private static (Node?, Func<Node, Node>?, string?) InList(ListNode list, string[] parts, ref int next, List<string> walked)
    {
        var names = list.Items.Select((_, i) => list.NameOf(i)).ToList();
        // A name may itself hold dots, so the longest run of parts that is a name wins.
        for (var end = parts.Length; end > next; end--)
        {
            var word = string.Join('.', parts[next..end]);
            if (Find(names, word) is not (>= 0 and var index))
                continue;
            walked.Add(word.Equals(names[index], StringComparison.OrdinalIgnoreCase) ? names[index]! : word);
            next = end;
            return (list.Items[index], value => list.Items[index] = value, null);
        }
        var known = names.Select((name, i) => Faults.EntryName(i, name)).ToArray();
        return (null, null, $"{string.Join('.', walked)} has no entry `{parts[next]}`{Spelling.Suggest(parts[next], known)}");
    }

    private static int Find(List<string?> names, string word)
    {
        if (names.IndexOf(word) is >= 0 and var exact)
            return exact;
        if (int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var position))
            return position <= names.Count ? position - 1 : -1;
        Predicate<string?> alike = name => word.Equals(name, StringComparison.OrdinalIgnoreCase);
        return names.FindIndex(alike) == names.FindLastIndex(alike) ? names.FindIndex(alike) : -1;
    }

    private static bool Holds(Node? node) => node switch
    {
        TableNode table => table.Entries.Any(entry => Holds(entry.Value)),
        ListNode list => list.Items.Exists(Holds),
        _ => node is SweptNode,
    };
}

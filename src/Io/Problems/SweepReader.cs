namespace FieldPipe.Io;

/// <summary>Reads <c>[sweep]</c>, and puts each swept key in its place in the document.</summary>
internal static class SweepReader
{
    /// <summary>The swept keys, those of the list of cases first.</summary>
    public static List<SweptNode> Insert(TableNode root, KindFormat format, Binder binder)
    {
        var swept = new List<SweptNode>();
        if (root["sweep"] is not TableNode sweep)
        {
            if (root["sweep"] is { } other)
                binder.Refuse("sweep", other.Line, $"must be a table, not {other.Described}");
            return swept;
        }
        if (sweep["cases"] is { } cases)
            foreach (var (path, node) in Columns(cases, format, binder))
                Put(path, node);
        var axis = sweep["cases"] is null ? 0 : 1;
        foreach (var entry in Flatten(sweep, "").Where(entry => entry.Key != "cases").OrderBy(entry => entry.Order))
            if (axis < CaseCursor.MostAxes)
                Put(entry.Key, new AxisNode(entry.Value, entry.Line, axis++));
            else
                binder.Refuse($"sweep.{entry.Key}", entry.Line, $"is over the limit of {CaseCursor.MostAxes} axes");
        return swept;

        void Put(string path, SweptNode node)
        {
            if (KeyPath.Insert(root, path, node) is { } cause)
                binder.Refuse($"sweep.{path}", node.Line, cause, node.File);
            else
                swept.Add(node);
            if (node.File is null)
                binder.Note($"sweep.{node.Path}", node.Line);
        }
    }

    /// <summary>The axes of a sweep in the file's order, each under its whole path.</summary>
    /// <remarks>A path written without quotes arrives from TOML as nested tables.</remarks>
    public static IEnumerable<Entry> Flatten(TableNode table, string prefix) => table.Entries.SelectMany(entry =>
        entry.Value is TableNode inner && inner.Entries.Any() && !AxisNode.IsRange(inner) && !IsComplex(inner)
            ? Flatten(inner, $"{prefix}{entry.Key}.")
            : [entry with { Key = prefix + entry.Key }]);

    private static bool IsComplex(TableNode table) =>
        table.Entries.All(entry => entry is { Key: "re" or "im" or "abs" or "deg", Value: NumberNode or TextNode });

    private static IEnumerable<(string, SweptNode)> Columns(Node cases, KindFormat format, Binder binder)
    {
        if (cases is not TextNode name)
        {
            binder.Refuse("sweep.cases", cases.Line, $"must be the name of a CSV or Parquet file, not {cases.Described}");
            return [];
        }
        var sheet = binder.ReadSheet(name, "sweep.cases", header =>
            header.AsSpan().IndexOfAny(",;\t|") < 0
            && format.Root.Keys.Any(key => key.Name.Equals(header.Split('.')[0], StringComparison.OrdinalIgnoreCase)));
        if (sheet is { RowCount: 0 })
            sheet.Refuse("lists no cases");
        return sheet is { RowCount: > 0 }
            ? sheet.Columns.Select(column => (column.Name, (SweptNode)new ColumnNode(sheet, column, 0) { File = sheet.File }))
            : [];
    }
}

namespace FieldPipe;

/// <summary>
/// Reads a column as real numbers, with NaN for null: a real or whole one, or the part of a complex one that a suffix names.
/// </summary>
internal sealed record RealReader(ColumnStore Store, string Suffix)
{
    public double this[int row] => Suffix switch
    {
        "_im" => Store.Im[row],
        "_abs" => double.Hypot(Store.Re[row], Store.Im[row]),
        _ when Store.Column.Type == ColumnType.Whole => Store.Wholes[row] == Cell.NullWhole ? Cell.Null : Store.Wholes[row],
        _ => Store.Re[row],
    };

    /// <summary>The names by which a column can be read as real numbers.</summary>
    public static IEnumerable<string> Names(Column column) => Suffixes(column).Select(suffix => column.Name + suffix);

    public static RealReader? Find(IEnumerable<ColumnStore> stores, string name) =>
        (
            from store in stores
            from suffix in Suffixes(store.Column)
            where store.Column.Name + suffix == name
            select new RealReader(store, suffix)
        ).FirstOrDefault();

    private static string[] Suffixes(Column column) => column.Type switch
    {
        ColumnType.Real or ColumnType.Whole => [""],
        ColumnType.Complex => ["_re", "_im", "_abs"],
        _ => [],
    };
}

/// <summary>Picks the rows in which a column has a value: a double, a string or a bool.</summary>
internal sealed record Match(string Column, object Value)
{
    /// <summary>The test of a row; null if there is no column of that name and type.</summary>
    public Predicate<int>? Against(IReadOnlyList<ColumnStore> stores) =>
        (Value, stores.FirstOrDefault(store => store.Column.Name == Column)) switch
        {
            (string text, { Column.Type: ColumnType.Text } store) => row => store.Texts[row] == text,
            (bool flag, { Column.Type: ColumnType.Flag } store) => row => store.Flags[row] == flag,
            (double number, _) when RealReader.Find(stores, Column) is { } reader => row => IsClose(reader[row], number),
            _ => null,
        };

    private static bool IsClose(double found, double wanted) =>
        found == wanted || (double.IsFinite(wanted) && Math.Abs(found - wanted) <= (wanted == 0 ? 1e-15 : 1e-9 * Math.Abs(wanted)));
}

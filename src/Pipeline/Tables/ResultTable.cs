using System.Numerics;

namespace FieldPipe;

/// <summary>An immutable table of results, held by columns. Values are SI; one that does not exist is null.</summary>
/// <remarks>Each accessor returns a new array, and throws <see cref="KeyNotFoundException"/> if no column has that name and type.</remarks>
public sealed class ResultTable
{
    internal ResultTable(string name, int rowCount, IReadOnlyList<ColumnStore> stores) =>
        (Name, RowCount, Stores, Columns) = (name, rowCount, stores, [.. stores.Select(store => store.Column)]);

    /// <summary>The table's name.</summary>
    public string Name { get; }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The columns with their units: <c>case_id</c>, the swept values, then the table's own.</summary>
    public IReadOnlyList<Column> Columns { get; }

    internal IReadOnlyList<ColumnStore> Stores { get; }

    /// <summary>
    /// A column of real or whole numbers; or, as <c>z_re</c>, <c>z_im</c> or <c>z_abs</c>, a part of the complex column <c>z</c>.
    /// </summary>
    public double?[] Real(string column) =>
        RealReader.Find(Stores, column) is { } reader
            ? Read<double?>(row => reader[row] is var value && double.IsNaN(value) ? null : value)
            : throw Missing(column, "real");

    /// <summary>A column of complex numbers; a real one is converted.</summary>
    public Complex?[] Complex(string column) => Find(column, ColumnType.Complex) is { } store
        ? Read<Complex?>(row => double.IsNaN(store.Re[row]) ? null : new Complex(store.Re[row], store.Im[row]))
        : Array.ConvertAll(Real(column), value => (Complex?)value);

    /// <summary>A column of whole numbers.</summary>
    public long?[] Whole(string column) => Find(column, ColumnType.Whole) is { } store
        ? Read<long?>(row => store.Wholes[row] == Cell.NullWhole ? null : store.Wholes[row])
        : throw Missing(column, "whole-number");

    /// <summary>A column of text.</summary>
    public string?[] Text(string column) => Find(column, ColumnType.Text)?.Texts[..RowCount] ?? throw Missing(column, "text");

    /// <summary>A column of true and false.</summary>
    public bool?[] Flag(string column) => Find(column, ColumnType.Flag)?.Flags[..RowCount] ?? throw Missing(column, "true-or-false");

    /// <summary>The rows in which a numeric column equals a value, to 1e-9 relative.</summary>
    public ResultTable Where(string column, double value) => Where(new Match(column, value));

    /// <summary>The rows in which a text column equals a value.</summary>
    public ResultTable Where(string column, string value) => Where(new Match(column, value));

    internal ResultTable Where(Match match) =>
        Pick([.. Enumerable.Range(0, RowCount).Where((match.Against(Stores) ?? throw Missing(match.Column, "such")).Invoke)]);

    internal ResultTable Pick(IReadOnlyList<int> rows) => new(Name, rows.Count, [.. Stores.Select(store => store.Pick(rows))]);

    internal static ResultTable Concat(IReadOnlyList<ResultTable> pieces)
    {
        var count = pieces.Sum(piece => piece.RowCount);
        var stores = pieces[0].Columns.Select(column => new ColumnStore(column, count)).ToArray();
        var at = 0;
        foreach (var piece in pieces)
        {
            for (var i = 0; i < stores.Length; i++)
                piece.Stores[i].CopyTo(0, piece.RowCount, stores[i], at);
            at += piece.RowCount;
        }
        return new(pieces[0].Name, count, stores);
    }

    private ColumnStore? Find(string name, ColumnType type) =>
        Stores.FirstOrDefault(store => store.Column.Name == name && store.Column.Type == type);

    private T[] Read<T>(Func<int, T> cell) => [.. Enumerable.Range(0, RowCount).Select(cell)];

    private KeyNotFoundException Missing(string name, string sort) =>
        new($"{Name} has no {sort} column `{name}`; its columns are {string.Join(", ", Columns.Select(column => column.Name))}");
}

using System.Globalization;

namespace FieldPipe.Cli.Report;

/// <summary>The entries of a symmetric matrix that are worth a curve.</summary>
internal enum Entries
{
    All,
    UpperTriangle,
    Diagonal,
    FirstRow,
}

/// <summary>Tells apart the rows of one case that belong to different curves, by naming them.</summary>
/// <param name="Format">The name, with {0}, {1}… for the cells of the columns.</param>
/// <param name="Columns">The columns that the name is made of.</param>
internal sealed record Series(string Format, params string[] Columns)
{
    public static Series One { get; } = new("");

    /// <summary>Each distinct entry of a symmetric matrix.</summary>
    public static Series Pairs { get; } = new("{0}–{1}", "name_i", "name_j") { Entries = Entries.UpperTriangle };

    public Entries Entries { get; init; }

    public static Series By(string column) => new("{0}", column);

    /// <summary>The name of each row; null for a row that is left out.</summary>
    public Func<int, string?> In(ResultTable rows)
    {
        var stores = Array.ConvertAll(Columns, name => rows.Store(name)!);
        var (i, j) = (rows.Store("i")?.Wholes, rows.Store("j")?.Wholes);
        return row => Entries switch
        {
            Entries.UpperTriangle when i![row] > j![row] => null,
            Entries.Diagonal when i![row] != j![row] => null,
            Entries.FirstRow when i![row] != i[0] => null,
            _ when Format == "{0}" => stores[0].Show(row),
            _ => string.Format(CultureInfo.InvariantCulture, Format, Array.ConvertAll(stores, store => (object?)store.Show(row))),
        };
    }

    /// <summary>The rows of each series that has a value, in order of first appearance.</summary>
    public List<IGrouping<string, int>> Split(ResultTable rows, IEnumerable<Measure> measures)
    {
        var (name, values) = (In(rows), measures.Select(measure => measure.In(rows)).ToList());
        return
        [
            .. Enumerable.Range(0, rows.RowCount).Select(row => (Name: name(row), Row: row)).Where(row => row.Name is not null)
                .GroupBy(row => row.Name!, row => row.Row)
                .Where(series => series.Any(row => values.Exists(value => double.IsFinite(value(row))))),
        ];
    }
}

using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>A headline result, ready to print.</summary>
internal abstract record Highlight(string Name, string Meaning);

internal sealed record Card(string Name, string Meaning, string Value) : Highlight(Name, Meaning);

/// <summary>A small table whose first row and first column are headings.</summary>
internal sealed record Excerpt(string Name, string Meaning, string[][] Cells) : Highlight(Name, Meaning);

/// <summary>
/// Gives each headline of one case the form that suits its table: values, matrices, a few rows, or the peak of many samples.
/// </summary>
internal static class Headlines
{
    private const int MostRows = 12, MatrixSide = 6;

    public static IEnumerable<Highlight> Of(Headline headline, Study study)
    {
        if (study.Reader.Table(headline.Table.Name) is not { } table || study.Reader.Count(table, study.Case) is not (> 0 and var count))
            return [];
        var isMatrix = headline.Table.Columns.Contains(MatrixColumns.NameJ);
        var side = (int)Math.Round(Math.Sqrt(count));
        var rows = study.Reader.Rows(table, [study.Case], isMatrix ? side * MatrixSide : MostRows);
        if (!isMatrix && count > MostRows && (rows.Store("x") is not null || headline.Columns[0].Unit == "deg"))
            return Peak(study, table, headline, count);
        var stores = headline.Columns.Select(column => rows.Store(column.Name)).OfType<ColumnStore>()
            .Where(store => Enumerable.Range(0, rows.RowCount).Any(row => !Cells.IsNull(store, row))).ToList();
        return stores.Count == 0 ? []
            : count == 1 ? Cards(table, stores)
            : isMatrix ? stores.Select(store => Matrix(rows, store, side))
            : [List(rows, [.. Labels(headline.Table).Select(name => rows.Store(name)).OfType<ColumnStore>().Union(stores)], table, count)];
    }

    /// <summary>A name, such as the port's or the mode's, says whose the numbers are and gets no card of its own.</summary>
    private static IEnumerable<Highlight> Cards(TableEntry table, List<ColumnStore> stores)
    {
        var owner = stores.Find(store => store.Column.Type == ColumnType.Text);
        var whose = owner is null ? "" : $" ({owner.Show(0)})";
        return stores.Where(store => store != owner)
            .Select(store => new Card($"{table.Name}.{store.Column.Name}{whose}", store.Column.Meaning, store.Show(0)!));
    }

    /// <summary>The columns that say which row is which: its place, or else its name, or else its number.</summary>
    private static string[] Labels(Table table) => table.Columns.Any(column => column.Name == "x")
        ? ["x", "y"]
        : [(table.Columns.FirstOrDefault(column => column.Type == ColumnType.Text) ?? table.Columns[0]).Name];

    private static IEnumerable<Highlight> Peak(Study study, TableEntry table, Headline headline, long count)
    {
        var (column, labels) = (headline.Columns[^1], Labels(headline.Table));
        var (largest, card) = (0.0, (Card?)null);
        foreach (var piece in study.Reader.Scan(CaseReader.Narrowed(table, [column.Name, .. labels]), study.Case))
        {
            var (store, peak) = (piece.Store(column.Name), -1);
            for (var row = 0; store is not null && row < piece.RowCount; row++)
                if (!Cells.IsNull(store, row) && Cells.Magnitude(store, row) > largest)
                    (largest, peak) = (Cells.Magnitude(store, row), row);
            if (peak < 0)
                continue;
            var place = string.Join(", ", labels.Select(name => $"{name} = {piece.Store(name)?.Show(peak)}"));
            var meaning = $"{column.Meaning}. At {place}, of {Engineering.Count(count, "point")}";
            card = new($"largest {Cells.SizeName(column)}", meaning, Cells.Size(store!, peak));
        }
        return card is null ? [] : [card];
    }

    private static Excerpt Matrix(ResultTable rows, ColumnStore store, int side)
    {
        var (names, shown) = (rows.Store(MatrixColumns.NameJ.Name)!.Texts, Enumerable.Range(0, Math.Min(side, MatrixSide)).ToList());
        var largest = Enumerable.Range(0, rows.RowCount).Where(row => !Cells.IsNull(store, row)).Max(row => Cells.Magnitude(store, row));
        var unit = Engineering.UnitFor(largest, store.Column.Unit);
        string[][] cells =
        [
            ["", .. shown.Select(j => names[j]!)],
            .. shown.Select(i => (string[])[names[i]!, .. shown.Select(j => Entry(i * side + j))]),
        ];
        return new(unit.Label($"{rows.Name}.{store.Column.Name}"), store.Column.Meaning + Cut(shown.Count, side), cells);

        string Entry(int row) =>
            Cells.IsNull(store, row) ? "–"
            : store.Column.Type == ColumnType.Complex
                ? Engineering.Number(new System.Numerics.Complex(store.Re[row], store.Im[row]) / unit.Size, 4)
            : Engineering.Number(store.Re[row] / unit.Size);
    }

    private static Excerpt List(ResultTable rows, List<ColumnStore> stores, TableEntry table, long count) => new(
        table.Name,
        table.Meaning + Cut(rows.RowCount, count),
        [
            [.. stores.Select(store => store.Column.Name)],
            .. Enumerable.Range(0, rows.RowCount).Select(row => stores.Select(store => store.Show(row) ?? "–").ToArray()),
        ]);

    private static string Cut(int shown, long count) => shown < count ? $" (the first {shown} of {Engineering.Count(count)} rows)" : "";
}

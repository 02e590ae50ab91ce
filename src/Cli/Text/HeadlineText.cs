using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>
/// Prints a headline of one case in the form that suits its table: values, matrices, a few rows, or the peak of many samples.
/// </summary>
internal static class HeadlineText
{
    private const int MostRows = 8;

    /// <summary>Whether there was anything to print.</summary>
    public static bool Print(Headline headline, ResultTable table, Terminal terminal)
    {
        var stores = new List<ColumnStore>();
        foreach (var column in headline.Columns)
            if (Store(table, column) is { } store && HasValues(store, table.RowCount))
                stores.Add(store);
        var isMatrix = Store(table, MatrixColumns.NameJ) is not null;
        var isSampled =
            !isMatrix && table.RowCount > MostRows && (Store(table, ProbeColumns.X) is not null || headline.Columns[0].Unit == "deg");
        // The peak of a table that the preview cut short would be no peak.
        if (stores.Count == 0 || (isSampled && table.RowCount >= FolderRun.PreviewRows))
            return false;
        terminal.Say();
        terminal.Say($"{table.Name}: {headline.Table.Meaning.Split(';')[0]}");
        if (table.RowCount == 1)
            PrintValues(isMatrix ? stores : Labelled(stores, headline.Table, table), 0, terminal);
        else if (isMatrix)
            stores.ForEach(store => MatrixText.Print(store, MatrixNames(table), table.RowCount, terminal));
        else if (isSampled)
            PrintPeak(Labelled(stores, headline.Table, table), table.RowCount, terminal);
        else
            PrintRows(Labelled(stores, headline.Table, table), table.RowCount, terminal);
        return true;
    }

    public static ColumnStore? Store(ResultTable table, Column column)
    {
        for (var i = 0; i < table.Stores.Count; i++)
            if (table.Stores[i].Column.Name == column.Name)
                return table.Stores[i];
        return null;
    }

    private static bool HasValues(ColumnStore store, int rows)
    {
        for (var row = 0; row < rows; row++)
            if (!Cells.IsNull(store, row))
                return true;
        return false;
    }

    /// <summary>Puts first the columns that say which row is which: its place, or else its name, or else its number.</summary>
    private static List<ColumnStore> Labelled(List<ColumnStore> stores, Table declared, ResultTable table)
    {
        Column[] own = [.. declared.Columns];
        Column?[] labels = Store(table, ProbeColumns.X) is not null ? [ProbeColumns.X, ProbeColumns.Y]
            : [Array.Find(own, column => column.Type == ColumnType.Text) ?? (table.RowCount > 1 ? own[0] : null)];
        var labelled = new List<ColumnStore>();
        foreach (var label in labels)
            if (label is not null && Store(table, label) is { } store && !stores.Contains(store))
                labelled.Add(store);
        labelled.AddRange(stores);
        return labelled;
    }

    private static string[] MatrixNames(ResultTable table)
    {
        var (i, size) = (Store(table, MatrixColumns.I)!.Wholes, 1);
        while (size < table.RowCount && i[size] == i[0])
            size++;
        return Store(table, MatrixColumns.NameJ)!.Texts.AsSpan(0, size).ToArray()!;
    }

    private static void PrintValues(List<ColumnStore> stores, int row, Terminal terminal) => new TextGrid()
        .Left([.. stores.ConvertAll(store => store.Column.Name)])
        .Left([.. stores.ConvertAll(store => Cells.Alone(store, row))])
        .Print(terminal);

    private static void PrintPeak(List<ColumnStore> stores, int rows, Terminal terminal)
    {
        var peak = 0;
        for (var row = 1; row < rows; row++)
            if (Cells.Magnitude(stores[^1], row) > Cells.Magnitude(stores[^1], peak) || Cells.IsNull(stores[^1], peak))
                peak = row;
        var place = string.Join(", ", stores[..^1].ConvertAll(store => $"{store.Column.Name} = {Cells.Alone(store, peak)}"));
        var (name, size) = (Cells.SizeName(stores[^1].Column), Cells.Size(stores[^1], peak));
        terminal.Say($"  largest {name} of {Engineering.Count(rows, "point")}: {size} at {place}");
    }

    private static void PrintRows(List<ColumnStore> stores, int rows, Terminal terminal)
    {
        var grid = new TextGrid();
        stores.ForEach(store => grid.AddColumn(store, Math.Min(rows, MostRows)));
        grid.Print(terminal);
        if (rows > MostRows)
            terminal.Say(rows < FolderRun.PreviewRows ? $"  … and {Engineering.Count(rows - MostRows, "more row")}" : "  … and more rows");
    }
}

namespace FieldPipe.Cli.Report;

/// <summary>Reads cells without copying their columns.</summary>
internal static class Stores
{
    public static ColumnStore? Store(this ResultTable table, string name) =>
        table.Stores.FirstOrDefault(store => store.Column.Name == name);

    public static long[] CaseIds(this ResultTable table) => table.Stores[0].Wholes;

    /// <summary>A real or whole cell, or the real part of a complex one; NaN for null.</summary>
    public static double Number(this ColumnStore store, int row) =>
        Cells.IsNull(store, row) ? double.NaN : store.Column.Type == ColumnType.Whole ? store.Wholes[row] : store.Re[row];

    /// <summary>A cell in engineering units; null if it is null.</summary>
    public static string? Show(this ColumnStore store, int row) => Cells.IsNull(store, row) ? null : Cells.Alone(store, row);
}

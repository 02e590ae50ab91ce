using System.Globalization;
using System.Numerics;

namespace FieldPipe.Cli;

/// <summary>The cells of a table as text for people.</summary>
internal static class Cells
{
    public const string Null = "–";

    /// <summary>A column that spans more than this, as a logarithmic sweep does, reads better with a unit in each cell.</summary>
    private const double WidestSpan = 1e4;

    /// <summary>One cell, with its unit.</summary>
    public static string Alone(ColumnStore store, int row) => IsNull(store, row) ? Null : store.Column.Type switch
    {
        ColumnType.Real => Engineering.Quantity(store.Re[row], store.Column.Unit, DigitsOf(store.Column)),
        ColumnType.Complex => Engineering.Quantity(new Complex(store.Re[row], store.Im[row]), store.Column.Unit),
        ColumnType.Whole => store.Wholes[row].ToString(CultureInfo.InvariantCulture),
        ColumnType.Text => store.Texts[row]!,
        _ => store.Flags[row] == true ? "true" : "false",
    };

    /// <summary>A real cell, or the magnitude of a complex one, with its unit.</summary>
    public static string Size(ColumnStore store, int row) =>
        store.Column.Type == ColumnType.Complex ? Engineering.Quantity(Magnitude(store, row), store.Column.Unit) : Alone(store, row);

    /// <summary>The name of what <see cref="Size"/> gives.</summary>
    public static string SizeName(Column column) => column.Type == ColumnType.Complex ? $"|{column.Name}|" : column.Name;

    /// <summary>Adds the first rows of a column to a grid, under a heading.</summary>
    public static void AddColumn(this TextGrid grid, ColumnStore store, int rows)
    {
        var (column, cells) = (store.Column, new string[rows + 1]);
        var unit = SharedUnit(store, rows);
        cells[0] = unit?.Label(column.Name) ?? column.Name;
        for (var row = 0; row < rows; row++)
            cells[row + 1] = unit is null || IsNull(store, row) ? Alone(store, row)
                : column.Type == ColumnType.Real ? Engineering.Number(store.Re[row] / unit.Size, DigitsOf(column))
                : Engineering.Number(new Complex(store.Re[row], store.Im[row]) / unit.Size);
        _ = column.Type is ColumnType.Text or ColumnType.Flag ? grid.Left(cells) : grid.Right(cells);
    }

    public static bool IsNull(ColumnStore store, int row) => store.Column.Type switch
    {
        ColumnType.Whole => store.Wholes[row] == Cell.NullWhole,
        ColumnType.Text => store.Texts[row] is null,
        ColumnType.Flag => store.Flags[row] is null,
        _ => double.IsNaN(store.Re[row]),
    };

    /// <summary>The magnitude of a real or complex cell; 0 for any other, and for a null.</summary>
    public static double Magnitude(ColumnStore store, int row) => IsNull(store, row) ? 0 : store.Column.Type switch
    {
        ColumnType.Real => Math.Abs(store.Re[row]),
        ColumnType.Complex => new Complex(store.Re[row], store.Im[row]).Magnitude,
        _ => 0,
    };

    /// <summary>Pure numbers get more digits: the indices of a fibre's modes differ only in the fifth.</summary>
    private static int DigitsOf(Column column) =>
        column.Name == CasesTable.ErrorEstimate.Name ? 2
        : column.Unit.Length == 0 ? 7
        : Engineering.Digits;

    private static DisplayUnit? SharedUnit(ColumnStore store, int rows)
    {
        var (least, most) = (double.PositiveInfinity, 0.0);
        for (var row = 0; row < rows; row++)
            if (Magnitude(store, row) is > 0 and < double.PositiveInfinity and var magnitude)
                (least, most) = (Math.Min(least, magnitude), Math.Max(most, magnitude));
        return store.Column.Type is ColumnType.Real or ColumnType.Complex && most <= WidestSpan * least
            ? Engineering.UnitFor(most, store.Column.Unit)
            : null;
    }
}

namespace FieldPipe.Io;

/// <summary>Reports a fault in a sheet, by line (or row, for Parquet) and column, and returns false.</summary>
internal delegate bool SheetRefusal(int line, string column, string cause);

/// <summary>
/// The rows of a CSV or Parquet file, by columns: a list of cases, or measurements. Rows that are wholly empty are left out.
/// </summary>
internal sealed class Sheet(string file, int headerLine, IReadOnlyList<SheetColumn> columns, IReadOnlyList<int> lines, SheetRefusal refuse)
{
    public const int MostRows = 10_000_000, MostColumns = 10_000;

    public string File => file;

    public int HeaderLine => headerLine;

    public IReadOnlyList<SheetColumn> Columns => columns;

    public int RowCount => lines.Count;

    public static Sheet? Read(byte[] bytes, string file, Func<string, bool> isKnownHeader, SheetRefusal refuse) =>
        bytes.AsSpan().StartsWith("PAR1"u8) ? ParquetSheet.Read(bytes, file, refuse) : CsvSheet.Read(bytes, file, isKnownHeader, refuse);

    public int LineOf(int row) => lines[row];

    /// <summary>Refuses the whole file, and returns false.</summary>
    public bool Refuse(string cause) => refuse(headerLine, "", cause);

    /// <summary>Refuses one cell, and returns false.</summary>
    public bool Refuse(int row, string column, string cause) => refuse(lines[row], column, cause);

    /// <summary>The one column with a header, in any letter case; or null, after refusing the file.</summary>
    public SheetColumn? Column(string name)
    {
        var found = columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray();
        if (found.Length != 1)
            Refuse(found.Length > 1
                ? $"has the column `{name}` twice"
                : $"has no column `{name}`; its headers are "
                    + string.Join(", ", columns.Take(12).Select(column => TextNode.Quote(column.Name))));
        return found.Length == 1 ? found[0] : null;
    }

    /// <summary>
    /// A column's values in a unit, with NaN for an empty cell; or null, after refusing each cell that is no such quantity.
    /// </summary>
    public double[]? Numbers(SheetColumn column, string unit)
    {
        if (UnitText.Ratio(column.Unit, unit, out var cause) is not { } ratio)
        {
            refuse(headerLine, column.Name, cause);
            return null;
        }
        var (values, mark, refused) = (new double[RowCount], MarkFor(column), 0);
        for (var row = 0; row < values.Length && refused < 10; row++)
        {
            var (number, text) = column[row];
            if (text is null && (ratio == Unit.One || double.IsNaN(number)))
                values[row] = number;
            else if (Quantity.Parse(text ?? $"{number}", unit, out cause, ratio, text is null ? DecimalMark.Point : mark) is { } value)
                values[row] = value;
            else
                refused += Refuse(row, column.Name, cause) ? 0 : 1;
        }
        return refused == 0 ? values : null;
    }

    /// <summary>A column's own numbers say which mark it uses; failing that, those of the other columns.</summary>
    private DecimalMark MarkFor(SheetColumn column) =>
        (column.Marks.Count > 0 ? column.Marks : [.. columns.SelectMany(other => other.Marks)]) switch
        {
            { Count: > 1 } => DecimalMark.Mixed,
            var marks => marks.FirstOrDefault(DecimalMark.Point),
        };
}

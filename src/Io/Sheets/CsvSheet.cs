using nietras.SeparatedValues;

namespace FieldPipe.Io;

/// <summary>Reads CSV as spreadsheets save it. The separator and the header row are those with which most headers are recognised.</summary>
internal static class CsvSheet
{
    private const int RowsSearched = 100;

    /// <summary>The comma is last, so that in a file of one column it is taken for a decimal mark.</summary>
    private const string Separators = "\t;|,";

    public static Sheet? Read(byte[] bytes, string file, Func<string, bool> isKnownHeader, SheetRefusal refuse)
    {
        try
        {
            var header = Separators
                .SelectMany(separator => Candidates(bytes, separator, isKnownHeader))
                .MaxBy(row => (row.Known, row.Known == 0 ? row.Filled : 0));
            if (header is not null)
                return Rows(bytes, file, header, refuse);
            refuse(1, "", "is empty: it has no header and no values");
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            refuse(1, "", "is not a CSV file: a row never ends, as after a quote that is not closed");
        }
        return null;
    }

    private static SepReader Open(byte[] bytes, char separator) =>
        new SepReaderOptions(new Sep(separator)) { HasHeader = false, Unescape = true, Trim = SepTrim.Outer, DisableColCountCheck = true }
            .From(TextFile.Open(bytes));

    private static List<Header> Candidates(byte[] bytes, char separator, Func<string, bool> isKnownHeader)
    {
        using var reader = Open(bytes, separator);
        var candidates = new List<Header>();
        for (var line = 1; candidates.Count < RowsSearched && reader.MoveNext(); line += LinesOf(reader.Current))
        {
            var cells = new string[Math.Min(reader.Current.ColCount, Sheet.MostColumns)];
            for (var i = 0; i < cells.Length; i++)
                cells[i] = reader.Current[i].Span.Trim().ToString();
            if (cells.Count(cell => cell.Length > 0) is > 0 and var filled)
                candidates.Add(new(separator, line, cells, filled, cells.Count(cell => isKnownHeader(new SheetColumn(cell).Name))));
        }
        return candidates;
    }

    private static Sheet? Rows(byte[] bytes, string file, Header header, SheetRefusal refuse)
    {
        using var reader = Open(bytes, header.Separator);
        var (columns, lines) = (Array.ConvertAll(header.Cells, cell => new SheetColumn(cell)), new List<int>());
        var width = Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1;
        for (var line = 1; reader.MoveNext(); line += LinesOf(reader.Current))
        {
            var row = reader.Current;
            var filled = row.ColCount;
            while (filled > 0 && row[filled - 1].Span.IsWhiteSpace())
                filled--;
            if (line <= header.Line || filled == 0)
                continue;
            if (Flaw(row, filled, width, lines.Count) is { } flaw)
            {
                refuse(line, "", flaw);
                return null;
            }
            for (var i = 0; i < width; i++)
                columns[i].Add(i < filled ? row[i].Span : []);
            lines.Add(line);
        }
        return new(file, header.Line, [.. columns.Where(column => column.Name.Length > 0 || !column.IsEmpty)], lines, refuse);
    }

    private static string? Flaw(SepReader.Row row, int filled, int width, int rowsBefore) =>
        filled > width
            ? $"has {filled} values under {width} headers; "
                + "a decimal comma or a thousands separator needs quotes, or semicolons between the columns"
        : rowsBefore >= Sheet.MostRows || (long)rowsBefore * width > 5L * Sheet.MostRows
            ? $"is past the limit of {Sheet.MostRows:N0} rows, or five times as many cells"
        : LinesOf(row) > 1 && row[row.ColCount - 1].Span.EndsWith('\n') ? "has a quote that is not closed"
        : null;

    /// <summary>Sep's own line numbers are not reliable when it is told that there is no header.</summary>
    private static int LinesOf(SepReader.Row row) => 1 + row.Span.Count('\n');

    private sealed record Header(char Separator, int Line, string[] Cells, int Filled, int Known);
}

using System.Buffers;
using System.Globalization;

namespace FieldPipe.Io;

/// <summary>Writes a table as CSV (RFC 4180, with line feeds), a piece at a time, under the column names of its Parquet files.</summary>
internal static class CsvExport
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void Write(ExportRequest request, string name)
    {
        var (folder, faults) = (request.Folder, request.Faults);
        if (folder.Table(name, faults) is not { } table
            || RowFilter.Read(request.Where, table, faults) is not { } filter
            || folder.Stream(name, faults) is not { } pieces)
            return;
        if (request.Where.Count > 0 && pieces.All(piece => filter.Apply(piece).RowCount == 0))
            filter.RefuseAsUnmet(pieces, faults);
        else
            request.Write(writer =>
            {
                writer.WriteLine(string.Join(',', table.Columns.SelectMany(Headings).Select(Field)));
                foreach (var piece in pieces)
                    WriteRows(writer, filter.Apply(piece), request.Cancellation);
            });
    }

    private static string[] Headings(Column column) =>
        column.Type == ColumnType.Complex ? [$"{column.Name}_re", $"{column.Name}_im"] : [column.Name];

    private static void WriteRows(TextWriter writer, ResultTable rows, CancellationToken cancellation)
    {
        ColumnStore[] stores = [.. rows.Stores];
        for (var row = 0; row < rows.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var k = 0; k < stores.Length; k++)
            {
                WriteCell(writer, stores[k], row);
                writer.Write(k + 1 < stores.Length ? ',' : '\n');
            }
        }
    }

    private static void WriteCell(TextWriter writer, ColumnStore store, int row)
    {
        switch (store.Column.Type)
        {
            case ColumnType.Real:
                WriteReal(writer, store.Re[row]);
                break;
            case ColumnType.Whole when store.Wholes[row] != Cell.NullWhole:
                writer.Write(store.Wholes[row].ToString(CultureInfo.InvariantCulture));
                break;
            case ColumnType.Text when store.Texts[row] is { } text:
                writer.Write(Field(text));
                break;
            case ColumnType.Flag when store.Flags[row] is { } flag:
                writer.Write(flag ? "true" : "false");
                break;
            case ColumnType.Complex:
                WriteReal(writer, store.Re[row]);
                writer.Write(',');
                WriteReal(writer, store.Im[row]);
                break;
        }
    }

    private static void WriteReal(TextWriter writer, double value) => writer.Write(double.IsNaN(value) ? "" : ExportText.Number(value));

    /// <summary>
    /// A leading apostrophe keeps a spreadsheet from running text as a formula. Empty text is quoted, to differ from null.
    /// </summary>
    private static string Field(string text)
    {
        var inert = text is ['\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return inert.Length == 0 || inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}

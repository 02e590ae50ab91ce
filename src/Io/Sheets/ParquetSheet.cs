using Parquet;
using Parquet.Schema;

namespace FieldPipe.Io;

/// <summary>Reads a Parquet file from any writer as a sheet. In messages, its rows are numbered from 1 in place of lines.</summary>
internal static class ParquetSheet
{
    public static Sheet? Read(byte[] bytes, string file, SheetRefusal refuse)
    {
        try
        {
            return ReadAsync(bytes, file, refuse).GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            // The library reports a damaged file with whatever exception it happens to meet.
            refuse(1, "", $"is not a readable Parquet file: {error.Message}");
            return null;
        }
    }

    private static async Task<Sheet?> ReadAsync(byte[] bytes, string file, SheetRefusal refuse)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(bytes)).ConfigureAwait(false);
        var (fields, total) = (reader.Schema.DataFields, reader.RowGroups.Sum(group => group.RowCount));
        if (total > Sheet.MostRows || total * fields.Length > 5L * Sheet.MostRows)
        {
            refuse(1, "", $"has {total:N0} rows: the limit is {Sheet.MostRows:N0}, or five times as many cells");
            return null;
        }
        var (columns, lines, line) = (Array.ConvertAll(fields, field => new SheetColumn(field.Name)), new List<int>(), 0);
        foreach (var group in reader.RowGroups)
        {
            var cells = new Func<int, object?>[fields.Length];
            for (var i = 0; i < fields.Length; i++)
                cells[i] = await Cells(group, fields[i]).ConfigureAwait(false);
            for (var row = 0; row < group.RowCount; row++)
            {
                line++;
                if (cells.All(cell => cell(row) is null))
                    continue;
                for (var i = 0; i < fields.Length; i++)
                    Add(columns[i], cells[i](row));
                lines.Add(line);
            }
        }
        return new(file, 1, columns, lines, refuse);
    }

    private static void Add(SheetColumn column, object? cell)
    {
        if (cell is string or bool)
            column.Add($"{cell}");
        else // Through its text, a decimal or a float becomes the double that was typed.
            column.Add(
                cell switch
                {
                    null => double.NaN,
                    double number => number,
                    _ => double.Parse($"{cell}", System.Globalization.CultureInfo.InvariantCulture),
                });
    }

    private static Task<Func<int, object?>> Cells(ParquetRowGroupReader group, DataField field) => Type.GetTypeCode(field.ClrType) switch
    {
        _ when field.MaxRepetitionLevel > 0 => throw new NotSupportedException($"its column `{field.Path}` holds lists"),
        TypeCode.Double => Values<double>(group, field),
        TypeCode.Single => Values<float>(group, field),
        TypeCode.Decimal => Values<decimal>(group, field),
        TypeCode.Int64 => Values<long>(group, field),
        TypeCode.Int32 => Values<int>(group, field),
        TypeCode.Int16 => Values<short>(group, field),
        TypeCode.SByte => Values<sbyte>(group, field),
        TypeCode.UInt64 => Values<ulong>(group, field),
        TypeCode.UInt32 => Values<uint>(group, field),
        TypeCode.UInt16 => Values<ushort>(group, field),
        TypeCode.Byte => Values<byte>(group, field),
        TypeCode.Boolean => Values<bool>(group, field),
        _ when field.ClrType == typeof(ReadOnlyMemory<char>) || field.ClrType == typeof(string) => Texts(group, field),
        _ => Task.FromResult<Func<int, object?>>(_ => $"a {field.ClrType.Name}"),
    };

    private static async Task<Func<int, object?>> Values<T>(ParquetRowGroupReader group, DataField field) where T : struct
    {
        if (!field.IsNullable)
        {
            var required = new T[group.RowCount];
            await group.ReadAsync(field, required.AsMemory()).ConfigureAwait(false);
            return row => required[row];
        }
        var optional = new T?[group.RowCount];
        await group.ReadAsync(field, optional.AsMemory()).ConfigureAwait(false);
        return row => optional[row];
    }

    private static async Task<Func<int, object?>> Texts(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory()).ConfigureAwait(false);
        return row => texts[row];
    }
}

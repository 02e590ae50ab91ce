using Parquet;
using Parquet.Schema;

namespace FieldPipe.Io;

/// <summary>Reads the files of a result folder.</summary>
internal static class PartReader
{
    /// <summary>The seal of a part; null if the file is missing, is not ours, or (if asked) fails its checksum.</summary>
    public static PartSeal? Seal(string path, bool verify)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            using var stream = Open(path);
            var seal = PartSeal.From(Wait(ParquetReader.CreateAsync(stream)).CustomMetadata);
            return !verify || seal?.Matches(stream) == true ? seal : null;
        }
        catch (Exception)
        {
            // The library reports a damaged file with whatever exception it happens to meet.
            return null;
        }
    }

    /// <summary>
    /// The rows of a sound part, in pieces of whole cases: the row groups over which one large case is spread are joined.
    /// </summary>
    public static IEnumerable<ResultTable> Pieces(string path, TableEntry table)
    {
        var held = new List<ResultTable>();
        foreach (var group in RowGroups(path, table).Where(group => group.RowCount > 0))
        {
            if (held.Count > 0 && held[^1].Stores[0].Wholes[^1] != group.Stores[0].Wholes[0])
            {
                yield return held is [var only] ? only : ResultTable.Concat(held);
                held = [];
            }
            held.Add(group);
        }
        if (held.Count > 0)
            yield return held is [var last] ? last : ResultTable.Concat(held);
    }

    /// <summary>The row groups of a sound part, with the columns that the entry lists.</summary>
    /// <remarks>A group is skipped unread if <paramref name="wants"/> declines its first and last <c>case_id</c>.</remarks>
    public static IEnumerable<ResultTable> RowGroups(string path, TableEntry table, Func<long, long, bool>? wants = null)
    {
        using var stream = Open(path);
        var reader = Wait(ParquetReader.CreateAsync(stream));
        var fields = reader.Schema.DataFields.ToDictionary(field => field.Name);
        foreach (var group in reader.RowGroups.Where(IsWanted))
            yield return new(table.Name, (int)group.RowCount, [.. table.Columns.Select(column => Read(group, column, FieldNamed))]);

        bool IsWanted(ParquetRowGroupReader group) =>
            wants is null
            || group.GetStatistics(FieldNamed(CasesTable.CaseId.Name)) is not { MinValue: long first, MaxValue: long last }
            || wants(first, last);

        DataField FieldNamed(string name) =>
            fields.GetValueOrDefault(name) ?? throw new InvalidDataException($"{path} has no column `{name}`");
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static ColumnStore Read(ParquetRowGroupReader group, Column column, Func<string, DataField> field)
    {
        var store = new ColumnStore(column, (int)group.RowCount);
        switch (column.Type)
        {
            case ColumnType.Real: Fill(group, field(column.Name), store.Re); break;
            case ColumnType.Whole: Fill(group, field(column.Name), store.Wholes); break;
            case ColumnType.Text: Wait(group.ReadAsync(field(column.Name), store.Texts.AsMemory())); break;
            case ColumnType.Flag: Wait(group.ReadAsync(field(column.Name), store.Flags.AsMemory())); break;
            default:
                Fill(group, field($"{column.Name}_re"), store.Re);
                Fill(group, field($"{column.Name}_im"), store.Im);
                break;
        }
        return store;
    }

    private static void Fill<T>(ParquetRowGroupReader group, DataField field, T[] cells) where T : struct
    {
        var read = new T?[cells.Length];
        Wait(group.ReadAsync(field, read.AsMemory()));
        for (var row = 0; row < cells.Length; row++)
            cells[row] = read[row] ?? cells[row];
    }

    private static T Wait<T>(Task<T> task) => task.GetAwaiter().GetResult();

    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();
}

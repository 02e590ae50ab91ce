using System.Text;

namespace FieldPipe.Io;

/// <summary>A column as it stands in a file, where a complex one is two.</summary>
internal sealed record StoredColumn(string Name, StoredType Type, string Unit, string Meaning, int Position, bool IsImaginary = false)
{
    public static List<StoredColumn> Of(IReadOnlyList<Column> columns)
    {
        var stored = new List<StoredColumn>();
        foreach (var column in columns)
        {
            var position = stored.Count == 0 ? 0 : stored[^1].Position + 1;
            var type = column.Type switch
            {
                ColumnType.Whole => StoredType.Int64,
                ColumnType.Text => StoredType.ByteArray,
                ColumnType.Flag => StoredType.Boolean,
                _ => StoredType.Double,
            };
            if (column.Type == ColumnType.Complex)
                stored.Add(new($"{column.Name}_re", type, column.Unit, $"{column.Meaning} (real part)", position));
            stored.Add(column.Type == ColumnType.Complex
                ? new($"{column.Name}_im", type, column.Unit, $"{column.Meaning} (imaginary part)", position, IsImaginary: true)
                : new(column.Name, type, column.Unit, column.Meaning, position));
        }
        return stored;
    }
}

/// <summary>
/// Writes the end of a Parquet file. The numbers of the fields are those of <c>FileMetaData</c> in the format's parquet.thrift.
/// </summary>
internal sealed class ParquetFooter(List<StoredColumn> columns, List<ChunkEntry[]> groups)
{
    private const int Optional = 1, Utf8 = 0, Uncompressed = 0;

    private readonly ByteBuffer bytes = new();

    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public void WriteTo(SummedFile file, string stamp, Tally tally)
    {
        var (start, fields, rows) = (file.Length, new Thrift(bytes), 0L);
        groups.ForEach(group => rows += group[0].Rows);
        fields.Int32(1, 1);
        fields.List(2, Thrift.StructType, columns.Count + 1);
        AddSchema();
        fields.Int64(3, rows);
        fields.List(4, Thrift.StructType, groups.Count);
        groups.ForEach(AddRowGroup);
        fields.List(5, Thrift.StructType, 2 * columns.Count + PartSeal.Entries);
        foreach (var column in columns)
        {
            AddPair($"unit.{column.Name}", column.Unit);
            AddPair($"meaning.{column.Name}", column.Meaning);
        }
        // The seal comes last, so that its checksum covers all that comes before it.
        file.Write(bytes.Written);
        bytes.Clear();
        new PartSeal(stamp, file.Length, file.Checksum, tally).AddTo(AddPair);
        fields.Text(6, $"fieldpipe version {Manifest.ThisVersion}");
        fields.List(7, Thrift.StructType, columns.Count);
        columns.ForEach(_ => AddEmptyChoice(new(bytes)));
        fields.End();
        bytes.AddInt32((int)(file.Length - start) + bytes.Length);
        bytes.Add(Magic);
        file.Write(bytes.Written);
    }

    /// <summary>The first, empty, member of a union: the logical type "string", and the natural order of a column.</summary>
    private static void AddEmptyChoice(Thrift union)
    {
        union.Struct(1).End();
        union.End();
    }

    private void AddSchema()
    {
        var root = new Thrift(bytes);
        root.Text(4, "schema");
        root.Int32(5, columns.Count);
        root.End();
        foreach (var column in columns)
        {
            var element = new Thrift(bytes);
            element.Int32(1, (int)column.Type);
            element.Int32(3, Optional);
            element.Text(4, column.Name);
            if (column.Type == StoredType.ByteArray)
            {
                element.Int32(6, Utf8);
                AddEmptyChoice(element.Struct(10));
            }
            element.End();
        }
    }

    private void AddRowGroup(ChunkEntry[] chunks)
    {
        var group = new Thrift(bytes);
        group.List(1, Thrift.StructType, chunks.Length);
        for (var i = 0; i < chunks.Length; i++)
        {
            var chunk = new Thrift(bytes);
            chunk.Int64(2, 0);
            AddChunk(chunk.Struct(3), columns[i], chunks[i]);
            chunk.End();
        }
        group.Int64(2, chunks[^1].Offset + chunks[^1].Bytes - chunks[0].Offset);
        group.Int64(3, chunks[0].Rows);
        group.End();
    }

    private void AddChunk(Thrift fields, StoredColumn column, ChunkEntry chunk)
    {
        fields.Int32(1, (int)column.Type);
        fields.List(2, Thrift.Int32Type, chunk.DictionaryBytes > 0 ? 3 : 2);
        Thrift.Item(bytes, ColumnEncoder.Plain);
        Thrift.Item(bytes, ColumnEncoder.RunLength);
        if (chunk.DictionaryBytes > 0)
            Thrift.Item(bytes, ColumnEncoder.Indexed);
        fields.List(3, Thrift.BinaryType, 1);
        Thrift.Item(bytes, Encoding.UTF8.GetBytes(column.Name));
        fields.Int32(4, Uncompressed);
        fields.Int64(5, chunk.Rows);
        fields.Int64(6, chunk.Bytes);
        fields.Int64(7, chunk.Bytes);
        fields.Int64(9, chunk.Offset + chunk.DictionaryBytes);
        if (chunk.DictionaryBytes > 0)
            fields.Int64(11, chunk.Offset);
        AddStatistics(fields.Struct(12), chunk);
        fields.End();
    }

    private static void AddStatistics(Thrift fields, ChunkEntry chunk)
    {
        fields.Int64(3, chunk.Nulls);
        if (chunk.Range is var (least, most))
        {
            fields.Binary(5, BitConverter.GetBytes(most));
            fields.Binary(6, BitConverter.GetBytes(least));
        }
        fields.End();
    }

    private void AddPair(string key, string value)
    {
        var pair = new Thrift(bytes);
        pair.Text(1, key);
        pair.Text(2, value);
        pair.End();
    }
}

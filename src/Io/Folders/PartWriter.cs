using Parquet;
using Parquet.Schema;

namespace FieldPipe.Io;

/// <summary>Writes one table's file of one part, a row group for each batch.</summary>
internal sealed class PartWriter : IDisposable
{
    private readonly AtomicFile file;
    private readonly SummingStream stream;
    private readonly ParquetWriter writer;
    private readonly DataField[] fields;
    private readonly Dictionary<string, string> metadata = [];

    public PartWriter(string path, TableEntry table)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        var list = new List<DataField>();
        foreach (var column in table.Columns)
            foreach (var (name, meaning) in column.Type == ColumnType.Complex ? [($"{column.Name}_re", $"{column.Meaning} (real part)"), ($"{column.Name}_im", $"{column.Meaning} (imaginary part)")] : new[] { (column.Name, column.Meaning) })
            {
                list.Add(new(name, column.Type switch { ColumnType.Whole => typeof(long), ColumnType.Text => typeof(string), ColumnType.Flag => typeof(bool), _ => typeof(double) }, isNullable: true));
                (metadata[$"unit.{name}"], metadata[$"meaning.{name}"]) = (column.Unit, meaning);
                if (column.Type == ColumnType.Text)
                    options.ColumnEncodingHints[name] = EncodingHint.Dictionary;
            }
        fields = [.. list];
        file = new(path);
        stream = new(file.Stream);
        writer = ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options).GetAwaiter().GetResult();
    }

    public void Write(IReadOnlyList<ColumnStore> stores, int rows, StageContext context)
    {
        if (rows == 0)
            return;
        context.StopIfCancelled();
        using var group = writer.CreateRowGroup();
        var next = 0;
        foreach (var store in stores)
            switch (store.Column.Type)
            {
                case ColumnType.Text: group.WriteAsync(fields[next++], (IReadOnlyCollection<string>)new ArraySegment<string>(store.Texts!, 0, rows)).GetAwaiter().GetResult(); break;
                case ColumnType.Flag: group.WriteAsync<bool>(fields[next++], (ReadOnlyMemory<bool?>)store.Flags.AsMemory(0, rows)).GetAwaiter().GetResult(); break;
                case ColumnType.Whole: Put(group, fields[next++], store.Wholes, rows, value => value == Cell.NullWhole); break;
                default:
                    Put(group, fields[next++], store.Re, rows, double.IsNaN);
                    if (store.Column.Type == ColumnType.Complex)
                        Put(group, fields[next++], store.Im, rows, double.IsNaN);
                    break;
            }
    }

    private static void Put<T>(ParquetRowGroupWriter group, DataField field, T[] cells, int rows, Func<T, bool> isNull) where T : struct
    {
        var (values, levels, count) = (System.Buffers.ArrayPool<T>.Shared.Rent(rows), System.Buffers.ArrayPool<int>.Shared.Rent(rows), 0);
        for (var i = 0; i < rows; i++)
        {
            values[count] = cells[i];
            count += levels[i] = isNull(cells[i]) ? 0 : 1;
        }
        group.WriteAllPartsAsync<T>(field, values.AsMemory(0, count), levels.AsMemory(0, rows), null, default).GetAwaiter().GetResult();
        System.Buffers.ArrayPool<T>.Shared.Return(values);
        System.Buffers.ArrayPool<int>.Shared.Return(levels);
    }

    public void Commit(string stamp, Tally tally)
    {
        new PartSeal(stamp, stream.Position, stream.Checksum, tally).AddTo(metadata);
        writer.CustomMetadata = metadata;
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        file.Commit();
    }

    public void Dispose()
    {
        stream.Dispose();
        file.Dispose();
    }

    private sealed class SummingStream(Stream inner) : MemoryStream
    {
        public uint Checksum { get; private set; }

        public override long Position { get => inner.Position; set => throw new NotSupportedException(); }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void WriteByte(byte value) => Write([value]);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            Checksum = PartSeal.Extend(Checksum, buffer);
            inner.Write(buffer);
        }
    }
}

namespace FieldPipe.Io;

/// <summary>Writes one table's Parquet file of one part.</summary>
/// <remarks>Parquet.Net reads these files, but its writer takes longer to start, and longer for each value, than most of our jobs take
/// to solve (docs/performance.md). Pages are not compressed: results are doubles that do not shrink, and all else is a
/// dictionary.</remarks>
internal sealed class PartWriter : IDisposable
{
    private const int MostRowsInGroup = 1 << 18, FewestRowsForThreads = 1 << 14;

    private readonly AtomicFile file;
    private readonly SummedFile output;
    private readonly List<StoredColumn> columns;
    private readonly List<ColumnEncoder> encoders;
    private readonly List<ChunkEntry[]> groups = [];
    private (int Groups, long Length, uint Checksum) mark;

    public PartWriter(string path, TableEntry table)
    {
        columns = StoredColumn.Of(table.Columns);
        encoders = columns.ConvertAll(column => new ColumnEncoder(column.Type, column.IsImaginary));
        file = new(path);
        output = new(file.Stream);
        output.Write(ParquetFooter.Magic);
    }

    public List<StoredColumn> Columns => columns;

    /// <summary>Adds the first rows of the stores, one store for each of the table's columns.</summary>
    public void Write(IReadOnlyList<ColumnStore> stores, int rows, StageContext context)
    {
        for (var start = 0; start < rows; start += MostRowsInGroup)
            WriteGroup(stores, start, Math.Min(MostRowsInGroup, rows - start), context);
    }

    /// <summary>Adds a row group that was encoded elsewhere, with an encoder for each of <see cref="Columns"/>.</summary>
    public void Append(List<ColumnEncoder> encoded)
    {
        groups.Add([.. encoded.ConvertAll(encoder => encoder.WriteTo(output))]);
        file.FlushEarly(output.Length);
    }

    public void Mark() => mark = (groups.Count, output.Length, output.Checksum);

    /// <summary>Takes back the row groups since <see cref="Mark"/>.</summary>
    public void Rewind()
    {
        groups.RemoveRange(mark.Groups, groups.Count - mark.Groups);
        output.Cut(mark.Length, mark.Checksum);
    }

    /// <summary>Ends the file, waits for the disk, and puts the file in its place.</summary>
    public void Commit(string stamp, Tally tally)
    {
        new ParquetFooter(columns, groups).WriteTo(output, stamp, tally);
        file.Commit();
    }

    public void Dispose() => file.Dispose();

    private void WriteGroup(IReadOnlyList<ColumnStore> stores, int start, int rows, StageContext context)
    {
        var (chunks, isEncoded, next) = (new ChunkEntry[columns.Count], new bool[columns.Count], 0);
        (rows < FewestRowsForThreads ? context.OnOneThread() : context).For(columns.Count, i =>
        {
            encoders[i].Encode(stores[columns[i].Position], start, rows);
            // Whichever thread finishes the next column in order writes it, while the others go on encoding.
            lock (chunks)
                for (isEncoded[i] = true; next < chunks.Length && isEncoded[next]; next++)
                    chunks[next] = encoders[next].WriteTo(output);
        });
        groups.Add(chunks);
    }
}

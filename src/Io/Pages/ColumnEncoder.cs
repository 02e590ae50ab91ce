using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace FieldPipe.Io;

/// <summary>Parquet's physical types, by their numbers in the format.</summary>
internal enum StoredType
{
    Boolean = 0,
    Int64 = 2,
    Double = 5,
    ByteArray = 6,
}

/// <summary>What the footer says of one column of one row group.</summary>
internal sealed record ChunkEntry(long Offset, int DictionaryBytes, int Bytes, int Rows, int Nulls, (long Least, long Most)? Range);

/// <summary>Encodes one column of a file, a row group at a time: an optional dictionary page, and one data page.</summary>
/// <param name="type">How its values are stored.</param>
/// <param name="isImaginary">Whether it holds the imaginary parts of a complex column.</param>
internal sealed class ColumnEncoder(StoredType type, bool isImaginary)
{
    public const int Plain = 0, RunLength = 3, Indexed = 8;
    private const int DataPage = 0, DictionaryPage = 2;

    private readonly ByteBuffer dictionary = new(), page = new(), header = new();
    private (ColumnStore Store, int Start, int Rows) source;
    private (long Least, long Most)? range;
    private long[]? withoutNulls;
    private int present, distinct;

    /// <summary>The numbers that are not null, as bits. Plain ones go to the file from here, without a copy.</summary>
    private ReadOnlySpan<long> Numbers => withoutNulls is not null ? withoutNulls.AsSpan(0, present)
        : type == StoredType.Int64 ? source.Store.Wholes.AsSpan(source.Start, source.Rows)
        : MemoryMarshal.Cast<double, long>((isImaginary ? source.Store.Im : source.Store.Re).AsSpan(source.Start, source.Rows));

    /// <summary>Does the work, apart from writing; the cells must stay as they are until then.</summary>
    public void Encode(ColumnStore store, int start, int rows)
    {
        (source, range, distinct) = ((store, start, rows), null, 0);
        dictionary.Clear();
        page.Clear();
        var scratch = ArrayPool<int>.Shared.Rent(rows);
        if (type == StoredType.ByteArray)
            EncodeTexts(store.Texts.AsSpan(start, rows), scratch.AsSpan(0, rows));
        else if (type == StoredType.Boolean)
            EncodeFlags(store.Flags.AsSpan(start, rows), scratch.AsSpan(0, rows));
        else
            EncodeNumbers(scratch.AsSpan(0, rows));
        ArrayPool<int>.Shared.Return(scratch);
    }

    public ChunkEntry WriteTo(SummedFile file)
    {
        var offset = file.Length;
        if (distinct > 0)
            WritePage(file, DictionaryPage, dictionary.Written, []);
        var dictionaryBytes = (int)(file.Length - offset);
        WritePage(
            file,
            DataPage,
            page.Written,
            distinct == 0 && type is StoredType.Int64 or StoredType.Double ? MemoryMarshal.AsBytes(Numbers) : []);
        if (withoutNulls is not null)
            ArrayPool<long>.Shared.Return(withoutNulls);
        withoutNulls = null;
        return new(offset, dictionaryBytes, (int)(file.Length - offset), source.Rows, source.Rows - present, range);
    }

    private void EncodeNumbers(Span<int> scratch)
    {
        var (mask, nothing) = type == StoredType.Int64 ? (-1L, Cell.NullWhole) : (long.MaxValue, Cell.NullBits);
        var cells = Numbers;
        present = cells.Length;
        if (cells.Contains(nothing) || (type == StoredType.Double && cells.Contains(nothing | long.MinValue)))
            present = DropNulls(cells, mask, nothing, scratch, withoutNulls = ArrayPool<long>.Shared.Rent(cells.Length + 1));
        AddLevels(scratch);
        if (present == 0)
            return;
        var isConstant = !Numbers.ContainsAnyExcept(Numbers[0]);
        if (isConstant)
            dictionary.Add(MemoryMarshal.AsBytes(Numbers[..1]));
        distinct = isConstant ? 1 : Dictionaries.OfNumbers(Numbers, scratch, dictionary);
        AddIndices(scratch[..present]);
        // Readers skip row groups by their ranges of case_id and the swept values; a range of results would seldom help.
        if (distinct > 0 || type == StoredType.Int64)
            range = RangeOf(distinct > 0 ? MemoryMarshal.Cast<byte, long>(dictionary.Written) : Numbers);
    }

    private static int DropNulls(ReadOnlySpan<long> cells, long mask, long nothing, Span<int> levels, long[] kept)
    {
        var count = 0;
        for (var row = 0; row < cells.Length; row++)
        {
            kept[count] = cells[row];
            count += levels[row] = (cells[row] & mask) == nothing ? 0 : 1;
        }
        return count;
    }

    private (long, long) RangeOf(ReadOnlySpan<long> values)
    {
        var (least, most) = (long.MaxValue, long.MinValue);
        foreach (var value in values)
            (least, most) = (Math.Min(least, Ordered(value)), Math.Max(most, Ordered(value)));
        // The format wants a least zero to be −0, and a greatest one +0.
        return type == StoredType.Int64 ? (least, most) : (Ordered(least == 0 ? -1 : least), Ordered(most == -1 ? 0 : most));
    }

    /// <summary>Maps the bits of doubles to integers in the same order, and back.</summary>
    private long Ordered(long bits) => type == StoredType.Double && bits < 0 ? bits ^ long.MaxValue : bits;

    private void EncodeTexts(ReadOnlySpan<string?> cells, Span<int> scratch)
    {
        present = 0;
        for (var row = 0; row < cells.Length; row++)
            present += scratch[row] = cells[row] is null ? 0 : 1;
        AddLevels(scratch);
        distinct = present == 0 ? 0 : Dictionaries.OfTexts(cells, scratch, dictionary);
        AddIndices(scratch[..present]);
    }

    private void EncodeFlags(ReadOnlySpan<bool?> cells, Span<int> scratch)
    {
        present = 0;
        for (var row = 0; row < cells.Length; row++)
            present += scratch[row] = cells[row].HasValue ? 1 : 0;
        AddLevels(scratch);
        var count = 0;
        foreach (var cell in cells)
            if (cell is { } flag)
                scratch[count++] = flag ? 1 : 0;
        HybridRuns.Pack(scratch[..present], 1, page.Take((present + 7) / 8));
    }

    /// <summary>Starts the page with a bit for each row that has a value, after the length of those bits.</summary>
    private void AddLevels(ReadOnlySpan<int> levels)
    {
        page.AddInt32(0);
        if (present == levels.Length)
            HybridRuns.Repeat(1, present, 1, page);
        else
            HybridRuns.Encode(levels, 1, page);
        MemoryMarshal.Write(page.Written, page.Length - 4);
    }

    private void AddIndices(ReadOnlySpan<int> indices)
    {
        if (distinct == 0)
            return;
        var width = BitOperations.Log2((uint)distinct - 1) + 1;
        page.Add((byte)width);
        if (distinct == 1)
            HybridRuns.Repeat(0, indices.Length, width, page);
        else
            HybridRuns.Encode(indices, width, page);
    }

    private void WritePage(SummedFile file, int pageType, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        header.Clear();
        var fields = new Thrift(header);
        fields.Int32(1, pageType);
        fields.Int32(2, first.Length + second.Length);
        fields.Int32(3, first.Length + second.Length);
        var inner = fields.Struct(pageType == DataPage ? 5 : 7);
        inner.Int32(1, pageType == DataPage ? source.Rows : distinct);
        inner.Int32(2, pageType == DataPage && distinct > 0 ? Indexed : Plain);
        if (pageType == DataPage)
        {
            inner.Int32(3, RunLength);
            inner.Int32(4, RunLength);
        }
        inner.End();
        fields.End();
        file.Write(header.Written);
        file.Write(first);
        file.Write(second);
    }
}

/// <summary>A stream, with the length and checksum of what has been written to it.</summary>
internal sealed class SummedFile(Stream stream)
{
    public long Length { get; private set; }

    public uint Checksum { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        stream.Write(bytes);
        (Length, Checksum) = (Length + bytes.Length, PartSeal.Extend(Checksum, bytes));
    }

    /// <summary>Goes back to an earlier length, at which the checksum was as given.</summary>
    public void Cut(long length, uint checksum)
    {
        stream.SetLength(length);
        (stream.Position, Length, Checksum) = (length, length, checksum);
    }
}

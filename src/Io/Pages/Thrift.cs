using System.Text;

namespace FieldPipe.Io;

/// <summary>Writes the fields of one structure in Thrift's compact protocol, in which Parquet's headers and footer are given.</summary>
/// <remarks>Fields must come in the order of their numbers, and <see cref="End"/> last.</remarks>
internal struct Thrift(ByteBuffer output)
{
    public const int Int32Type = 5, BinaryType = 8, StructType = 12;
    private const int Int64Type = 6, ListType = 9;

    private int last;

    public static void Item(ByteBuffer output, long value) => output.AddVarint((ulong)((value << 1) ^ (value >> 63)));

    public static void Item(ByteBuffer output, ReadOnlySpan<byte> value)
    {
        output.AddVarint((ulong)value.Length);
        output.Add(value);
    }

    public void Int32(int field, int value)
    {
        Header(field, Int32Type);
        Item(output, value);
    }

    public void Int64(int field, long value)
    {
        Header(field, Int64Type);
        Item(output, value);
    }

    public void Binary(int field, ReadOnlySpan<byte> value)
    {
        Header(field, BinaryType);
        Item(output, value);
    }

    public void Text(int field, string value) => Binary(field, Encoding.UTF8.GetBytes(value));

    public Thrift Struct(int field)
    {
        Header(field, StructType);
        return new(output);
    }

    /// <summary>Starts a list; the caller then writes its items.</summary>
    public void List(int field, int itemType, int count)
    {
        Header(field, ListType);
        output.Add((byte)((Math.Min(count, 15) << 4) | itemType));
        if (count >= 15)
            output.AddVarint((ulong)count);
    }

    public readonly void End() => output.Add(0);

    private void Header(int field, int type)
    {
        output.Add((byte)(((field - last) << 4) | type));
        last = field;
    }
}

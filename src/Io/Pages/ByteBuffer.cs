using System.Runtime.InteropServices;

namespace FieldPipe.Io;

/// <summary>Bytes that grow at their end, and are used again once cleared.</summary>
internal sealed class ByteBuffer
{
    private byte[] bytes = new byte[256];

    public int Length { get; private set; }

    public Span<byte> Written => bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <summary>Adds bytes for the caller to fill.</summary>
    public Span<byte> Take(int count)
    {
        if (Length + count > bytes.Length)
            Array.Resize(ref bytes, Math.Max(Length + count, 2 * bytes.Length));
        Length += count;
        return bytes.AsSpan(Length - count, count);
    }

    public void Add(byte value) => Take(1)[0] = value;

    public void Add(ReadOnlySpan<byte> values) => values.CopyTo(Take(values.Length));

    /// <summary>Four bytes, the least first, as on every processor that .NET runs on but IBM Z.</summary>
    public void AddInt32(int value) => MemoryMarshal.Write(Take(4), in value);

    /// <summary>Seven bits to a byte, the least first.</summary>
    public void AddVarint(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            Add((byte)(value | 0x80));
        Add((byte)value);
    }
}

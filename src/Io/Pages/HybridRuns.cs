using System.Runtime.CompilerServices;

namespace FieldPipe.Io;

/// <summary>Parquet's hybrid of run lengths and bit packing, for the levels that mark nulls and for indices into a dictionary.</summary>
internal static class HybridRuns
{
    private const int Group = 8, ShortestRun = 16;

    public static void Repeat(int value, int count, int width, ByteBuffer output)
    {
        output.AddVarint((ulong)count << 1);
        for (var shift = 0; shift < width; shift += 8)
            output.Add((byte)(value >> shift));
    }

    public static void Encode(ReadOnlySpan<int> values, int width, ByteBuffer output)
    {
        while (!values.IsEmpty)
        {
            // Packed values come in whole groups, so a run can only start between two.
            var packed = 0;
            while (packed < values.Length && !StartsRun(values[packed..]))
                packed += Group;
            if (packed > 0)
            {
                output.AddVarint(((ulong)(packed / Group) << 1) | 1);
                Pack(values[..Math.Min(packed, values.Length)], width, output.Take(packed / Group * width));
                values = values[Math.Min(packed, values.Length)..];
            }
            if (values.IsEmpty)
                return;
            var run = values.IndexOfAnyExcept(values[0]) is >= 0 and var other ? other : values.Length;
            Repeat(values[0], run, width, output);
            values = values[run..];
        }
    }

    /// <summary>Packs values from the least bit up, and pads with zeros.</summary>
    public static void Pack(ReadOnlySpan<int> values, int width, Span<byte> output)
    {
        var (held, bits) = (0UL, 0);
        foreach (var value in values)
        {
            held |= (ulong)(uint)value << bits;
            if ((bits += width) < 32)
                continue;
            System.Buffers.Binary.BinaryPrimitives.WriteUInt32LittleEndian(output, (uint)held);
            output = output[4..];
            (held, bits) = (held >> 32, bits - 32);
        }
        for (var i = 0; i < output.Length; i++, held >>= 8)
            output[i] = (byte)held;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsRun(ReadOnlySpan<int> values) =>
        values.Length >= ShortestRun
        && values[0] == values[ShortestRun - 1]
        && values[0] == values[1]
        && !values[..ShortestRun].ContainsAnyExcept(values[0]);
}

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FieldPipe.Io;

/// <summary>
/// Replaces each value of a column by its index among the distinct ones, which are listed in the order of first appearance.
/// </summary>
internal static class Dictionaries
{
    private const int SlotBits = 14, MostNumbers = 1 << (SlotBits - 1), FreeNumbers = 1024;

    /// <summary>For numbers, by their bits. Returns how many are distinct, or 0 as soon as it is clear that too few repeat.</summary>
    /// <remarks>
    /// Constant and swept columns shrink to almost nothing, and a column of results costs a look at its first 1,500 rows.
    /// </remarks>
    public static int OfNumbers(ReadOnlySpan<long> values, Span<int> indices, ByteBuffer page)
    {
        var (slots, known) = (ArrayPool<int>.Shared.Rent(1 << SlotBits), ArrayPool<long>.Shared.Rent(MostNumbers));
        Array.Clear(slots);
        var count = Index(values, indices, slots, known);
        page.Add(MemoryMarshal.AsBytes(known.AsSpan(0, count)));
        ArrayPool<int>.Shared.Return(slots);
        ArrayPool<long>.Shared.Return(known);
        return count;
    }

    /// <summary>For text, leaving out nulls. Returns how many are distinct.</summary>
    public static int OfTexts(ReadOnlySpan<string?> values, Span<int> indices, ByteBuffer page)
    {
        // The same few objects come again and again, and finding one by its identity is quicker than by its letters.
        var (known, recent, count) = (new Dictionary<string, int>(), new (string? Text, int Index)[256], 0);
        foreach (var text in values)
        {
            if (text is null)
                continue;
            ref var seen = ref recent[(byte)RuntimeHelpers.GetHashCode(text)];
            if (!ReferenceEquals(seen.Text, text))
                seen = (text, known.TryGetValue(text, out var index) ? index : known[text] = Add(text, known.Count, page));
            indices[count++] = seen.Index;
        }
        return known.Count;
    }

    private static int Add(string text, int index, ByteBuffer page)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        page.AddInt32(length);
        Encoding.UTF8.GetBytes(text, page.Take(length));
        return index;
    }

    private static int Index(ReadOnlySpan<long> values, Span<int> indices, int[] slots, long[] known)
    {
        var (count, index, previous) = (0, 0, ~values[0]);
        for (var row = 0; row < values.Length; row++)
        {
            if (values[row] != previous)
            {
                previous = values[row];
                var slot = (int)(((ulong)previous ^ ((ulong)previous >> 32)) * 0x9E3779B97F4A7C15 >> (64 - SlotBits));
                while ((index = slots[slot] - 1) >= 0 && known[index] != previous)
                    slot = (slot + 1) & ((1 << SlotBits) - 1);
                if (index < 0 && (count == MostNumbers || count > FreeNumbers + row / 3))
                    return 0;
                if (index < 0)
                    (known[count], index, slots[slot]) = (previous, count, ++count);
            }
            indices[row] = index;
        }
        return count < values.Length ? count : 0;
    }
}

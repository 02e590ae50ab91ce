using System.Buffers;
using System.Runtime.InteropServices;

namespace FieldPipe.Numerics;

/// <summary>
/// Pooled, pinned and aligned working memory for kernels, handed out in slices and taken back all at once. It is not cleared.
/// </summary>
internal sealed unsafe class Scratch : IDisposable
{
    private const int LeastDoubles = 1 << 15;

    /// <summary>The pool would keep a larger slice for ever, and the collector for too long.</summary>
    private const long MostPooledBytes = 1 << 24;

    private readonly List<nint> owned = [];
    private readonly List<(double[] Array, MemoryHandle Pin)> rented = [];
    private int current = -1;
    private byte* next, end;

    public T* Take<T>(long count) where T : unmanaged
    {
        var bytes = (count * sizeof(T) + 63) & ~63;
        if (bytes > MostPooledBytes)
        {
            owned.Add((nint)NativeMemory.AlignedAlloc((nuint)bytes, 64));
            return (T*)owned[^1];
        }
        while (end - next < bytes)
            Advance(bytes);
        next += bytes;
        return (T*)(next - bytes);
    }

    /// <summary>A matrix of zeros, whose rows start on cache lines.</summary>
    public MatrixSpan Zeros(int rows, int columns)
    {
        var stride = MatrixSpan.StrideFor(columns);
        var values = new Span<double>(Take<double>((long)rows * stride), rows * stride);
        values.Clear();
        return new(values, rows, columns, stride);
    }

    /// <summary>Takes back every slice.</summary>
    public void Reset()
    {
        foreach (var slice in owned)
            NativeMemory.AlignedFree((void*)slice);
        owned.Clear();
        current = -1;
        next = end = null;
    }

    public void Dispose()
    {
        foreach (var (array, pin) in rented)
        {
            pin.Dispose();
            ArrayPool<double>.Shared.Return(array);
        }
        rented.Clear();
        Reset();
    }

    private void Advance(long bytes)
    {
        if (++current == rented.Count)
        {
            var array = ArrayPool<double>.Shared.Rent(checked((int)Math.Max(LeastDoubles, bytes / sizeof(double) + Lanes.Count)));
            rented.Add((array, array.AsMemory().Pin()));
        }
        var start = (byte*)rented[current].Pin.Pointer;
        next = (byte*)(((nint)start + 63) & ~63);
        end = start + (long)rented[current].Array.Length * sizeof(double);
    }
}

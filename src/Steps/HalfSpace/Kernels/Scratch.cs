using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Lends pooled working storage to one thread until it is disposed. The storage is not cleared.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly List<double[]> rented = [];

    /// <summary>Storage that starts on a cache line, unless the collector has since moved it.</summary>
    public unsafe Lent Take(long doubles)
    {
        var store = ArrayPool<double>.Shared.Rent(checked((int)doubles + Lanes.Count));
        rented.Add(store);
        return new(store, (int)(-(nint)Unsafe.AsPointer(ref store[0]) & 63) / sizeof(double), (int)doubles);
    }

    /// <summary>Storage for that many <see cref="ComplexVec"/>.</summary>
    public Lent TakeComplex(long vectors) => Take(vectors * 2 * Lanes.Count);

    public void Dispose()
    {
        foreach (var store in rented)
            ArrayPool<double>.Shared.Return(store);
        rented.Clear();
    }
}

/// <summary>A piece of <see cref="Scratch"/>.</summary>
internal readonly struct Lent(double[] store, int start, int length)
{
    public Span<double> Doubles { [MethodImpl(Lanes.Inline)] get => new(store, start, length); }

    public Span<ComplexVec> Vectors { [MethodImpl(Lanes.Inline)] get => MemoryMarshal.Cast<double, ComplexVec>(Doubles); }

    /// <summary>One of the rows of <paramref name="count"/> items into which the piece is cut.</summary>
    [MethodImpl(Lanes.Inline)]
    public Span<T> Row<T>(int row, int count) where T : struct => MemoryMarshal.Cast<double, T>(Doubles).Slice(row * count, count);
}

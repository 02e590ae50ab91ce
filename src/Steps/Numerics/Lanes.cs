global using Vec = System.Runtime.Intrinsics.Vector512<double>;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FieldPipe.Numerics;

/// <summary>Eight doubles at a time. On a narrower processor the runtime splits each operation, so one kernel serves all.</summary>
internal static class Lanes
{
    public const int Count = 8;

    /// <summary>For small functions inside kernels.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For kernels: vector code cannot be compiled ahead of time, and its unoptimised form is very slow.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    /// <summary>The number of vectors that hold <paramref name="length"/> doubles.</summary>
    public static int Covering(int length) => (length + Count - 1) / Count;

    [MethodImpl(Inline)]
    public static Vec Of(double value) => Vector512.Create(value);

    /// <summary>a b + c, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public static Vec MulAdd(Vec a, Vec b, Vec c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>c − a b, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public static Vec MulSub(Vec a, Vec b, Vec c) => Vector512.MultiplyAddEstimate(-a, b, c);

    [MethodImpl(Inline)]
    public static Span<double> Doubles(this Span<Vec> vectors) => MemoryMarshal.Cast<Vec, double>(vectors);
}

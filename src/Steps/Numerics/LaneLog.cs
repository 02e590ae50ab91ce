using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FieldPipe.Numerics;

/// <summary>The logarithm of eight doubles. The runtime's is long to compile, and slow on a processor that has to split it.</summary>
internal static class LaneLog
{
    private const long BitsOfOne = 1023L << 52, BitsOfTwoTo52 = 1075L << 52;

    [MethodImpl(Lanes.Kernel | MethodImplOptions.NoInlining)]
    public static Vec Of(Vec value) => Registers.AreWide
        ? Unsafe.BitCast<Register512, Vec>(RegisterMath.Log(new Register512(value)))
        : Vector512.Create(OfHalf(value.GetLower()), OfHalf(value.GetUpper()));

    /// <summary>ln(a/b) with one division, where a, b and their ratio are positive and within 1e±300.</summary>
    /// <remarks>A power of two brings b within a factor 1.5 of a, and the rest is 2 artanh((a − b)/(a + b)).</remarks>
    [MethodImpl(Lanes.Inline)]
    public static Vec OfRatio(Vec a, Vec b)
    {
        var biased = (a.AsInt64() - b.AsInt64() + Vector512.Create(BitsOfOne + (1L << 51))) >>> 52;
        b = (b.AsInt64() + (biased << 52) - Vector512.Create(BitsOfOne)).AsDouble();
        var twos = (biased | Vector512.Create(BitsOfTwoTo52)).AsDouble() - Lanes.Of((1L << 52) + 1023.0);
        var s = (a - b) / (a + b);
        Vec square = s * s, fourth = square * square;
        var series = Lanes.MulAdd(Pair(square, 19), fourth, Pair(square, 15));
        series = Lanes.MulAdd(series, fourth, Pair(square, 11));
        series = Lanes.MulAdd(series, fourth, Pair(square, 7));
        series = Lanes.MulAdd(series, fourth, Pair(square, 3));
        return Lanes.MulAdd(twos, Lanes.Of(0.6931471805599453), Lanes.MulAdd(series, square, Lanes.Of(2)) * s);
    }

    /// <summary>Two terms of the series, from that in 1/<paramref name="odd"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Vec Pair(Vec square, double odd) => Lanes.MulAdd(square, Lanes.Of(2 / (odd + 2)), Lanes.Of(2 / odd));

    [MethodImpl(Lanes.Inline)]
    private static Vector256<double> OfHalf(Vector256<double> value) =>
        Unsafe.BitCast<Register256, Vector256<double>>(RegisterMath.Log(new Register256(value)));
}

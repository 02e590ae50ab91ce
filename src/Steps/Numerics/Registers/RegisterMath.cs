using System.Numerics;
using System.Runtime.CompilerServices;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>Elementary functions of a register, to about two units of rounding. A lane's value does not depend on the others.</summary>
/// <remarks>The runtime's own take far longer to compile, and offer nothing that keeps its digits near zero.</remarks>
internal static unsafe class RegisterMath
{
    /// <summary>Adding this rounds to a whole number, which is left in the lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    private const double ExponentBias = 1023, LeastNormal = 2.2250738585072014e-308;
    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;
    private const double PiHigh = 3.1415926534682512, PiLow = 1.2154201013012384e-10;
    private const double LeastExponent = -708, GreatestExponent = 600;

    /// <summary>Fills <paramref name="fades"/> with E = e^(−rate × distance), and <paramref name="gaps"/>, if any, with 1 − E².</summary>
    /// <remarks>E is 0 where it would underflow, and is held at e^600 so that a product with such a 0 stays a number.</remarks>
    [MethodImpl(Kernel)]
    public static void Decay<T>(
        ComplexRegister<T>* rates, nint count, Complex distance, ComplexRegister<T>* fades, ComplexRegister<T>* gaps = null)
        where T : unmanaged, IRegister<T>
    {
        var back = new ComplexRegister<T>(-distance.Real, -distance.Imaginary);
        for (nint i = 0; i < count; i++)
        {
            var z = rates[i] * back;
            var vanishes = T.Less(z.Re, LeastExponent);
            var part = ExpM1(z.Re, out var scale);
            HalfAngle(T.AndNot(z.Im, vanishes), out var sin, out var cos, out var sign);
            scale = T.AndNot(scale, vanishes);
            T size = T.MulAdd(scale, part, scale), twice = size * (sin + sin), lost = twice * sin, im = twice * cos;
            fades[i] = new((size - lost) ^ sign, im ^ sign);
            if (gaps is null)
                continue;
            var less = T.MulAdd(scale, part, scale - 1.0) - lost;
            gaps[i] = new ComplexRegister<T>(less, im) * new ComplexRegister<T>(-2.0 - less, -im);
        }
    }

    /// <summary>e^x, with x held between −708 and 600.</summary>
    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    public static T Exp<T>(T x) where T : unmanaged, IRegister<T> => T.MulAdd(ExpM1(x, out var scale), scale, scale);

    /// <summary>The sine and cosine of an angle below a million, to the rounding of 1.</summary>
    [MethodImpl(Inline)]
    public static void SinCos<T>(T angle, out T sin, out T cos) where T : unmanaged, IRegister<T>
    {
        HalfAngle(angle, out var sinHalf, out var cosHalf, out var sign);
        sin = ((sinHalf + sinHalf) * cosHalf) ^ sign;
        cos = T.MulSub(sinHalf + sinHalf, sinHalf, 1.0) ^ sign;
    }

    /// <summary>With x = 2^k m and m within √2 of 1, ln m = 2 artanh s, where s = (m − 1)/(m + 1).</summary>
    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    public static T Log<T>(T x) where T : unmanaged, IRegister<T>
    {
        var exponent = (x * 1.4142135623730951) >>> 52;
        var k = (exponent | Rounder) - (Rounder + ExponentBias);
        var f = T.MulAdd(x, (Rounder + ExponentBias - k) << 52, -1.0);
        T s = f / (f + 2.0), square = s * s, fourth = square * square, eighth = fourth * fourth;
        var sum = T.MulAdd(T.MulAdd(square, 2.0 / 21, 2.0 / 19), eighth, Cubic(square, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17));
        sum = T.MulAdd(sum, eighth, Cubic(square, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9));

        // 2s = f − f s, whose larger term is exact.
        var log = T.MulAdd(k, Ln2High, f + T.MulSub(s, T.MulSub(sum, square, f), k * Ln2Low));
        var isOrdinary = T.LessOrEqual(LeastNormal, x) & T.Less(x, 1e307);
        return T.All(isOrdinary) ? log : T.Select(isOrdinary, log, LogOfEach(x));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T LogOfEach<T>(T x) where T : unmanaged, IRegister<T>
    {
        for (var lane = 0; lane < T.Count; lane++)
            Registers.Lane(ref x, lane) = Math.Log(Registers.Lane(ref x, lane));
        return x;
    }

    /// <summary>e^x/scale − 1, for a power of two that leaves at most ½ ln 2 of x to Taylor's series.</summary>
    [MethodImpl(Inline)]
    private static T ExpM1<T>(T x, out T scale) where T : unmanaged, IRegister<T>
    {
        x = T.Min(GreatestExponent, T.Max(LeastExponent, x));
        var twos = T.MulAdd(x, 1.4426950408889634, Rounder + ExponentBias);
        scale = twos << 52;
        twos -= Rounder + ExponentBias;
        x = T.MulAdd(twos, -Ln2Low, T.MulAdd(twos, -Ln2High, x));
        T square = x * x, fourth = square * square;
        var sum = Cubic(x, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
        sum = T.MulAdd(sum, fourth, Cubic(x, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880));
        return T.MulAdd(T.MulAdd(sum, fourth, Cubic(x, 0.5, 1.0 / 6, 1.0 / 24, 1.0 / 120)), square, x);
    }

    /// <summary>The sine and cosine of half of what is left of an angle without its half turns, and a sign bit if those are odd.</summary>
    [MethodImpl(Inline)]
    private static void HalfAngle<T>(T angle, out T sin, out T cos, out T sign) where T : unmanaged, IRegister<T>
    {
        var turns = T.MulAdd(angle, 1 / Math.PI, Rounder);
        sign = turns << 63;
        turns -= Rounder;
        var x = T.MulAdd(turns, -PiLow / 2, T.MulAdd(turns, -PiHigh / 2, angle * 0.5));
        T square = x * x, fourth = square * square, eighth = fourth * fourth;
        var odd = Cubic(square, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000);
        var even = Cubic(square, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000);
        sin = x * T.MulAdd(odd, eighth, Cubic(square, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040));
        cos = T.MulAdd(T.MulAdd(even, eighth, Cubic(square, -0.5, 1.0 / 24, -1.0 / 720, 1.0 / 40320)), square, 1.0);
    }

    /// <summary>Series are summed in groups of four terms, which need not wait for one another.</summary>
    [MethodImpl(Inline)]
    private static T Cubic<T>(T x, double c0, double c1, double c2, double c3) where T : unmanaged, IRegister<T> =>
        T.MulAdd(T.MulAdd(T.MulAdd(c3, x, c2), x, c1), x, c0);
}

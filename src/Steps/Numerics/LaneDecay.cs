using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>Complex exponentials of many rates over one distance.</summary>
/// <remarks>The runtime's Exp and SinCos take far longer to compile, and offer nothing that keeps its digits near zero.</remarks>
internal static class LaneDecay
{
    /// <summary>Adding this rounds to a whole number, which is left in the lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;
    private const double PiHigh = 3.1415926534682512, PiLow = 1.2154201013012384e-10;
    private const double LeastExponent = -708, GreatestExponent = 600;

    /// <summary>Fills <paramref name="fades"/> with E = e^(−rate × distance), and <paramref name="gaps"/>, unless empty, with 1 −
    /// E².</summary>
    /// <remarks>E is 0 where it would underflow, and is held at e^600 so that a product with such a 0 stays a number.</remarks>
    [MethodImpl(Kernel)]
    public static void Fill(ReadOnlySpan<ComplexVec> rates, Complex distance, Span<ComplexVec> fades, Span<ComplexVec> gaps = default)
    {
        var back = ComplexVec.Of(-distance);
        for (var i = 0; i < rates.Length; i++)
        {
            var z = rates[i] * back;
            var x = Vector512.MinNative(Of(GreatestExponent), Vector512.MaxNative(Of(LeastExponent), z.Re));
            var twos = MulAdd(x, Of(1.4426950408889634), Of(Rounder));
            var scale = Vector512.ShiftLeft(twos.AsInt64() + Vector512.Create(1023L), 52).AsDouble();
            var vanishes = Vector512.LessThan(z.Re, Of(LeastExponent));
            scale = Vector512.AndNot(scale, vanishes);
            twos -= Of(Rounder);
            var part = ExpM1(MulAdd(twos, Of(-Ln2Low), MulAdd(twos, Of(-Ln2High), x)));
            var size = MulAdd(scale, part, scale);

            var turns = MulAdd(z.Im, Of(1 / Math.PI), Of(Rounder));
            var sign = Vector512.ShiftLeft(turns.AsInt64(), 63).AsDouble();
            turns -= Of(Rounder);
            var half = Sin(Vector512.AndNot(MulAdd(turns, Of(-PiLow), MulAdd(turns, Of(-PiHigh), z.Im)), vanishes) * Of(0.5));
            var twice = size * (half + half);
            Vec lost = twice * half, im = twice * Vector512.Sqrt(MulSub(half, half, Vec.One));

            fades[i] = new((size - lost) ^ sign, im ^ sign);
            if (gaps.IsEmpty)
                continue;
            var less = MulAdd(scale, part, scale - Vec.One) - lost;
            gaps[i] = new ComplexVec(less, im) * new ComplexVec(Of(-2) - less, -im);
        }
    }

    /// <summary>Taylor's series for |x| ≤ ½ ln 2, in groups of four terms, which need not wait for one another.</summary>
    [MethodImpl(Inline)]
    private static Vec ExpM1(Vec x)
    {
        Vec square = x * x, fourth = square * square;
        var high = Cubic(x, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
        var sum = MulAdd(high, fourth, Cubic(x, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880));
        return MulAdd(MulAdd(sum, fourth, Cubic(x, 0.5, 1.0 / 6, 1.0 / 24, 1.0 / 120)), square, x);
    }

    /// <summary>Taylor's series for |x| ≤ π/4.</summary>
    [MethodImpl(Inline)]
    private static Vec Sin(Vec x)
    {
        Vec square = x * x, fourth = square * square;
        var high = Cubic(square, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000);
        return x * MulAdd(high, fourth * fourth, Cubic(square, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040));
    }

    [MethodImpl(Inline)]
    private static Vec Cubic(Vec x, double c0, double c1, double c2, double c3) =>
        MulAdd(MulAdd(MulAdd(Of(c3), x, Of(c2)), x, Of(c1)), x, Of(c0));
}

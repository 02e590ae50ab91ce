using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Hₖ(s) = ∫ Pₖ(x)/(s − x) dx over −1 ≤ x ≤ 1, which is twice Legendre's Qₖ, for eight points s at a time.</summary>
/// <param name="Digits">The binary digits wanted.</param>
/// <param name="Band">A point this near the real axis is on it.</param>
/// <param name="Side">The limit taken for such a point: 1 from above, and 0 for the principal value.</param>
internal readonly unsafe record struct CauchyMoments(double Digits, double Band = 0, double Side = 0)
{
    /// <summary>The square of the modulus up to which the recurrence runs upwards. Its error then grows no faster than the charge's
    /// coefficients fall.</summary>
    private const double Near = 2.56;

    /// <summary>Sets the moments from 0 to <paramref name="top"/>, which is at least 1, and returns |s² − 1|².</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public Vec Fill(in ComplexVec s, int top, ComplexVec* moments)
    {
        var (norm, square) = (s.Norm, s.Im * s.Im);
        var toStart = MulAdd(s.Re + Vec.One, s.Re + Vec.One, square + Of(1e-60));
        var toEnd = MulAdd(s.Re - Vec.One, s.Re - Vec.One, square + Of(1e-60));
        var isNear = Vector512.LessThan(norm, Of(Near));
        var nearLanes = isNear.ExtractMostSignificantBits();
        if (nearLanes != 0xFF)
            Downwards(s, Vector512.ConditionalSelect(isNear, Of(1e30), norm), top, moments);
        if (nearLanes != 0)
            Upwards(s, toStart / toEnd, isNear, top, moments);
        return toStart * toEnd;
    }

    /// <summary>Miller's recurrence on sᵏHₖ, which cannot overflow. It is normalised by H₁ = sH₀ − 2, and so needs no logarithm.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void Downwards(in ComplexVec s, Vec norm, int top, ComplexVec* moments)
    {
        var inverse = s.Conjugate * (Vec.One / norm);
        var square = inverse * inverse;
        ComplexVec above = ComplexVec.Of(0.5), value = ComplexVec.Of(1);
        for (var k = Start(norm, top); k > 0; k--)
        {
            if (k <= top)
                moments[k] = value;
            var reciprocal = 1.0 / k;
            (above, value) = (value, (value * (2 + reciprocal)).MinusProduct(square * (1 + reciprocal), above));
        }
        var factor = (inverse + inverse) / value.MinusProduct(square, above);
        moments[0] = factor * value;
        for (var k = 1; k <= top; k++)
        {
            factor *= inverse;
            moments[k] *= factor;
        }
    }

    /// <summary>
    /// Each step down gains twice log₂ρ digits, where ρ is nearly 2|s|. The bits of a double give a lower bound on its log₂.
    /// </summary>
    [MethodImpl(Inline)]
    private int Start(Vec norm, int top)
    {
        var four = Vector256.MinNative(norm.GetLower(), norm.GetUpper());
        var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        var least = double.MinNative(two[0], two[1]);
        var perStep = BitConverter.DoubleToInt64Bits(least) * (1.0 / (1L << 52)) - 1023 + 1.7;
        return Math.Max(top, double.ConvertToIntegerNative<int>(Digits / perStep + 0.5 * top));
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    private void Upwards(in ComplexVec point, Vec ratio, Vec isNear, int top, ComplexVec* moments)
    {
        var s = new ComplexVec(point.Re & isNear, point.Im & isNear);
        var angle = LaneAngle.Atan2(s.Im * -2.0, MulAdd(s.Re - Vec.One, s.Re + Vec.One, s.Im * s.Im));
        angle = Vector512.ConditionalSelect(Vector512.LessThan(Vector512.Abs(s.Im), Of(Band)), Vector512.Abs(angle) * -Side, angle);
        ComplexVec below = ComplexVec.Of(2), value = new(LaneLog.Of(ratio) * 0.5, angle);
        for (var k = 0; k <= top; k++)
        {
            var re = Vector512.ConditionalSelect(isNear, value.Re, moments[k].Re);
            moments[k] = new(re, Vector512.ConditionalSelect(isNear, value.Im, moments[k].Im));
            var reciprocal = 1.0 / (k + 1);
            (below, value) = (value, (below * (k == 0 ? -1 : reciprocal - 1)).PlusProduct(s * (2 - reciprocal), value));
        }
    }
}

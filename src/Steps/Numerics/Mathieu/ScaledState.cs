using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>
/// A solution and its derivative at one place, both times 2^Exponent: high orders overflow, though their products do not.
/// </summary>
internal readonly record struct ScaledState(Complex Value, Complex Slope, int Exponent = 0)
{
    /// <summary>The same numbers, with the largest part near 1.</summary>
    public ScaledState Balanced()
    {
        var size = Math.Abs(Value.Real) + Math.Abs(Value.Imaginary) + Math.Abs(Slope.Real) + Math.Abs(Slope.Imaginary);
        var shift = size > 0 ? Math.ILogB(size) : 0;
        var scale = PowerOfTwo(-shift);
        return new(Value * scale, Slope * scale, Exponent + shift);
    }

    /// <summary>The plain numbers, times <paramref name="factor"/> × 2^<paramref name="exponent"/>.</summary>
    public (Complex Value, Complex Slope) Times(Complex factor, int exponent = 0)
    {
        var scale = PowerOfTwo(Exponent + exponent);
        double re = factor.Real * scale, im = factor.Imaginary * scale;
        return (
            new(Value.Real * re - Value.Imaginary * im, Value.Real * im + Value.Imaginary * re),
            new(Slope.Real * re - Slope.Imaginary * im, Slope.Real * im + Slope.Imaginary * re));
    }

    /// <summary>Zero well above the subnormal numbers, on which arithmetic is slow.</summary>
    public static double PowerOfTwo(int exponent) =>
        exponent < -900 ? 0 : exponent > 1023 ? double.PositiveInfinity : BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);
}

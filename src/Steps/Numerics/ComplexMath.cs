using System.Numerics;
using System.Runtime.CompilerServices;

namespace FieldPipe.Numerics;

/// <summary>Elementary functions that keep their digits near zero. (.NET's own ExpM1 and LogP1 do not.)</summary>
internal static class ComplexMath
{
    public const double EulerGamma = 0.57721566490153286;

    /// <summary>Half the spacing of doubles at 1.</summary>
    public const double Rounding = 1.1102230246251565e-16;

    /// <summary>|z|².</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Norm(this Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    public static Complex TimesJ(this Complex z) => new(-z.Imaginary, z.Real);

    /// <summary>e^x − 1.</summary>
    public static double Expm1(double x) => Math.Abs(x) > 1 ? Math.Exp(x) - 1 : 2 * Math.Sinh(x / 2) * Math.Exp(x / 2);

    /// <summary>e^z − 1.</summary>
    public static Complex Expm1(Complex z)
    {
        var (sin, cos) = Math.SinCos(z.Imaginary / 2);
        var grown = Expm1(z.Real);
        return new(grown - 2 * sin * sin * (1 + grown), 2 * sin * cos * (1 + grown));
    }

    /// <summary>ln(1 + x): the rounding of 1 + x is put back to first order.</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return Math.Abs(x) > 0.5 ? Math.Log(sum) : Math.Log(sum) + (x - (sum - 1)) / sum;
    }

    /// <summary>The principal Ln(1 + z).</summary>
    public static Complex Log1p(Complex z) =>
        z.Norm() > 0.25 ? Complex.Log(1 + z) : new(Log1p(2 * z.Real + z.Norm()) / 2, Math.Atan2(z.Imaginary, 1 + z.Real));

    /// <summary>sin x / x.</summary>
    public static double Sinc(double x) => x == 0 ? 1 : Math.Sin(x) / x;
}

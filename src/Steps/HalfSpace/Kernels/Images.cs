using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>The coefficients that have closed forms, at a point x to the right of the source and H above its image.</summary>
internal static class Images
{
    /// <summary>2e^(½ − γ): k times the depth of Carson's equivalent return conductor.</summary>
    private const double ReturnDepth = 1.8513803863860652;

    /// <summary>g_m = ln(r1/r) of a source and its mirror image (Mathews, 1964, eq. 26), written to keep its digits far away.</summary>
    public static double Mirror(double x, double y, double sourceY) =>
        ComplexMath.Log1p(4 * y * sourceY / (x * x + (y - sourceY) * (y - sourceY))) / 2;

    /// <summary>Adds the field of a source and its mirror image.</summary>
    public static void AddMirror(double x, double y, double sourceY, Complex current, ref Potential field)
    {
        var scale = 2 * sourceY / ((x * x + (y - sourceY) * (y - sourceY)) * (x * x + (y + sourceY) * (y + sourceY)));
        double g = Mirror(x, y, sourceY), bx = scale * (x * x + (sourceY - y) * (sourceY + y)), by = scale * 2 * x * y;
        var rounding = 2 * ComplexMath.Rounding * (Math.Abs(current.Real) + Math.Abs(current.Imaginary));
        field.A += current * g;
        field.Bx += current * bx;
        field.By += current * by;
        field.ErrorA += rounding * g;
        field.ErrorB += rounding * (Math.Abs(bx) + Math.Abs(by));
    }

    /// <summary>g_m = μr [K0(m r) − K0(m r1)] of a buried source at a buried point (Pollaczek, 1926). A self term has a radius.</summary>
    public static Potential Buried(in Stratum earth, double x, double y, double sourceY, double? radius = null)
    {
        var field = default(Potential);
        field.Add(earth.Permeability, LineSource(earth, radius ?? x, y - sourceY));
        field.Add(-earth.Permeability, LineSource(earth, x, y + sourceY));
        return field;
    }

    /// <summary>g_r of an image at the complex depth D (Deri and others, 1981).</summary>
    public static Potential ComplexImage(Complex depth, double x, double height)
    {
        Complex right = new(height, x), left = new(height, -x);
        Complex rightSlope = -depth / (right * (right + 2 * depth)), leftSlope = -depth / (left * (left + 2 * depth));

        // The logarithms cancel at wide separation, so they are taken as one wherever that is the same branch.
        var excess = 4 * depth * (height + depth) / right.Norm();
        return new()
        {
            A = (depth.Norm() < 0.01 * right.Norm()
                ? ComplexMath.Log1p(excess)
                : ComplexMath.Log1p(2 * depth / right) + ComplexMath.Log1p(2 * depth / left)) / 2,
            Bx = rightSlope + leftSlope,
            By = (leftSlope - rightSlope).TimesJ(),
        };
    }

    /// <summary>ln(D_e/distance) − jπ/4: Kersting's g_m + g_r at the distance r, and so g_r at r1.</summary>
    public static Complex ModifiedCarson(double k, double distance) => new(Math.Log(ReturnDepth / (k * distance)), -Math.PI / 4);

    private static Potential LineSource(in Stratum earth, double x, double y)
    {
        var r = double.Hypot(x, y);
        var (_, _, k0, k1) = BesselComplex.Scaled(earth.M * r);
        var (fade, rounding) = (Complex.Exp(-earth.M * r), ComplexMath.Rounding * (3 + earth.K * r));
        Complex value = k0 * fade, slope = -earth.M * k1 * fade;
        return new()
        {
            A = value,
            Bx = slope * (y / r),
            By = slope * (-x / r),
            ErrorA = rounding * value.Magnitude,
            ErrorB = rounding * slope.Magnitude,
        };
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>A potential, its curl (∂A/∂y, −∂A/∂x), and the absolute errors of both. For μ0 I/2π = 1, A is the coefficient g.</summary>
internal struct Potential
{
    public Complex A, Bx, By;
    public double ErrorA, ErrorB;

    public readonly double BRms => Length(Bx, By);

    /// <summary>√(|x|² + |y|²), also where the squares underflow, as they do deep in metal.</summary>
    public static double Length(Complex x, Complex y) =>
        x.Norm() + y.Norm() is var sum and > 1e-290 and < 1e290 ? Math.Sqrt(sum) : double.Hypot(x.Magnitude, y.Magnitude);

    /// <summary>An error over its scale. Where even the error is about to underflow, nothing is left to be wrong.</summary>
    public static double Relative(double error, double scale) => error < 1e-300 ? 0 : error / scale;

    public void Add(Complex factor, in Potential other)
    {
        var size = Math.Abs(factor.Real) + Math.Abs(factor.Imaginary);
        A += factor * other.A;
        Bx += factor * other.Bx;
        By += factor * other.By;
        ErrorA += size * other.ErrorA;
        ErrorB += size * other.ErrorB;
    }
}

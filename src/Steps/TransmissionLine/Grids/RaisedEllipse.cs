using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>An ellipse with semi-axes A along x and B along y, centred at height H on the y axis.</summary>
/// <remarks>Its elliptic coordinate ζ = μ + jt is conformal: z = jH + A cosh ζ + B sinh ζ. The surface is μ = 0, and the half x ≥ 0 is
/// |t| ≤ π/2. The field is smooth in ζ however sharp the tips are.</remarks>
internal readonly record struct RaisedEllipse(double A, double B, double H)
{
    public Complex At(Complex zeta) => new Complex(0, H) + A * Complex.Cosh(zeta) + B * Complex.Sinh(zeta);

    /// <summary>dz/dζ.</summary>
    public Complex Stretch(Complex zeta) => A * Complex.Sinh(zeta) + B * Complex.Cosh(zeta);

    public Complex Zeta(Complex point)
    {
        var radius = point - new Complex(0, H);
        var root = Complex.Sqrt(radius * radius - (A - B) * (A + B));
        return Complex.Log((radius + (radius.Dot(root) < 0 ? -root : root)) / (A + B));
    }

    /// <summary>Half of the chord at height y; NaN if there is none.</summary>
    public double HalfWidth(double y) => A * Math.Sqrt(1 - (y - H) / B * ((y - H) / B));

    /// <summary>Half of the upright chord at x; NaN if there is none.</summary>
    public double HalfHeight(double x) => B * Math.Sqrt(1 - x / A * (x / A));

    /// <summary>The field at ζ of a potential whose gradient in the plane of ζ is given.</summary>
    public Complex Field(Complex zeta, Complex gradient) => -gradient / Complex.Conjugate(Stretch(zeta));
}

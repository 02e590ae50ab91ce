using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A circle or an ellipse in place: Centre + Axis (A cos t + j B sin t), where Axis is a unit vector.</summary>
internal readonly record struct Oval(Complex Centre, Complex Axis, double A, double B)
{
    public bool IsCircle => A == B;

    public double Major => double.MaxNative(A, B);

    public double Minor => double.MinNative(A, B);

    /// <summary>The oval is Centre + Axis Mean (w + Flattening/w) on |w| = 1.</summary>
    public double Mean => (A + B) / 2;

    public double Flattening => (A - B) / (A + B);

    /// <summary>From the centre to a focus.</summary>
    public Complex Focus
    {
        [MethodImpl(Lanes.Inline)]
        get => (A >= B ? Axis : Axis.TimesJ()) * Math.Sqrt(Math.Abs((A - B) * (A + B)));
    }

    public Box Bounds
    {
        [MethodImpl(Lanes.Inline)]
        get
        {
            var (x, y) = Axis.Imaginary == 0 ? (A, B) : (Reach(Complex.One), Reach(Complex.ImaginaryOne));
            return new(Centre.Real - x, Centre.Real + x, Centre.Imaginary - y, Centre.Imaginary + y);
        }
    }

    /// <summary>Ramanujan's second formula, good to 0.04 %.</summary>
    public double Perimeter => Math.Tau * Mean * (1 + 3 * Flattening * Flattening / (10 + Math.Sqrt(4 - 3 * Flattening * Flattening)));

    public Complex At(double t) => Centre + Radius(t);

    /// <summary>From the centre to the point at t.</summary>
    public Complex Radius(double t)
    {
        var (sin, cos) = Math.SinCos(t);
        return Axis * new Complex(A * cos, B * sin);
    }

    /// <summary>dz/dt.</summary>
    public Complex Tangent(double t)
    {
        var (sin, cos) = Math.SinCos(t);
        return Axis * new Complex(-A * sin, B * cos);
    }

    /// <summary>How far it extends from the centre along a vector, times the length of that.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Reach(Complex direction) => new Complex(A * Axis.Dot(direction), B * Axis.Cross(direction)).Length();

    /// <summary>A vector in the coordinates in which the oval is a unit circle.</summary>
    public Complex Squeeze(Complex vector) => new(Axis.Dot(vector) / A, Axis.Cross(vector) / B);

    /// <summary>The t of a point on the oval.</summary>
    public double AngleOf(Complex point) => Squeeze(point - Centre).Phase;

    /// <summary>Negative inside and positive outside; near the curve, it is the distance.</summary>
    public double Offset(Complex point)
    {
        var unit = Squeeze(point - Centre);
        var size = unit.Length();
        return size == 0 ? -Minor : (size - 1) * size / new Complex(unit.Real / A, unit.Imaginary / B).Length();
    }

    /// <summary>The distance from the curve, by replacing it again and again with its circle of curvature.</summary>
    public double DistanceTo(Complex point)
    {
        var local = (point - Centre).Along(Axis);
        if (IsCircle)
            return Math.Abs(local.Length() - A);
        var (target, unit) = (new Complex(Math.Abs(local.Real), Math.Abs(local.Imaginary)), new Complex(1, 1).Unit());
        for (var step = 0; step < 8; step++)
        {
            var centre = (A * A - B * B) * new Complex(Math.Pow(unit.Real, 3) / A, -Math.Pow(unit.Imaginary, 3) / B);
            var foot = centre + (target - centre).Unit() * (new Complex(A * unit.Real, B * unit.Imaginary) - centre).Length();
            var next = new Complex(Math.Clamp(foot.Real / A, 0, 1), Math.Clamp(foot.Imaginary / B, 0, 1)).Unit();
            unit = Complex.IsFinite(next) ? next : unit;
        }
        return (target - new Complex(A * unit.Real, B * unit.Imaginary)).Length();
    }

    public bool CoincidesWith(Oval other, double margin) =>
        (Centre - other.Centre).Length() <= margin
        && Math.Abs(Mean - other.Mean) <= margin
        && (Axis * Axis * (A - B) - other.Axis * other.Axis * (other.A - other.B)).Length() <= 2 * margin;
}

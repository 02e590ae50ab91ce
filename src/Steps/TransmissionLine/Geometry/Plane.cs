using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Points and vectors of the cross-section as complex numbers.</summary>
internal static class Plane
{
    public static Complex ToComplex(this Point point) => new(point.X, point.Y);

    public static Point ToPoint(this Complex z) => new(z.Real, z.Imaginary);

    [MethodImpl(Lanes.Inline)]
    public static double Dot(this Complex a, Complex b) => a.Real * b.Real + a.Imaginary * b.Imaginary;

    /// <summary>Positive if b points to the left of a.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Cross(this Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

    /// <summary>|z|, without the guard against overflow that makes Magnitude slow.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Length(this Complex z) => Math.Sqrt(z.Norm());

    public static Complex Unit(this Complex z) => z / z.Length();

    /// <summary>z as seen from axes whose x lies along a unit vector.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Complex Along(this Complex z, Complex axis) => new(axis.Dot(z), axis.Cross(z));
}

internal readonly record struct Box(double Left, double Right, double Bottom, double Top)
{
    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public double Size => Math.Max(Width, Height);

    public Complex Centre => new((Left + Right) / 2, (Bottom + Top) / 2);

    public static Box Round(params ReadOnlySpan<Complex> points)
    {
        var box = new Box(points[0].Real, points[0].Real, points[0].Imaginary, points[0].Imaginary);
        foreach (var point in points[1..])
            box = box.With(new(point.Real, point.Real, point.Imaginary, point.Imaginary));
        return box;
    }

    [MethodImpl(Lanes.Inline)]
    public Box With(Box other) => new(
        double.MinNative(Left, other.Left),
        double.MaxNative(Right, other.Right),
        double.MinNative(Bottom, other.Bottom),
        double.MaxNative(Top, other.Top));

    /// <summary>Whether neither the horizontal nor the vertical gap to another box exceeds a margin.</summary>
    public bool IsNear(Box other, double margin) =>
        other.Left - Right <= margin && Left - other.Right <= margin && other.Bottom - Top <= margin && Bottom - other.Top <= margin;

    public bool IsNear(Complex point, double margin) => IsNear(new Box(point.Real, point.Real, point.Imaginary, point.Imaginary), margin);
}

internal readonly record struct Segment(Complex Start, Complex End)
{
    public Complex Span => End - Start;

    public Box Bounds => Box.Round(Start, End);

    /// <summary>The distance from its line, positive to the left.</summary>
    public double Offset(Complex point) => Span.Cross(point - Start) / Span.Length();

    /// <summary>Where the foot of a point lies: 0 at the start and 1 at the end.</summary>
    public double Fraction(Complex point) => Span.Dot(point - Start) / Span.Norm();

    public double DistanceTo(Complex point) => Fraction(point) switch
    {
        <= 0 => (point - Start).Length(),
        >= 1 => (point - End).Length(),
        _ => Math.Abs(Offset(point)),
    };
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A place where a curve comes close to another: the gap doubles within <paramref name="Width"/> of it.</summary>
internal readonly record struct Neck(Complex At, double Width);

/// <summary>Finds where two curves cross, touch or nearly touch. Curves within the margin of each other touch.</summary>
/// <remarks>Between the stations where an oval's offset from another curve is stationary, it crosses that curve at most once.
/// Working from the stations makes a tangency one well-conditioned point, not a double root.</remarks>
internal sealed class Contacts(double margin)
{
    public List<Complex> Meetings { get; } = [];

    public List<Neck> Necks { get; } = [];

    /// <summary>Finds a crossing of the interiors only. An end that lies on the other segment is the caller's to find.</summary>
    public void Add(Segment first, Segment second)
    {
        var (from, to) = (first.Offset(second.Start), first.Offset(second.End));
        if (!Straddle(from, to))
            return;
        var (start, end) = (second.Offset(first.Start), second.Offset(first.End));
        if (Straddle(start, end))
            Meetings.Add(first.Span.Norm() < second.Span.Norm()
                ? first.Start + first.Span * (start / (start - end))
                : second.Start + second.Span * (from / (from - to)));
    }

    public void Add(Oval oval, Segment segment)
    {
        var normal = segment.Span.TimesJ().Along(oval.Axis);
        var farthest = Math.Atan2(oval.B * normal.Imaginary, oval.A * normal.Real);
        Scan(oval, [farthest, farthest + Math.PI], segment.Offset, point => segment.Fraction(point) is >= 0 and <= 1);
    }

    /// <summary>The ovals must not coincide.</summary>
    public void Add(Oval first, Oval second)
    {
        var (small, large) = first.Major <= second.Major ? (first, second) : (second, first);
        Scan(small, Stations(small, large), large.Offset, _ => true);
    }

    /// <summary>Where |c + u cos t + v sin t|² is stationary, in the coordinates in which the other oval is a unit circle.</summary>
    private static List<double> Stations(Oval oval, Oval other)
    {
        var c = other.Squeeze(oval.Centre - other.Centre);
        var (u, v) = (other.Squeeze(oval.Axis * oval.A), other.Squeeze(oval.Axis.TimesJ() * oval.B));
        var (cos2, sin2) = (u.Dot(v), (v.Norm() - u.Norm()) / 2);
        List<double> stations = [];
        for (var half = 0; half < 2; half++)
        {
            // A quartic in tan(t/2) for each half of the oval. The halves overlap, so that no root falls between them.
            var (cos, sin) = half == 0 ? (c.Dot(v), -c.Dot(u)) : (-c.Dot(v), c.Dot(u));
            foreach (var root in Roots([cos + cos2, 2 * sin + 4 * sin2, -6 * cos2, 2 * sin - 4 * sin2, cos2 - cos], 1.001))
                stations.Add(2 * Math.Atan(root) + half * Math.PI);
        }
        return stations.Count > 0 ? stations : [0];
    }

    /// <summary>The rising roots within ±limit at which a polynomial changes sign. Those of its derivative separate them.</summary>
    private static List<double> Roots(double[] coefficients, double limit)
    {
        List<double> roots = [];
        if (coefficients.Length == 1)
            return roots;
        var derivative = new double[coefficients.Length - 1];
        for (var power = 1; power < coefficients.Length; power++)
            derivative[power - 1] = power * coefficients[power];
        List<double> ends = [-limit, .. Roots(derivative, limit), limit];
        for (var i = 1; i < ends.Count; i++)
            if (Value(ends[i - 1]) < 0 != Value(ends[i]) < 0)
                roots.Add(Bisect(Value, ends[i - 1], ends[i]));
        return roots;

        double Value(double x)
        {
            var sum = 0.0;
            for (var power = coefficients.Length - 1; power >= 0; power--)
                sum = sum * x + coefficients[power];
            return sum;
        }
    }

    private static double Bisect(Func<double, double> function, double low, double high)
    {
        var rises = function(low) < 0;
        for (var step = 0; step < 58; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = function(middle) < 0 == rises ? (middle, high) : (low, middle);
        }
        return (low + high) / 2;
    }

    private bool Straddle(double first, double second) => Math.Min(first, second) < -margin && Math.Max(first, second) > margin;

    private void Scan(Oval oval, List<double> stations, Func<Complex, double> offset, Func<Complex, bool> counts)
    {
        double Gap(double t) => offset(oval.At(t));
        for (var i = 0; i < stations.Count; i++)
        {
            var (t, next) = (stations[i], i + 1 < stations.Count ? stations[i + 1] : stations[0] + Math.Tau);
            var gap = Gap(t);
            if (Straddle(gap, Gap(next)) && oval.At(Bisect(Gap, t, next)) is var crossing && counts(crossing))
                Meetings.Add(crossing);
            if (!counts(oval.At(t)))
                continue;
            const double Step = 1e-3;
            var opening = (Gap(t + Step) - 2 * gap + Gap(t - Step)) / (2 * Step * Step * gap);
            if (Math.Abs(gap) <= margin)
                Meetings.Add(oval.At(t));
            else if (opening > 1)
                Necks.Add(new(oval.At(t), Math.Max(Math.Abs(gap), (oval.At(t + 1 / Math.Sqrt(opening)) - oval.At(t)).Length())));
        }
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The boundary of a shape in place, and what can be asked of it. Points within the margin of each other are one.</summary>
internal sealed class Outline
{
    private readonly double margin;

    public Outline(Shape shape, double margin)
    {
        (this.margin, IsStrip) = (margin, shape is Shape.Strip);
        if (shape.IsOval)
        {
            (Oval, Edges, Bounds) = (shape.Oval, [], shape.Bounds);
            return;
        }
        var corners = shape.Corners();
        Bounds = Box.Round(corners);
        List<Segment> edges = [];
        var start = corners[0];
        for (var i = 1; i < corners.Length; i++)
            if ((corners[i] - start).Length() > margin)
                edges.Add(new(start, start = corners[i]));
        if (!IsStrip && (corners[0] - start).Length() > margin)
            edges.Add(new(start, corners[0]));
        Edges = [.. edges];
        foreach (var edge in Edges)
            SignedArea += (edge.Start - corners[0]).Cross(edge.Span) / 2;
    }

    /// <summary>Null unless the shape is a circle or an ellipse.</summary>
    public Oval? Oval { get; }

    /// <summary>In the order given, without those of no length.</summary>
    public Segment[] Edges { get; }

    public bool IsStrip { get; }

    public Box Bounds { get; }

    /// <summary>The area within the edges, positive if they run counter-clockwise.</summary>
    public double SignedArea { get; }

    public double EdgeLength => Edges.Sum(edge => edge.Span.Length());

    public Complex AnyPoint => Oval?.At(0) ?? Edges[0].Start;

    /// <summary>Whether a point is inside; on the boundary, either answer may come.</summary>
    public bool Contains(Complex point)
    {
        if (IsStrip || !Bounds.IsNear(point, 0))
            return false;
        if (Oval is { } oval)
            return oval.Squeeze(point - oval.Centre).Norm() < 1;
        var inside = false;
        foreach (var (start, end) in Edges)
            if (start.Imaginary > point.Imaginary != end.Imaginary > point.Imaginary)
                inside ^= (end - start).Cross(point - start) > 0 == end.Imaginary > start.Imaginary;
        return inside;
    }

    public bool Touches(Complex point) =>
        Bounds.IsNear(point, margin) && (Oval is { } oval ? Math.Abs(oval.Offset(point)) : DistanceTo(point)) <= margin;

    public double DistanceTo(Complex point)
    {
        var least = Oval?.DistanceTo(point) ?? double.PositiveInfinity;
        foreach (var edge in Edges)
            least = Math.Min(least, edge.DistanceTo(point));
        return least;
    }

    /// <summary>The least distance between two boundaries that do not meet.</summary>
    public double DistanceTo(Outline other) => (Oval, other.Oval) switch
    {
        ({ IsCircle: true } circle, { IsCircle: true } around) when around.A > circle.A => other.DistanceTo(circle.Centre) - circle.A,
        ({ IsCircle: true } circle, { IsCircle: true } beside) => DistanceTo(beside.Centre) - beside.A,
        ({ } oval, _) => -Peak.OfPeriodic(t => -other.DistanceTo(oval.At(t)), 64).Value,
        (null, not null) => other.DistanceTo(this),
        _ => Math.Min(DistanceToCorners(other), other.DistanceToCorners(this)),
    };

    /// <summary>Whether the two boundaries cross or touch.</summary>
    public bool Meets(Outline other)
    {
        if (Oval is null && other.Oval is not null)
            return other.Meets(this);
        if (DistanceToCorners(other) <= margin || other.DistanceToCorners(this) <= margin)
            return true;
        var contacts = new Contacts(margin);
        if (Oval is { } first && other.Oval is { } second)
        {
            if (first.CoincidesWith(second, margin))
                return true;
            contacts.Add(first, second);
        }
        foreach (var edge in other.Edges)
        {
            if (Oval is { } oval)
                contacts.Add(oval, edge);
            for (var i = 0; i < Edges.Length && edge.Bounds.IsNear(Bounds, 0); i++)
                contacts.Add(Edges[i], edge);
        }
        return contacts.Meetings.Count > 0;
    }

    /// <summary>A point where a polygon crosses or touches itself; null if there is none.</summary>
    public Complex? SelfContact()
    {
        var (contacts, boxes) = (new Contacts(margin), Array.ConvertAll(Edges, edge => edge.Bounds));
        for (var i = 0; i < Edges.Length; i++)
            for (var j = 0; j < Edges.Length; j++)
            {
                if (i == j || !boxes[i].IsNear(boxes[j], margin))
                    continue;
                if (j != (i + 1) % Edges.Length && Edges[i].DistanceTo(Edges[j].Start) <= margin)
                    return Edges[j].Start;
                contacts.Add(Edges[i], Edges[j]);
                if (contacts.Meetings.Count > 0)
                    return contacts.Meetings[0];
            }
        return null;
    }

    /// <summary>The points of the table <c>surface</c>: even in t on an oval, and else at the middles of equal lengths.</summary>
    public Complex[] SurfacePoints(int count)
    {
        var points = new Complex[count];
        var (total, passed, edge) = (Oval is null ? EdgeLength : 0, 0.0, 0);
        for (var k = 0; k < count; k++)
        {
            if (Oval is { } oval)
            {
                var (sin, cos) = double.SinCosPi(2.0 * k / count);
                points[k] = oval.Centre + oval.Axis * new Complex(oval.A * cos, oval.B * sin);
                continue;
            }
            var along = total * (k + 0.5) / count;
            while (edge < Edges.Length - 1 && along > passed + Edges[edge].Span.Length())
                passed += Edges[edge++].Span.Length();
            points[k] = Edges[edge].Start + Edges[edge].Span.Unit() * (along - passed);
        }
        return points;
    }

    private double DistanceToCorners(Outline other)
    {
        var least = other.IsStrip ? DistanceTo(other.Edges[0].End) : double.PositiveInfinity;
        foreach (var edge in other.Edges)
            least = Math.Min(least, DistanceTo(edge.Start));
        return least;
    }
}

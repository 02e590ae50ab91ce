using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A shape in the cross-section. It is built about the origin, turned, and then moved.</summary>
[SuppressMessage("Design", "CA1034", Justification = "The cases are nested so that their common names do not clash with a user's.")]
public abstract record Shape
{
    private protected Shape()
    {
    }

    /// <summary>How far it is moved to the right, m.</summary>
    public double X { get; init; }

    /// <summary>How far it is moved up, m.</summary>
    public double Y { get; init; }

    /// <summary>How far it is turned counter-clockwise, degrees.</summary>
    public double AngleDeg { get; init; }

    internal bool IsOval { [MethodImpl(Lanes.Inline)] get => this is Circle or Ellipse; }

    /// <summary>The curve of a circle or an ellipse.</summary>
    internal Oval Oval
    {
        [MethodImpl(Lanes.Inline)]
        get
        {
            var (a, b) = this is Ellipse ellipse ? (ellipse.A, ellipse.B) : (((Circle)this).Radius, ((Circle)this).Radius);
            return new(new(X, Y), AngleDeg == 0 ? new(1, 0) : Turn, a, b);
        }
    }

    internal Box Bounds { [MethodImpl(Lanes.Inline)] get => IsOval ? Oval.Bounds : Box.Round(Corners()); }

    /// <summary>Exact at right angles.</summary>
    private Complex Turn => new(double.CosPi(AngleDeg / 180), double.SinPi(AngleDeg / 180));

    /// <summary>The corners in place, in the order in which surface points are counted; none for a circle or an ellipse.</summary>
    internal Complex[] Corners()
    {
        Complex[] corners = this switch
        {
            Rectangle(var w, var h) => [new(-w / 2, -h / 2), new(w / 2, -h / 2), new(w / 2, h / 2), new(-w / 2, h / 2)],
            Strip(var width) => [-width / 2, width / 2],
            Polygon(var vertices) => new Complex[vertices.Count],
            _ => [],
        };
        var turn = Turn;
        for (var i = 0; i < corners.Length; i++)
            corners[i] = new Complex(X, Y) + turn * (this is Polygon polygon ? polygon.Vertices[i].ToComplex() : corners[i]);
        return corners;
    }

    /// <summary>A circle about the origin.</summary>
    /// <param name="Radius">Its radius, m.</param>
    public sealed record Circle(double Radius) : Shape;

    /// <summary>An ellipse about the origin. Either semi-axis may be the larger.</summary>
    /// <param name="A">The semi-axis along x, m.</param>
    /// <param name="B">The semi-axis along y, m.</param>
    public sealed record Ellipse(double A, double B) : Shape;

    /// <summary>A rectangle centred on the origin.</summary>
    /// <param name="Width">Its extent along x, m.</param>
    /// <param name="Height">Its extent along y, m.</param>
    public sealed record Rectangle(double Width, double Height) : Shape;

    /// <summary>A conductor of no thickness along x, centred on the origin. It has no finite resistance.</summary>
    /// <param name="Width">Its extent along x, m.</param>
    public sealed record Strip(double Width) : Shape;

    /// <summary>A polygon that does not cross itself.</summary>
    /// <param name="Vertices">Its vertices in either sense, m.</param>
    public sealed record Polygon(ValueList<Point> Vertices) : Shape;
}

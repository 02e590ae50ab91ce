using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Problems related to a given one, whose results the invariants know.</summary>
internal static class Variants
{
    /// <summary>The problem with every shape changed.</summary>
    public static TransmissionLineProblem Reshape(this TransmissionLineProblem problem, Func<Shape, Shape> change) => problem with
    {
        Conductors = problem.Conductors.Select(conductor => conductor with { Shape = change(conductor.Shape) }).ToValueList(),
        Dielectrics = problem.Dielectrics.Select(dielectric => dielectric with { Shape = change(dielectric.Shape) }).ToValueList(),
        Enclosure = problem.Enclosure is { } wall ? wall with { Shape = change(wall.Shape) } : null,
    };

    public static TransmissionLineProblem Scaled(this TransmissionLineProblem problem, double factor) =>
        problem.Reshape(shape => Scaled(shape, factor)) with
        {
            Cover = problem.Cover * factor,
            Layers = problem.Layers.Select(layer => layer with { Thickness = layer.Thickness * factor }).ToValueList(),
            Probes = problem.Probes is { } probes
                ? Probes.At([.. probes.Points.Select(point => (point.ToComplex() * factor).ToPoint())])
                : null,
        };

    /// <summary>The problem with a voltage on each signal conductor, by its number from 0.</summary>
    public static TransmissionLineProblem Driven(this TransmissionLineProblem problem, Func<int, double> voltage)
    {
        var signal = 0;
        var driven = problem.Conductors.Select(one => one.Reference ? one : one with { Voltage = voltage(signal++) });
        return problem with { Conductors = driven.ToValueList() };
    }

    public static TransmissionLineProblem WithoutLossTangents(this TransmissionLineProblem problem) => problem with
    {
        LossTangent = 0,
        Layers = problem.Layers.Select(layer => layer with { LossTangent = 0 }).ToValueList(),
        Dielectrics = problem.Dielectrics.Select(dielectric => dielectric with { LossTangent = 0 }).ToValueList(),
    };

    /// <summary>The mirror image in y = 0.</summary>
    public static Shape Flipped(this Shape shape) =>
        (shape is Shape.Polygon polygon ? Moved(polygon, Complex.Conjugate) : shape) with { Y = -shape.Y, AngleDeg = 0 - shape.AngleDeg };

    /// <summary>The shape turned about the origin of the cross-section, and then moved to the right.</summary>
    public static Shape Turned(this Shape shape, double degrees, double shift)
    {
        var centre = new Complex(shape.X, shape.Y) * new Complex(double.CosPi(degrees / 180), double.SinPi(degrees / 180));
        return shape with { X = centre.Real + shift, Y = centre.Imaginary, AngleDeg = shape.AngleDeg + degrees };
    }

    /// <summary>The shape with its boundary moved inwards, each point by the same depth unless it is an ellipse or a strip.</summary>
    public static Shape Receded(this Shape shape, double depth) => shape switch
    {
        Shape.Circle circle => circle with { Radius = circle.Radius - depth },
        Shape.Ellipse ellipse => ellipse with { A = ellipse.A - depth, B = ellipse.B - depth },
        Shape.Rectangle rectangle => rectangle with { Width = rectangle.Width - 2 * depth, Height = rectangle.Height - 2 * depth },
        Shape.Strip strip => strip with { Width = strip.Width - 2 * depth },
        _ => new Shape.Polygon(Inwards(shape).Select(corner => (corner.At + depth * corner.Velocity).ToPoint()).ToValueList()),
    };

    /// <summary>A depth by which a shape would lose its form in receding.</summary>
    public static double Thickness(this Shape shape)
    {
        if (shape is not Shape.Polygon)
            return shape.IsOval ? shape.Oval.Minor : OutlineOf(shape).Edges.Min(edge => edge.Span.Length()) / 2;
        var edges = OutlineOf(shape).Edges;
        return Inwards(shape).Select((corner, i) => edges
            .Where((_, j) => j != i && (j + 1) % edges.Length != i)
            .Min(edge => edge.DistanceTo(corner.At)) / (2 * corner.Velocity.Length())).Min();
    }

    /// <summary>The least distance between two metals.</summary>
    public static double LeastGap(this TransmissionLineProblem problem)
    {
        var metals = new FieldSpace(problem).Metals;
        double ToPlanes(Box box) => problem.Ground ? Math.Min(box.Bottom, problem.Cover - box.Top ?? double.MaxValue) : double.MaxValue;
        return metals.SelectMany((metal, i) => metals[..i].Select(metal.DistanceTo).Append(ToPlanes(metal.Bounds))).Min();
    }

    private static Outline OutlineOf(Shape shape) => new(shape, Extent.Margin(shape.Bounds));

    /// <summary>Each corner, and how it moves as both its edges move inwards by one unit.</summary>
    private static IEnumerable<(Complex At, Complex Velocity)> Inwards(Shape polygon)
    {
        var outline = OutlineOf(polygon);
        var normals = Array.ConvertAll(outline.Edges, edge => edge.Span.Unit() * new Complex(0, Math.Sign(outline.SignedArea)));
        return outline.Edges.Select((edge, i) =>
        {
            var (after, before) = (normals[i], normals[(i + normals.Length - 1) % normals.Length]);
            return (edge.Start, (after + before) / (1 + after.Dot(before)));
        });
    }

    private static Shape Scaled(Shape shape, double factor) => Enlarged(shape, factor) with { X = shape.X * factor, Y = shape.Y * factor };

    private static Shape Enlarged(Shape shape, double factor) => shape switch
    {
        Shape.Circle circle => circle with { Radius = circle.Radius * factor },
        Shape.Ellipse ellipse => ellipse with { A = ellipse.A * factor, B = ellipse.B * factor },
        Shape.Rectangle rectangle => rectangle with { Width = rectangle.Width * factor, Height = rectangle.Height * factor },
        Shape.Strip strip => strip with { Width = strip.Width * factor },
        _ => Moved((Shape.Polygon)shape, vertex => vertex * factor),
    };

    private static Shape.Polygon Moved(Shape.Polygon polygon, Func<Complex, Complex> move) =>
        polygon with { Vertices = polygon.Vertices.Select(vertex => move(vertex.ToComplex()).ToPoint()).ToValueList() };
}

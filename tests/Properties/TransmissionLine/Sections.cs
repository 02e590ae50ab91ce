using FieldPipe.TransmissionLine;
using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.TransmissionLine;

/// <summary>Generators of valid cross-sections with no symmetry.</summary>
internal static class Sections
{
    /// <summary>Circles and ellipses up to 30 : 1, in one dielectric.</summary>
    public static Gen<TransmissionLineProblem> Bare => Valid(Draw.Between, forms: 2, media: 0);

    /// <summary>Every shape, with layers and dielectrics that cross one another and the metal.</summary>
    public static Gen<TransmissionLineProblem> Sharp => Valid(Draw.Between, forms: 5, media: 1).Select(Quick);

    /// <summary>The same on a coarse lattice, so that edges coincide, corners touch and curves are tangent.</summary>
    public static Gen<TransmissionLineProblem> Touching =>
        Valid((low, high) => Gen.Choose((int)Math.Ceiling(2 * low), (int)(2 * high)).Select(halves => halves / 2.0), forms: 5, media: 2)
            .Select(Quick);

    private static TransmissionLineProblem Quick(TransmissionLineProblem problem) => problem with { Tolerance = 1e-3 };

    private static Gen<TransmissionLineProblem> Valid(Func<double, double, Gen<double>> length, int forms, int media) =>
        (
            from surroundings in Gen.Choose(0, 3)
            from count in Gen.Choose(1, 2)
            from metals in Shapes(length, forms, 1).ArrayOf(count + (surroundings == 0 ? 1 : 0))
            from dielectrics in Medium(Shapes(length, 4, 2)).ArrayOf(media)
            from layers in Medium(length(0.3, 1.5)).ArrayOf(surroundings > 1 ? Math.Min(media, 1) : 0)
            from probes in length(-3, 3).Zip(length(0, 4)).ArrayOf(4)
            from permittivity in Draw.Between(1, 3)
            from scale in Draw.LogBetween(1e-6, 10)
            select new TransmissionLineProblem
            {
                Enclosure =
                    surroundings == 1
                        ? new(forms > 2 ? new Shape.Rectangle(8, 5) { Y = 2 } : new Shape.Ellipse(5, 3) { Y = 2, AngleDeg = 10 })
                        : null,
                Ground = surroundings > 1,
                Cover = surroundings == 3 && media > 0 ? 4 : null,
                Conductors = metals.Select((shape, i) => new LineConductor(shape) { Reference = i == count }).ToValueList(),
                Dielectrics = dielectrics
                    .Select(one => new DielectricShape(one.Part, one.Permittivity) { LossTangent = one.Loss })
                    .ToValueList(),
                Layers = layers.Select(one => new DielectricLayer(one.Part, one.Permittivity) { LossTangent = one.Loss }).ToValueList(),
                RelativePermittivity = permittivity,
                Frequency = 1e6 / scale,
                Length = 200 * scale,
                Conductivity = metals.Any(shape => shape is Shape.Strip) ? null : 1e8 / scale,
                SurfacePoints = 9,
                Probes = Probes.At([.. probes.Select(at => new Point(at.Item1, at.Item2))]),
            }.Scaled(scale)
        ).Where(problem => problem.Validate().IsSuccess);

    private static Gen<(T Part, double Permittivity, double Loss)> Medium<T>(Gen<T> parts) =>
        from part in parts
        from permittivity in Draw.LogBetween(1, 30)
        from loss in Gen.Elements(0, 1e-3, 0.1)
        select (part, permittivity, loss);

    private static Gen<Shape> Shapes(Func<double, double, Gen<double>> length, int forms, double largest) =>
        from form in Gen.Choose(0, forms - 1)
        from a in length(0.2, largest)
        from b in length(0.03, largest)
        from x in length(-2, 2)
        from y in length(0.5, 3)
        from quarters in length(0, 4)
        select Form(form, a, b) with { X = x, Y = y, AngleDeg = 180 * quarters };

    private static Shape Form(int form, double a, double b) => form switch
    {
        0 => new Shape.Circle(a),
        1 => new Shape.Ellipse(a, b),
        2 => new Shape.Rectangle(2 * a, 2 * b),
        3 => new Shape.Polygon([(-a, -b), (0, a), (a, -b), (0, 0)]),
        _ => new Shape.Strip(2 * a),
    };
}

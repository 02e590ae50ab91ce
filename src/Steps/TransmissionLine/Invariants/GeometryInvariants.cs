using static FieldPipe.TransmissionLine.TransmissionLineTables;
using Trial = FieldPipe.Trial<FieldPipe.TransmissionLine.TransmissionLineProblem, FieldPipe.TransmissionLine.TransmissionLineSolution>;

namespace FieldPipe.TransmissionLine;

/// <summary>The laws that compare a line with one of another geometry.</summary>
internal static class GeometryInvariants
{
    /// <summary>Lengths times s leave C, L and G/ω alone, and divide R/√ω and the field by s.</summary>
    public static Finding Scaling(Trial trial)
    {
        const double Size = 3.7, Speed = 4;
        var problem = Reading.Thinned(trial);
        var scaled = problem.Scaled(Size) with { Frequency = Speed * problem.Frequency };
        Reading given = Reading.Of(trial, problem), larger = Reading.Of(trial, scaled);
        var (potential, field) = larger.Floors(scaled);
        return Finding.Worst(
            given.Compare(larger, Matrices, Capacitance),
            given.Compare(larger, Matrices, Inductance),
            given.Compare(larger, Matrices, Conductance, Speed),
            given.Compare(larger, Matrices, Resistance, Math.Sqrt(Speed) / Size),
            given.Compare(larger, Metals, PeakField, 1 / Size),
            given.Compare(larger, Surface, ChargeDensity, 1 / Size),
            given.Compare(larger, Field, Potential, 1, potential),
            given.Compare(larger, Field, Ex, 1 / Size, field),
            given.Compare(larger, Field, Ey, 1 / Size, field));
    }

    /// <summary>Mirroring, moving, turning (with no ground) and reordering the conductors change nothing.</summary>
    public static Finding MirrorSymmetry(Trial trial)
    {
        var problem = Reading.Plain(trial);
        var mayTurn = !problem.Ground && problem.Method == TransmissionLineMethod.BoundaryIntegral;
        var shift = 0.618 * Extent.Of(problem).Size;
        var moved = problem.Reshape(shape => mayTurn ? shape.Flipped().Turned(37, shift) : Mirrored(shape, shift));
        var backwards = moved.Conductors.Reverse().Select(one => one with { Name = null }).ToValueList();
        Reading given = Reading.Of(trial, problem), reversed = Reading.Of(trial, moved with { Conductors = backwards });
        double Change(Column column) => Residual.Between(given.Column(Matrices, column), [.. reversed.Column(Matrices, column).Reverse()]);
        return Finding.Worst(Reading.MatrixColumns.Select(column => Finding.Of(Change(column), given.Bound + reversed.Bound)));
    }

    /// <summary>
    /// A conductor and its mirror image have twice the impedance of it alone over a perfect plane, and twice the resistance.
    /// </summary>
    public static Finding ImageTheory(Trial trial)
    {
        var problem = Reading.Plain(trial);
        if (problem is not { Ground: true, Cover: null, IsUniform: true, Conductors: [var given] })
            return Finding.NotApplicable("it needs one conductor over a ground, in one dielectric");
        var conductor = given with { Name = null, Voltage = null, Conductivity = problem.ConductivityOf(0) };
        var single = problem with { Conductors = [conductor], Conductivity = null, GroundConductivity = null };
        var pair = single with
        {
            Ground = false,
            Conductors = [conductor, conductor with { Shape = conductor.Shape.Flipped(), Reference = true }],
        };
        // Harmonics would find the mirror and solve the half, so the pair is put on panels.
        var half = Reading.Of(trial, single);
        var whole = Reading.Of(trial, problem.Method == TransmissionLineMethod.BoundaryIntegral ? Veiled(pair) : pair);
        return Finding.Worst(half.Compare(whole, Matrices, Z0, 2), half.Compare(whole, Matrices, Resistance, 2));
    }

    /// <summary>A dielectric equal to its surroundings changes nothing. On bare ovals, it also sets panels against harmonics.</summary>
    public static Finding InvisibleDielectric(Trial trial)
    {
        var problem = Reading.Plain(trial);
        return problem.Method == TransmissionLineMethod.BoundaryIntegral
            ? Reading.Of(trial, problem).CompareMatrices(Reading.Of(trial, Veiled(problem)))
            : Finding.NotApplicable("the grid methods take no dielectric shapes");
    }

    /// <summary>A smaller conductor has less capacitance.</summary>
    public static Finding Monotonicity(Trial trial)
    {
        var problem = Reading.Plain(trial).WithoutLossTangents();
        var index = problem.SignalIndices()[0];
        var depth = 0.1 * problem.ShapeOf(index).Thickness();
        var shrunk = problem with
        {
            Conductors = problem.Conductors.With(index, conductor => conductor with { Shape = conductor.Shape.Receded(depth) }),
        };
        Reading given = Reading.Of(trial, problem), smaller = Reading.Of(trial, shrunk);
        var ratio = smaller.Square(Capacitance)![0, 0] / given.Square(Capacitance)![0, 0];
        return Finding.Of(Math.Max(0, ratio - 1), given.Bound + smaller.Bound);
    }

    /// <summary>R is Rs/μ0 times the rate at which L grows as the lossy walls recede (Wheeler, 1942).</summary>
    /// <remarks>A receded ellipse is no ellipse, so here ellipses are perfect, as strips must be.</remarks>
    public static Finding WheelerRule(Trial trial)
    {
        const double Conductivity = 1e7, Frequency = 1e9, Step = 3e-4;
        var problem = Reading.Plain(trial) with
        {
            Layers = [],
            Dielectrics = [],
            Frequency = Frequency,
            Conductivity = null,
            Tolerance = 1e-10,
            Tables = [Matrices.Name],
        };
        var shapes = Enumerable.Range(0, problem.MetalCount).Select(problem.ShapeOf).ToArray();
        if (problem.Method != TransmissionLineMethod.BoundaryIntegral || shapes.Sum(shape => shape.Corners().Length + 1) > 32)
            return Finding.NotApplicable("differences need ten digits of L, which a grid cannot give and many corners make slow");
        if (!problem.Ground && !shapes.Any(CanRecede))
            return Finding.NotApplicable("every metal is an ellipse or a strip");
        var depth = Step * Math.Min(problem.LeastGap(), shapes.Min(shape => shape.Thickness()));
        var lossy = Reading.Of(trial, WithWalls(problem, 0, Conductivity) with { Tolerance = 1e-7 });
        var deeper = Reading.Of(trial, WithWalls(problem, depth, null));
        var shallower = Reading.Of(trial, WithWalls(problem, -depth, null));
        var growth = deeper.Square(Inductance)! - shallower.Square(Inductance)!;
        var resistance = growth * (Math.Sqrt(Math.PI * Frequency / (Vacuum.Mu0 * Conductivity)) / (2 * depth));
        var cancellation = deeper.Square(Inductance)!.InfinityNorm() / growth.InfinityNorm();
        var bound = 1e-6 + lossy.Bound + cancellation * (deeper.Bound + shallower.Bound);
        return Finding.Of(Residual.Between(resistance.Enumerate(), lossy.Square(Resistance)!.Enumerate()), bound);
    }

    private static bool CanRecede(Shape shape) => shape is not (Shape.Ellipse or Shape.Strip);

    private static TransmissionLineProblem WithWalls(TransmissionLineProblem problem, double depth, double? conductivity)
    {
        Shape Wall(Shape shape, double by) =>
            (CanRecede(shape) ? shape.Receded(by) : shape) is var wall && problem.Ground ? wall with { Y = wall.Y + depth } : wall;
        double? Metal(Shape shape) => CanRecede(shape) ? conductivity : null;
        return problem with
        {
            Conductors = problem.Conductors
                .Select(one => one with { Shape = Wall(one.Shape, depth), Conductivity = Metal(one.Shape) })
                .ToValueList(),
            Enclosure = problem.Enclosure is { Shape: var shield } ? new(Wall(shield, -depth)) { Conductivity = Metal(shield) } : null,
            GroundConductivity = problem.Ground ? conductivity : null,
            Cover = problem.Cover + 2 * depth,
        };
    }

    /// <summary>The mirror image in a vertical line. Unturned shapes stay unturned, as the grid methods need.</summary>
    private static Shape Mirrored(Shape shape, double shift) =>
        shape is Shape.Polygon ? shape.Flipped().Turned(180, shift) : shape with { X = shift - shape.X, AngleDeg = 0 - shape.AngleDeg };

    /// <summary>
    /// Adds, beneath the others, a dielectric like its surroundings: across the first conductor, or else within the first layer.
    /// </summary>
    private static TransmissionLineProblem Veiled(TransmissionLineProblem problem)
    {
        var box = problem.ShapeOf(0).Bounds;
        var (shape, permittivity, lossTangent) = problem.Layers is [(var thickness, var relative) layer, ..]
            ? (new Shape.Circle(thickness / 2) { X = box.Right, Y = thickness / 2 }, relative, layer.LossTangent)
            : (new Shape.Circle(0.7 * box.Size) { X = box.Right, Y = box.Top }, problem.RelativePermittivity, problem.LossTangent);
        var veil = new DielectricShape(shape, permittivity) { LossTangent = lossTangent };
        return problem with { Dielectrics = [veil, .. problem.Dielectrics.Select(dielectric => dielectric with { Name = null })] };
    }
}

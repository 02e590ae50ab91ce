using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Finds the symmetry of bare ovals, and foresees how many harmonics they need.</summary>
internal static class HarmonicPlanner
{
    /// <summary>The loss of a thinner ellipse would take a long recurrence.</summary>
    private const double MostAspect = 5000;

    /// <summary>The decay assumed where the simple bounds say nothing. The solver raises the order if it must.</summary>
    private const double UnknownDecay = 0.6;

    /// <summary>Null if harmonics do not serve. The previous case's plan is kept if it still holds.</summary>
    public static HarmonicPlan? Plan(TransmissionLineProblem problem, Detail detail, HarmonicPlan? previous)
    {
        if (!Serves(problem))
            return null;
        const HarmonicTraits Wants = HarmonicTraits.Loss | HarmonicTraits.Points;
        var traits = (problem.HasMetalLoss() ? HarmonicTraits.Loss : 0) | (detail.IsWanted ? HarmonicTraits.Points : 0);
        var tolerance = problem.Tolerance ?? Problem.DefaultTolerance;
        if (previous?.Tolerance == tolerance && (previous.Layout.Traits & Wants) == traits && problem.HasMetalOf(previous.Problem))
            return previous;
        var (frame, bodies, symmetry) = Arrange(problem);
        // The capacitance is variational, so its error is the square of that of the charge.
        var digits = -Math.Log(Math.Max(tolerance, 1e-15)) * (traits == 0 ? 0.55 : 1);
        var layout = new HarmonicLayout(bodies.Length, problem.SignalCount, traits | symmetry, 0);
        layout = layout.WithOrder(digits / -Math.Log(Decay(bodies, layout)));
        return layout.IsAffordable ? new(problem, layout, frame, bodies, tolerance) : null;
    }

    private static bool Serves(TransmissionLineProblem problem)
    {
        for (var metal = 0; metal < problem.MetalCount; metal++)
            if (
                !problem.ShapeOf(metal).IsOval
                || (problem.ShapeOf(metal) is Shape.Ellipse(var a, var b) && Math.Max(a / b, b / a) > MostAspect)
            )
                return false;
        return problem.IsUniform && problem.Cover is null;
    }

    private static (Frame Frame, Oval[] Bodies, HarmonicTraits Traits) Arrange(TransmissionLineProblem problem)
    {
        var bodies = new Oval[problem.MetalCount];
        var (signal, other) = (0, problem.SignalCount);
        for (var metal = 0; metal < bodies.Length; metal++)
            bodies[metal < problem.Conductors.Count && !problem.Conductors[metal].Reference ? signal++ : other++] = problem
                .ShapeOf(metal)
                .Oval;
        var frame = problem.Ground ? new(bodies[0].Centre.Real, Complex.ImaginaryOne) : LineOfCentres(bodies);
        var traits =
            HarmonicTraits.Even | (problem.Ground ? HarmonicTraits.Imaged : 0) | (problem.Enclosure is null ? 0 : HarmonicTraits.Enclosed);
        foreach (ref var body in bodies.AsSpan())
        {
            body = frame.Local(body);
            if (body.Axis != 1 || Math.Abs(body.Centre.Imaginary) > 1e-15 * Math.Abs(body.Centre.Real))
                traits &= ~HarmonicTraits.Even;
        }
        if (
            problem.Ground
            || problem.Enclosure is not null
            || bodies.Length != 2
            || !Mirror(bodies[0]).CoincidesWith(bodies[1], 1e-15 * bodies[0].Centre.Real)
        )
            return (frame, bodies, traits);
        return (frame, [bodies[0]], traits | HarmonicTraits.Imaged | HarmonicTraits.Twins);
    }

    /// <summary>From midway between the first and last bodies towards the first; if those share a centre, along an axis.</summary>
    private static Frame LineOfCentres(Oval[] bodies)
    {
        var origin = (bodies[0].Centre + bodies[^1].Centre) / 2;
        foreach (var body in bodies)
            if ((body.Centre - origin).Norm() > 0)
                return new(origin, (body.Centre - origin).Unit());
        return new(origin, bodies[0].IsCircle ? bodies[^1].Axis : bodies[0].Axis);
    }

    private static Oval Mirror(Oval body) => new(-Complex.Conjugate(body.Centre), Complex.Conjugate(body.Axis), body.A, body.B);

    /// <summary>
    /// The slowest ratio of one harmonic to the last, which is set by the nearest singularity of the field continued into metal.
    /// </summary>
    private static double Decay(Oval[] bodies, HarmonicLayout layout)
    {
        var (slowest, inner) = (1e-6, layout.Has(HarmonicTraits.Enclosed) ? bodies.Length - 1 : bodies.Length);
        for (var i = 0; i < inner; i++)
        {
            if (layout.Has(HarmonicTraits.Imaged))
                slowest = Math.Max(slowest, Beside(bodies[i], Mirror(bodies[i])));
            if (inner < bodies.Length)
                slowest = Math.Max(slowest, Within(bodies[i], bodies[^1]));
            for (var j = 0; j < inner; j++)
                slowest = i == j ? slowest : Math.Max(slowest, Beside(bodies[i], bodies[j]));
        }
        return Math.Min(slowest, 0.999);
    }

    /// <summary>The singularity is the limit point in the gap, as for two circles, or a focus of the other body.</summary>
    private static double Beside(in Oval body, in Oval other)
    {
        var apart = other.Centre - body.Centre;
        var distance = apart.Length();
        var (own, others) = (body.Reach(apart / distance), other.Reach(apart / distance));
        var gap = LimitPoint((distance * distance + own * own - others * others) / (2 * distance * own), distance > own + others);
        if (other.IsCircle)
            return gap;
        // The focus of a nearly round ellipse hardly matters.
        var focus = other.Focus;
        var nearest = Math.Min(Modulus(body, other.Centre + focus), Modulus(body, other.Centre - focus));
        return Math.Max(gap, Math.Sqrt(Math.Sqrt(Math.Abs(other.Flattening))) / nearest);
    }

    private static double Within(in Oval body, in Oval wall)
    {
        var (distance, outer, own) = ((body.Centre - wall.Centre).Length(), wall.Minor, body.Major);
        var gap =
            distance == 0
                ? 0
                : LimitPoint((distance * distance + outer * outer - own * own) / (2 * distance * outer), distance + own < outer);
        return Math.Max(gap, Math.Max(Modulus(wall, body.Centre + body.Focus), Modulus(wall, body.Centre - body.Focus)));
    }

    private static double LimitPoint(double cosh, bool isClear) => isClear ? 1 / (cosh + Math.Sqrt(cosh * cosh - 1)) : UnknownDecay;

    /// <summary>|w| at a point: the mean semi-axis of the confocal ellipse through it, over that of the body.</summary>
    private static double Modulus(in Oval body, Complex point)
    {
        var focus = body.Focus;
        var major = ((point - body.Centre - focus).Length() + (point - body.Centre + focus).Length()) / 2;
        return (major + Math.Sqrt(Math.Max(0, major * major - focus.Norm()))) / (body.A + body.B);
    }
}

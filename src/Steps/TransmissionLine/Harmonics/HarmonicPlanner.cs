using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Finds the symmetry of bare ovals, and foresees how many harmonics they need.</summary>
internal static class HarmonicPlanner
{
    /// <summary>The loss of a thinner ellipse would take a long recurrence.</summary>
    private const double MostAspect = 5000;

    /// <summary>The decay assumed where the simple bounds say nothing. The solver raises the order if it must.</summary>
    private const double UnknownDecay = 0.6;

    private const HarmonicTraits Wants = HarmonicTraits.Loss | HarmonicTraits.Points;

    /// <summary>Null if harmonics do not serve. The previous case's plan is kept if it still holds.</summary>
    [SkipLocalsInit]
    public static HarmonicPlan? Plan(TransmissionLineProblem problem, Detail detail, HarmonicPlan? previous)
    {
        if (!Serves(problem))
            return null;
        var traits = (problem.HasMetalLoss() ? HarmonicTraits.Loss : 0) | (detail.IsWanted ? HarmonicTraits.Points : 0);
        var tolerance = problem.Tolerance ?? Problem.DefaultTolerance;
        if (previous?.Tolerance == tolerance && (previous.Layout.Traits & Wants) == traits && problem.HasMetalOf(previous.Problem))
            return previous;
        Span<Oval> bodies = stackalloc Oval[problem.MetalCount];
        traits |= Arrange(problem, bodies, out _);
        bodies = (traits & HarmonicTraits.Twins) == 0 ? bodies : bodies[..1];
        var layout = new HarmonicLayout(bodies.Length, problem.SignalCount, traits, 0);
        layout = layout.WithOrder(LikelyOrder(bodies, layout, tolerance));
        return layout.IsAffordable ? new(problem, layout, bodies, tolerance) : null;
    }

    /// <summary>The axes in which a plan gives the bodies of a problem.</summary>
    public static Frame FrameOf(TransmissionLineProblem problem)
    {
        Arrange(problem, new Oval[problem.MetalCount], out var frame);
        return frame;
    }

    private static bool Serves(TransmissionLineProblem problem)
    {
        for (var metal = 0; metal < problem.MetalCount; metal++)
        {
            var shape = problem.ShapeOf(metal);
            if (shape is Shape.Ellipse(var a, var b) ? a > MostAspect * b || b > MostAspect * a : shape is not Shape.Circle)
                return false;
        }
        return problem.IsUniform && problem.Cover is null;
    }

    /// <summary>Puts the metals in order and in their frame, and finds their symmetry.</summary>
    private static HarmonicTraits Arrange(TransmissionLineProblem problem, Span<Oval> bodies, out Frame frame)
    {
        var (signal, other) = (0, problem.SignalCount);
        for (var metal = 0; metal < bodies.Length; metal++)
        {
            var isSignal = metal < problem.Conductors.Count && !problem.Conductors[metal].Reference;
            bodies[isSignal ? signal++ : other++] = problem.ShapeOf(metal).Oval;
        }
        frame = problem.Ground ? new(bodies[0].Centre.Real, new(0, 1)) : LineOfCentres(bodies);
        var traits = HarmonicTraits.Even;
        foreach (ref var body in bodies)
        {
            body = frame.Local(body);
            if (body.Axis != 1 || Math.Abs(body.Centre.Imaginary) > 1e-15 * Math.Abs(body.Centre.Real))
                traits = HarmonicTraits.None;
        }
        return problem.Ground ? traits | HarmonicTraits.Imaged
            : problem.Enclosure is not null ? traits | HarmonicTraits.Enclosed
            : AreTwins(bodies) ? traits | HarmonicTraits.Imaged | HarmonicTraits.Twins
            : traits;
    }

    private static bool AreTwins(Span<Oval> bodies) =>
        bodies.Length == 2 && Mirror(bodies[0]).CoincidesWith(bodies[1], 1e-15 * bodies[0].Centre.Real);

    /// <summary>From midway between the first and last bodies towards the first; if those share a centre, along an axis.</summary>
    private static Frame LineOfCentres(Span<Oval> bodies)
    {
        var origin = (bodies[0].Centre + bodies[^1].Centre) / 2;
        foreach (var body in bodies)
            if ((body.Centre - origin).Norm() > 0)
                return new(origin, (body.Centre - origin).Unit());
        return new(origin, bodies[0].IsCircle ? bodies[^1].Axis : bodies[0].Axis);
    }

    [MethodImpl(Lanes.Inline)]
    private static Oval Mirror(in Oval body) => new(-Complex.Conjugate(body.Centre), Complex.Conjugate(body.Axis), body.A, body.B);

    /// <summary>The order at which <see cref="HarmonicWork"/> is likely to estimate an error within the tolerance.</summary>
    /// <remarks>The capacitance is variational, so its error is nearly the square of that of the charge. So is that of the loss, unless
    /// the harmonics of its weight fall more slowly, as they do on a flat ellipse.</remarks>
    private static double LikelyOrder(Span<Oval> bodies, HarmonicLayout layout, double tolerance)
    {
        var (rate, digits) = (-MathF.Log((float)Decay(bodies, layout)), -MathF.Log((float)double.MaxNative(tolerance, 1e-15) / 2));
        var gain = layout.Has(HarmonicTraits.Points) ? 0 : 0.8f * rate;
        if ((layout.Traits & Wants) == HarmonicTraits.Loss)
            foreach (ref var body in bodies)
                gain = float.MinNative(gain, -MathF.Log((float)Math.Abs(body.Flattening) + 1e-30f) / 2);
        return digits / (rate + gain) + ((layout.Traits & Wants) == 0 ? 0 : 1);
    }

    /// <summary>
    /// The slowest ratio of one harmonic to the last, which is set by the nearest singularity of the field continued into metal.
    /// </summary>
    private static double Decay(Span<Oval> bodies, HarmonicLayout layout)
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

    /// <summary>The singularity is the limit point in the gap, as for two circles, or the nearer focus of the other body.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Beside(in Oval body, in Oval other)
    {
        var apart = other.Centre - body.Centre;
        // All three are times the distance between the centres.
        var (distance, own, others) = (apart.Norm(), body.Reach(apart), other.Reach(apart));
        var gap = LimitPoint(distance * distance + (own - others) * (own + others), 2 * distance * own, distance > own + others);
        if (other.IsCircle)
            return gap;
        var focus = other.Focus;
        var nearest = Modulus(body, focus.Dot(apart) > 0 ? apart - focus : apart + focus);
        // The focus of a nearly round ellipse hardly matters.
        return double.MaxNative(gap, Math.Sqrt(Math.Sqrt(Math.Abs(other.Flattening))) / nearest);
    }

    private static double Within(in Oval body, in Oval wall)
    {
        var apart = body.Centre - wall.Centre;
        var (distance, outer, own) = (apart.Length(), wall.Minor, body.Major);
        var gap = LimitPoint(distance * distance + outer * outer - own * own, 2 * distance * outer, distance + own < outer);
        return Math.Max(distance == 0 ? 0 : gap, Math.Max(Modulus(wall, apart + body.Focus), Modulus(wall, apart - body.Focus)));
    }

    /// <summary>e^(−x), where cosh x is the ratio given.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double LimitPoint(double above, double below, bool isClear) =>
        isClear ? below / (above + Math.Sqrt((above - below) * (above + below))) : UnknownDecay;

    /// <summary>|w| at a point given from the centre: the mean semi-axis of the confocal ellipse through it, over the body's.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Modulus(in Oval body, Complex point)
    {
        var focus = body.Focus;
        var major = ((point - focus).Length() + (point + focus).Length()) / 2;
        return (major + Math.Sqrt(Math.Abs(major * major - focus.Norm()))) / (body.A + body.B);
    }
}

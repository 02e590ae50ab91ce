using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>A solution of the radial equation, marched in the direction in which it grows, and kept at some of the steps.</summary>
internal sealed class RadialSolution
{
    /// <summary>A solution that has fallen by this many e-folds no longer counts.</summary>
    private const double Extinction = 42;

    /// <summary>A long march keeps one step in so many, to bound its memory.</summary>
    private const int AllKept = 64, ThenOneIn = 16;

    private readonly RadialEquation equation;
    private readonly FarExpansion? far;
    private readonly int direction;
    private readonly List<Node> nodes = [];

    private RadialSolution(RadialEquation equation, Node first, double until, int direction, FarExpansion? far)
    {
        (this.equation, this.direction, this.far) = (equation, direction, far);
        nodes.Add(first);
        var (series, s, state) = (new LocalSeries(), first.S, first.State);
        for (var steps = 1; direction * (until - s) > 0; steps++)
        {
            s = equation.Expand(series, s, state, direction);
            state = series.At(1).Balanced();
            if (steps < AllKept || steps % ThenOneIn == 0)
                nodes.Add(new(s, state));
        }
    }

    /// <summary>Whether this is the outgoing solution that tends to e^{−jz}/√z, z = Ae^s.</summary>
    public bool Radiates => far is not null;

    /// <summary>The solution with a given state at s = 0, as far out as <paramref name="until"/>.</summary>
    public static RadialSolution FromSurface(RadialEquation equation, ScaledState first, double until) =>
        new(equation, new(0, first), until, 1, null);

    /// <summary>The outgoing solution, as far in as <paramref name="until"/>.</summary>
    public static RadialSolution Outgoing(RadialEquation equation, double until)
    {
        var far = new FarExpansion(equation);
        return new(equation, new(far.From, far.At(far.From)), until, -1, far);
    }

    /// <summary>
    /// A multiple of the outgoing solution. One that dies away soon after <paramref name="source"/> is zero from there on.
    /// </summary>
    public static RadialSolution OutgoingBeyond(RadialEquation equation, double source)
    {
        // The lowest orders carry the far field, however small the body.
        var rateAtSource = Math.Sqrt(equation.PotentialAt(source).Value.Real);
        for (var slack = 1.1; slack < 4 && rateAtSource > 3; slack *= 1.5)
        {
            var length = slack * Extinction / rateAtSource;
            var rate = Complex.Sqrt(equation.PotentialAt(source + length).Value);
            if (rate.Real * length > Extinction)
                return new(equation, new(source + length, new(1, -rate)), 0, -1, null);
        }
        return Outgoing(equation, 0);
    }

    private sealed record Node(double S, ScaledState State);

    /// <summary>
    /// Evaluates solutions, for one thread. It is quickest on places that come in the order in which a solution was marched.
    /// </summary>
    public sealed class Cursor
    {
        private readonly LocalSeries series = new();
        private RadialSolution? expanded;
        private double from, to;

        public ScaledState At(RadialSolution solution, double s)
        {
            var direction = solution.direction;
            if (direction < 0 && s >= solution.nodes[0].S)
                return solution.far?.At(s) ?? default;
            var isAhead = expanded == solution && direction * (s - from) >= 0;
            if (!isAhead || direction * (s - to) > 0)
            {
                var node = solution.NodeBefore(s);
                if (!isAhead || direction * (node.S - from) > 0)
                    (expanded, from, to) = (solution, node.S, solution.equation.Expand(series, node.S, node.State, direction));
                while (direction * (s - to) > 0)
                    (from, to) = (to, solution.equation.Expand(series, to, series.At(1).Balanced(), direction));
            }
            return series.At((s - from) / (to - from));
        }
    }

    private Node NodeBefore(double s)
    {
        var (low, high) = (0, nodes.Count);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = direction * (s - nodes[middle].S) > 0 ? (middle, high) : (low, middle);
        }
        return nodes[low];
    }
}

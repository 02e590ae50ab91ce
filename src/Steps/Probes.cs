namespace FieldPipe;

/// <summary>A point of the plane.</summary>
/// <param name="X">To the right, m.</param>
/// <param name="Y">Up, m.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The point (x, y), m.</summary>
    public static implicit operator Point((double X, double Y) point) => new(point.X, point.Y);

    internal bool Check(string key, Faults faults) => faults.Finite(key, X) && faults.Finite(key, Y);
}

/// <summary>Where fields are wanted. Probes are numbered from 1: the listed points, then the grid with x varying fastest.</summary>
public sealed record Probes
{
    internal const int Most = 10_000_000;

    /// <summary>Single points, m.</summary>
    public ValueList<Point> Points { get; init; } = [];

    /// <summary>The grid's x, m. Give both axes or neither.</summary>
    public Axis? X { get; init; }

    /// <summary>The grid's y, m.</summary>
    public Axis? Y { get; init; }

    internal int Count => Points.Count + (int)((X?.Count ?? 0) * (Y?.Count ?? 0));

    /// <summary>The probe at a position, from 0.</summary>
    internal Point this[int index] =>
        index < Points.Count ? Points[index] : new(X![(index - Points.Count) % X.Count], Y![(index - Points.Count) / X.Count]);

    /// <summary>Probes at the points given, m.</summary>
    public static Probes At(params Point[] points) => new() { Points = points };

    /// <summary>Probes on a grid, m.</summary>
    public static Probes Grid(Axis x, Axis y) => new() { X = x, Y = y };

    /// <summary>At most <paramref name="most"/> of the probes, spread evenly: enough to judge an invariant.</summary>
    internal Point[] Sample(int most) => [.. Survey.Spread(Count, most).Select(index => this[(int)index])];

    /// <summary>
    /// Checks the probes, which lie under the key <c>probes</c>, together with <paramref name="others"/> of the kind's own.
    /// </summary>
    internal bool Check(Faults faults, double others = 0)
    {
        using var scope = faults.Within("probes");
        var before = faults.Count;
        if (faults.Present("points", Points))
            for (var i = 0; i < Points.Count; i++)
                if (!double.IsFinite(Points[i].X) || !double.IsFinite(Points[i].Y))
                    Points[i].Check(Faults.Entry("points", i, null), faults);
        if (X is not null || Y is not null)
            _ = CheckAxis("x", X, faults) & CheckAxis("y", Y, faults);
        if (faults.Count > before)
            return false;
        var count = Points.Count + (double)(X?.Count ?? 0) * (Y?.Count ?? 0) + others;
        return faults.Limit("", count, Most, "probes") && (count > 0 || faults.Add("", "needs `points`, or the axes of a grid"));
    }

    private static bool CheckAxis(string key, Axis? axis, Faults faults) =>
        axis is null ? faults.Add(key, "is required: a grid needs both `x` and `y`") : faults.Axis(key, axis);
}

/// <summary>The columns that start every table of fields.</summary>
internal static class ProbeColumns
{
    public static readonly WholeColumn Probe = new("probe", "The probe's number, from 1");
    public static readonly RealColumn X = new("x", "m", "Position to the right");
    public static readonly RealColumn Y = new("y", "m", "Position upwards");

    public static Column[] All => [Probe, X, Y];

    /// <summary>Labels rows with the probes in order, starting again after the last: several cases can be labelled at once.</summary>
    public static void Label(Rows rows, Probes probes)
    {
        var numbers = rows[Probe];
        Span<double> x = rows[X], y = rows[Y];
        for (var row = 0; row < rows.Count && probes.Count > 0;)
        {
            var number = 0;
            foreach (var point in probes.Points.Span)
            {
                (numbers[row], x[row], y[row]) = (++number, point.X, point.Y);
                row++;
            }
            for (var j = 0; j < (probes.Y?.Count ?? 0); j++)
                for (var i = 0; i < probes.X!.Count; i++, row++)
                    (numbers[row], x[row], y[row]) = (++number, probes.X[i], probes.Y![j]);
        }
    }

    /// <summary>Labels rows with consecutive probes, from the one at the position <paramref name="first"/>.</summary>
    public static void LabelFrom(Rows rows, Probes probes, int first)
    {
        rows.Number(Probe, first + 1);
        Span<double> x = rows[X], y = rows[Y];
        for (var row = 0; row < rows.Count; row++)
            (x[row], y[row]) = probes[first + row];
    }
}

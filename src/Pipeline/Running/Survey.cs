namespace FieldPipe;

internal sealed record SampledCase(long Id, Problem Problem);

/// <summary>
/// A look at a fixed sample of a sweep's cases, to learn before solving whether it is refused, what it writes and what it costs.
/// </summary>
internal sealed class Survey
{
    private const int AlongEachAxis = 12, Scattered = 24, Rescue = 20_000;

    private readonly CaseSource source;
    private readonly CaseCursor cursor;
    private readonly List<SampledCase> valid = [];

    /// <summary>Faults in which keys are given, whatever their values.</summary>
    private readonly HashSet<Fault> conflicts = [];
    private List<Fault>? shared;

    public Survey(CaseSource source)
    {
        (this.source, cursor) = (source, source.NewCursor());
        var grid = source.Grid;
        for (var axis = 0; axis < grid.Lengths.Length; axis++)
            foreach (var index in Spread(grid.Lengths[axis], AlongEachAxis))
                Visit(index * grid.Strides[axis]);
        foreach (var id in Scatter(grid.Count, Scattered))
            Visit(id);
        // Valid cases may be rare, but if a fault is independent of the sweep there are none to find.
        using var more = Scatter(grid.Count, Rescue).GetEnumerator();
        while (valid.Count == 0 && !Refusals.Any() && more.MoveNext())
            Visit(more.Current);
        valid.Sort((a, b) => a.Id.CompareTo(b.Id));
    }

    /// <summary>Valid cases of the sample, in order.</summary>
    public IReadOnlyList<SampledCase> Valid => valid;

    /// <summary>The faults of every case seen that no swept value has a part in.</summary>
    public IEnumerable<Fault> Refusals =>
        shared!.Where(fault => conflicts.Contains(fault) || !SweptPaths.Any(path => Involves(fault, path)));

    private IEnumerable<string> SweptPaths => source.Grid.Keys.Select(key => key.Path).Append(source.Grid.Goal?.Path).OfType<string>();

    /// <summary>Up to <paramref name="most"/> evenly spaced numbers from 0 to <paramref name="count"/> − 1, with both ends.</summary>
    public static IEnumerable<long> Spread(long count, int most)
    {
        var taken = Math.Min(count, most);
        for (var i = 0L; i < taken; i++)
            yield return taken == 1 ? 0 : (long)Math.Round((double)i * (count - 1) / (taken - 1));
    }

    /// <summary>The mean time of a case, with its share of the work that cases have in common, and the most cells in one.</summary>
    public Effort Effort()
    {
        if (valid.Count == 0)
            return new(1e-6, 1);
        var (seconds, values, sharers) = (0.0, 1.0, Sharers(source.Kind.Estimate(valid[0].Problem)));
        foreach (var sample in valid)
        {
            var effort = source.Kind.Estimate(sample.Problem);
            seconds += (effort.Seconds + effort.SharedSeconds / sharers) / valid.Count;
            values = Math.Max(values, effort.Values);
        }
        return new(seconds * (source.Grid.Goal is null ? 1 : GoalSeeker.TypicalSolves), values);
    }

    /// <summary>How many cases share work with the first valid one: the product of the axes along which that work stays the same.</summary>
    private double Sharers(Effort first)
    {
        var (grid, id, sharers) = (source.Grid, valid[0].Id, 1.0);
        for (var axis = 0; axis < grid.Lengths.Length && first.SharedBy is not null; axis++)
        {
            var start = id - grid.IndexOf(id, axis) * grid.Strides[axis];
            var isShared = true;
            foreach (var index in Spread(grid.Lengths[axis], 3))
                if (Admitted(start + index * grid.Strides[axis], new()) is { } problem)
                    isShared &= first.SharedBy.Equals(source.Kind.Estimate(problem).SharedBy);
            sharers *= isShared ? grid.Lengths[axis] : 1;
        }
        return sharers;
    }

    /// <summary>The ends, then steps of the golden ratio, which favour no axis.</summary>
    private static IEnumerable<long> Scatter(long count, int most)
    {
        for (var i = 0; i < Math.Min(count, most); i++)
            yield return count <= most ? i : i == 1 ? count - 1 : (long)(i * 0.6180339887498949 % 1 * count);
    }

    private static bool Involves(Fault fault, string path)
    {
        var parent = path[..Math.Max(path.LastIndexOf('.'), 0)];
        return $"{path}.".StartsWith($"{fault.Key}.", StringComparison.Ordinal)
            || fault.Cause.Contains(path, StringComparison.Ordinal)
            || (parent.Contains('.') && fault.Cause.Contains(parent, StringComparison.Ordinal));
    }

    private void Visit(long id)
    {
        var faults = new Faults();
        if (Admitted(id, faults) is { } problem)
            valid.Add(new(id, problem));
        shared = shared is null ? [.. faults.Found] : shared.FindAll(faults.Found.Contains);
    }

    private Problem? Admitted(long id, Faults faults)
    {
        var problem = cursor.At(id, source.Grid.Goal is { } goal ? (goal.Low + goal.High) / 2 : 0, faults);
        conflicts.UnionWith(faults.Found);
        if (faults.Count == 0)
            return source.Kind.Admits(problem, valid.Count > 0 ? valid[^1].Problem : null, faults) ? problem : null;
        var others = new Faults();
        source.Kind.Admits(problem, null, others);
        foreach (var fault in others.Found)
            if (!faults.Found.Any(conflict => conflict.Key == fault.Key) && !fault.Cause.Contains("NaN"))
                faults.Add(fault);
        return null;
    }
}

namespace FieldPipe.Cli.Report;

/// <summary>Consecutive probes that form a grid in two coordinates, the first varying fastest.</summary>
internal readonly record struct Lattice(long FirstProbe, long Columns, long Rows)
{
    public long Count => Columns * Rows;

    public bool Holds(long probe) => probe >= FirstProbe && probe < FirstProbe + Count;

    /// <summary>The largest grid among probes that come in order. Listed points may precede it, and other grids may follow.</summary>
    /// <remarks>It is found from the rows, since a sweep built in code leaves no description of its probes.</remarks>
    public static Lattice Find(IEnumerable<(long Probe, double Fast, double Slow)> probes)
    {
        var (best, open, before) = (default(Lattice), default(Lattice), default(Run));
        foreach (var run in Runs(probes))
        {
            var follows = Same(run.Last, before.Last) && before.Length >= run.Length;
            // Listed points may have run on into the grid's first row, which is then the end of a longer run.
            open = follows && run.Length == open.Columns ? open with { Rows = open.Rows + 1 }
                : follows ? new(run.FirstProbe - run.Length, run.Length, 2)
                : new(run.FirstProbe, run.Length, 1);
            (best, before) = (open.Count > best.Count ? open : best, run);
        }
        return best;
    }

    private static IEnumerable<Run> Runs(IEnumerable<(long Probe, double Fast, double Slow)> probes)
    {
        var (run, level) = (default(Run), double.NaN);
        foreach (var (probe, fast, slow) in probes)
        {
            if (run.Length > 0 && !Same(slow, level))
                yield return run;
            (run, level) = (Same(slow, level) ? new(run.FirstProbe, run.Length + 1, fast) : new(probe, 1, fast), slow);
        }
        yield return run;
    }

    private static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-13 * Math.Abs(a);

    /// <summary>Consecutive probes that share the slow coordinate, with the fast coordinate of the last.</summary>
    private readonly record struct Run(long FirstProbe, long Length, double Last);
}

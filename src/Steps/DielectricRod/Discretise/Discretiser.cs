using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Enumerates modes by their cut-offs. A scan of the equation would miss close pairs and take poles for roots.</summary>
internal static class Discretiser
{
    public static DielectricRodDiscretisation[] Discretise(ReadOnlySpan<DielectricRodProblem> problems, StageContext context)
    {
        var discretisations = new DielectricRodDiscretisation[problems.Length];
        NamedIntervals listed = new(context), fields = new(context), antenna = new(context);
        for (var i = 0; i < problems.Length; i++)
        {
            var problem = problems[i];
            var guide = new Guide(problem);
            discretisations[i] = new(problem, guide)
            {
                Listed = !problem.Wants(DielectricRodTables.Modes) ? []
                    : problem.Modes is null ? AllGuided(guide, context)
                    : listed.Of(problem.Modes),
                ForFields = problem.Probes is not null && problem.Wants(DielectricRodTables.Field) ? fields.Of(problem.FieldModes) : [],
                ForAntenna = problem.Antenna is not null ? antenna.Of(DielectricRodProblem.FundamentalOnly) : [],
            };
        }
        return discretisations;
    }

    public static ModeInterval[] Named(ValueList<string> names)
    {
        var intervals = new ModeInterval[names.Count];
        for (var i = 0; i < intervals.Length; i++)
            intervals[i] = ModeInterval.Of(ModeName.Parse(names[i])!.Value);
        return intervals;
    }

    public static ModeInterval[] AllGuided(in Guide guide, StageContext context)
    {
        var census = new ModeCensus(guide);
        var wanted = new ZerosBelow(8 * (int)(guide.V / 8) + 9);
        var table = context.Reuse(wanted, key => key.Tabulate(context), zeros => 2L * zeros.Length * zeros.Length);
        Func<int, int, double> zero = (n, m) => table[n][m - 1];
        var (intervals, count) = (new ModeInterval[census.Total], 0);
        for (var n = 0; n < census.Orders; n++)
            foreach (var type in ModeCensus.TypesOf(n))
                for (var m = 1; m <= census.Count(type, n); m++)
                    intervals[count++] = ModeInterval.Of(new(type, n, m), zero, isCounted: true);
        return intervals;
    }

    /// <summary>The zeros of each Jn up to the first that passes a bound, shared by all cases whose V is a little below it.</summary>
    private sealed record ZerosBelow(int Bound)
    {
        public double[][] Tabulate(StageContext context)
        {
            var table = new double[Bound + 1][];
            context.For(table.Length, order =>
            {
                var zeros = new List<double>();
                while (zeros.Count == 0 || zeros[^1] < Bound)
                    zeros.Add(BesselZeros.Of(order, zeros.Count + 1));
                table[order] = [.. zeros];
            });
            return table;
        }
    }

    /// <summary>The intervals of a list of names, which seldom changes from one case to the next.</summary>
    private sealed class NamedIntervals(StageContext context)
    {
        private ValueList<string>? last;
        private ModeInterval[] intervals = [];

        public ModeInterval[] Of(ValueList<string> names)
        {
            if (!ReferenceEquals(names, last))
                (last, intervals) = (names, context.Reuse(new Key(names), key => Named(key.Names), found => 32L * found.Length));
            return intervals;
        }

        private sealed record Key(ValueList<string> Names);
    }
}

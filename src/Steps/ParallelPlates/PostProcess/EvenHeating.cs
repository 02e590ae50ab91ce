using System.Numerics;
using FieldPipe.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// Ways to heat evenly: a second feed or the load that replaces it, and exchanging the halves of the load (thesis, chapter VII).
/// </summary>
internal static class EvenHeating
{
    /// <summary>Two minima this close, relatively, are equal.</summary>
    private const double Tie = 1e-9;

    /// <summary>The best ratio lies on a flat minimum, and is wanted to 1e-7 where all else is to 1e-10.</summary>
    private const double RatioSlack = 1e3;

    public static void WriteDesign(CaseRows one)
    {
        var problem = one.Problem;
        int[] feeds = [problem.PortNamed(problem.DesignFeeds![0]), problem.PortNamed(problem.DesignFeeds[1])];
        if (one.Feed(one.Solution.Circuit(one.Context), feeds) is not { } states)
            return;
        var maps = problem.Heating?.Samples(problem.Plates) is var (xs, ys)
            ? Array.ConvertAll(states, state => one.Map(state).Voltages(xs, ys))
            : null;
        var pair = new FeedPair(feeds, states, maps?[0].Value, maps?[1].Value);
        if (TravellingWave(problem, feeds) is { } ratio)
            WriteDrive(one, "travelling-wave", ratio, pair);
        if (maps is null)
            return;
        var (error, optimal) = (Math.Max(maps[0].Error, maps[1].Error), new OptimalDrive(maps[0].Value, maps[1].Value));
        one.Estimate(error);
        if (optimal.Independence > 10 * error)
        {
            one.Estimate(error / optimal.Independence / RatioSlack);
            WriteDrive(one, "optimal", optimal.Candidates().Aggregate((best, other) => pair.Prefers(other, best) ? other : best), pair);
            return;
        }
        // The two feeds heat the samples alike, so no ratio is better than another.
        var row = one.Add(Design.Table, 1);
        (row[Design.Drive][0], row[Design.Nonuniformity][0]) = ("optimal", Tabulator.OrNull(pair.Nonuniformity(0)));
    }

    public static void WriteSwap(CaseRows one)
    {
        var (problem, plates, port) = (one.Problem, one.Problem.Plates, one.Problem.PortNamed(one.Problem.DesignFeeds![0]));
        var (feed, row) = ((EdgeFeed)problem.Ports[port], one.Add(Swap.Table, 1));
        var (depth, frequency) = (feed.Depth(plates), problem.Dielectric.WaveSpeed / (2 * feed.Depth(plates)));
        (row[Swap.Frequency][0], row[Swap.Shift][0]) = (frequency, depth / 2);
        if (problem.Heating is null || problem.Dielectric.IsLossless)
            return;
        var halfWave = Discretiser.Discretise(problem with { Frequency = frequency });
        if (one.Feed(CheckedCircuit.Of([halfWave], one.Context)[0], [port]) is not [var state])
            return;
        var (map, (xs, ys)) = (new FieldMap(halfWave, state, one.Context), problem.Heating.Samples(plates));
        var before = map.Voltages(xs, ys);
        var after = feed.FacesX ? map.Voltages(Array.ConvertAll(xs, Moved), ys) : map.Voltages(xs, Array.ConvertAll(ys, Moved));
        var count = before.Value.Length;
        row[Swap.Fixed][0] = Tabulator.OrNull(SquareStatistics.Of(count, i => before.Value[i].Norm()).Nonuniformity);
        var bothPeriods = SquareStatistics.Of(count, i => before.Value[i].Norm() + after.Value[i].Norm());
        row[Swap.Swapped][0] = Tabulator.OrNull(bothPeriods.Nonuniformity);
        one.Estimate(Math.Max(before.Error, after.Error));

        double Moved(double place) => place < depth / 2 - plates.Slack ? place + depth / 2 : place - depth / 2;
    }

    /// <summary>The second feed takes out the wave that the first sends, as if there were no loss (7-11).</summary>
    private static Complex? TravellingWave(ParallelPlatesProblem problem, int[] feeds)
    {
        if (problem.Ports[feeds[0]] is not EdgeFeed first || problem.Ports[feeds[1]] is not EdgeFeed second
            || first.FacesX != second.FacesX || first.Side == second.Side || problem.Plates.FarSide.End != FarEnd.Open)
            return null;
        var (sin, cos) = double.SinCosPi(2 * problem.Frequency * first.Depth(problem.Plates) / problem.Dielectric.WaveSpeed);
        return new(-cos, sin);
    }

    private static void WriteDrive(CaseRows one, string name, Complex ratio, FeedPair pair)
    {
        var (row, load) = (one.Add(Design.Table, 1), -pair.Voltage(1, ratio) / ratio);
        (row[Design.Drive][0], row[Design.PhaseDeg][0]) = (name, Tabulator.OrNull(Tabulator.Degrees(ratio)));
        row[Design.Ratio].Fill(Tabulator.OrNull(ratio));
        row[Design.ZIn].Fill(Tabulator.OrNull(pair.Voltage(0, ratio)));
        row[Design.ZLoad].Fill(Tabulator.OrNull(load));
        // A pure reactance is passive, whichever way rounding has left its real part.
        row[Design.Passive][0] = Complex.IsFinite(load) ? load.Real >= -1e-12 * load.Magnitude : null;
        row[Design.Nonuniformity][0] = Tabulator.OrNull(pair.Nonuniformity(ratio));
    }

    /// <summary>Two feeds that carry 1 A and r A: what each gives alone at the ports and, if there are any, at the samples.</summary>
    private sealed record FeedPair(int[] Feeds, PortState[] States, Complex[]? First, Complex[]? Second)
    {
        public Complex Voltage(int feed, Complex ratio) => States[0].Voltages[Feeds[feed]] + ratio * States[1].Voltages[Feeds[feed]];

        public double Nonuniformity(Complex ratio) =>
            First is null || Second is null
                ? double.NaN
                : SquareStatistics.Of(First.Length, i => (First[i] + ratio * Second[i]).Norm()).Nonuniformity;

        /// <summary>The more even drive; of equals, the one whose second feed supplies the least power, then the weaker.</summary>
        public bool Prefers(Complex ratio, Complex rival)
        {
            var (mine, theirs) = (Nonuniformity(ratio), Nonuniformity(rival));
            if (!(Math.Abs(mine - theirs) <= Tie * theirs + 1e-15))
                return mine < theirs || double.IsNaN(theirs);
            var (supply, rivals) = (Supply(ratio), Supply(rival));
            return Math.Abs(supply.Real - rivals.Real) > Tie * rivals.Magnitude ? supply.Real < rivals.Real : ratio.Norm() < rival.Norm();
        }

        private Complex Supply(Complex ratio) => Voltage(1, ratio) * Complex.Conjugate(ratio) / (1 + ratio.Norm());
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Takes the samples of the case at a position on one tile, with their relative error. They last until it returns.</summary>
internal delegate void SampleSink(int solution, Tile tile, Sample[] samples, double error);

/// <summary>The fields of many solutions at the same probes.</summary>
internal static class FieldSolver
{
    /// <summary>Evaluates one tile for the solutions at the given positions, which have their actual currents.</summary>
    public static void Evaluate(HalfSpaceSolution[] solutions, List<int> positions, Tile tile, SampleSink sink, StageContext context)
    {
        if (tile.Sites.Length == 0)
            return;
        var cases = new List<Case>(positions.Count);
        foreach (var position in positions)
        {
            var solution = solutions[position];
            var (arrangement, strata) = (solution.Discretisation.Arrangement, solution.Discretisation.Strata);
            var integrates = !strata.IsMirror && solution.Method != HalfSpaceMethod.ModifiedCarson;
            var demand = integrates ? TileField.Demand(tile, arrangement, strata, RayDemand.FoldsFor(solution.Problem.Accuracy)) : default;
            cases.Add(new(position, solution, demand, integrates ? demand.Grade : -1));
        }
        foreach (var group in Groups.Of(cases, one => RuntimeHelpers.GetHashCode(one.Arrangement) + one.Grade, ShareARule))
        {
            var demand = group[0].Demand;
            foreach (var one in group)
                demand = demand.With(one.Demand);
            Evaluate(group, group[0].Grade < 0 ? null : new RayPlan(demand), tile, sink, context);
        }
    }

    private static bool ShareARule(Case? one, Case? other) => one!.Arrangement == other!.Arrangement && one.Grade == other.Grade;

    private static void Evaluate(List<Case> cases, RayPlan? plan, Tile tile, SampleSink sink, StageContext context)
    {
        if (!TileField.Fits(tile, plan))
        {
            foreach (var half in Enumerable.Range(0, tile.Sites.Length).Chunk((tile.Sites.Length + 1) / 2))
                Evaluate(cases, plan, tile.Subset(half), sink, context);
            return;
        }
        var (samples, first) = (new Sample[tile.Sites.Length], cases[0].Exact);
        var keptSlabs = cases.Count > 1 ? first.Problem.Medium.Layers.Count + tile.Y.Length : 0;
        var currentsVary = cases.Exists(one => one.Exact.Actual != first.Actual);
        using var field = new TileField(tile, cases[0].Arrangement, plan, keptSlabs, currentsVary);
        foreach (var one in cases)
        {
            context.StopIfCancelled();
            if (one.Solution.Method != HalfSpaceMethod.ModifiedCarson)
                field.Evaluate(one.Solution.Discretisation.Strata, one.Exact.Actual!, samples);
            var error = one.Solution.Method == HalfSpaceMethod.Exact
                ? Judge(one.Solution, tile, samples)
                : Approximate(one.Solution, tile, samples);
            sink(one.Position, tile, samples, error);
        }
    }

    /// <summary>The largest relative error of exact samples. Those that seem to miss the tolerance are looked at again.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static double Judge(HalfSpaceSolution solution, Tile tile, Sample[] samples)
    {
        var (worst, tolerance, doubtful) = (0.0, solution.Problem.Accuracy, default(List<int>));
        for (var i = 0; i < samples.Length; i++)
        {
            ref var field = ref samples[i].Field;
            var error = samples[i].Exists ? Relative(field, Potential.Length(field.A, 0), field.BRms) : 0;
            if (error > tolerance)
                (doubtful ??= []).Add(i);
            else
                worst = Math.Max(worst, error);
        }
        return doubtful is null ? worst : Math.Max(worst, Refine(solution, tile, [.. doubtful], samples));
    }

    /// <summary>Evaluates some sites on the finest rule, conductor by conductor: their summed magnitudes are then the scale.</summary>
    private static double Refine(HalfSpaceSolution solution, Tile whole, int[] chosen, Sample[] samples)
    {
        var (tile, arrangement, strata) = (whole.Subset(chosen), solution.Discretisation.Arrangement, solution.Discretisation.Strata);
        var plan = strata.IsMirror ? null : new RayPlan(TileField.Demand(tile, arrangement, strata, RayDemand.MostFolds));
        var (parts, totals) = (new Sample[chosen.Length], new Potential[chosen.Length]);
        var (scalesA, scalesB, worst) = (new double[chosen.Length], new double[chosen.Length], 0.0);
        using var field = new TileField(tile, arrangement, plan, keptSlabs: 0, currentsVary: false);
        for (var wire = 0; wire < arrangement.Slots.Length; wire++)
        {
            var alone = new Complex[arrangement.Slots.Length];
            if ((alone[wire] = solution.Actual![wire]) == 0)
                continue;
            field.Evaluate(strata, alone, parts);
            for (var i = 0; i < parts.Length; i++)
            {
                totals[i].Add(1, parts[i].Field);
                scalesA[i] += parts[i].Field.A.Magnitude;
                scalesB[i] += parts[i].Field.BRms;
            }
        }
        for (var i = 0; i < chosen.Length; i++)
            worst = Math.Max(worst, Relative(samples[chosen[i]].Field = totals[i], scalesA[i], scalesB[i]));
        return worst;
    }

    private static double Relative(in Potential field, double scaleA, double scaleB) =>
        Math.Max(Potential.Relative(field.ErrorA, scaleA), Potential.Relative(field.ErrorB, scaleB));

    /// <summary>Replaces exact samples by those of the solution's own method, and returns the largest |ΔB|/b_rms.</summary>
    private static double Approximate(HalfSpaceSolution solution, Tile tile, Sample[] samples)
    {
        var (strata, currents, worst) = (solution.Discretisation.Strata, solution.Actual!, 0.0);
        var approximation = new Approximation(solution.Discretisation);
        var wires = solution.Problem.Conductors.Span;
        for (var i = 0; i < samples.Length; i++)
        {
            var (x, y, exact) = (tile.X[tile.Sites[i].Column], tile.Y[tile.Sites[i].Level], samples[i].Field);
            ref var sample = ref samples[i];
            sample = y < 0 || solution.Method == HalfSpaceMethod.ModifiedCarson ? default : TileField.Direct(wires, currents, x, y, strata);
            sample.Layer = strata.Locate(y).Layer;
            if (!sample.Exists)
                continue;
            for (var wire = 0; wire < wires.Length; wire++)
                if (currents[wire] != 0)
                    sample.Field.Add(currents[wire] * (Vacuum.Mu0 / Math.Tau), approximation.At(x - wires[wire].X, y + wires[wire].Y));
            var difference = Potential.Length(sample.Field.Bx - exact.Bx, sample.Field.By - exact.By);

            // At a null of the field both values are rounding, and their ratio says nothing.
            if (!(difference <= exact.ErrorB && exact.BRms <= 10 * exact.ErrorB))
                worst = Math.Max(worst, Potential.Relative(difference, exact.BRms));
        }
        return worst;
    }

    private sealed record Case(int Position, HalfSpaceSolution Solution, RayDemand Demand, int Grade)
    {
        public HalfSpaceSolution Exact => Solution.Exact ?? Solution;

        public Arrangement Arrangement => Solution.Discretisation.Arrangement;
    }
}

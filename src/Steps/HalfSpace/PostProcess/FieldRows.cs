using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>Fills the table <c>field</c> or <c>surface</c>.</summary>
/// <remarks>Cases with the same points are evaluated together, and tiles in parallel. A long table goes in slabs instead.</remarks>
internal sealed class FieldRows
{
    private readonly Table table;
    private readonly HalfSpaceSolution[] solutions;
    private readonly Rows[] rows;
    private readonly double[] errors;

    private FieldRows(Table table, HalfSpaceSolution[] solutions) =>
        (this.table, this.solutions, rows, errors) = (table, solutions, new Rows[solutions.Length], new double[solutions.Length]);

    public static void List(Table table, ReadOnlySpan<HalfSpaceSolution> solutions, BlockResults results, StageContext context)
    {
        var filler = new FieldRows(table, solutions.ToArray());
        foreach (var (probes, positions) in filler.AddRows(results, context))
        {
            var tiles = new Tiling(probes, 0, probes.Count);
            context.For(tiles.Count, tile => FieldSolver.Evaluate(filler.solutions, positions, tiles[tile], filler.Take, context));
        }
        for (var i = 0; i < solutions.Length; i++)
            results.Estimate(i, filler.errors[i]);
    }

    /// <summary>Adds and labels every case's rows, and returns the cases of each set of points whose rows are still to fill.</summary>
    private Dictionary<Probes, List<int>> AddRows(BlockResults results, StageContext context)
    {
        var sharers = new Dictionary<Probes, List<int>>();
        var (last, probes, positions) = (default(object), default(Probes), default(List<int>));
        for (var i = 0; i < solutions.Length; i++)
        {
            var problem = solutions[i].Problem;
            if (solutions[i].PhaseCurrents is null || (table == Field ? (object?)problem.Probes : problem.Surface) is not { } given)
                continue;
            if (!ReferenceEquals(given, last))
                (last, probes, positions) = (given, given as Probes ?? Probes.Grid(problem.Surface!, 0), null);
            if (probes!.Count > Tiling.SlabRows(probes))
            {
                results.Add(InSlabs(i, probes), i, context);
                continue;
            }
            (positions ??= sharers.GetValueOrDefault(probes) ?? (sharers[probes] = [])).Add(i);
            Label(rows[i] = results.Add(table, i, probes.Count), probes, 0);
        }
        return sharers;
    }

    private Slabs InSlabs(int position, Probes probes)
    {
        return new(table, probes.Count, Tiling.SlabRows(probes), Fill) { GoSideBySide = true };

        double Fill(int first, Rows slab, StageContext context)
        {
            var (tiles, worst) = (new Tiling(probes, first, slab.Count), 0.0);
            Label(slab, probes, first);
            for (var i = 0; i < tiles.Count; i++)
                FieldSolver.Evaluate(solutions, [position], tiles[i], (_, tile, samples, error) =>
                {
                    Write(slab, position, tile, samples);
                    worst = Math.Max(worst, error);
                }, context);
            return worst;
        }
    }

    private void Label(Rows added, Probes probes, int first)
    {
        if (table != Field)
            LabelSurface(added, probes.X!, first);
        else if (added.Count == probes.Count)
            ProbeColumns.Label(added, probes);
        else
            ProbeColumns.LabelFrom(added, probes, first);
    }

    private void Take(int position, Tile tile, Sample[] samples, double error)
    {
        Write(rows[position], position, tile, samples);
        lock (errors)
            errors[position] = Math.Max(errors[position], error);
    }

    private void Write(Rows target, int position, Tile tile, Sample[] samples)
    {
        if (table == Field)
            WriteField(target, solutions[position].Discretisation.Strata, tile, samples);
        else
            WriteSurface(target, solutions[position].Discretisation.Strata, tile, samples);
    }

    private static void LabelSurface(Rows added, Axis points, int first)
    {
        added.Number(SurfacePoint, first + 1);
        added[ProbeColumns.Y].Clear();
        var x = added[ProbeColumns.X];
        for (var i = 0; i < x.Length; i++)
            x[i] = points[first + i];
    }

    [MethodImpl(Lanes.Kernel)]
    private static void WriteField(Rows rows, Strata strata, Tile tile, Sample[] samples)
    {
        ComplexSpan a = rows[Az], bx = rows[Bx], by = rows[By], e = rows[Ez], j = rows[Jz];
        Span<double> rms = rows[BRms], density = rows[LossDensity];
        var layers = rows[Layer];
        for (var i = 0; i < samples.Length; i++)
        {
            var row = tile.Sites[i].Row;
            layers[row] = samples[i].Layer;
            if (!samples[i].Exists)
                continue;
            ref var field = ref samples[i].Field;
            var (electric, sigma) = (-strata.Omega * field.A.TimesJ(), strata.ConductivityOf(samples[i].Layer));
            (a[row], bx[row], by[row], rms[row]) = (field.A, field.Bx, field.By, field.BRms);
            (e[row], j[row], density[row]) = (electric, sigma == 0 ? Complex.Zero : sigma * electric, sigma * electric.Norm());
        }
    }

    private static void WriteSurface(Rows rows, Strata strata, Tile tile, Sample[] samples)
    {
        ComplexSpan e = rows[Ez], h = rows[Hx];
        var heating = rows[Heating];
        for (var i = 0; i < samples.Length; i++)
        {
            if (!samples[i].Exists)
                continue;
            var row = tile.Sites[i].Row;
            var (electric, magnetic) = (-strata.Omega * samples[i].Field.A.TimesJ(), samples[i].Field.Bx / Vacuum.Mu0);
            (e[row], h[row]) = (electric, magnetic);
            heating[row] = strata.IsLossy ? 0 - (electric.Real * magnetic.Real + electric.Imaginary * magnetic.Imaginary) : 0;
        }
    }
}

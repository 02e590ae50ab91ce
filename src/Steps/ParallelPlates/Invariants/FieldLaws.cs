using System.Numerics;
using FieldPipe.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>Laws of the maps.</summary>
internal static class FieldLaws
{
    private const int MostNodes = 600_000;
    private const double QuadratureError = 1e-9;

    private static readonly GaussRule Panel = GaussRule.Of(10);

    /// <summary>Σ V I* = Y* ∫|V|² + Z ∫|j|² + ∫|V|² dy/(b Z_t*), for two of the ports.</summary>
    public static Finding EnergyBalance(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem, mostPorts: 2);
        var (plates, medium) = (problem.Plates, Medium.Of(problem));
        var (xs, ys) = (Nodes(problem, at => at.X, plates.Length), Nodes(problem, at => at.Y, plates.Width));
        if ((double)xs.Count * ys.Count > MostNodes || Variant.SmallestPort(problem) < 1e-6 * plates.LongerSide)
            return Finding.NotApplicable("the plates are too many wavelengths, or the ports too small, for a quick quadrature");
        var probes = Probes.Grid([.. xs.Select(x => x.Node), plates.Length], [.. ys.Select(y => y.Node)]);
        var map = Variant.Of(trial, problem with { Probes = probes }, Ports.Table, Field.Table);
        var (v, jx, jy) = (map[Field.Table, Field.V], map[Field.Table, Field.Jx], map[Field.Table, Field.Jy]);
        var (electric, magnetic, atFarSide, probe) = (0.0, 0.0, 0.0, 0);
        foreach (var (_, height) in ys)
        {
            foreach (var (_, width) in xs)
            {
                electric += width * height * v[probe].Norm();
                magnetic += width * height * (jx[probe].Norm() + jy[probe].Norm());
                probe++;
            }
            atFarSide += height * v[probe++].Norm() / plates.Width;
        }
        Complex[] powers =
        [
            .. map[Ports.Table, Ports.V].Zip(map[Ports.Table, Ports.Current], (voltage, current) => -voltage * Complex.Conjugate(current)),
            Complex.Conjugate(medium.Y) * electric,
            medium.Z * magnetic,
            plates.FarSide.End == FarEnd.Terminated ? atFarSide / Complex.Conjugate(plates.FarSide.Impedance!.Value) : 0,
        ];
        var residual = Residual.Between(powers.Aggregate(Complex.Add), 0, powers.Sum(power => power.Magnitude));
        return Finding.Of(residual, QuadratureError + 20 * map.Error);
    }

    /// <summary>A hair inside an open edge, the current across it is I/w on a feed and 0 elsewhere.</summary>
    public static Finding EdgeCurrent(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem, mostPorts: 8);
        if (problem.Method != ParallelPlatesMethod.Exact)
            return Finding.NotApplicable("the principal mode spreads each feed over its whole side");
        return Finding.Worst(Enum.GetValues<PlateSide>()
            .Where(side => side != PlateSide.Right || problem.Plates.FarSide.End == FarEnd.Open)
            .Select(side => AcrossSide(trial, problem, new() { Side = side, Width = 0 })));
    }

    private static Finding AcrossSide(PlatesTrial trial, ParallelPlatesProblem problem, EdgeFeed edge)
    {
        var (plates, isLow) = (problem.Plates, edge.Side is PlateSide.Left or PlateSide.Bottom);
        var (hair, side) = (4 * plates.Slack, edge.FacesX ? plates.Width : plates.Length);
        var spans = problem.Ports.Select(port => edge.FacesX ? Footprint.Of(port, plates).Y : Footprint.Of(port, plates).X).ToArray();
        var feeds = Enumerable.Range(0, spans.Length).Where(i => (problem.Ports[i] as EdgeFeed)?.Side == edge.Side).ToArray();
        double[] places = [0.2371 * side, 0.7193 * side, .. feeds.Select(i => spans[i].Centre + 0.17 * spans[i].Width)];
        var depth = isLow ? hair : edge.Depth(plates) - hair;
        var probes = Probes.At([.. places.Select(place => edge.FacesX ? new Point(depth, place) : new Point(place, depth))]);
        var map = Variant.Of(trial, problem with { Probes = probes }, Ports.Table, Field.Table);
        var currents = map[Ports.Table, Ports.Current];
        var expected = places.Select(place => feeds.Where(i => spans[i].GapTo(new(place)) < 0)
            .Aggregate(Complex.Zero, (sum, i) => sum + (isLow ? 1 : -1) * currents[i] / spans[i].Width));
        // The current changes over the hair, the faster the nearer the end of a feed.
        var nearest = Math.Min(Variant.SmallestPort(problem), places.Min(place => spans.Min(span => Math.Abs(span.GapTo(new(place))))));
        var (jx, jy, medium) = (map[Field.Table, Field.Jx], map[Field.Table, Field.Jy], Medium.Of(problem));
        var scale = Variant.Largest([.. jx, .. jy, Variant.Largest(currents) / Variant.SmallestPort(problem)]);
        var slope = 1 / nearest + medium.Y.Magnitude * Variant.Largest(map[Field.Table, Field.V]) / scale;
        var error = map.Error + hair * (double.IsNaN(slope) ? 0 : slope);
        return Variant.Judge(Residual.Between(expected, edge.FacesX ? jx : jy, scale), map with { Error = error });
    }

    /// <summary>Gauss panels along one side, which shrink by fours towards the edges of the ports, and resolve the wave.</summary>
    private static List<(double Node, double Weight)> Nodes(ParallelPlatesProblem problem, Func<Footprint, Interval> axis, double side)
    {
        var cuts = new SortedSet<double>();
        var waves = Math.Ceiling(Medium.Of(problem).K.Magnitude * side / 3);
        cuts.UnionWith(Enumerable.Range(0, (int)waves + 1).Select(i => side * (i / waves)));
        foreach (var port in problem.Ports)
        {
            var at = Footprint.Of(port, problem.Plates);
            // The current is continuous at a via, but infinite at the ends of a feed.
            var finest = port is Via ? Math.Min(at.X.Width, at.Y.Width) / 30 : (at.X.Width + at.Y.Width) / 1000;
            foreach (var edge in new[] { axis(at).Low, axis(at).High })
                for (var step = 0.0; step < side; step = Math.Max(4 * step, finest))
                    cuts.UnionWith(new[] { edge - step, edge + step }.Where(cut => cut > 0 && cut < side));
        }
        return [.. cuts.Zip(cuts.Skip(1)).Where(panel => panel.Second - panel.First > 200 * problem.Plates.Slack)
            .SelectMany(panel => Enumerable.Range(0, Panel.Order).Select(i => Panel.On(panel.First, panel.Second, i)))];
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The voltage at a point, and the upper plate's current, which is null at the end of an edge feed.</summary>
internal readonly record struct FieldSample(Complex Voltage, Complex? Jx, Complex? Jy);

/// <summary>Takes the field at the point of that index. It may be called from several threads.</summary>
internal delegate void FieldSink(int index, in FieldSample field);

/// <summary>The largest voltage and current of a map, and the error of each.</summary>
internal readonly record struct MapSizes(double Voltage, double VoltageNoise, double Current, double CurrentNoise)
{
    public double VoltageError => VoltageNoise == 0 ? 0 : Math.Min(1, VoltageNoise / Voltage);

    /// <summary>Currents that are nothing but rounding are those of a point of symmetry, and count as the zeros that they are.</summary>
    public double CurrentError => Current <= CurrentNoise ? 0 : CurrentNoise / Current;

    public MapSizes With(MapSizes other) => new(
        Math.Max(Voltage, other.Voltage), Math.Max(VoltageNoise, other.VoltageNoise),
        Math.Max(Current, other.Current), Math.Max(CurrentNoise, other.CurrentNoise));
}

/// <summary>The voltage and current that one state of the ports gives, anywhere on the plates. Points off them are passed over.</summary>
internal sealed class FieldMap
{
    /// <summary>Scattered points are the diagonal of a grid this size; the rest of it costs little beside its rows and columns.</summary>
    private const int PointsAtOnce = 32;

    private readonly ParallelPlatesDiscretisation discretisation;
    private readonly Plates plates;
    private readonly PortState state;
    private readonly StageContext context;
    private readonly (Footprint At, Complex Current)[] sources;
    private readonly Complex z;

    public FieldMap(ParallelPlatesDiscretisation discretisation, PortState state, StageContext context)
    {
        (this.discretisation, plates, this.state, this.context) = (discretisation, discretisation.Problem.Plates, state, context);
        z = discretisation.Medium.Z;
        var carrying = new List<(Footprint, Complex)>();
        for (var port = 0; port < state.Currents.Length; port++)
            if (state.Currents[port] != Complex.Zero)
                carrying.Add((discretisation.Cavity.Footprints[port], state.Currents[port]));
        sources = [.. carrying];
    }

    public (FieldSample Field, MapSizes Sizes) At(Point point)
    {
        var found = default(FieldSample);
        var sizes = Points([point], (int _, in FieldSample field) => found = field);
        return (found, sizes);
    }

    /// <summary>The voltages of a grid, with x varying fastest, and their relative error.</summary>
    public Estimated<Complex[]> Voltages(double[] xs, double[] ys)
    {
        var voltages = new Complex[xs.Length * ys.Length];
        return new(voltages, Grid(xs, ys, (int index, in FieldSample field) => voltages[index] = field.Voltage).VoltageError);
    }

    public Estimated<Complex[]> Voltages(Point[] points)
    {
        var voltages = new Complex[points.Length];
        return new(voltages, Points(points, (int index, in FieldSample field) => voltages[index] = field.Voltage).VoltageError);
    }

    /// <summary>The field at a run of probes, which the sink counts from the first of them.</summary>
    public MapSizes Probe(Probes probes, int first, int count, FieldSink sink)
    {
        var done = Math.Clamp(probes.Points.Count - first, 0, count);
        var sizes = done > 0 ? Points(probes.Points.Span.Slice(first, done).ToArray(), sink) : default;
        // What is left is part of a line of the grid, then whole lines, then part of another.
        while (done < count)
        {
            var (start, line) = (done, (int)probes.X!.Count);
            var (row, column) = Math.DivRem(first + done - probes.Points.Count, line);
            var columns = Math.Min(line - column, count - done);
            var rows = columns == line ? (count - done) / line : 1;
            var (xs, ys) = (Part(probes.X, column, columns), Part(probes.Y!, row, rows));
            sizes = sizes.With(Grid(xs, ys, (int index, in FieldSample field) => sink(start + index, field)));
            done += columns * rows;
        }
        return sizes;

        static double[] Part(Axis axis, int from, int length) => [.. Enumerable.Range(from, length).Select(i => axis[i])];
    }

    private static int[][] Chunks(int count, int size, Func<int, bool> isWanted) =>
        [.. Enumerable.Range(0, count).Where(isWanted).Chunk(size)];

    private MapSizes Grid(double[] xs, double[] ys, FieldSink sink)
    {
        var side = FieldTile.SideFor(discretisation.Band);
        var columns = Chunks(xs.Length, side, i => plates.Covers(xs[i], plates.Length));
        var rows = Chunks(ys.Length, side, j => plates.Covers(ys[j], plates.Width));
        return InPieces(columns.Length * rows.Length, piece =>
        {
            var (across, up) = (columns[piece % columns.Length], rows[piece / columns.Length]);
            using var patch = new Patch(this, Array.ConvertAll(across, i => xs[i]), Array.ConvertAll(up, j => ys[j]));
            for (var row = 0; row < up.Length; row++)
                for (var column = 0; column < across.Length; column++)
                    sink(up[row] * xs.Length + across[column], patch.Read(column, row));
            return patch.Sizes;
        });
    }

    private MapSizes Points(Point[] points, FieldSink sink)
    {
        var chunks = Chunks(points.Length, Math.Min(PointsAtOnce, FieldTile.SideFor(discretisation.Band)), i => plates.Covers(points[i]));
        return InPieces(chunks.Length, piece =>
        {
            var chunk = chunks[piece];
            using var patch = new Patch(this, Array.ConvertAll(chunk, i => points[i].X), Array.ConvertAll(chunk, i => points[i].Y));
            for (var i = 0; i < chunk.Length; i++)
                sink(chunk[i], patch.Read(i, i));
            return patch.Sizes;
        });
    }

    private MapSizes InPieces(int count, Func<int, MapSizes> piece)
    {
        var (each, all) = (new MapSizes[count], default(MapSizes));
        context.For(count, i => each[i] = piece(i));
        foreach (var sizes in each)
            all = all.With(sizes);
        return all;
    }

    /// <summary>
    /// The sums cannot give the jump in current at a feed, so across an open edge it is set: I/w on a feed, and 0 elsewhere.
    /// </summary>
    private FieldSample OnEdge(double x, double y, FieldSample field)
    {
        var isOpen = x == 0 || (x == plates.Length && plates.FarSide.End == FarEnd.Open);
        var (alongX, alongY) = (isOpen ? 0 : field.Jx, y == 0 || y == plates.Width ? 0 : field.Jy);
        var (ports, cavity) = (discretisation.Problem.Ports, discretisation.Cavity);
        for (var port = 0; port < ports.Count; port++)
        {
            if (ports[port] is not EdgeFeed feed)
                continue;
            var at = cavity.IsExchanged ? cavity.Footprints[port].Exchanged : cavity.Footprints[port];
            var (edge, strap, depth, along) = feed.FacesX ? (at.X, at.Y, x, y) : (at.Y, at.X, y, x);
            if (depth != edge.Centre || strap.GapTo(new(along)) is var gap && gap > plates.Slack)
                continue;
            if (gap >= -plates.Slack)
                return new(field.Voltage, null, null);
            var inward = state.Currents[port] / (depth == 0 ? strap.Width : -strap.Width);
            (alongX, alongY) = (feed.FacesX ? inward : alongX, feed.FacesX ? alongY : inward);
        }
        return new(field.Voltage, alongX, alongY);
    }

    /// <summary>A tile in the problem's axes and units, which keeps the sizes of what is read from it.</summary>
    private sealed class Patch : IDisposable
    {
        private readonly FieldMap map;
        private readonly double[] xs, ys;
        private readonly FieldTile tile;
        private readonly Cavity cavity;
        private double voltage2, current2, valueNoise, slopeNoise;

        public Patch(FieldMap map, double[] xs, double[] ys)
        {
            var (plates, discretisation) = (map.plates, map.discretisation);
            (this.map, cavity) = (map, discretisation.Cavity);
            this.xs = Array.ConvertAll(xs, x => plates.Snap(x, plates.Length));
            this.ys = Array.ConvertAll(ys, y => plates.Snap(y, plates.Width));
            var (along, across) = cavity.IsExchanged ? (this.ys, this.xs) : (this.xs, this.ys);
            tile = new(discretisation.Band, discretisation.Propagation, map.sources, along, across, map.context);
        }

        public MapSizes Sizes
        {
            get
            {
                var (voltage, current) = (Math.Sqrt(voltage2), Math.Sqrt(current2));
                var noise = valueNoise == 0 ? 0 : map.z.Magnitude * valueNoise + 2 * ComplexMath.Rounding * map.state.Common.Magnitude;
                return new(voltage, noise + tile.LeftOut * voltage, current, slopeNoise + tile.LeftOut * current);
            }
        }

        public void Dispose() => tile.Dispose();

        public FieldSample Read(int column, int row)
        {
            var (x, y, plates) = (xs[column], ys[row], map.plates);
            var (value, alongX, alongY) = cavity.IsExchanged ? tile[row, column] : tile[column, row];
            var noise = tile.Noise(cavity.IsExchanged ? row : column);
            (alongX, alongY) = cavity.IsExchanged ? (-alongY, -alongX) : (-alongX, -alongY);
            var isShorted = x == plates.Length && cavity.End == FarEnd.Short;
            var field = isShorted ? new FieldSample(0, alongX, 0) : new(map.state.Common + map.z * value, alongX, alongY);
            if (!cavity.IsPrincipal && (x == 0 || y == 0 || x == plates.Length || y == plates.Width))
                field = map.OnEdge(x, y, field);
            (voltage2, valueNoise) = (Math.Max(voltage2, field.Voltage.Norm()), Math.Max(valueNoise, isShorted ? 0 : noise.Value));
            if (field is { Jx: { } jx, Jy: { } jy })
                (current2, slopeNoise) = (Math.Max(current2, Math.Max(jx.Norm(), jy.Norm())), Math.Max(slopeNoise, noise.Slope));
            return field;
        }
    }
}

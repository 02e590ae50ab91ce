namespace FieldPipe.HalfSpace;

/// <summary>Consecutive probes cut into tiles. A few probes make one, whether they are listed or on a grid.</summary>
internal sealed class Tiling
{
    private const int Columns = 64, Levels = 128, Points = 64;

    private readonly Probes probes;

    /// <summary>The first probe, their number, and how many of them are taken as single points.</summary>
    private readonly int first, count, scattered;

    /// <summary>The part of the grid that holds the others.</summary>
    private readonly int left, width, bottom, height;

    public Tiling(Probes probes, int first, int count)
    {
        (this.probes, this.first, this.count) = (probes, first, count);
        scattered = count <= Points ? count : Math.Clamp(probes.Points.Count - first, 0, count);
        if (scattered == count)
            return;
        var (start, last) = (first + scattered - probes.Points.Count, first + count - 1 - probes.Points.Count);
        (bottom, height) = (start / Pitch, last / Pitch - start / Pitch + 1);
        (left, width) = height == 1 ? (start % Pitch, count - scattered) : (0, Pitch);
    }

    public int Count => Pieces(scattered, Points) + Pieces(width, Columns) * Pieces(height, Levels);

    private int Pitch => (int)probes.X!.Count;

    /// <summary>A tile, whose rows count from the first probe. One at the edge of the probes may have no sites.</summary>
    public Tile this[int index] => index < Pieces(scattered, Points) ? OfPoints(index * Points) : OfGrid(index - Pieces(scattered, Points));

    /// <summary>The rows of a slab of a long table: enough lines of the grid to pay for the exponentials of its columns.</summary>
    public static int SlabRows(Probes probes) => (int)Math.Clamp(Levels / 2 * (probes.X?.Count ?? 0), 1 << 14, 1 << 17);

    private static int Pieces(int count, int each) => (count + each - 1) / each;

    /// <summary>A range that steps across the surface may miss it by its own rounding.</summary>
    private static double Snapped(double y, Axis axis) =>
        Math.Abs(y) <= 1e-15 * Math.Min(Math.Abs(axis[0]), Math.Abs(axis[axis.Count - 1])) ? 0 : y;

    private Tile OfPoints(int firstRow)
    {
        var length = Math.Min(Points, scattered - firstRow);
        var (x, y, rows) = (new double[length], new double[length], new int[length]);
        for (var i = 0; i < length; i++)
        {
            var number = first + (rows[i] = firstRow + i);
            (x[i], y[i]) = (probes[number].X, number < probes.Points.Count ? probes[number].Y : Snapped(probes[number].Y, probes.Y!));
        }
        return Tile.OfPoints(x, y, rows);
    }

    private Tile OfGrid(int index)
    {
        var (right, up) = (index % Pieces(width, Columns) * Columns, index / Pieces(width, Columns) * Levels);
        var (x, y) = (new double[Math.Min(Columns, width - right)], new double[Math.Min(Levels, height - up)]);
        for (var i = 0; i < x.Length; i++)
            x[i] = probes.X![left + right + i];
        for (var j = 0; j < y.Length; j++)
            y[j] = Snapped(probes.Y![bottom + up + j], probes.Y);
        return Tile.OfGrid(x, y, probes.Points.Count + (bottom + up) * Pitch + left + right - first, Pitch, count);
    }
}

namespace FieldPipe.HalfSpace;

/// <summary>A probe of a <see cref="Tile"/>: its column and level there, and its number from 0.</summary>
internal readonly record struct Site(int Column, int Level, int Number);

/// <summary>Probes that are evaluated together, by their distinct x and their distinct y, which run downwards.</summary>
internal sealed record Tile(double[] X, double[] Y, Site[] Sites)
{
    private const int Columns = 64, Levels = 128, Points = 64;

    /// <summary>The number of tiles that the probes are cut into. A few probes make one, whether they are listed or on a grid.</summary>
    public static int CountIn(Probes probes) =>
        Pieces(Scattered(probes), Points)
            + (Scattered(probes) == probes.Count ? 0 : Pieces(probes.X!.Count, Columns) * Pieces(probes.Y!.Count, Levels));

    public static Tile Of(Probes probes, int index)
    {
        var first = (long)index * Points;
        if (first >= Scattered(probes))
            return OfGrid(probes, index - Pieces(Scattered(probes), Points));
        var count = (int)Math.Min(Points, Scattered(probes) - first);
        var (x, y, numbers) = (new double[count], new double[count], new int[count]);
        for (var i = 0; i < count; i++)
        {
            var number = numbers[i] = (int)first + i;
            (x[i], y[i]) = (probes[number].X, number < probes.Points.Count ? probes[number].Y : Snapped(probes[number].Y, probes.Y!));
        }
        var (columns, levels) = (Distinct(x, out var distinctX), Distinct(y, out var distinctY));
        var sites = new Site[count];
        for (var i = 0; i < count; i++)
            sites[i] = new(columns[i], levels[i], numbers[i]);
        return new(distinctX, distinctY, sites);
    }

    /// <summary>The tile of some of the sites.</summary>
    public Tile Subset(ReadOnlySpan<int> chosen)
    {
        var (x, y, sites) = (new double[chosen.Length], new double[chosen.Length], new Site[chosen.Length]);
        for (var i = 0; i < sites.Length; i++)
            (x[i], y[i]) = (X[Sites[chosen[i]].Column], Y[Sites[chosen[i]].Level]);
        var (columns, levels) = (Distinct(x, out var distinctX), Distinct(y, out var distinctY));
        for (var i = 0; i < sites.Length; i++)
            sites[i] = new(columns[i], levels[i], Sites[chosen[i]].Number);
        return new(distinctX, distinctY, sites);
    }

    private static int Scattered(Probes probes) => probes.Count <= Points ? probes.Count : probes.Points.Count;

    private static int Pieces(long count, int each) => (int)((count + each - 1) / each);

    /// <summary>A range that steps across the surface may miss it by its own rounding.</summary>
    private static double Snapped(double y, Axis axis) =>
        Math.Abs(y) <= 1e-15 * Math.Min(Math.Abs(axis[0]), Math.Abs(axis[axis.Count - 1])) ? 0 : y;

    private static Tile OfGrid(Probes probes, int index)
    {
        var across = Pieces(probes.X!.Count, Columns);
        var (left, bottom) = (index % across * Columns, index / across * Levels);
        var (x, y) = (new double[Math.Min(Columns, probes.X.Count - left)], new double[Math.Min(Levels, probes.Y!.Count - bottom)]);
        for (var i = 0; i < x.Length; i++)
            x[i] = probes.X[left + i];
        for (var j = 0; j < y.Length; j++)
            y[j] = Snapped(probes.Y[bottom + j], probes.Y);
        var (columns, levels) = (Distinct(x, out var distinctX), Distinct(y, out var distinctY));
        var sites = new Site[x.Length * y.Length];
        for (int j = 0, at = 0; j < y.Length; j++)
            for (var i = 0; i < x.Length; i++)
                sites[at++] = new(columns[i], levels[j], probes.Points.Count + (bottom + j) * (int)probes.X.Count + left + i);
        return new(distinctX, distinctY, sites);
    }

    /// <summary>The place of each value among the distinct ones, which fall.</summary>
    private static int[] Distinct(double[] values, out double[] distinct)
    {
        var (falling, places, count) = (new double[values.Length], new int[values.Length], 0);
        foreach (var value in values)
        {
            var at = Array.IndexOf(falling, value, 0, count) >= 0 ? -1 : count++;
            for (; at > 0 && falling[at - 1] < value; at--)
                falling[at] = falling[at - 1];
            if (at >= 0)
                falling[at] = value;
        }
        distinct = falling[..count];
        for (var i = 0; i < places.Length; i++)
            places[i] = Array.IndexOf(distinct, values[i]);
        return places;
    }
}

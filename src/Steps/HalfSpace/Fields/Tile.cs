namespace FieldPipe.HalfSpace;

/// <summary>A probe of a <see cref="Tile"/>: its column and level there, and its row among those being filled.</summary>
internal readonly record struct Site(int Column, int Level, int Row);

/// <summary>Probes that are evaluated together, by their distinct x and their distinct y, which run downwards.</summary>
internal sealed record Tile(double[] X, double[] Y, Site[] Sites)
{
    /// <summary>The tile of any points, with their rows.</summary>
    public static Tile OfPoints(double[] x, double[] y, int[] rows)
    {
        var (columns, levels) = (Distinct(x, out var distinctX), Distinct(y, out var distinctY));
        var sites = new Site[rows.Length];
        for (var i = 0; i < sites.Length; i++)
            sites[i] = new(columns[i], levels[i], rows[i]);
        return new(distinctX, distinctY, sites);
    }

    /// <summary>The tile of a grid whose point (i, j) has the row corner + i + j × pitch, as far as those lie below
    /// <paramref name="rows"/> and are not negative.</summary>
    public static Tile OfGrid(double[] x, double[] y, int corner, int pitch, int rows)
    {
        var (columns, levels) = (Distinct(x, out var distinctX), Distinct(y, out var distinctY));
        var (sites, count) = (new Site[x.Length * y.Length], 0);
        for (var j = 0; j < y.Length; j++)
            for (int i = 0, row = corner + j * pitch; i < x.Length && row < rows; i++, row++)
                if (row >= 0)
                    sites[count++] = new(columns[i], levels[j], row);
        Array.Resize(ref sites, count);
        return new(distinctX, distinctY, sites);
    }

    /// <summary>The tile of some of the sites.</summary>
    public Tile Subset(ReadOnlySpan<int> chosen)
    {
        var (x, y, rows) = (new double[chosen.Length], new double[chosen.Length], new int[chosen.Length]);
        for (var i = 0; i < rows.Length; i++)
            (x[i], y[i], rows[i]) = (X[Sites[chosen[i]].Column], Y[Sites[chosen[i]].Level], Sites[chosen[i]].Row);
        return OfPoints(x, y, rows);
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

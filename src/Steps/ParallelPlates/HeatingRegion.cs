namespace FieldPipe.ParallelPlates;

/// <summary>A rectangle cut into equal cells, at whose centres the heating is sampled.</summary>
public sealed record HeatingRegion
{
    /// <summary>Its extent along x, m; null for the whole length.</summary>
    public HeatingExtent? X { get; init; }

    /// <summary>Its extent along y, m; null for the whole width.</summary>
    public HeatingExtent? Y { get; init; }

    /// <summary>The number of cells along each axis.</summary>
    public HeatingCells Cells { get; init; } = (48, 32);

    internal double Count => (double)Cells.AlongX * Cells.AlongY;

    internal double Area(Plates plates) => (X?.High - X?.Low ?? plates.Length) * (Y?.High - Y?.Low ?? plates.Width);

    internal (double[] X, double[] Y) Samples(Plates plates) =>
        (Centres(X ?? (0, plates.Length), Cells.AlongX), Centres(Y ?? (0, plates.Width), Cells.AlongY));

    private static double[] Centres(HeatingExtent extent, int cells)
    {
        var centres = new double[cells];
        for (var i = 0; i < cells; i++)
            centres[i] = extent.Low + (extent.High - extent.Low) * (i + 0.5) / cells;
        return centres;
    }
}

/// <summary>The extent of a heating region along one axis.</summary>
/// <param name="Low">Where it starts, m.</param>
/// <param name="High">Where it ends, m.</param>
public readonly record struct HeatingExtent(double Low, double High)
{
    /// <summary>The extent (low, high), m.</summary>
    public static implicit operator HeatingExtent((double Low, double High) extent) => new(extent.Low, extent.High);
}

/// <summary>How a heating region is cut up.</summary>
/// <param name="AlongX">The number of cells along x.</param>
/// <param name="AlongY">The number of cells along y.</param>
public readonly record struct HeatingCells(int AlongX, int AlongY)
{
    /// <summary>The numbers of cells (along x, along y).</summary>
    public static implicit operator HeatingCells((int AlongX, int AlongY) cells) => new(cells.AlongX, cells.AlongY);
}

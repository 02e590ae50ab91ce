namespace FieldPipe.ParallelPlates;

/// <summary>A rectangle cut into equal cells, at whose centres the heating is sampled.</summary>
public sealed record HeatingRegion
{
    /// <summary>Its extent along x, m; null for the whole length.</summary>
    public (double Low, double High)? X { get; init; }

    /// <summary>Its extent along y, m; null for the whole width.</summary>
    public (double Low, double High)? Y { get; init; }

    /// <summary>The number of cells along each axis.</summary>
    public (int AlongX, int AlongY) Cells { get; init; } = (48, 32);

    internal double Count => (double)Cells.AlongX * Cells.AlongY;

    internal double Area(Plates plates) => (X?.High - X?.Low ?? plates.Length) * (Y?.High - Y?.Low ?? plates.Width);

    internal (double[] X, double[] Y) Samples(Plates plates) =>
        (Centres(X ?? (0, plates.Length), Cells.AlongX), Centres(Y ?? (0, plates.Width), Cells.AlongY));

    private static double[] Centres((double Low, double High) extent, int cells)
    {
        var centres = new double[cells];
        for (var i = 0; i < cells; i++)
            centres[i] = extent.Low + (extent.High - extent.Low) * (i + 0.5) / cells;
        return centres;
    }
}

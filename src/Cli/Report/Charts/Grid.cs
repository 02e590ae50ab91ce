namespace FieldPipe.Cli.Report;

/// <summary>Values on a grid whose lines need not be evenly spaced, with X varying fastest.</summary>
internal sealed record Grid(double[] X, double[] Y, double[] Values)
{
    public static Grid Empty(int columns, int rows) => new(new double[columns], new double[rows], new double[columns * rows]);

    /// <summary>The same values, with both axes rising.</summary>
    public Grid Sorted()
    {
        int[] columns = [.. Enumerable.Range(0, X.Length).OrderBy(i => X[i])], rows = [.. Enumerable.Range(0, Y.Length).OrderBy(j => Y[j])];
        return new([.. X.Order()], [.. Y.Order()], [.. rows.SelectMany(j => columns.Select(i => Values[j * X.Length + i]))]);
    }

    /// <summary>Interpolates a sorted grid. It is NaN outside, and where the nodes that have no value outweigh the others.</summary>
    public double At(double x, double y)
    {
        if (!(x >= X[0] && x <= X[^1] && y >= Y[0] && y <= Y[^1]))
            return double.NaN;
        var ((i, s), (j, t)) = (Locate(X, x), Locate(Y, y));
        var (sum, weights) = (0.0, 0.0);
        for (var corner = 0; corner < 4; corner++)
        {
            var (right, up) = (corner & 1, corner >> 1);
            var (value, weight) = (Values[(j + up) * X.Length + i + right], (right == 1 ? s : 1 - s) * (up == 1 ? t : 1 - t));
            if (double.IsFinite(value))
                (sum, weights) = (sum + weight * value, weights + weight);
        }
        return weights >= 0.5 ? sum / weights : double.NaN;
    }

    private static (int Cell, double Fraction) Locate(double[] lines, double position)
    {
        var found = Array.BinarySearch(lines, position);
        var cell = Math.Clamp(found >= 0 ? found : ~found - 1, 0, lines.Length - 2);
        return (cell, lines[cell + 1] > lines[cell] ? (position - lines[cell]) / (lines[cell + 1] - lines[cell]) : 0);
    }
}

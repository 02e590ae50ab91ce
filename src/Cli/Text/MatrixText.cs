namespace FieldPipe.Cli;

/// <summary>Lays out a column of one case's long table as the matrix that it is.</summary>
internal static class MatrixText
{
    private const int LargestShown = 6;

    /// <summary>Entries whose largest is below this, or above its reciprocal, in the unit shown are written with exponents.</summary>
    private const double SmallestFixed = 1e-5;

    /// <param name="store">The entries, with j varying fastest. The last rows of a large matrix may be missing.</param>
    /// <param name="names">The names of its columns, one for each.</param>
    /// <param name="rows">The number of entries that there are.</param>
    /// <param name="terminal">Where it goes.</param>
    public static void Print(ColumnStore store, string[] names, int rows, Terminal terminal)
    {
        var (width, height) = (Math.Min(names.Length, LargestShown), Math.Min(rows / names.Length, LargestShown));
        var largest = 0.0;
        for (var entry = 0; entry < width * height; entry++)
            largest = Math.Max(largest, Cells.Magnitude(store, entry / width * names.Length + entry % width));
        var unit = Engineering.UnitFor(largest, store.Column.Unit);
        var grid = new TextGrid().Left([unit.Label(store.Column.Name), .. names.AsSpan(0, height)]);
        for (var j = 0; j < width; j++)
        {
            var cells = new string[height + 1];
            cells[0] = names[j];
            for (var i = 0; i < height; i++)
                cells[i + 1] = Entry(store, i * names.Length + j, unit.Size, largest / unit.Size);
            grid.Right(cells);
        }
        grid.Print(terminal);
        if (height < names.Length)
            terminal.Say($"  … the first {height} rows and {width} columns of {names.Length}");
    }

    private static string Entry(ColumnStore store, int row, double size, double largest) =>
        Cells.IsNull(store, row) ? Cells.Null
        : store.Column.Type != ColumnType.Complex ? Part(store.Re[row] / size, largest)
        : $"{Part(store.Re[row] / size, largest)} {(store.Im[row] < 0 ? '-' : '+')} j{Part(Math.Abs(store.Im[row]) / size, largest)}";

    /// <summary>All entries have the same decimals, so that their points line up.</summary>
    private static string Part(double value, double largest) => largest is > SmallestFixed and < 1 / SmallestFixed
        ? Engineering.Fixed(value, Engineering.Decimals(largest))
        : Engineering.Number(value);
}

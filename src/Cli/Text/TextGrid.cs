namespace FieldPipe.Cli;

/// <summary>Cells of text, printed in aligned columns.</summary>
internal sealed class TextGrid
{
    private const string Gap = "  ";

    private readonly List<Strip> columns = [];

    /// <summary>Adds a column whose cells start in line, as words do.</summary>
    public TextGrid Left(params string[] cells) => Add(cells, isRight: false);

    /// <summary>Adds a column whose cells end in line, as numbers do.</summary>
    public TextGrid Right(params string[] cells) => Add(cells, isRight: true);

    public void Print(Terminal terminal, string indent = Gap)
    {
        for (var row = 0; columns.Count > 0 && row < columns[0].Cells.Length; row++)
        {
            var line = indent;
            foreach (var (cells, width, isRight) in columns)
                line += (isRight ? cells[row].PadLeft(width) : cells[row].PadRight(width)) + Gap;
            terminal.Say(line.TrimEnd());
        }
    }

    private TextGrid Add(string[] cells, bool isRight)
    {
        var width = 0;
        foreach (var cell in cells)
            width = Math.Max(width, cell.Length);
        columns.Add(new(cells, width, isRight));
        return this;
    }

    private sealed record Strip(string[] Cells, int Width, bool IsRight);
}

using System.Globalization;

namespace FieldPipe.Io;

/// <summary>One column of a sheet. Plain numbers are held as doubles, so that a long list of cases stays small.</summary>
internal sealed class SheetColumn
{
    private readonly List<double> numbers = [];
    private readonly Dictionary<string, string> interned = [];
    private List<string?>? texts;

    /// <summary>Takes a header apart: <c>conductors.a.y [ft]</c> or <c>x (in)</c>.</summary>
    public SheetColumn(string header)
    {
        header = header.Trim();
        var open = header is [.., ']'] ? header.LastIndexOf('[') : header is [.., ')'] ? header.IndexOf('(') : -1;
        (Name, Unit) = open > 0 ? (header[..open].TrimEnd(), header[(open + 1)..^1].Trim()) : (header, "");
        Unit = Unit == "-" ? "" : Unit;
    }

    public string Name { get; }

    /// <summary>The unit in the header; empty if there is none.</summary>
    public string Unit { get; }

    /// <summary>The decimal marks that its cells show beyond doubt.</summary>
    public HashSet<DecimalMark> Marks { get; } = [];

    public bool IsEmpty { get; private set; } = true;

    /// <summary>A cell is a number, or text; or, with NaN and no text, empty.</summary>
    public (double Number, string? Text) this[int row] => (numbers[row], texts?[row]);

    public void Add(double number)
    {
        IsEmpty &= double.IsNaN(number);
        numbers.Add(number);
        texts?.Add(null);
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (cell.IsEmpty)
        {
            Add(double.NaN);
        }
        else if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            && !Quantity.IsGrouped(cell.TrimStart("+-"), '.'))
        {
            if (cell.Contains('.'))
                Marks.Add(DecimalMark.Point);
            Add(number);
        }
        else
        {
            AddText(cell);
        }
    }

    private void AddText(ReadOnlySpan<char> cell)
    {
        if (!interned.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var text))
        {
            text = cell.ToString();
            if (interned.Count < 1 << 16)
                interned[text] = text;
            if (Quantity.MarkOf(text) is { } mark)
                Marks.Add(mark);
        }
        (texts ??= [.. new string?[numbers.Count]]).Add(text);
        numbers.Add(double.NaN);
        IsEmpty = false;
    }
}

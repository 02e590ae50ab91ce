using System.Globalization;

namespace FieldPipe.Io;

/// <summary>Picks the rows of a table that meet every one of some conditions, each written <c>KEY=VALUE</c>.</summary>
internal sealed class RowFilter
{
    private readonly List<Match> matches = [];

    private RowFilter(IReadOnlyList<string> conditions) => Conditions = conditions;

    /// <summary>As they were typed.</summary>
    public IReadOnlyList<string> Conditions { get; }

    /// <summary>A key is a column of the table or the path of a swept key, and a value may carry a unit.</summary>
    public static RowFilter? Read(IReadOnlyList<string> conditions, TableEntry table, Faults faults)
    {
        var (filter, before) = (new RowFilter(conditions), faults.Count);
        foreach (var condition in conditions)
            if (filter.Add(condition.Split('=', 2, StringSplitOptions.TrimEntries), table) is { } cause)
                faults.Add($"--where {condition}", cause);
        return faults.Count == before ? filter : null;
    }

    public ResultTable Apply(ResultTable rows) => matches.Aggregate(rows, (kept, match) => kept.Where(match));

    /// <summary>Refuses the conditions for matching nothing, and offers the values nearest to those asked for.</summary>
    public void RefuseAsUnmet(IEnumerable<ResultTable> pieces, Faults faults)
    {
        var nearest = new double[matches.Count];
        Array.Fill(nearest, double.NaN);
        foreach (var piece in pieces)
            for (var k = 0; k < matches.Count; k++)
                if (matches[k].Value is double wanted)
                    nearest[k] = Nearest(RealReader.Find(piece.Stores, matches[k].Column)!, piece.RowCount, wanted, nearest[k]);
        var offers = matches.Zip(nearest).Where(pair => !double.IsNaN(pair.Second) && !pair.First.Value.Equals(pair.Second))
            .Select(pair => $"; the nearest {pair.First.Column} is {pair.Second.ToString(CultureInfo.InvariantCulture)}");
        faults.Add("--where", $"nothing matches {string.Join(" and ", Conditions)}{string.Concat(offers)}");
    }

    private static double Nearest(RealReader values, int rows, double wanted, double nearest)
    {
        for (var row = 0; row < rows; row++)
            if (double.IsNaN(nearest) || Math.Abs(values[row] - wanted) < Math.Abs(nearest - wanted))
                nearest = values[row];
        return nearest;
    }

    /// <summary>Returns why the condition cannot be used, or null.</summary>
    private string? Add(string[] sides, TableEntry table)
    {
        if (sides is not [var key, var value])
            return "must be KEY=VALUE, such as frequency=60Hz";
        var name = key.Replace('.', '_');
        if (table.Columns.FirstOrDefault(known => known.Name == name || RealReader.Names(known).Contains(name)) is not { } column)
            return $"`{key}` is not swept, nor a column of `{table.Name}`"
                + Spelling.Suggest(name, [.. table.Columns.Select(known => known.Name)]);
        var cause = "must be true or false";
        object? wanted = column.Type switch
        {
            ColumnType.Text => value,
            ColumnType.Flag => bool.TryParse(value, out var flag) ? flag : null,
            _ => Quantity.Parse(value, column.Unit, out cause),
        };
        if (wanted is null)
            return cause;
        var isWholeComplex = column.Type == ColumnType.Complex && column.Name == name;
        matches.AddRange(isWholeComplex ? [new($"{name}_re", wanted), new($"{name}_im", 0.0)] : [new(name, wanted)]);
        return null;
    }
}

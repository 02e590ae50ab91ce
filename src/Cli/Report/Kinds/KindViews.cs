using static FieldPipe.Cli.Report.Reading;

namespace FieldPipe.Cli.Report;

/// <summary>The plots that each kind's field expects, most telling first. One whose table or values are absent is left out.</summary>
internal static class KindViews
{
    /// <summary>S is symmetric, so its first row is the response to the first port.</summary>
    public static Trend SParameters => new("s-parameters", "S-parameters", "s_parameters", new Measure("s", "|S|", AmplitudeDb))
    {
        Series = new("S({1},{0})", "i", "j") { Entries = Entries.FirstRow },
        OrBars = true,
    };

    public static View[] Of(string kind) => kind switch
    {
        "half-space" => HalfSpaceViews.All,
        "transmission-line" => LineViews.Uniform,
        "tapered-line" => LineViews.Tapered,
        "parallel-plates" => PlatesViews.All,
        "boss" => BossViews.All,
        "dielectric-rod" => RodViews.All,
        _ => [],
    };

    /// <summary>A view of any table: the first quantity that is not a position, for each row.</summary>
    public static View Plain(Table table)
    {
        var column = table.Columns.FirstOrDefault(IsQuantity) ?? table.Columns[0];
        var measure = column.Type == ColumnType.Complex
            ? new Measure(column.Name, $"|{column.Name}|", Magnitude)
            : new Measure(column.Name, column.Name);
        var label = table.Columns.FirstOrDefault(label => label.Type == ColumnType.Text) ?? table.Columns[0];
        var series = label == MatrixColumns.NameI ? Series.Pairs : label == column ? Series.One : Series.By(label.Name);
        return new Trend(table.Name.Replace('_', '-'), table.Meaning, table.Name, measure) { Series = series, OrBars = true };
    }

    private static bool IsQuantity(Column column) => column is { Type: ColumnType.Real or ColumnType.Complex, Name: not ("x" or "y") };
}

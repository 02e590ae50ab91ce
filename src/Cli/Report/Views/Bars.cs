using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>The rows of one case as bars, one for each measure.</summary>
internal sealed record Bars(string Name, string Title, string Table, params Measure[] Measures) : View(Name, Title, Table, Measures)
{
    private const int MostBars = 20, MostRows = 20_000;

    protected override IEnumerable<Plate> Draw(Study study, TableEntry table)
    {
        var rows = study.Reader.Rows(table, [study.Case], MostRows);
        var series = Series.Split(rows, Measures);
        var shown = series.Take(MostBars / Measures.Length).ToList();
        var groups = shown.Select(one => new BarGroup(one.Key, [.. Measures.Select(measure => measure.In(rows)(one.First()))]));
        var chart = new BarChart(ValueRuler(table), [.. groups], [.. Measures.Select(measure => measure.Label)]);
        yield return Plate(chart, study.Held(), Cut(shown.Count, series.Count, rows.RowCount == MostRows));
    }
}

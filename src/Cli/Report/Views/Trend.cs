using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>Curves against a swept key, in a family over a second one.</summary>
internal sealed record Trend(string Name, string Title, string Table, params Measure[] Measures) : View(Name, Title, Table, Measures)
{
    private const int MostPoints = 2000, MostRows = 300_000, MostCategories = 12, FamilySample = 5, ChartSide = 96;

    /// <summary>Whether a case that is not swept is shown as bars.</summary>
    public bool OrBars { get; init; }

    /// <summary>Whether two long axes also get a design chart: the first measure of the first series, mapped over both.</summary>
    public bool HasDesignChart { get; init; }

    protected override IEnumerable<Plate> Draw(Study study, TableEntry table)
    {
        if (study.Axes.Count == 0)
            return OrBars ? new Bars(Name, Title, Table, Measures) { Series = Series, Quantity = Quantity }.Draw(study) : [];
        var isChartable = study.Axes.Take(2).Count(axis => axis is { IsNumeric: true, Keys.Count: 1, Length: > Study.MostCurves }) == 2;
        return HasDesignChart && isChartable ? [Curves(study, table), .. DesignChart(study, table)] : [Curves(study, table)];
    }

    private Plate Curves(Study study, TableEntry table)
    {
        var axis = study.Axes[0];
        var room = Study.MostCurves / Math.Max(Series.Split(study.Reader.Rows(table, [study.Case], 1000), Measures).Count, 1);
        var second = room > 1 ? study.Axes.ElementAtOrDefault(1) : null;
        var family = study.Family(second, second?.Length <= room ? room : Math.Min(room, FamilySample));
        long[] starts = [.. family.Select(member => member.Case)];
        var positions = study.Positions(axis, starts, table, axis.IsNumeric ? MostPoints : MostCategories);
        var (ruler, x) = Abscissa(study, axis, positions);
        var cases = Array.ConvertAll(starts, start => Array.ConvertAll(positions, position => axis.Move(start, position)));
        var (rows, isCut) = Read(study, table, cases);
        var series = Series.Split(rows, Measures);
        var shown = series.Take(Study.MostCurves / family.Length).ToList();
        var curves = shown.SelectMany(one => family.Select((member, m) =>
            new Curve(Legend(one.Key, shown.Count, member.Label), x, [.. Measures.Select(what => Values(rows, one, what, cases[m]))])));
        var chart = new CurveChart(ruler, ValueRuler(table), [.. curves], [.. Measures.Select(measure => measure.Label)])
        {
            LegendTitle = LegendTitle(shown, second),
            Style = axis.Keys.Count == 1 && axis.IsNumeric && IsMonotonic(x) ? CurveStyle.Lines : CurveStyle.Points,
        };
        return Plate(chart, study.Held(axis, second), axis.Sampled(positions.Length), second?.Sampled(family.Length),
            axis.Keys.Count > 1 ? $"Each point is a listed case; they differ in {axis.Name}." : null,
            Cut(shown.Count, series.Count, isCut) ?? (isCut ? "Only the first rows of each case are drawn." : null));
    }

    private IEnumerable<Plate> DesignChart(Study study, TableEntry table)
    {
        var (across, up) = (study.Axes[0], study.Axes[1]);
        long[] feet = [.. Survey.Spread(across.Length, ChartSide).Select(i => across.Move(study.Case, i))];
        var levels = study.Positions(up, feet, table, ChartSide);
        var starts = Array.ConvertAll(levels, level => up.Move(study.Case, level));
        var positions = study.Positions(across, starts, table, ChartSide);
        var ((xRuler, x), (yRuler, y)) = (Abscissa(study, across, positions), Abscissa(study, up, levels));
        var cases = Array.ConvertAll(starts, start => Array.ConvertAll(positions, position => across.Move(start, position)));
        var (rows, _) = Read(study, table, cases);
        if (Series.Split(rows, Measures[..1]) is not [var first, ..] || !IsMonotonic(x) || !IsMonotonic(y))
            yield break;
        var grid = new Grid(x, y, Values(rows, first, Measures[0], [.. cases.SelectMany(line => line)]));
        var chart = new GridChart(xRuler, yRuler, ValueRuler(table) with { Label = Measures[0].Label }, grid);
        var plate = Plate(chart, study.Held(across, up), across.Sampled(x.Length), up.Sampled(y.Length));
        yield return plate with { Name = $"{Name}-chart", Title = $"{Title}: design chart{(first.Key.Length > 0 ? $" of {first.Key}" : "")}" };
    }

    private static (ResultTable Rows, bool IsCut) Read(Study study, TableEntry table, long[][] cases)
    {
        long[] all = [.. cases.SelectMany(line => line).Order()];
        var most = MostRows / all.Length;
        return (study.Reader.Rows(table, all, most), study.Reader.Count(table, study.Case) > most);
    }

    /// <summary>The table <c>cases</c> has the swept values even of cases that failed, which become gaps.</summary>
    private static (Ruler Ruler, double[] X) Abscissa(Study study, SweepAxis axis, long[] positions)
    {
        var (key, cases) = (axis.Keys[0], Array.ConvertAll(positions, position => axis.Move(study.Case, position)));
        if (!axis.IsNumeric)
        {
            string[] names = [.. study.Labels(axis, cases).Select(label => label ?? "")];
            return (new(key.Path, "") { Categories = names }, [.. names.Select((_, i) => (double)i)]);
        }
        var store = study.Reader.Rows(study.Reader.Cases, cases, 1).Store(key.Column)!;
        double[] x = [.. cases.Select((_, row) => store.Number(row))];
        return (new(key.Path, axis.Column.Unit, key.IsLog || Ruler.LooksGeometric(x) ? Spacing.Log : Spacing.Linear), x);
    }

    private static double[] Values(ResultTable rows, IEnumerable<int> series, Measure measure, long[] cases)
    {
        var (ids, value, found) = (rows.CaseIds(), measure.In(rows), new Dictionary<long, double>());
        foreach (var row in series)
            found.TryAdd(ids[row], value(row));
        return Array.ConvertAll(cases, id => found.GetValueOrDefault(id, double.NaN));
    }

    private static bool IsMonotonic(double[] x) => x.Zip(x.Skip(1), (a, b) => b.CompareTo(a)).Distinct().ToList() is [not 0];
}

using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>Curves against a column of one case's rows, in a family over a swept key.</summary>
internal sealed record Profile(string Name, string Title, string Table, Measure Along, params Measure[] Measures)
    : View(Name, Title, Table, Measures)
{
    private const int MostRows = 40_000, MostPoints = 2000, FamilySample = 4;

    public CurveStyle Style { get; init; }

    /// <summary>The probes that are drawn, if not all rows are.</summary>
    public Lattice? Probes { get; init; }

    public override IEnumerable<string> Columns => base.Columns.Concat(Along.Names);

    protected override IEnumerable<Plate> Draw(Study study, TableEntry table)
    {
        var step = Math.Max((study.Reader.Count(table, study.Case) + MostRows - 1) / MostRows, 1);
        var room = Study.MostCurves / Math.Max(Series.Split(Read(study, table, [study.Case], step), Measures).Count, 1);
        var axis = room > 1 && Style != CurveStyle.Parity ? study.Axes.MinBy(axis => axis.Length) : null;
        var family = study.Family(axis, axis?.Length <= room ? room : Math.Min(room, FamilySample));
        var rows = Read(study, table, [.. family.Select(member => member.Case)], step);
        var (series, ids) = (Series.Split(rows, Measures), rows.CaseIds());
        var shown = series.Take(Study.MostCurves / family.Length).ToList();
        var lines = shown.SelectMany(one => family.Select(member =>
            (Label: Legend(one.Key, shown.Count, member.Label), Rows: one.Where(row => ids[row] == member.Case).ToArray()))).ToList();
        var longest = lines.Select(line => line.Rows.Length).DefaultIfEmpty().Max();
        if (longest < 2)
            yield break;
        var curves = lines.ConvertAll(line => CurveOf(line.Label, rows, line.Rows));
        var isAlike = family.Length > 1 && curves.Chunk(family.Length).All(members => members.All(members[0].Covers));
        if (isAlike)
            curves = [.. shown.Select((one, s) => curves[s * family.Length] with { Label = one.Key })];
        var ruler = new Ruler(Along.Label, Along.Unit(table), Ruler.LooksGeometric(curves[0].X) ? Spacing.Log : Spacing.Linear);
        var chart = new CurveChart(ruler, ValueRuler(table), curves, [.. Measures.Select(measure => measure.Label)])
        {
            LegendTitle = isAlike ? null : LegendTitle(shown, axis),
            Style = Style,
        };
        yield return Plate(
            chart,
            study.Held(axis),
            isAlike ? $"The same at {family.Length} values of {axis!.Name}, from first to last." : axis?.Sampled(family.Length),
            Cut(shown.Count, series.Count),
            step > 1 || longest > MostPoints ? $"Sampled: up to {Engineering.Count(MostPoints)} evenly spread points of a curve." : null);
    }

    private ResultTable Read(Study study, TableEntry table, long[] cases, long step)
    {
        var rows = study.Reader.Rows(table, cases, 2 * MostRows, step);
        return Probes is { } lattice && rows.Store("probe")!.Wholes is var probes
            ? rows.Pick([.. Enumerable.Range(0, rows.RowCount).Where(row => lattice.Holds(probes[row]))])
            : rows;
    }

    private Curve CurveOf(string label, ResultTable table, int[] rows)
    {
        var along = Along.In(table);
        int[] kept = [.. Survey.Spread(rows.Length, MostPoints).Select(i => rows[i]).OrderBy(along)];
        return new(label, [.. kept.Select(along)], [.. Measures.Select(measure => kept.Select(measure.In(table)).ToArray())]);
    }
}

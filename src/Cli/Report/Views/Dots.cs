using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>The rows of one case as coloured dots at their <c>x</c> and <c>y</c>, over the geometry.</summary>
internal sealed record Dots(string Name, string Title, string Table, Measure Measure) : View(Name, Title, Table, [Measure])
{
    private const int MostDots = 1500;

    public bool IsHeat { get; init; }

    public override IEnumerable<string> Columns => base.Columns.Concat(["x", "y"]);

    protected override IEnumerable<Plate> Draw(Study study, TableEntry table)
    {
        var step = Math.Max((study.Reader.Count(table, study.Case) + MostDots - 1) / MostDots, 1);
        var rows = study.Reader.Rows(table, [study.Case], MostDots, step);
        if (Series.Split(rows, Measures) is not [var first, .. var others])
            yield break;
        var (x, y, value) = (rows.Store("x")!.Re, rows.Store("y")!.Re, Measure.In(rows));
        var dots = first.Select(row => new Dot(x[row], y[row], value(row))).Where(dot => double.IsFinite(dot.Value));
        var chart = new DotChart(ValueRuler(table), [.. dots]) { Outline = study.Outline, IsHeat = IsHeat };
        var sampled = step > 1 ? $"Sampled: one point in {step}." : null;
        yield return Plate(chart, study.Held(), sampled, others.Count > 0 ? $"Only {first.Key} is drawn." : null);
    }
}

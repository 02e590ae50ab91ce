using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>A way to look at a table. It makes as many plates as the folder has data for, which may be none.</summary>
/// <param name="Name">A plain word that names its plates.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Table">The table that it reads.</param>
/// <param name="Measures">The quantities, which share a unit and an axis.</param>
internal abstract record View(string Name, string Title, string Table, Measure[] Measures)
{
    public Series Series { get; init; } = Series.One;

    /// <summary>The name of the axis that several measures share.</summary>
    public string? Quantity { get; init; }

    /// <summary>Every column that it reads.</summary>
    public virtual IEnumerable<string> Columns => Measures.SelectMany(measure => measure.Names).Concat(Series.Columns);

    public bool Suits(CaseReader reader) =>
        reader.Table(Table) is { } table && Columns.All(name => table.Columns.Any(column => column.Name == name));

    public IEnumerable<Plate> Draw(Study study) => Draw(study, study.Reader.Table(Table)!).Where(plate => plate.Chart.HasData);

    protected abstract IEnumerable<Plate> Draw(Study study, TableEntry table);

    protected Ruler ValueRuler(TableEntry table) =>
        new(Quantity ?? Measures[0].Label, Measures[0].Unit(table), Measures[0].IsWide ? Spacing.LogIfWide : Spacing.Linear);

    protected Plate Plate(Chart chart, params string?[] notes) => new(Name, Title, chart, [.. notes.OfType<string>()]);

    /// <summary>That only the first few series are drawn; null if all are.</summary>
    protected static string? Cut(int shown, int found, bool isMore = false) =>
        shown < found ? $"Only the first {shown} of {(isMore ? "at least " : "")}{Engineering.Count(found)} are drawn." : null;

    /// <summary>A curve's label. The name of a lone series is said once, in the legend's title.</summary>
    protected static string Legend(string series, int count, string? member) =>
        member is null ? series : count == 1 ? member : $"{series}, {member}";

    protected static string? LegendTitle(List<IGrouping<string, int>> series, SweepAxis? family) =>
        family is null ? null : series is [{ Key: [_, ..] name }] ? $"{name}, by {family.Name}" : $"By {family.Name}";
}

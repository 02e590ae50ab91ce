namespace FieldPipe.Io;

/// <summary>The keys of one kind's problem files: those of every kind, and its own.</summary>
internal sealed class KindFormat
{
    /// <param name="kind">The kind.</param>
    /// <param name="summary">Its job, in one line.</param>
    /// <param name="declare">Declares its own top-level keys, and returns the function that builds a new problem.</param>
    public KindFormat(Kind kind, string summary, Func<Keys, Func<Values, Problem>> declare)
    {
        (Kind, Summary) = (kind, summary);
        Root = new(keys =>
        {
            keys.Required("kind", Formats.Words(kind.Name), "The kind of problem");
            var title = keys.Optional("title", Formats.Text, "Free text");
            var tolerance =
                keys.Optional("tolerance", Formats.Number, "The relative accuracy wanted; 1e-10 unless the kind's page says otherwise");
            var tableName = Formats.Words([.. kind.Tables.Select(table => table.Name), CasesTable.Table.Name]);
            var tables = keys.Optional(
                "tables", Formats.List(tableName), "The tables to write; by default, all that the problem has the inputs for");
            var build = declare(keys);
            keys.Optional("sweep", new RawFormat(new Syntax.Anything()), "Keys to vary, by their dotted paths");
            keys.Optional("goal", new RawFormat(GoalReader.Syntax), "A key to solve for, so that a result meets a target");
            return values => build(values).Completed(values.OrNull(title), values.Maybe(tolerance), values.OrNull(tables));
        });
    }

    public Kind Kind { get; }

    public string Summary { get; }

    public SectionFormat<Problem> Root { get; }
}

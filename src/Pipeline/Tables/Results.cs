namespace FieldPipe;

/// <summary>The tables of one or more cases, in memory.</summary>
public sealed class Results
{
    internal Results(ResultTable[] tables) => Tables = tables.AsReadOnly();

    /// <summary>The tables; <c>cases</c> is the last.</summary>
    public IReadOnlyList<ResultTable> Tables { get; }

    /// <summary>The table of that name.</summary>
    /// <exception cref="KeyNotFoundException">There is no such table.</exception>
    public ResultTable this[string name] =>
        Find(name)
        ?? throw new KeyNotFoundException(
            $"there is no table `{name}`{Spelling.Suggest(name, Tables.Select(table => table.Name).ToArray())}");

    internal ResultTable this[Table table] => this[table.Name];

    /// <summary>The largest error estimate of the cases that solved.</summary>
    internal double ErrorEstimate => this[CasesTable.Table].Real(CasesTable.ErrorEstimate.Name).Max() ?? 0;

    /// <summary>The table of that name, or null.</summary>
    public ResultTable? Find(string name) => Tables.FirstOrDefault(table => table.Name == name);

    /// <summary>Joins the results of consecutive ranges of cases.</summary>
    internal static Results Concat(IReadOnlyList<Results> pieces) =>
        new([.. pieces[0].Tables.Select((_, i) => ResultTable.Concat([.. pieces.Select(piece => piece.Tables[i])]))]);
}

namespace FieldPipe;

/// <summary>A result that every case must reach.</summary>
/// <param name="Table">The table that holds the result.</param>
/// <param name="Column">A real column; or <c>z_re</c>, <c>z_im</c> or <c>z_abs</c> of a complex column <c>z</c>.</param>
/// <param name="Value">The target, in the column's unit.</param>
public sealed record Goal(string Table, string Column, double Value)
{
    internal ValueList<Match> Row { get; init; } = [];

    /// <summary>Picks the row by a numeric column, where the table has several rows a case.</summary>
    public Goal Where(string column, double value) => this with { Row = [.. Row, new Match(column, value)] };

    /// <summary>Picks the row by a text column, where the table has several rows a case.</summary>
    public Goal Where(string column, string value) => this with { Row = [.. Row, new Match(column, value)] };

    /// <summary>Gathers the faults that show without solving.</summary>
    internal bool Check(Kind kind, Faults faults)
    {
        var before = faults.Count;
        faults.Finite("goal.value", Value);
        if (FindColumn(kind, Table, Column, faults) is null)
            return false;
        var stores = new TableBuffer(kind.TableNamed(Table)!).Stores;
        foreach (var match in Row.Where(match => match.Against(stores) is null))
            faults.Add($"goal.where.{match.Column}", $"{Table} has no column `{match.Column}` that could hold {match.Value}");
        return faults.Count == before;
    }

    /// <summary>The declared column that a goal reads.</summary>
    internal static Column? FindColumn(Kind kind, string tableName, string name, Faults faults)
    {
        if (kind.Tables.FirstOrDefault(known => known.Name == tableName) is not { } table)
        {
            var hint = Spelling.Suggest(tableName ?? "", [.. kind.Tables.Select(known => known.Name)]);
            faults.Add("goal.table", $"{kind.Name} has no table `{tableName}`{hint}");
            return null;
        }
        var found = table.Columns.FirstOrDefault(column => RealReader.Names(column).Contains(name));
        if (found is null)
            faults.Add("goal.column", table.Columns.Any(column => column.Name == name && column.Type == ColumnType.Complex)
                ? $"`{name}` is complex: name {name}_re, {name}_im or {name}_abs"
                : $"{tableName} has no numeric column `{name}`"
                    + Spelling.Suggest(name ?? "", [.. table.Columns.SelectMany(RealReader.Names)]));
        return found;
    }
}

/// <summary>The key that is solved for, between two values, to reach a goal.</summary>
internal sealed record GoalKey(string Path, Column Column, double Low, double High, Goal Goal)
{
    public bool Check(Kind kind, Faults faults) =>
        (faults.Present("goal", Goal) && Goal.Check(kind, faults))
        & (faults.Finite("goal.between", Low) && faults.Finite("goal.between", High)
            && (Low != High || faults.Add("goal.between", "needs two different values")));
}

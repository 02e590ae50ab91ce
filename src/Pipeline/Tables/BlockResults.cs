namespace FieldPipe;

/// <summary>Where post-processing puts the rows of a block. A case is named by its position among the block's solutions.</summary>
/// <remarks>Adding each table's rows in the order of their cases spares a sort.</remarks>
internal sealed class BlockResults(Batch batch, int[] cases)
{
    /// <summary>Whether the run writes this table. A case that lacks the inputs for it adds no rows.</summary>
    public bool Wants(Table table) => batch.Buffer(table) is not null;

    /// <summary>Adds rows for one case, to a table that is wanted.</summary>
    public Rows Add(Table table, int solution, int rows) => Add(table, solution, 1, rows);

    /// <summary>Adds the same number of rows for each of several consecutive cases, to a table that is wanted.</summary>
    public Rows Add(Table table, int first, int count, int rowsEach) => batch.Buffer(table)!.Add(cases.AsSpan(first, count), rowsEach);

    /// <summary>Adds a long table of one case, and raises its estimate. Where it can, it goes straight to its file.</summary>
    public void Add(Slabs slabs, int solution, StageContext context)
    {
        if (slabs.Count > 1 && batch.OutletFor(slabs.Table) is { } outlet)
            outlet.Take(slabs, batch, context);
        else
            Estimate(solution, slabs.FillAll(Add(slabs.Table, solution, slabs.RowCount), context));
    }

    /// <summary>Raises a case's error estimate to that of the values just computed.</summary>
    public void Estimate(int solution, double error) =>
        batch.Assessment(cases[solution]) = batch.Assessment(cases[solution]).AtLeast(error);

    public void Warn(int solution, string? warning) => batch.Assessment(cases[solution]) = batch.Assessment(cases[solution]).Warn(warning);

    /// <summary>Fails a case, and drops whatever rows it has.</summary>
    public void Fail(int solution, string cause) => batch.Assessment(cases[solution]) = Assessment.Failed(cause);
}

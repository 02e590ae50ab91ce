namespace FieldPipe;

/// <summary>Fills a slab whose first row is row <paramref name="first"/> of its table, and returns the error of its values.</summary>
internal delegate double SlabFiller(int first, Rows rows, StageContext context);

/// <summary>A long table of one case, cut into slabs that can be filled in any order, so that it need never be held whole.</summary>
/// <param name="Table">The table.</param>
/// <param name="RowCount">Its rows.</param>
/// <param name="RowsEach">The rows of a slab. They must follow from the problem alone, since a slab may become a row group.</param>
/// <param name="Fill">Fills one slab.</param>
internal sealed record Slabs(Table Table, int RowCount, int RowsEach, SlabFiller Fill)
{
    /// <summary>Whether each thread takes whole slabs. Otherwise they come one by one, and the filler may use the threads.</summary>
    public bool GoSideBySide { get; init; }

    public int Count => (RowCount + RowsEach - 1) / RowsEach;

    public int RowsOf(int slab) => Math.Min(RowsEach, RowCount - slab * RowsEach);

    /// <summary>The threads that are shared out between the slabs, and those that one slab may use.</summary>
    public (StageContext Between, StageContext Within) Share(StageContext context) =>
        GoSideBySide && Count > 1 ? (context, context.OnOneThread()) : (context.OnOneThread(), context);

    /// <summary>Fills the whole table in memory, and returns its error.</summary>
    public double FillAll(Rows rows, StageContext context)
    {
        var ((between, within), errors, worst) = (Share(context), new double[Count], 0.0);
        between.For(Count, slab => errors[slab] = Fill(slab * RowsEach, rows.Slice(slab * RowsEach, RowsOf(slab)), within));
        foreach (var error in errors)
            worst = Math.Max(worst, error);
        return worst;
    }
}

/// <summary>Where slabs can go in place of a batch's own buffers.</summary>
internal interface ISlabOutlet
{
    /// <summary>Fills and sends off the slabs of the batch's last case, and amends its assessment.</summary>
    void Take(Slabs slabs, Batch batch, StageContext context);
}

using System.Runtime.ExceptionServices;

namespace FieldPipe.Io;

/// <summary>Writes a long table of one case as it is computed, a row group for each slab.</summary>
/// <remarks>
/// A thread fills, checks and encodes a slab while it is still in its cache. Only the copy into the file is done in turn.
/// </remarks>
internal sealed class SlabWriter(CaseGrid grid) : ISlabOutlet
{
    private readonly List<Bench> idle = [];
    private ExceptionDispatchInfo? failure;

    /// <summary>Opens a table's file in the current part.</summary>
    public Func<Table, PartWriter>? FileOf { get; set; }

    public void Take(Slabs slabs, Batch batch, StageContext context)
    {
        var (number, buffer, (between, within)) = (batch.CaseCount - 1, batch.Buffer(slabs.Table)!, slabs.Share(context));
        PartWriter file = null!;
        OnDisk(() => (file = FileOf!(slabs.Table)).Mark());
        buffer.IsPreview = true;
        Turns.Take(slabs.Count, between, slab =>
        {
            var bench = Borrow(slabs.Table, file);
            var error = slabs.Fill(slab * slabs.RowsEach, bench.Open(number, slabs.RowsOf(slab)), within);
            var flaw = bench.Encode(batch, within);
            return () =>
            {
                ref var assessment = ref batch.Assessment(number);
                if (assessment.Status != CaseStatus.Failed)
                    assessment = flaw ?? assessment.AtLeast(error);
                OnDisk(() => file.Append(bench.Encoders));
                if (slab == 0)
                    bench.CopyPreview(number, buffer);
                lock (idle)
                    idle.Add(bench);
            };
        });
    }

    /// <summary>The solver takes any exception for the fault of one case, but a failure to write must end the run.</summary>
    public void ThrowIfUnwritten() => failure?.Throw();

    private void OnDisk(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (AtomicFile.IsWriteFailure(error))
        {
            failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    private Bench Borrow(Table table, PartWriter file)
    {
        lock (idle)
            if (idle.Find(bench => bench.Table == table) is { } found && idle.Remove(found))
                return found;
        return new(table, grid, file.Columns);
    }

    /// <summary>The storage for one slab, which is used again for later ones.</summary>
    private sealed class Bench(Table table, CaseGrid grid, List<StoredColumn> columns)
    {
        private readonly TableBuffer rows = new(table);
        private readonly ColumnStore[] leading = [.. grid.LeadingColumns.Select(column => new ColumnStore(column, 0))];

        public Table Table => table;

        public List<ColumnEncoder> Encoders { get; } = columns.ConvertAll(column => new ColumnEncoder(column.Type, column.IsImaginary));

        public Rows Open(int caseNumber, int count)
        {
            rows.Truncate(0);
            foreach (var store in leading[0].Wholes.Length < count ? leading : [])
                store.Grow(count);
            return rows.Add([caseNumber], count);
        }

        /// <summary>Returns the failure of the case if a value is not a number.</summary>
        public Assessment? Encode(Batch batch, StageContext context)
        {
            grid.FillLeading(batch, rows.Cases, leading);
            ColumnStore[] stores = [.. leading, .. rows.Stores];
            context.For(columns.Count, i => Encoders[i].Encode(stores[columns[i].Position], 0, rows.Count));
            var flawed = Array.FindIndex(stores, leading.Length, store => store.FirstNaN(0, rows.Count) >= 0);
            return flawed < 0 ? null : Batch.NotANumber(table, stores[flawed].Column);
        }

        public void CopyPreview(int caseNumber, TableBuffer target)
        {
            var count = target.Add([caseNumber], Math.Min(rows.Count, FolderRun.PreviewRows)).Count;
            for (var i = 0; i < rows.Stores.Count; i++)
                rows.Stores[i].CopyTo(0, count, target.Stores[i], 0);
        }
    }
}

namespace FieldPipe.Io;

/// <summary>One of several runs that share a sweep's parts between them, and may write into one folder at once.</summary>
/// <param name="Number">Which share, from 1.</param>
/// <param name="Count">The number of shares.</param>
public readonly record struct Shard(int Number, int Count)
{
    /// <summary>Parts are dealt out in turn, so that each shard gets some of the cheap and some of the costly cases.</summary>
    internal bool Owns(long part) => part % Count == Number - 1;
}

/// <summary>What a run did.</summary>
/// <param name="Tally">How the cases of its share ended, whether they were solved now or found in the folder.</param>
/// <param name="Solved">The cases solved now.</param>
/// <param name="Preview">The first rows of the first case solved now, if any.</param>
/// <param name="Notes">The first few cases solved now that warn or failed.</param>
internal sealed record RunOutcome(Tally Tally, long Solved, Results? Preview, IReadOnlyList<CaseNote> Notes)
{
    public const int MostNotes = 5;

    public RunOutcome Then(RunOutcome later) =>
        new(Tally + later.Tally, Solved + later.Solved, Preview ?? later.Preview, [.. Notes.Concat(later.Notes).Take(MostNotes)]);
}

internal sealed record CaseNote(long CaseId, string Status, string Message);

/// <summary>Solves the parts of a job that a folder lacks, and writes them.</summary>
internal static class FolderRun
{
    /// <summary>The most rows of a table that a preview holds.</summary>
    public const int PreviewRows = 2500;

    /// <summary>
    /// Throws what <see cref="AtomicFile.IsWriteFailure"/> recognises if the output cannot be written; earlier parts stay good.
    /// </summary>
    public static RunOutcome Run(Job job, FolderClaim claim, Shard shard, bool force, RunOptions options)
    {
        claim.Take();
        claim.RemoveDrafts(shard.Owns);
        var (tally, wanted, count) = (default(Tally), new long[job.Layout.Parts], 0);
        for (var part = 0L; part < job.Layout.Parts; part++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (shard.Owns(part) && claim.Resumes && !force && claim.Folder.TallyOf(part) is { } found)
                tally += found;
            else if (shard.Owns(part))
                wanted[count++] = part;
        }
        return Compute(job, claim.Folder, wanted[..count], options, new(tally, 0, null, []));
    }

    private static RunOutcome Compute(Job job, ResultFolder folder, long[] parts, RunOptions options, RunOutcome outcome)
    {
        var workers = new List<Worker>();
        try
        {
            var written = job.Run<RunOutcome>(parts, options, holdsResults: false, context => Hire(new(job, folder, parts, context)).Write);
            foreach (var part in written)
                outcome = outcome.Then(part);
            return outcome;
        }
        finally
        {
            workers.ForEach(worker => worker.AwaitDisk());
        }

        Worker Hire(Worker worker)
        {
            lock (workers)
                workers.Add(worker);
            return worker;
        }
    }

    private sealed class Worker(Job job, ResultFolder folder, long[] parts, StageContext context)
    {
        private readonly ColumnStore[] leading = [.. job.Grid.LeadingColumns.Select(column => new ColumnStore(column, 0))];
        private readonly SlabWriter slabs = new(job.Grid);
        private Task? saving;

        public RunOutcome Write(long part, PartSolver solver)
        {
            var writers = new List<PartWriter>();
            RunOutcome outcome;
            try
            {
                outcome = Fill(part, solver, writers);
                AwaitDisk();
            }
            catch
            {
                writers.ForEach(writer => writer.Dispose());
                throw;
            }
            // Flushing is waiting, not work, so the next part starts meanwhile.
            if (part == parts[^1])
                Save(part, writers, outcome.Tally);
            else
                saving = Task.Factory.StartNew(
                    () => Save(part, writers, outcome.Tally),
                    default,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default);
            return outcome;
        }

        public void AwaitDisk() => saving?.GetAwaiter().GetResult();

        private RunOutcome Fill(long part, PartSolver solver, List<PartWriter> writers)
        {
            var (tables, tally, preview, notes) = (folder.Manifest.Tables, default(Tally), (Results?)null, new List<CaseNote>());
            slabs.FileOf = table => FileOf(job.Tables.TakeWhile(other => other != table).Count(), part, writers);
            foreach (var batch in solver.Solve(part, slabs))
            {
                slabs.ThrowIfUnwritten();
                for (var i = 0; i < tables.Count; i++)
                    Write(batch, batch.Buffers[i], FileOf(i, part, writers));
                preview ??= part == parts[0] ? batch.FirstSolved(job.Grid, PreviewRows) : null;
                tally += batch.Tally;
                Note(batch, notes);
            }
            return new(tally, tally.Total, preview, notes);
        }

        private PartWriter FileOf(int table, long part, List<PartWriter> writers)
        {
            for (var tables = folder.Manifest.Tables; writers.Count <= table;)
                writers.Add(new(folder.PathOf(tables[writers.Count].Name, part), tables[writers.Count]));
            return writers[table];
        }

        /// <summary>A preview's rows are in the file already. If it is empty, its case failed later, and they are taken back.</summary>
        private void Write(Batch batch, TableBuffer buffer, PartWriter writer)
        {
            if (!buffer.IsPreview)
                writer.Write(Stores(batch, buffer), buffer.Count, context);
            else if (buffer.Count == 0)
                writer.Rewind();
        }

        private void Save(long part, List<PartWriter> writers, Tally tally)
        {
            try
            {
                for (var i = 0; i < writers.Count; i++)
                    writers[i].Commit(folder.Manifest.StampOf(folder.Manifest.Tables[i].Name, part), tally);
            }
            finally
            {
                writers.ForEach(writer => writer.Dispose());
            }
        }

        private static void Note(Batch batch, List<CaseNote> notes)
        {
            var cases = batch.Buffers[^1];
            for (var row = 0; row < cases.Count && notes.Count < RunOutcome.MostNotes && batch.Tally.Ok < cases.Count; row++)
                if (cases.Store(CasesTable.Message).Texts[row] is { } message)
                    notes.Add(new(batch.FirstCase + row, cases.Store(CasesTable.Status).Texts[row]!, message));
        }

        private ColumnStore[] Stores(Batch batch, TableBuffer buffer)
        {
            if (leading[0].Wholes.Length < buffer.Count)
                foreach (var store in leading)
                    store.Grow(buffer.Count);
            job.Grid.FillLeading(batch, buffer.Cases, leading);
            return [.. leading, .. buffer.Stores];
        }
    }
}

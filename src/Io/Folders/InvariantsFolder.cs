namespace FieldPipe.Io;

/// <summary>Writes the verdicts of <c>verify</c> as a result folder of one part.</summary>
internal sealed class InvariantsFolder
{
    private static readonly TextColumn Invariant = new("invariant", "The invariant's name");
    private static readonly RealColumn Residual = new("residual", "", "By how much it is missed, relative");
    private static readonly RealColumn Bound = new("bound", "", "The largest residual that passes");
    private static readonly FlagColumn Passed = new("passed", "Whether the residual is within the bound");

    private readonly FolderClaim claim;
    private readonly CaseGrid grid;

    private InvariantsFolder(FolderClaim claim, CaseGrid grid) => (this.claim, this.grid) = (claim, grid);

    public static Table Table { get; } =
        new("invariants", "Each invariant that applies to a case that was verified", Invariant, Residual, Bound, Passed);

    public static InvariantsFolder? Ask(string path, ProblemFile file, int cases, bool force, Faults faults)
    {
        var grid = new CaseGrid(file.Job.Grid.Lengths, file.Job.Grid.Keys, null);
        var manifest = Manifest.Of(file.Job, file.Origin with { Hash = $"verify-{file.Origin.Hash}" }) with
        {
            Cases = Math.Min(cases, grid.Count),
            CasesPerPart = Math.Min(cases, grid.Count),
            GoalPath = null,
            Tables = [TableEntry.Of(Table, grid), TableEntry.Of(CasesTable.Table, grid)],
        };
        // Verifying the same problem again, on more cases or fewer, replaces nothing of value.
        var isOwn = Directory.Exists(path) && ManifestReader.Read(path).Manifest?.Origin.Hash == manifest.Origin.Hash;
        return FolderClaim.Ask(path, manifest, force || isOwn, faults) is { } claim ? new(claim, grid) : null;
    }

    public void Write(IReadOnlyList<CaseVerdicts> judged)
    {
        var (batch, pieces, tally) = (new Batch([Table]), new List<Results>(), default(Tally));
        foreach (var one in judged)
        {
            Fill(batch, one);
            pieces.Add(batch.ToResults(grid));
            tally += batch.Tally;
        }
        claim.Take();
        foreach (var (table, entry) in Results.Concat(pieces).Tables.Zip(claim.Folder.Manifest.Tables))
        {
            using var writer = new PartWriter(claim.Folder.PathOf(entry.Name, 0), entry);
            writer.Write(table.Stores, table.RowCount, StageContext.Alone());
            writer.Commit(claim.Folder.Manifest.StampOf(entry.Name, 0), tally);
        }
    }

    private static void Fill(Batch batch, CaseVerdicts judged)
    {
        batch.Restart(judged.CaseId);
        batch.Assessment(batch.Open(1)) = judged.Assessment;
        foreach (var verdict in judged.Verdicts.Where(verdict => verdict.Passed is not null))
        {
            var row = batch.Buffer(Table)!.Add([0], 1);
            (row[Invariant][0], row[Residual][0], row[Bound][0], row[Passed][0]) = (
                verdict.Invariant,
                verdict.Residual!.Value,
                verdict.Bound!.Value,
                verdict.Passed);
        }
        batch.Close();
    }
}

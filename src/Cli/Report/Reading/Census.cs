using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>Cases that ended with the same message, but for its numbers.</summary>
internal sealed record Remark(string Status, string Message, long FirstCase, long Count);

/// <summary>How the cases of a folder ended. The counts are exact; messages and error estimates may come from a sample.</summary>
internal sealed class Census
{
    public const int MostRemarks = 12;
    private const int MostParts = 32, MostCasesOfPart = 1 << 17;
    private const long MostBytesVerified = 1L << 30;

    private readonly Dictionary<string, Remark> remarks = [];

    public Tally Tally { get; private init; }

    public long? FirstSolved { get; private set; }

    /// <summary>The number of cases whose messages and estimates were read.</summary>
    public long Examined { get; private set; }

    public (double Estimate, long Case)? Worst { get; private set; }

    /// <summary>Failures first.</summary>
    public IEnumerable<Remark> Remarks => remarks.Values.OrderBy(remark => remark.Status != "failed").ThenBy(remark => remark.FirstCase);

    /// <exception cref="InvalidDataException">A part is missing or damaged.</exception>
    public static Census Of(CaseReader reader)
    {
        var tallies = Tallies(reader);
        var census = new Census { Tally = tallies.Aggregate((sum, tally) => sum + tally) };
        var table = CaseReader.Narrowed(reader.Cases, CasesTable.Table.Columns.Select(column => column.Name));
        Predicate<Tally>[] outcomes = [tally => tally.Failed < tally.Total, tally => tally.Warned > 0, tally => tally.Failed > 0];
        var firstOfEach = outcomes.Select(has => Array.FindIndex(tallies, has)).Where(part => part >= 0).Select(part => (long)part);
        foreach (var part in Survey.Spread(tallies.Length, MostParts).Union(firstOfEach).Order())
        {
            var enough = census.Examined + MostCasesOfPart;
            foreach (var group in reader.Groups(table, part, (_, _) => census.Examined < enough || census.FirstSolved is null))
                census.Examine(group);
        }
        return census;
    }

    /// <summary>
    /// Every part must be there. Checksums are all verified up to a limit, and beyond it only in the files that are read.
    /// </summary>
    private static Tally[] Tallies(CaseReader reader)
    {
        var (manifest, folder) = (reader.Manifest, reader.Folder);
        var (tallies, missing, bytes) = (new Tally[manifest.Parts], 0, 0L);
        for (var part = 0; part < tallies.Length; part++)
        {
            var files = manifest.Tables.Select(table => new FileInfo(folder.PathOf(table.Name, part))).ToList();
            var seal = files.TrueForAll(file => file.Exists) ? PartReader.Seal(files[^1].FullName, verify: false) : null;
            if (seal?.Stamp != manifest.StampOf(reader.Cases.Name, part))
            {
                missing++;
                continue;
            }
            (tallies[part], bytes) = (seal.Tally, bytes + files.Sum(file => file.Length));
            foreach (var table in bytes < MostBytesVerified ? manifest.Tables : [])
                reader.Verify(table, part);
        }
        return missing == 0 ? tallies : throw CaseReader.Partial($"{missing} of its {tallies.Length} parts are missing or unreadable");
    }

    private void Examine(ResultTable cases)
    {
        var (ids, statuses) = (cases.CaseIds(), cases.Store(CasesTable.Status.Name)!.Texts);
        var (messages, estimates) = (cases.Store(CasesTable.Message.Name)!.Texts, cases.Store(CasesTable.ErrorEstimate.Name)!.Re);
        Examined += cases.RowCount;
        for (var row = 0; row < cases.RowCount; row++)
        {
            if (statuses[row] != "failed")
                FirstSolved ??= ids[row];
            if (estimates[row] > (Worst?.Estimate ?? -1))
                Worst = (estimates[row], ids[row]);
            if (messages[row] is { } message)
                Note(statuses[row]!, message, ids[row]);
        }
    }

    private void Note(string status, string message, long caseId)
    {
        var gist = status + string.Concat(message.Split(' ').Where(word => !word.AsSpan().ContainsAnyInRange('0', '9')));
        if (remarks.TryGetValue(gist, out var earlier))
            remarks[gist] = earlier with { Count = earlier.Count + 1 };
        else if (remarks.Count < 10 * MostRemarks)
            remarks[gist] = new(status, message, caseId, 1);
    }
}

namespace FieldPipe.Io;

/// <summary>The right to write one problem's results into a folder. Asking changes nothing; <see cref="Take"/> does.</summary>
internal sealed class FolderClaim
{
    /// <summary>A report carries this near its start, which is how <c>--force</c> knows it for ours.</summary>
    public const string ReportMark = "<meta name=\"generator\" content=\"fieldpipe\">";

    private const string OfferToForce = "choose another folder, or use --force, which replaces earlier results and keeps all other files";

    private readonly Manifest? earlier;

    private FolderClaim(ResultFolder folder, Manifest? earlier) => (Folder, this.earlier) = (folder, earlier);

    public ResultFolder Folder { get; }

    /// <summary>Whether the folder already belongs to this problem and this program.</summary>
    public bool Resumes => earlier?.Stamp == Folder.Manifest.Stamp;

    /// <summary>Null, with a fault, if the folder holds anything else and may not be replaced.</summary>
    public static FolderClaim? Ask(string path, Manifest manifest, bool force, Faults faults)
    {
        // Listing comes first: whatever another shard adds after that, it has written the manifest before.
        var isEmpty =
            !Directory.Exists(path)
            || Directory.GetFileSystemEntries(path).All(entry => AtomicFile.TargetOfDraft(Path.GetFileName(entry)) is not null);
        var (state, earlier, cause) = ManifestReader.Read(path);
        var claim = new FolderClaim(new(path, manifest), earlier);
        var objection = claim.Resumes || (isEmpty && state == ManifestState.Absent) ? null
            : state == ManifestState.Foreign ? $"{cause}. Even --force never replaces that: choose another folder"
            : state == ManifestState.Newer && !force ? $"{cause}, or replace these results with --force"
            : !force ? $"{claim.Holds(state, cause)}; {OfferToForce}"
            : claim.Parts().FirstOrDefault(part => claim.IsWanted(part) && !claim.IsOurs(part)) is { } foreign
                ? $"holds {foreign}, which fieldpipe did not write. Even --force never replaces that: choose another folder"
                : null;
        if (objection is not null)
            faults.Add(new Fault("", objection) { File = path });
        return objection is null ? claim : null;
    }

    /// <summary>Removes earlier results, and writes the manifest. If this is cut short, what is left is still the earlier folder.</summary>
    public void Take()
    {
        Directory.CreateDirectory(Folder.Path);
        if (!Resumes)
        {
            RemoveEarlier();
            AtomicFile.WriteText(Path.Combine(Folder.Path, Manifest.FileName), Folder.Manifest.ToJson());
        }
        foreach (var table in Folder.Manifest.Tables)
            Directory.CreateDirectory(Path.Combine(Folder.Path, table.Name));
    }

    /// <summary>Removes what a killed run left of the parts given. Other drafts may belong to shards that are still running.</summary>
    public void RemoveDrafts(Func<long, bool> isOwn)
    {
        foreach (var table in Folder.Manifest.Tables)
            foreach (var file in Directory.GetFiles(Path.Combine(Folder.Path, table.Name)))
                if (PartSeal.NumberOf(AtomicFile.TargetOfDraft(Path.GetFileName(file))) is { } part && isOwn(part))
                    File.Delete(file);
    }

    private string Holds(ManifestState state, string cause) =>
        state == ManifestState.Absent ? "holds other files"
        : earlier is null ? cause
        : earlier.Origin.Hash != Folder.Manifest.Origin.Hash ? "holds the results of another problem"
        : $"holds results from another version of fieldpipe ({earlier.ProgramVersion}), "
            + $"which must not be mixed with those of this version ({Manifest.ThisVersion})";

    private void RemoveEarlier()
    {
        // Another shard that was also given --force may have begun to write the new parts.
        var stale = Parts()
            .Where(part =>
                IsOurs(part)
                && PartReader.Seal(part, verify: false)?.Stamp.StartsWith($"{Folder.Manifest.Stamp} ", StringComparison.Ordinal) != true)
            .ToList();
        stale.ForEach(File.Delete);
        var tables = stale
            .Select(part => Path.GetDirectoryName(part)!)
            .Concat(earlier?.Tables.Select(table => Path.Combine(Folder.Path, table.Name)) ?? []);
        foreach (var table in tables.Distinct())
            if (Directory.Exists(table) && !Folder.TableNames.Contains(Path.GetFileName(table)))
                RemoveIfOnlyDrafts(table);
        var report = Path.Combine(Folder.Path, "report.html");
        if (earlier is not null && IsOurReport(report))
            File.Delete(report);
    }

    private static bool IsOurReport(string path) =>
        File.Exists(path) && File.ReadLines(path).Take(20).Any(line => line.Contains(ReportMark, StringComparison.Ordinal));

    private static void RemoveIfOnlyDrafts(string table)
    {
        try
        {
            foreach (var draft in Directory.GetFiles(table).Where(file => AtomicFile.TargetOfDraft(Path.GetFileName(file)) is not null))
                File.Delete(draft);
            if (Directory.GetFileSystemEntries(table).Length == 0)
                Directory.Delete(table);
        }
        catch (DirectoryNotFoundException)
        {
            // Another shard has just removed it.
        }
    }

    /// <summary>
    /// The files named like parts in the tables of the new results and of the earlier ones; in any folder, if those are unknown.
    /// </summary>
    private IEnumerable<string> Parts() =>
        !Directory.Exists(Folder.Path)
            ? []
            : Directory
                .GetDirectories(Folder.Path)
                .Where(table =>
                    earlier is null || earlier.Tables.Concat(Folder.Manifest.Tables).Any(known => known.Name == Path.GetFileName(table)))
                .SelectMany(FilesIn)
                .Where(file => PartSeal.NumberOf(Path.GetFileName(file)) is not null);

    private static string[] FilesIn(string table)
    {
        try
        {
            return Directory.GetFiles(table);
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private bool IsWanted(string part) => IsListed(Folder.Manifest, part);

    /// <summary>The earlier manifest lists it, or its seal says that we wrote it under this very name, or it has just gone.</summary>
    private bool IsOurs(string part) =>
        IsListed(earlier, part)
        || PartReader
            .Seal(part, verify: false)
            ?.Stamp.EndsWith($" {TableOf(part)} {PartSeal.NumberOf(Path.GetFileName(part))}", StringComparison.Ordinal) == true
        || !File.Exists(part);

    private static bool IsListed(Manifest? manifest, string part) =>
        manifest?.Tables.Any(table => table.Name == TableOf(part)) == true && PartSeal.NumberOf(Path.GetFileName(part)) < manifest.Parts;

    private static string? TableOf(string part) => Path.GetFileName(Path.GetDirectoryName(part));
}

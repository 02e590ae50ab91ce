extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe.Io;

/// <summary>How much of a result folder is there.</summary>
public sealed record FolderStatus
{
    internal FolderStatus(Tally tally, long missingCases, ValueList<long> missingParts) =>
        (Tally, MissingCases, MissingParts) = (tally, missingCases, missingParts);

    /// <summary>How the cases of the sound parts ended.</summary>
    public Tally Tally { get; }

    /// <summary>The cases whose parts are missing or unreadable.</summary>
    public long MissingCases { get; }

    /// <summary>The numbers of those parts, from 0.</summary>
    public ValueList<long> MissingParts { get; }

    /// <summary>Whether every part is there and readable.</summary>
    public bool IsComplete => MissingParts.Count == 0;
}

/// <summary>A folder of results that fieldpipe wrote, opened for reading.</summary>
public sealed class ResultFolder
{
    internal ResultFolder(string path, Manifest manifest) => (Path, Manifest) = (path, manifest);

    /// <summary>The folder's path.</summary>
    public string Path { get; }

    /// <summary>The kind of problem, as a problem file names it.</summary>
    public string Kind => Manifest.Kind;

    /// <summary>The problem's title, if it has one.</summary>
    public string? Title => Manifest.Title;

    /// <summary>The version of fieldpipe that wrote the folder.</summary>
    public string ProgramVersion => Manifest.ProgramVersion;

    /// <summary>The number of cases in the sweep.</summary>
    public long CaseCount => Manifest.Cases;

    /// <summary>The names of the tables; <c>cases</c> is the last.</summary>
    public IReadOnlyList<string> TableNames => [.. Manifest.Tables.Select(table => table.Name)];

    internal Manifest Manifest { get; }

    /// <summary>Opens a folder, or says whether it is missing, foreign, damaged or of a newer format.</summary>
    public static Validation<Fault, ResultFolder> Open(string path) =>
        Validations.Of(faults => faults.Present("path", path) ? Open(path, faults) : null);

    /// <summary>Checks every part against its checksum.</summary>
    public FolderStatus Status()
    {
        var tallies = Enumerable.Range(0, (int)Manifest.Parts).Select(part => (Part: (long)part, Tally: TallyOf(part))).ToList();
        var missing = tallies.Where(part => part.Tally is null).Select(part => part.Part).ToValueList();
        return new(tallies.Aggregate(default(Tally), (sum, part) => sum + (part.Tally ?? default)), missing.Sum(Manifest.CasesIn), missing);
    }

    /// <summary>A whole table, in memory. It is refused if any of its parts is missing or unreadable.</summary>
    public Validation<Fault, ResultTable> Read(string table) => Validations.Of(faults => Read(table, faults));

    /// <summary>
    /// A table in pieces of whole cases, in order, read as they are enumerated. It is refused if any part is missing or unreadable.
    /// </summary>
    public Validation<Fault, IEnumerable<ResultTable>> Stream(string table) => Validations.Of(faults => Stream(table, faults));

    internal static ResultFolder? Open(string path, Faults faults)
    {
        var (_, manifest, cause) = Directory.Exists(path)
            ? ManifestReader.Read(path)
            : (ManifestState.Absent, null, File.Exists(path) ? "is a file, not a result folder" : "is missing: there is no such folder");
        if (manifest is null)
            faults.Add(new Fault("", cause) { File = path });
        return manifest is null ? null : new(path, manifest);
    }

    internal string PathOf(string table, long part) => System.IO.Path.Combine(Path, table, PartSeal.FileName(part));

    /// <summary>How the cases of a part ended; null unless its file in every table is sound.</summary>
    internal Tally? TallyOf(long part)
    {
        PartSeal? seal = null;
        return Manifest.Tables.All(table => (seal = SoundSeal(table.Name, part)) is not null) ? seal!.Tally : null;
    }

    internal TableEntry? Table(string name, Faults faults)
    {
        var table = Manifest.Tables.FirstOrDefault(known => known.Name == name);
        if (table is null)
            faults.Add(new Fault("", $"has no table `{name}`{Spelling.Suggest(name ?? "", TableNames)}") { File = Path });
        return table;
    }

    internal ResultTable? Read(string name, Faults faults) =>
        Stream(name, faults) is { } pieces ? ResultTable.Concat([Empty(Table(name, faults)!), .. pieces]) : null;

    internal IEnumerable<ResultTable>? Stream(string name, Faults faults)
    {
        if (Table(name, faults) is not { } table)
            return null;
        var parts = Enumerable.Range(0, (int)Manifest.Parts).ToArray();
        var missing = parts.Count(part => SoundSeal(name, part) is null);
        if (missing == 0)
            return parts.SelectMany(part => Pieces(table, part));
        var cause = $"is partial: {missing} of the {parts.Length} parts of `{name}` are missing or unreadable";
        faults.Add(new Fault("", $"{cause}; run the problem again to finish it") { File = Path });
        return null;
    }

    /// <summary>The pieces of one part, which must be sound.</summary>
    internal IEnumerable<ResultTable> Pieces(TableEntry table, long part) => PartReader.Pieces(PathOf(table.Name, part), table);

    internal static ResultTable Empty(TableEntry table) =>
        new(table.Name, 0, [.. table.Columns.Select(column => new ColumnStore(column, 0))]);

    internal PartSeal? SoundSeal(string table, long part) =>
        PartReader.Seal(PathOf(table, part), verify: true) is { } seal && seal.Stamp == Manifest.StampOf(table, part) ? seal : null;
}

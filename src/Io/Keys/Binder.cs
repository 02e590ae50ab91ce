namespace FieldPipe.Io;

/// <summary>The state of reading one problem file: its faults, where each key stands, and the files that it refers to.</summary>
internal sealed class Binder(string file, string folder, Faults faults)
{
    private const int MostSheetBytes = 256 << 20;

    private readonly Dictionary<string, int> lines = [];
    private readonly List<string> unread = [];
    private readonly List<ulong> keptAxes = [];

    public string File => file;

    public Faults Faults => faults;

    /// <summary>The digest of each file referred to, by its name in the problem.</summary>
    public Dictionary<string, string> Digests { get; } = [];

    public ulong[] KeptAxes => [.. keptAxes];

    public void Note(string path, int line) => lines[path] = line;

    /// <summary>Records that a value could not be read. What then stands in for it causes no further faults.</summary>
    public bool Refuse(string path, int line, string cause, string? otherFile = null)
    {
        unread.Add(path);
        return faults.Add(new Fault(path, cause) { File = otherFile ?? file, Line = line });
    }

    /// <summary>Whether a fault of validation only repeats, or follows from, one that reading has found.</summary>
    public bool IsEcho(Fault fault) =>
        unread.Count > 0 && (fault.Cause.Contains("NaN", StringComparison.Ordinal) || unread.Exists(path => OnOneBranch(fault.Key, path)));

    private static bool OnOneBranch(string key, string path) =>
        $"{key}.".StartsWith($"{path}.", StringComparison.Ordinal) || path.StartsWith($"{key}.", StringComparison.Ordinal);

    /// <summary>Gives a fault the line of its key, or of the nearest table that holds it.</summary>
    public Fault Locate(Fault fault)
    {
        var path = fault.Key;
        while (path.Length > 0 && !lines.ContainsKey(path))
            path = path[..Math.Max(path.LastIndexOf('.'), 0)];
        return fault.File is null ? fault with { File = file, Line = lines.GetValueOrDefault(path, 1) } : fault;
    }

    /// <summary>A value made of parts that depend on <paramref name="axes"/>. If there are none, it is built now, once.</summary>
    public Bound<T> Compose<T>(ulong axes, Func<FileCursor, T> build)
    {
        if (axes == 0)
            return new Constant<T>(Evaluate(build));
        if (typeof(T).IsValueType)
            return new Varying<T>(axes, build);
        keptAxes.Add(axes);
        return new Kept<T>(axes, keptAxes.Count - 1, build);
    }

    /// <summary>A value that does not depend on the case.</summary>
    public T Evaluate<T>(Func<FileCursor, T> build)
    {
        var cursor = new FileCursor(CaseGrid.Single, null, []) { Faults = new() };
        var value = build(cursor);
        foreach (var fault in cursor.Faults.Found.Where(fault => !unread.Contains(fault.Key)).Select(Locate))
            Refuse(fault.Key, fault.Line!.Value, fault.Cause);
        return value;
    }

    /// <summary>Reads a CSV or Parquet file that a key names, relative to the problem file.</summary>
    public Sheet? ReadSheet(TextNode name, string path, Func<string, bool> isKnownHeader)
    {
        var full = name.Value.Contains('\0') ? name.Value : Path.Combine(folder, name.Value);
        bool Unreadable(string cause) => Refuse(path, name.Line, $"the file {TextNode.Quote(name.Value)} {cause}");
        if (TextFile.ReadBytes(full, MostSheetBytes, Unreadable) is not { } bytes)
            return null;
        Digests[name.Value] = Digest.Of(bytes);
        return Sheet.Read(bytes, full, isKnownHeader, (line, column, cause) =>
            Refuse(path, line, column.Length == 0 ? cause : $"column {TextNode.Quote(column)}: {cause}", full));
    }

    /// <summary>Marks a key as unread without a fault of its own, and hands back what stands in for it.</summary>
    public Bound Excuse(string path, Bound standIn)
    {
        unread.Add(path);
        return standIn;
    }
}

/// <summary>The path of a value that is being read.</summary>
internal readonly record struct Place(Binder Binder, string Path)
{
    public Place this[string key] => new(Binder, Path.Length == 0 ? key : $"{Path}.{key}");

    public bool Refuse(Node node, string cause) => Binder.Refuse(Path, node.Line, cause, node.File);
}

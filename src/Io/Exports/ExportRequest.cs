using System.Text;

namespace FieldPipe.Io;

/// <summary>One export: where it comes from and goes, and what there is to say about it.</summary>
/// <param name="Folder">The results.</param>
/// <param name="Where">Conditions for <see cref="RowFilter"/>.</param>
/// <param name="Path">The file to write.</param>
/// <param name="Faults">Why it is refused, in which case nothing is written.</param>
/// <param name="Cancellation">Stops it, leaving no file.</param>
internal sealed record ExportRequest(
    ResultFolder Folder,
    IReadOnlyList<string> Where,
    string Path,
    Faults Faults,
    CancellationToken Cancellation)
{
    /// <summary>What the user should know about the file. Formats with comments carry these too.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether cases that were asked for are left out because they failed.</summary>
    public bool IsIncomplete { get; set; }

    /// <summary>The file's stem, as a name that is one plain word in any script or netlist.</summary>
    public string Name
    {
        get
        {
            var stem = System.IO.Path.GetFileNameWithoutExtension(Path);
            var word = string.Concat(stem.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
            return word is [var first, ..] && char.IsAsciiLetter(first) ? word : $"line_{word}";
        }
    }

    /// <summary>Records a fault of the folder, and returns false.</summary>
    public bool Refuse(string cause) => Faults.Add(new Fault("", cause) { File = Folder.Path });

    /// <summary>Writes the file whole, or not at all.</summary>
    public void Write(Action<TextWriter> write)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!);
        using var file = new AtomicFile(Path);
        using (var writer = new StreamWriter(file.Stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" })
            write(writer);
        Cancellation.ThrowIfCancellationRequested();
        file.Commit();
    }
}

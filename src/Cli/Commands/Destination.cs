using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>A report or an export is renamed into place, which would replace a device, or the very results that it came from.</summary>
internal static class Destination
{
    /// <summary>Why a path cannot take a file made from a folder; null if it can.</summary>
    public static string? Objection(string path, ResultFolder source)
    {
        var (file, folder) = (Path.GetFullPath(path), Path.GetFullPath(source.Path));
        var parent = Path.GetDirectoryName(file);
        if (Directory.Exists(file) || Path.EndsInDirectorySeparator(file) || parent is "/dev" or "/dev/fd")
            return $"must name a file, and {path} is a folder or a device";
        var isResult = Path.GetFileName(file) == Manifest.FileName || PartSeal.NumberOf(Path.GetFileName(file)) is not null
            || source.TableNames.Any(table => parent == Path.Combine(folder, table));
        return isResult ? $"{path} is among the results themselves, or named like them; choose another place" : null;
    }
}

using System.Security.Cryptography;

namespace FieldPipe.Tests;

internal static class Folders
{
    /// <summary>
    /// The digest of every file under a folder, by its relative path: equal contents mean the same bytes and nothing left over.
    /// </summary>
    public static SortedDictionary<string, string> Contents(string folder) =>
        new(
            Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .ToDictionary(
                    path => Path.GetRelativePath(folder, path).Replace('\\', '/'),
                    path => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))),
            StringComparer.Ordinal);
}

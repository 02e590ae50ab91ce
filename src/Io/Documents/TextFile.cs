using System.Text;
using System.Text.Unicode;

namespace FieldPipe.Io;

/// <summary>The one place where input files are read and their text is decoded.</summary>
internal static class TextFile
{
    /// <summary>The bytes of a file, or null with a fault if it is missing, unreadable or over the limit.</summary>
    public static byte[]? ReadBytes(string path, int mostBytes, Func<string, bool> refuse)
    {
        try
        {
            if (Directory.Exists(path))
                return Refused("is a folder, not a file");
            using var stream = File.OpenRead(path);
            var tooLarge = $"is larger than the limit of {mostBytes >> 20} MB";
            if (stream.CanSeek && stream.Length > mostBytes)
                return Refused(tooLarge);
            // A pipe or a device does not know its length.
            using var copy = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
            var piece = new byte[1 << 16];
            for (int count; copy.Length <= mostBytes && (count = stream.Read(piece)) > 0;)
                copy.Write(piece, 0, count);
            return copy.Length > mostBytes ? Refused(tooLarge) : copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return Refused(
                error is FileNotFoundException or DirectoryNotFoundException
                    ? "is missing: there is no such file"
                    : $"cannot be read: {error.Message}");
        }

        byte[]? Refused(string cause)
        {
            refuse(cause);
            return null;
        }
    }

    /// <summary>
    /// UTF-8, UTF-16 or UTF-32 as marked; UTF-16 if every other byte is zero; else UTF-8 if it is valid, or Windows-1252.
    /// </summary>
    public static TextReader Open(byte[] bytes) => new StreamReader(new MemoryStream(bytes), bytes switch
    {
        [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode,
        [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => Encoding.Unicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => Windows1252(),
    }, detectEncodingFromByteOrderMarks: true);

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}

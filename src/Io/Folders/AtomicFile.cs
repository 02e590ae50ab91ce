namespace FieldPipe.Io;

/// <summary>A file that appears whole or not at all: it is written beside its place, flushed to the disk, then renamed.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const string Suffix = ".fieldpipe-tmp";
    private const long EarlyFlushBytes = 16 << 20;

    private readonly string path, draft;
    private readonly FileStream stream;
    private Task? flushing;
    private long flushed;
    private bool isCommitted;

    public AtomicFile(string path)
    {
        // The name is unique across the hosts of a cluster, hidden, and matches no *.parquet.
        (this.path, draft) = (
            path,
            Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetFileName(path)}.{Random.Shared.NextInt64():x16}{Suffix}"));
        stream = new(draft, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1 << 14);
    }

    public Stream Stream => stream;

    /// <summary>The name that a draft left behind would have had; null if this is no draft of ours.</summary>
    public static string? TargetOfDraft(string name) =>
        name.Length > Suffix.Length + 18 && name[0] == '.' && name.EndsWith(Suffix, StringComparison.Ordinal)
            ? name[1..^(Suffix.Length + 17)]
            : null;

    /// <summary>Whether an exception means that output could not be written. .NET reports a file-size limit as a bad argument.</summary>
    public static bool IsWriteFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException
        || (error is ArgumentOutOfRangeException && error.Message.Contains("file length", StringComparison.Ordinal));

    /// <summary>The cause of a failure to write, in words for a user.</summary>
    public static string CauseOf(Exception failure) =>
        failure is ArgumentOutOfRangeException ? "a file is too large for the file system, or for `ulimit -f`" : failure.Message;

    public static void WriteText(string path, string text)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
        file.Commit();
    }

    /// <summary>Sends a long file to the disk while it is still being written, so that little is left to wait for at its end.</summary>
    public void FlushEarly(long length)
    {
        if (length - flushed < EarlyFlushBytes || flushing is { IsCompleted: false })
            return;
        flushing?.GetAwaiter().GetResult();
        var handle = stream.SafeFileHandle;
        flushing = Task.Factory.StartNew(
            () => RandomAccess.FlushToDisk(handle), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        flushed = length;
    }

    public void Commit()
    {
        flushing?.GetAwaiter().GetResult();
        stream.Flush(flushToDisk: true);
        stream.Dispose();
        File.Move(draft, path, overwrite: true);
        isCommitted = true;
    }

    public void Dispose()
    {
        if (isCommitted)
            return;
        Tidy(stream.Dispose);
        Tidy(() => File.Delete(draft));
    }

    /// <summary>The failure that abandoned the file is the one to report, and the next run removes a draft that stays.</summary>
    private static void Tidy(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
        }
    }
}

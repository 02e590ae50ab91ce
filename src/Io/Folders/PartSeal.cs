using System.Numerics;
using System.Runtime.InteropServices;

namespace FieldPipe.Io;

/// <summary>
/// What a part says of itself in its metadata: whose it is, the checksum of its first bytes up to the seal, and how its cases ended.
/// </summary>
internal sealed record PartSeal(string Stamp, long Length, uint Checksum, Tally Tally)
{
    public const int Entries = 3;
    private const string StampKey = "fieldpipe.run", PagesKey = "fieldpipe.crc32c", TallyKey = "fieldpipe.cases";

    public static string FileName(long part) => $"part-{part:D5}.parquet";

    /// <summary>The number in a part's file name, or null.</summary>
    public static long? NumberOf(string? name) =>
        name is { Length: 18 } && long.TryParse(name.AsSpan(5, 5), out var part) && name == FileName(part) ? part : null;

    public static uint Extend(uint checksum, ReadOnlySpan<byte> bytes)
    {
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
            checksum = BitOperations.Crc32C(checksum, word);
        foreach (var rest in bytes[(bytes.Length & ~7)..])
            checksum = BitOperations.Crc32C(checksum, rest);
        return checksum;
    }

    public static PartSeal? From(IReadOnlyDictionary<string, string> metadata) =>
        metadata.TryGetValue(StampKey, out var stamp)
        && Numbers(metadata, PagesKey) is [var length, var checksum]
        && Numbers(metadata, TallyKey) is [var ok, var warned, var failed]
            ? new(stamp, length, (uint)checksum, new(ok, warned, failed))
            : null;

    public void AddTo(Action<string, string> metadata)
    {
        metadata(StampKey, Stamp);
        metadata(PagesKey, $"{Length} {Checksum}");
        metadata(TallyKey, $"{Tally.Ok} {Tally.Warned} {Tally.Failed}");
    }

    /// <summary>Whether the pages of a file are still those that were written.</summary>
    public bool Matches(Stream file)
    {
        var (buffer, checksum, left) = (new byte[1 << 16], 0u, Length);
        file.Position = 0;
        for (int count; left > 0 && (count = file.Read(buffer, 0, (int)Math.Min(left, buffer.Length))) > 0; left -= count)
            checksum = Extend(checksum, buffer.AsSpan(0, count));
        return left == 0 && checksum == Checksum;
    }

    private static long[] Numbers(IReadOnlyDictionary<string, string> metadata, string key) =>
        [
            .. metadata
                .GetValueOrDefault(key, "")
                .Split(' ')
                .Select(word => long.TryParse(word, out var number) ? number : -1)
                .Where(number => number >= 0),
        ];
}

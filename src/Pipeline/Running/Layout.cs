namespace FieldPipe;

/// <summary>How a sweep is cut up. A block is solved together; a part is a whole number of blocks, and becomes a file.</summary>
/// <remarks>It follows from the problem alone, which is why threads, shards and restarts cannot change a result.</remarks>
internal sealed record Layout(long Cases, int CasesPerBlock, long CasesPerPart)
{
    /// <summary>A batch ends, and becomes a row group, with the block that takes it past this many cells.</summary>
    public const long ValuesPerBatch = 1 << 20;

    /// <summary>A part's number has five digits.</summary>
    public const int MostParts = 99_999;

    private const int LargestBlock = 1024, Lanes = 8, WantedParts = 48;
    private const double BlockSeconds = 0.03, BlockValues = 1 << 18, ShortestPart = 0.1, LongestPart = 2, SecondsPerValue = 5e-9;

    public long Parts => (Cases + CasesPerPart - 1) / CasesPerPart;

    public static Layout For(long cases, Effort effort)
    {
        var seconds = effort.Seconds + Math.Max(effort.Values, 1) * SecondsPerValue;
        var block = (int)Math.Clamp(Math.Min(BlockSeconds / seconds, BlockValues / effort.Values), 1, LargestBlock);
        block -= block > Lanes ? block % Lanes : 0;
        var perPart = Math.Max(Math.Clamp(cases * seconds / WantedParts, ShortestPart, LongestPart) / seconds, (double)cases / MostParts);
        return new(cases, block, (long)Math.Ceiling(perPart / block) * block);
    }

    public (long First, long End) CasesOf(long part) => (part * CasesPerPart, Math.Min(Cases, (part + 1) * CasesPerPart));
}

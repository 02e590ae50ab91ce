using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Solves the modes of many cases together. Modes of one family and order share a pack of lanes, whichever cases they belong to.</summary>
internal sealed class ModeBatch
{
    /// <summary>Enough work for a thread to be worth starting, yet a prompt answer to an interruption.</summary>
    private const int PieceLength = 8192;

    /// <summary>Guided modes have lower keys; the rest share the last group, and split into packs as they come.</summary>
    private const int Groups = 4096;

    private readonly Guide[] guides;
    private readonly ModeInterval[][] intervals;
    private readonly (int Case, int Slot)[] queue;
    private readonly float[] backwardErrors;

    public ModeBatch(Guide[] guides, ModeInterval[][] intervals, StageContext context)
    {
        (this.guides, this.intervals, queue) = (guides, intervals, Grouped(intervals));
        (Modes, Errors, backwardErrors) = (new ModeState[guides.Length][], new double[guides.Length], new float[queue.Length]);
        for (var i = 0; i < Modes.Length; i++)
            Modes[i] = intervals[i].Length == 0 ? [] : new ModeState[intervals[i].Length];
        context.For((queue.Length + PieceLength - 1) / PieceLength, SolvePiece);
        for (var i = 0; i < queue.Length; i++)
            Errors[queue[i].Case] = Math.Max(Errors[queue[i].Case], backwardErrors[i]);
    }

    /// <summary>Each case's modes, in the order of its intervals.</summary>
    public ModeState[][] Modes { get; }

    /// <summary>The largest error that each case's roots are known to have.</summary>
    public double[] Errors { get; }

    public static ModeState[] Solve(in Guide guide, params ModeInterval[] intervals) =>
        new ModeBatch([guide], [intervals], StageContext.Alone()).Modes[0];

    private static int Key(in ModeName name) => 2 * name.N + ((int)name.Type & 1);

    /// <summary>A counting sort by family and order.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static (int Case, int Slot)[] Grouped(ModeInterval[][] intervals)
    {
        Span<int> starts = stackalloc int[Groups + 1];
        foreach (var wanted in intervals)
            foreach (ref readonly var interval in wanted.AsSpan())
                starts[Math.Min(Key(interval.Name), Groups - 1) + 1]++;
        for (var group = 0; group < Groups; group++)
            starts[group + 1] += starts[group];
        var queue = new (int, int)[starts[Groups]];
        for (var i = 0; i < intervals.Length; i++)
            for (var slot = 0; slot < intervals[i].Length; slot++)
                queue[starts[Math.Min(Key(intervals[i][slot].Name), Groups - 1)]++] = (i, slot);
        return queue;
    }

    private ref ModeInterval IntervalAt(int position) => ref intervals[queue[position].Case][queue[position].Slot];

    [MethodImpl(Lanes.Kernel)]
    private void SolvePiece(int piece)
    {
        var (first, end) = (piece * PieceLength, Math.Min(queue.Length, (piece + 1) * PieceLength));
        while (first < end)
        {
            var (name, count) = (IntervalAt(first).Name, 1);
            while (count < Lanes.Count && first + count < end && Key(IntervalAt(first + count).Name) == Key(name))
                count++;
            var pack = new ModePack(name.Type, name.N);
            // Spare lanes repeat the last mode.
            for (int lane = 0, i = first; lane < Lanes.Count; lane++, i = Math.Min(i + 1, first + count - 1))
                pack.Load(lane, guides[queue[i].Case], IntervalAt(i));
            pack.Solve();
            for (var lane = 0; lane < count; lane++, first++)
            {
                ref var mode = ref Modes[queue[first].Case][queue[first].Slot];
                mode.Name = IntervalAt(first).Name;
                backwardErrors[first] = (float)(pack.Store(lane, ref mode) + mode.RoundingOfW);
            }
        }
    }
}

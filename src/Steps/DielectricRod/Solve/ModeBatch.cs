using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Solves the modes of many cases together. Those of one family and order share packs of lanes, across cases.</summary>
internal sealed class ModeBatch
{
    /// <summary>Enough work for a thread to be worth starting, yet a prompt answer to an interruption.</summary>
    private const int PieceLength = 8192;

    /// <summary>Guided modes have lower keys; the rest share the last group, and split into packs as they come.</summary>
    private const int Groups = 4096;

    private readonly DielectricRodDiscretisation[] cases;
    private readonly ModeInterval[][] intervals;
    private readonly Place[] queue;

    /// <summary>Solves <c>intervals[i]</c> on the guide of <c>cases[i]</c>.</summary>
    public ModeBatch(DielectricRodDiscretisation[] cases, ModeInterval[][] intervals, StageContext context)
    {
        (this.cases, this.intervals, queue) = (cases, intervals, Grouped(intervals));
        (Modes, Errors) = (new ModeState[cases.Length][], new double[cases.Length]);
        for (var i = 0; i < Modes.Length; i++)
            Modes[i] = new ModeState[intervals[i].Length];
        context.For((queue.Length + PieceLength - 1) / PieceLength, SolvePiece);
        foreach (var place in queue)
            Errors[place.Case] = Math.Max(Errors[place.Case], place.Error);
    }

    /// <summary>Each case's modes, in the order of its intervals.</summary>
    public ModeState[][] Modes { get; }

    /// <summary>The largest error that each case's roots are known to have.</summary>
    public double[] Errors { get; }

    public static ModeState[] Solve(DielectricRodProblem problem, in Guide guide, ModeInterval[] intervals) =>
        new ModeBatch([new(problem, guide)], [intervals], StageContext.Alone()).Modes[0];

    private static int Key(in ModeName name) => 2 * name.N + ((int)name.Type & 1);

    /// <summary>A counting sort by family and order.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static Place[] Grouped(ModeInterval[][] intervals)
    {
        Span<int> starts = stackalloc int[Groups + 1];
        foreach (var wanted in intervals)
            foreach (ref readonly var interval in wanted.AsSpan())
                starts[Math.Min(Key(interval.Name), Groups - 1) + 1]++;
        for (var group = 0; group < Groups; group++)
            starts[group + 1] += starts[group];
        var queue = new Place[starts[Groups]];
        for (var i = 0; i < intervals.Length; i++)
            for (var slot = 0; slot < intervals[i].Length; slot++)
                queue[starts[Math.Min(Key(intervals[i][slot].Name), Groups - 1)]++] = new(i, slot);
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
                pack.Load(lane, cases[queue[i].Case].Guide, IntervalAt(i));
            pack.Solve();
            for (var lane = 0; lane < count; lane++, first++)
            {
                ref var mode = ref Modes[queue[first].Case][queue[first].Slot];
                mode.Name = IntervalAt(first).Name;
                queue[first].Error = (float)(pack.Store(lane, ref mode) + mode.RoundingOfW);
            }
        }
    }

    /// <summary>One mode of one case, and then the error of its root.</summary>
    private record struct Place(int Case, int Slot, float Error = 0);
}

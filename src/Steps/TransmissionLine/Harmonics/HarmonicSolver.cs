using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Solves the harmonic plans of a block, eight of one layout at a time, and raises the order of those that fall short.</summary>
/// <remarks>Lanes do not affect one another, so a case's company makes no difference to it.</remarks>
internal sealed class HarmonicSolver(int cases, StageContext context) : IDisposable
{
    /// <summary>A smaller system is solved again sooner than it is looked up.</summary>
    private const int WorthKeeping = 48;

    private readonly HarmonicSection?[] sections = new HarmonicSection?[cases];
    private readonly List<HarmonicBatch> batches = [];
    private readonly HarmonicWork work = new(context);
    private HarmonicBatch? latest;

    /// <summary>The section of each harmonic plan; null for other plans, and where harmonics prove too slow to converge.</summary>
    public static HarmonicSection?[] Solve(ReadOnlySpan<TransmissionLineDiscretisation> cases, StageContext context)
    {
        using var solver = new HarmonicSolver(cases.Length, context);
        for (var i = 0; i < cases.Length; i++)
            if (cases[i].Plan is HarmonicPlan plan && !RepeatsPlan(cases, i))
                solver.Add(plan, plan.Layout, i);
        // A retry joins a batch further on.
        for (var i = 0; i < solver.batches.Count; i++)
            if (solver.batches[i].Count > 0)
                solver.Run(solver.batches[i]);
        for (var i = 1; i < cases.Length; i++)
            if (RepeatsPlan(cases, i))
                solver.sections[i] = solver.sections[i - 1];
        return solver.sections;
    }

    public void Dispose() => work.Dispose();

    private static bool RepeatsPlan(ReadOnlySpan<TransmissionLineDiscretisation> cases, int i) =>
        i > 0 && ReferenceEquals(cases[i].Plan, cases[i - 1].Plan);

    private void Add(HarmonicPlan plan, HarmonicLayout layout, int position)
    {
        var batch = latest?.Code == layout.Code ? latest : latest = BatchFor(layout);
        if (batch.Add(plan, position))
            Run(batch);
    }

    /// <summary>The batches are kept in the order of their codes.</summary>
    private HarmonicBatch BatchFor(HarmonicLayout layout)
    {
        var (code, at) = (layout.Code, 0);
        while (at < batches.Count && batches[at].Code < code)
            at++;
        if (at == batches.Count || batches[at].Code != code)
            batches.Insert(at, new(layout, HarmonicPoints.Of(layout, context)));
        return batches[at];
    }

    private void Run(HarmonicBatch batch)
    {
        if (batch.Layout.Unknowns < WorthKeeping)
            work.Solve(batch);
        else
            Recall(batch);
        for (var lane = 0; lane < batch.Count; lane++)
        {
            ref var entry = ref batch.Entries[lane];
            if (entry.Section.NextOrder == 0)
                sections[entry.Position] = entry.Section;
            else if (batch.Layout.WithOrder(entry.Section.NextOrder) is { IsAffordable: true } higher)
                Add(entry.Plan, higher, entry.Position);
        }
        batch.Count = 0;
    }

    /// <summary>Solves the batch only if some case of it is new.</summary>
    private void Recall(HarmonicBatch batch)
    {
        context.StopIfCancelled();
        var isSolved = false;
        for (var lane = 0; lane < batch.Count; lane++)
        {
            var plan = batch.Entries[lane].Plan;
            var key = new Key(SectionGeometry.Of(plan.Problem), batch.Layout, plan.Tolerance);
            batch.Entries[lane].Section = context.Reuse(key, _ => Fresh(lane), section => 8L * section.Matrices.Store.Length);
        }

        HarmonicSection Fresh(int lane)
        {
            if (!isSolved)
                work.Solve(batch);
            isSolved = true;
            return batch.Entries[lane].Section;
        }
    }

    private sealed record Key(SectionGeometry Geometry, HarmonicLayout Layout, double Tolerance);
}

/// <summary>Cases of one layout that wait to be solved side by side.</summary>
internal sealed class HarmonicBatch(HarmonicLayout layout, HarmonicPoints points)
{
    public HarmonicLayout Layout => layout;

    public long Code { get; } = layout.Code;

    public HarmonicPoints Points => points;

    public Entry[] Entries { get; } = new Entry[HarmonicWork.FitsInLanes(layout) ? Lanes.Count : 1];

    public int Count { get; set; }

    /// <summary>Returns whether the batch is now full.</summary>
    public bool Add(HarmonicPlan plan, int position)
    {
        (Entries[Count].Plan, Entries[Count].Position) = (plan, position);
        return ++Count == Entries.Length;
    }

    /// <summary>A plan, its place in the block, and its section once it is solved.</summary>
    public struct Entry
    {
        public HarmonicPlan Plan;
        public int Position;
        public HarmonicSection Section;
    }
}

using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Solves the harmonic plans of a block, eight of one layout at a time, and raises the order of those that fall short.</summary>
internal static class HarmonicSolver
{
    /// <summary>A smaller system is solved again sooner than it is looked up.</summary>
    private const int WorthKeeping = 40;

    /// <summary>The section of each harmonic plan; null for other plans, and where harmonics prove too slow to converge.</summary>
    public static HarmonicSection?[] Solve(SectionPlan[] plans, StageContext context)
    {
        var (sections, layouts, queue) = (
            new HarmonicSection?[plans.Length],
            new HarmonicLayout[plans.Length],
            new List<long>(plans.Length)
        );
        for (var i = 0; i < plans.Length; i++)
            if (plans[i] is HarmonicPlan plan && (i == 0 || !ReferenceEquals(plan, plans[i - 1])))
                queue.Add(Ticket(layouts[i] = plan.Layout, i, plans.Length));
        using var work = new HarmonicWork(context);
        while (queue.Count > 0)
        {
            queue.Sort();
            var order = queue.ConvertAll(ticket => (int)(ticket % plans.Length)).ToArray();
            for (int first = 0, end; first < order.Length; first = end)
            {
                var layout = layouts[order[first]];
                for (end = first + 1; end < order.Length && end - first < HarmonicWork.LanesFor(layout) && layouts[order[end]] == layout;)
                    end++;
                SolveBatch(plans, order.AsSpan(first..end), layout, sections, work, context);
            }
            queue.Clear();
            foreach (var i in order)
                if (Retry(ref sections[i], ref layouts[i]))
                    queue.Add(Ticket(layouts[i], i, plans.Length));
        }
        for (var i = 1; i < plans.Length; i++)
            sections[i] = ReferenceEquals(plans[i], plans[i - 1]) ? sections[i - 1] : sections[i];
        return sections;
    }

    /// <summary>Sorts by layout, and then by position.</summary>
    private static long Ticket(HarmonicLayout layout, int position, int count) => layout.Code * count + position;

    private static void SolveBatch(
        SectionPlan[] plans,
        ReadOnlySpan<int> positions,
        HarmonicLayout layout,
        HarmonicSection?[] sections,
        HarmonicWork work,
        StageContext context
    )
    {
        var batch = new HarmonicPlan[positions.Length];
        for (var lane = 0; lane < batch.Length; lane++)
            batch[lane] = (HarmonicPlan)plans[positions[lane]];
        var solved = layout.Unknowns < WorthKeeping ? work.Solve(batch, layout) : Recall(batch, layout, work, context);
        for (var lane = 0; lane < batch.Length; lane++)
            sections[positions[lane]] = solved[lane];
    }

    /// <summary>
    /// Solves the batch only if some case of it is new. Lanes do not affect one another, so the company makes no difference.
    /// </summary>
    private static HarmonicSection[] Recall(HarmonicPlan[] batch, HarmonicLayout layout, HarmonicWork work, StageContext context)
    {
        context.StopIfCancelled();
        HarmonicSection[]? fresh = null;
        var sections = new HarmonicSection[batch.Length];
        for (var lane = 0; lane < batch.Length; lane++)
            sections[lane] = context.Reuse(
                new Key(SectionGeometry.Of(batch[lane].Problem), layout, batch[lane].Tolerance),
                _ => (fresh ??= work.Solve(batch, layout))[lane],
                section => 8L * section.Matrices.Store.Length);
        return sections;
    }

    /// <summary>Drops a section that missed its tolerance, and says whether a higher order is worth trying.</summary>
    private static bool Retry(ref HarmonicSection? section, ref HarmonicLayout layout)
    {
        var wanted = Math.Max(section!.Plan.Tolerance - section.Rounding, Math.Max(section.Rounding / 2, ComplexMath.Rounding));
        if (section.Truncation <= wanted)
            return false;
        var growth = section.Truncation < 0.1 ? Math.Min(Math.Log(wanted) / Math.Log(section.Truncation), 2.5) : 2.5;
        (section, layout) = (null, layout.WithOrder(layout.Order * growth + 1));
        return layout.IsAffordable;
    }

    private sealed record Key(SectionGeometry Geometry, HarmonicLayout Layout, double Tolerance);
}

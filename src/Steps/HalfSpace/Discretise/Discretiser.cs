namespace FieldPipe.HalfSpace;

/// <summary>The discretise stage: cases with the same conductors share one arrangement and, where their media allow, one rule.</summary>
internal static class Discretiser
{
    public static HalfSpaceDiscretisation[] Discretise(ReadOnlySpan<HalfSpaceProblem> problems)
    {
        var drafts = new Draft[problems.Length];
        for (var i = 0; i < drafts.Length; i++)
        {
            var problem = problems[i];
            var repeats = i > 0 && ReferenceEquals(problem.Medium, problems[i - 1].Medium)
                && problem.Frequency == problems[i - 1].Frequency;
            drafts[i] = new(i, problem, repeats ? drafts[i - 1].Strata : new(problem.Medium, problem.Frequency));
        }
        var results = new HalfSpaceDiscretisation[drafts.Length];
        Arrangement? arrangement = null;
        foreach (var group in Groups.Of(drafts, draft => Arrangement.Hash(draft.Problem.Conductors), HaveLikeConductors))
        {
            arrangement = new(group[0].Problem.Conductors, arrangement);
            ChooseRules(arrangement, group, results);
        }
        return results;
    }

    private static bool HaveLikeConductors(Draft? one, Draft? other) =>
        Arrangement.Alike(one!.Problem.Conductors, other!.Problem.Conductors);

    private static void ChooseRules(Arrangement arrangement, List<Draft> drafts, HalfSpaceDiscretisation[] results)
    {
        var needy = new List<Draft>();
        foreach (var draft in drafts)
        {
            var (strata, tolerance) = (draft.Strata, draft.Problem.Accuracy);
            if (strata.IsMirror || (!arrangement.HasBuried && CarsonSeries.Reaches(strata, arrangement.Reach, tolerance)))
                results[draft.Index] = new(draft.Problem, arrangement, strata, null);
            else
            {
                draft.Demand = arrangement.Demand(strata, RayDemand.FoldsFor(tolerance));
                needy.Add(draft);
            }
        }
        if (needy.Count == 0)
            return;
        foreach (var group in Groups.Of(needy, draft => draft.Demand.Grade, (one, other) => one!.Demand.Grade == other!.Demand.Grade))
        {
            var demand = group[0].Demand;
            foreach (var draft in group)
                demand = demand.With(draft.Demand);
            var plan = new RayPlan(demand);
            foreach (var draft in group)
                results[draft.Index] = new(draft.Problem, arrangement, draft.Strata, plan);
        }
    }

    private sealed record Draft(int Index, HalfSpaceProblem Problem, Strata Strata)
    {
        public RayDemand Demand { get; set; }
    }
}

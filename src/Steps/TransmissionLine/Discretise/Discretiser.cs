namespace FieldPipe.TransmissionLine;

/// <summary>The stage that chooses harmonics, panels or a grid for each case.</summary>
internal static class Discretiser
{
    public static TransmissionLineDiscretisation[] Discretise(ReadOnlySpan<TransmissionLineProblem> problems, StageContext context)
    {
        var discretisations = new TransmissionLineDiscretisation[problems.Length];
        Detail? detail = null;
        for (var i = 0; i < problems.Length; i++)
        {
            var problem = problems[i];
            if (detail is null || !SameDetail(problem, problems[i - 1]))
                detail = Detail.Of(problem);
            discretisations[i] = new(problem, Plan(problem, detail, i > 0 ? discretisations[i - 1].Plan : null, context));
        }
        return discretisations;
    }

    /// <summary>Harmonics where they serve, and panels otherwise.</summary>
    public static SectionPlan BoundaryIntegral(TransmissionLineProblem problem, Detail detail, SectionPlan? last, StageContext context) =>
        (SectionPlan?)HarmonicPlanner.Plan(problem, detail, last as HarmonicPlan) ?? PanelPlanner.Plan(problem, detail, context);

    /// <summary>The one place where this stage looks at the method.</summary>
    private static SectionPlan Plan(TransmissionLineProblem problem, Detail detail, SectionPlan? previous, StageContext context) =>
        problem.Method switch
        {
            TransmissionLineMethod.FiniteDifference or TransmissionLineMethod.BoundaryFitted => GridPlan.Of(problem),
            _ => BoundaryIntegral(problem, detail, previous, context),
        };

    private static bool SameDetail(TransmissionLineProblem a, TransmissionLineProblem b) =>
        ReferenceEquals(a.Tables, b.Tables) && ReferenceEquals(a.Probes, b.Probes) && a.SurfacePoints == b.SurfacePoints;
}

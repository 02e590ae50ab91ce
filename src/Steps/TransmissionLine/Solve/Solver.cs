namespace FieldPipe.TransmissionLine;

/// <summary>The stage that solves each cross-section, once for all the cases that share it.</summary>
internal static class Solver
{
    public static TransmissionLineSolution[] Solve(ReadOnlySpan<TransmissionLineDiscretisation> discretisations, StageContext context)
    {
        var plans = new SectionPlan[discretisations.Length];
        for (var i = 0; i < plans.Length; i++)
            plans[i] = discretisations[i].Plan;
        var inLanes = HarmonicSolver.Solve(plans, context);
        var solutions = new TransmissionLineSolution[plans.Length];
        for (var i = 0; i < solutions.Length; i++)
            solutions[i] = Solve(discretisations[i], inLanes[i], context);
        return solutions;
    }

    /// <summary>Solves by the boundary-integral method, whatever the problem's own, for the detail given.</summary>
    public static TransmissionLineSolution Exactly(TransmissionLineProblem problem, Detail detail, StageContext context) =>
        Solve([new(problem, Discretiser.BoundaryIntegral(problem, detail, null, context))], context)[0];

    /// <summary>The one place where this stage looks at the method.</summary>
    private static TransmissionLineSolution Solve(
        TransmissionLineDiscretisation discretisation,
        CrossSection? inLanes,
        StageContext context
    )
    {
        var problem = discretisation.Problem;
        var (section, assessment) = discretisation.Plan switch
        {
            GridPlan grid => GridSolver.Solve(problem, grid, context),
            _ => BoundaryIntegral(discretisation, inLanes, context),
        };
        return new(problem, section, ModelWarnings.Add(assessment, problem));
    }

    /// <summary>Panels take over where harmonics proved too slow to converge.</summary>
    private static (CrossSection Section, Assessment Assessment) BoundaryIntegral(
        TransmissionLineDiscretisation discretisation, CrossSection? inLanes, StageContext context)
    {
        var problem = discretisation.Problem;
        if (inLanes is not null)
            return (inLanes, Assessment.Exact(PhaseError.Of(problem, inLanes.Error), discretisation.Tolerance)
                .AtLeast(inLanes.HasFullDetail ? PointRounding(problem) : 0));
        var plan = discretisation.Plan as PanelPlan ?? PanelPlanner.Plan(problem, Detail.Of(problem), context);
        if (plan.Unknowns > PanelPlan.MostUnknowns)
            return UnsolvedSection.Because(PanelPlanner.TooLarge(plan.Unknowns));
        var (section, pointError) = PanelSolver.Solve(plan, problem, context);
        if (section is null)
            return UnsolvedSection.Because("the equations are singular: some sizes or permittivities are too far apart");
        var assessment = Assessment.Exact(PhaseError.Of(problem, section.Error), plan.Tolerance);
        return (section, plan.Key.Detail.IsWanted ? assessment.AtLeast(pointError + PointRounding(problem)) : assessment);
    }

    /// <summary>What the rounding of a point's coordinates does to the field at the tip of an ellipse.</summary>
    private static double PointRounding(TransmissionLineProblem problem)
    {
        var worst = 0.0;
        for (var metal = 0; metal < problem.MetalCount; metal++)
            if (problem.ShapeOf(metal) is Shape.Ellipse { Oval: var oval })
                worst = Math.Max(worst, (oval.Centre.Length() + oval.Major) * Math.Abs(oval.Flattening) / oval.Minor);
        return 2e-15 * worst;
    }
}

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
    private static TransmissionLineSolution Solve(TransmissionLineDiscretisation discretisation, CrossSection? inLanes, StageContext context)
    {
        var problem = discretisation.Problem;
        var (section, assessment) = discretisation.Plan switch
        {
            GridPlan grid => GridSolver.Solve(problem, grid, context),
            _ => (inLanes!, Assessment.Exact(inLanes!.Error, discretisation.Tolerance)),
        };
        return new(problem, section, ModelWarnings.Add(assessment, problem));
    }
}

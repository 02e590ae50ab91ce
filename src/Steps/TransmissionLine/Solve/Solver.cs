using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The stage that solves each cross-section, once for all the cases that share it.</summary>
internal static class Solver
{
    public static TransmissionLineSolution[] Solve(ReadOnlySpan<TransmissionLineDiscretisation> discretisations, StageContext context)
    {
        var inLanes = HarmonicSolver.Solve(discretisations, context);
        var solutions = new TransmissionLineSolution[discretisations.Length];
        for (var i = 0; i < solutions.Length; i++)
            solutions[i] = inLanes[i] is { } section ? Judge(discretisations[i], section) : SolveAlone(discretisations[i], context);
        return solutions;
    }

    /// <summary>Solves by the boundary-integral method, whatever the problem's own, for the detail given.</summary>
    public static TransmissionLineSolution Exactly(TransmissionLineProblem problem, Detail detail, StageContext context)
    {
        var discretisation = new TransmissionLineDiscretisation(problem, Discretiser.BoundaryIntegral(problem, detail, null, context));
        return HarmonicSolver.Solve([discretisation], context)[0] is { } section
            ? Judge(discretisation, section)
            : OnPanels(problem, discretisation.Plan as PanelPlan ?? PanelPlanner.Plan(problem, detail, context), context);
    }

    private static TransmissionLineSolution Judge(TransmissionLineDiscretisation discretisation, HarmonicSection section)
    {
        var problem = discretisation.Problem;
        var error = PhaseError.Of(problem, section.Error);
        error = section.HasFullDetail ? Math.Max(error, PointRounding(problem)) : error;
        return Finish(problem, section, Assessment.Exact(error, problem.Tolerance ?? Problem.DefaultTolerance));
    }

    /// <summary>Panels also take over where harmonics proved too slow to converge.</summary>
    private static TransmissionLineSolution SolveAlone(TransmissionLineDiscretisation discretisation, StageContext context)
    {
        var problem = discretisation.Problem;
        if (discretisation.Plan is not GridPlan grid)
            return OnPanels(problem, discretisation.Plan as PanelPlan ?? PanelPlanner.Plan(problem, Detail.Of(problem), context), context);
        return GridSolver.Solve(problem, grid, context) is var (section, assessment)
            ? Finish(problem, section, assessment)
            : Fail(problem, GridSolver.NoConvergence);
    }

    private static TransmissionLineSolution OnPanels(TransmissionLineProblem problem, PanelPlan plan, StageContext context)
    {
        if (plan.Unknowns > PanelPlan.MostUnknowns)
            return Fail(problem, PanelPlanner.TooLarge(plan.Unknowns));
        var (section, pointError) = PanelSolver.Solve(plan, problem, context);
        if (section is null)
            return Fail(problem, "the equations are singular: some sizes or permittivities are too far apart");
        var assessment = Assessment.Exact(PhaseError.Of(problem, section.Error), plan.Tolerance);
        return Finish(problem, section, plan.Key.Detail.IsWanted ? assessment.AtLeast(pointError + PointRounding(problem)) : assessment);
    }

    [MethodImpl(Lanes.Inline)]
    private static TransmissionLineSolution Finish(TransmissionLineProblem problem, CrossSection section, Assessment assessment) =>
        new(problem, section, ModelWarnings.Of(problem) is { } warnings ? assessment.Warn(warnings) : assessment);

    private static TransmissionLineSolution Fail(TransmissionLineProblem problem, string cause) =>
        new(problem, new UnsolvedSection(cause) { Error = 1 }, Assessment.Failed(cause));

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

namespace FieldPipe.TransmissionLine;

/// <summary>Solves a case by a grid method. A grid is relaxed once for all the cases that have its proportions and settings.</summary>
internal static class GridSolver
{
    public const string NoConvergence =
        "the sweeps did not converge to a field on this grid: try more `grid.cells`, a smaller `grid.stop`, or another method";

    /// <summary>Null if the sweeps do not converge.</summary>
    public static (GridSection Section, Assessment Assessment)? Solve(TransmissionLineProblem problem, GridPlan plan, StageContext context)
    {
        var attempt = context.Reuse(plan, key => new Attempt(RelaxedGrid.Of(key, context)), made => made.Grid?.Field.Bytes ?? 0);
        if (attempt.Grid is not { } grid)
            return null;
        var section = GridSection.Of(grid, GridPlacement.Of(problem));
        var difference = GridDifference.Of(problem, section, context);
        return (section with { Error = difference.Capacitance },
            Assessment.Approximate(difference.Estimate(problem)).Warn(Warning(grid.Field.Relaxation, plan.Settings)));
    }

    private static string? Warning(Relaxation run, GridSettings settings) =>
        run.Change > settings.Stop
            ? $"SOR has not converged in {run.Sweeps} sweeps: a node still changed by {run.Change:0.#e0} V/V, above `grid.stop`"
        : settings.Relaxation is { } given && given != run.Factor
            ? $"SOR has not converged with `grid.relaxation` = {given}, but diverged; the values are from {run.Factor:0.###}"
        : null;

    private sealed record Attempt(RelaxedGrid? Grid);
}

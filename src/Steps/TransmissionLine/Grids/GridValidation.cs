namespace FieldPipe.TransmissionLine;

/// <summary>The refusals of the two grid methods.</summary>
internal static class GridValidation
{
    private const int LeastCells = 4, MostCells = 4000;
    private const double LeastExtent = 1.5, MostExtent = 1e6;

    public static void CheckSettings(GridSettings settings, Faults faults)
    {
        using var scope = faults.Within("grid");
        if (settings.Cells is { } cells && faults.AtLeast("cells", cells, LeastCells))
            faults.Limit("cells", cells, MostCells, "cells");
        faults.Between("extent", settings.Extent, LeastExtent, MostExtent);
        faults.Defined("outer", settings.Outer);
        if (settings.Relaxation is { } factor && !(factor > 0 && factor < 2))
            faults.Add("relaxation", $"must be above 0 and below 2, not {factor}");
        faults.Positive("stop", settings.Stop);
    }

    /// <summary>Refuses any geometry but the paper's, in a problem that is otherwise valid.</summary>
    public static void CheckGeometry(TransmissionLineProblem problem, Faults faults)
    {
        if (Misfit(problem) is not { } misfit)
            return;
        var method = problem.Method == TransmissionLineMethod.BoundaryFitted ? "boundary-fitted" : "finite-difference";
        const string Takes =
            "one unturned circle or ellipse over `ground`, or two that mirror each other in y = 0, in a uniform dielectric";
        faults.Add("method", $"the grid method `{method}` takes {Takes}; but {misfit}. Use `boundary-integral` for this geometry");
    }

    private static string? Misfit(TransmissionLineProblem problem)
    {
        var extra = problem.Layers.Count > 0 ? "layers" : problem.Dielectrics.Count > 0 ? "dielectrics"
            : problem.Cover is not null ? "cover" : problem.Enclosure is not null ? "enclosure" : null;
        if (extra is not null)
            return $"`{extra}` is given";
        if (problem.Conductors.Count != (problem.Ground ? 1 : 2))
            return $"there are {problem.Conductors.Count} conductors{(problem.Ground ? " over `ground`" : "")}";
        for (var i = 0; i < problem.Conductors.Count; i++)
            if (!problem.ShapeOf(i).IsOval || problem.ShapeOf(i).AngleDeg != 0)
                return $"conductors.{problem.NameOf(i)} {(problem.ShapeOf(i).IsOval ? "is turned" : "has another shape")}";
        return problem.Ground || AreMirrored(problem) ? null
            : $"conductors.{problem.NameOf(0)} and conductors.{problem.NameOf(1)} are not mirror images";
    }

    private static bool AreMirrored(TransmissionLineProblem problem)
    {
        var (first, second) = (problem.ShapeOf(0), problem.ShapeOf(1));
        return (first with { Y = -first.Y }).Oval.CoincidesWith(second.Oval, Extent.Margin(Extent.Of(problem)));
    }
}

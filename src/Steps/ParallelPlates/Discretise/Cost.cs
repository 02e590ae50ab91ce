using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>The rough time and output of one case, from counts of operations.</summary>
internal static class Cost
{
    public static Effort Of(ParallelPlatesProblem problem)
    {
        var discretisation = Discretiser.Discretise(problem);
        var (cavity, ports, terms) = (discretisation.Cavity, (double)problem.Ports.Count, discretisation.Modes);
        var directSum = ports * ports * (1e-6 + 4e-8 * terms) + 4e-7 * ports * terms;
        var isExpanded = Expansion.LowModes(discretisation.Band) is not null;
        var network = isExpanded && LaneScattering.Suits(cavity) && Solver.IsScatteringAlone(problem.Tables)
            ? 4e-7 + ports * ports * (1e-9 + 2e-11 * ports)
            : 2e-5 + ports * ports * (3e-7 + 3e-9 * ports) + (isExpanded ? 0 : directSum);
        return new(network + MapSeconds(problem, terms), Cells(problem, cavity))
        {
            SharedSeconds = isExpanded ? 20 * directSum : 0,
            SharedBy = cavity,
        };
    }

    private static double MapSeconds(ParallelPlatesProblem problem, int terms)
    {
        var samples = problem.Heating is { } heating
            ? Map(heating.Cells.AlongX + heating.Cells.AlongY, heating.Count)
                * (Count(Heating.Table, 1) + Count(Design.Table, 2) + Count(Swap.Table, 2))
            : 0;
        var probes = problem.Probes is { } at ? Map(2 * at.Points.Count + (at.X?.Count + at.Y?.Count ?? 0) + 2, at.Count) : 0;
        var readings = 2 * (problem.Measurements?.Count ?? 0);
        return samples + Count(Field.Table, probes) + Count(Fit.Table, Map(readings, 0)) + Count(Recovery.Table, Map(20, 0));

        double Map(double lines, double points) =>
            problem.Ports.Count * (lines + 10) * (3e-6 + 1e-7 * terms) + points * (5e-8 + 2e-8 * problem.Ports.Count);

        double Count(Table table, double amount) => problem.Wants(table) ? amount : 0;
    }

    private static double Cells(ParallelPlatesProblem problem, Cavity cavity)
    {
        var (ports, unloaded) = ((double)cavity.Ports, (double)cavity.Loaded.Span.Count(false));
        return All.Where(problem.Wants).Sum(table => (table.Columns.Count + 2) * table.Name switch
        {
            "impedance" => ports * ports,
            "s_parameters" => unloaded * unloaded,
            "ports" or "thevenin" => ports,
            "field" => problem.Probes!.Count,
            "comparison" => problem.Measurements!.Count,
            "resonances" => Resonances.Below(problem)!.Count,
            _ => 1,
        });
    }
}

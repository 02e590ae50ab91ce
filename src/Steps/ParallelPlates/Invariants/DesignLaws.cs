using System.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>A design or a recovered drive, put back into the problem, does what it claims.</summary>
internal static class DesignLaws
{
    private const int MostCells = 64;

    /// <summary>The load gives the ratio and the nonuniformity of the feed that it replaces, and no drive beats the optimal one.</summary>
    public static Finding LoadReplacesFeed(PlatesTrial trial)
    {
        if (trial.Problem.DesignFeeds?.Count != 2)
            return Finding.NotApplicable("there are not two design.feeds");
        var problem = trial.Problem.Heating is { Cells: var (alongX, alongY) } region
            ? trial.Problem with { Heating = region with { Cells = (Math.Min(alongX, MostCells), Math.Min(alongY, MostCells)) } }
            : trial.Problem;
        var design = Variant.Of(trial, problem, Design.Table);
        var loads = design[Design.Table, Design.ZLoad];
        var rows = Enumerable.Range(0, loads.Length).Where(row => loads[row] != Complex.Zero);
        return Finding.Worst(rows.Select(row => WithLoad(trial, problem, design, row)));
    }

    public static Finding ReadingsRecoverDrive(PlatesTrial trial)
    {
        if (trial.Problem is not { Recovery: { } recovery } problem)
            return Finding.NotApplicable("there is no [recovery]");
        var ratio = Complex.FromPolarCoordinates(0.7, 0.9);
        var ports = Variant.Fed(problem.Ports, (problem.PortNamed(recovery.Feeds[0]), 1), (problem.PortNamed(recovery.Feeds[1]), ratio));
        var probes = Probes.At([.. recovery.Readings.Select(reading => reading.At)]);
        var driven = Variant.Of(trial, problem with { Ports = ports, Probes = probes }, Field.Table);
        var readings = recovery.Readings.Zip(driven[Field.Table, Field.V], (reading, v) => reading with { Magnitude = v.Magnitude });
        var tables = trial.Tables(problem with { Recovery = recovery with { Readings = [.. readings] }, Tables = [Recovery.Table.Name] });
        var message = tables[CasesTable.Table].Text(CasesTable.Message.Name)[0] ?? "";
        if (message.Contains(RecoveredDrives.Dependent, StringComparison.Ordinal))
            return Finding.NotApplicable("the readings are not independent");
        var found = new Variant(tables, tables.ErrorEstimate);
        var misses = found[Recovery.Table, Recovery.Current1].Zip(found[Recovery.Table, Recovery.Current2], Miss);
        return Variant.Judge(misses.DefaultIfEmpty(double.PositiveInfinity).Min(), driven, found);

        double Miss(Complex first, Complex second) => Math.Abs(first.Magnitude - 1) + (second / first - ratio).Magnitude;
    }

    /// <summary>Puts the load of one row of the design on the second feed. The last row is the optimal one.</summary>
    private static Finding WithLoad(PlatesTrial trial, ParallelPlatesProblem problem, Variant design, int row)
    {
        var (first, second) = (problem.PortNamed(problem.DesignFeeds![0]), problem.PortNamed(problem.DesignFeeds[1]));
        var (load, spreads) = (design[Design.Table, Design.ZLoad][row], design[Design.Table, Design.Nonuniformity]);
        var ports = Variant.Fed(problem.Ports, (first, 1)).With(second, port => port.Bare with { Impedance = load });
        Table[] tables = problem.Heating is null ? [Ports.Table] : [Ports.Table, Heating.Table];
        var loaded = Variant.Of(trial, problem with { Ports = ports }, tables);
        var spread = problem.Heating is null ? 0 : loaded[Heating.Table, Heating.Nonuniformity][0];
        var inRatio = Residual.Between(design[Design.Table, Design.Ratio][row], loaded[Ports.Table, Ports.Current][second], 1);
        var inSpread = Math.Max(Residual.Between(spreads[row], spread, 1), (spreads[^1] - spreads[row]).Real);
        return Variant.Judge(Math.Max(inRatio, inSpread), design, loaded);
    }
}

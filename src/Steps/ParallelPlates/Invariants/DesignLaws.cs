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
        var (ratios, loads, spreads) = (
            design[Design.Table, Design.Ratio],
            design[Design.Table, Design.ZLoad],
            design[Design.Table, Design.Nonuniformity]
        );
        var findings = Enumerable
            .Range(0, loads.Length)
            .Where(row => loads[row] != Complex.Zero)
            .Select(row =>
            {
                var (first, second) = (problem.PortNamed(problem.DesignFeeds![0]), problem.PortNamed(problem.DesignFeeds[1]));
                var ports = Variant.Fed(problem.Ports, (first, 1)).With(second, port => port.Bare with { Impedance = loads[row] });
                var loaded = Variant.Of(
                    trial,
                    problem with
                    {
                        Ports = ports,
                    },
                    problem.Heating is null ? [Ports.Table] : [Ports.Table, Heating.Table]
                );
                var spread = problem.Heating is null ? 0 : loaded[Heating.Table, Heating.Nonuniformity][0];
                var residual = Math.Max(
                    Residual.Between(ratios[row], loaded[Ports.Table, Ports.Current][second], 1),
                    Residual.Between(spreads[row], spread, 1)
                );
                return Variant.Judge(Math.Max(residual, (spreads[^1] - spreads[row]).Real), design, loaded);
            });
        return Finding.Worst(findings);
    }

    public static Finding ReadingsRecoverDrive(PlatesTrial trial)
    {
        if (trial.Problem is not { Recovery: { } recovery } problem)
            return Finding.NotApplicable("there is no [recovery]");
        var ratio = Complex.FromPolarCoordinates(0.7, 0.9);
        var ports = Variant.Fed(problem.Ports, (problem.PortNamed(recovery.Feeds[0]), 1), (problem.PortNamed(recovery.Feeds[1]), ratio));
        var driven = Variant.Of(
            trial,
            problem with
            {
                Ports = ports,
                Probes = Probes.At([.. recovery.Readings.Select(reading => reading.At)]),
            },
            Field.Table
        );
        var readings = recovery.Readings.Zip(driven[Field.Table, Field.V], (reading, voltage) =>
            reading with
            {
                Magnitude = voltage.Magnitude,
            }
        );
        var solution = trial.Solve(problem with { Recovery = recovery with { Readings = [.. readings] }, Tables = [Recovery.Table.Name] });
        var found = new Variant(trial.Tables(solution), 0);
        if (
            found.Tables[CasesTable.Table].Text(CasesTable.Message.Name)[0]?.Contains(RecoveredDrives.Dependent, StringComparison.Ordinal)
            == true
        )
            return Finding.NotApplicable("the readings are not independent");
        var misses = found[Recovery.Table, Recovery.Current1]
            .Zip(found[Recovery.Table, Recovery.Current2], (first, second) =>
                Math.Abs(first.Magnitude - 1) + (second / first - ratio).Magnitude
            );
        return Variant.Judge(
            misses.DefaultIfEmpty(double.PositiveInfinity).Min(),
            driven,
            found with
            {
                Error = found.Tables.ErrorEstimate,
            }
        );
    }
}

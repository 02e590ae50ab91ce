using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The relative differences of a grid's results from those of the boundary-integral method.</summary>
/// <param name="Capacitance">That of C, or of L if it is larger.</param>
/// <param name="Conductors">That of the conductors' resistance.</param>
/// <param name="Plane">That of the plane's resistance.</param>
/// <param name="Points">The largest among the electrostatic columns wanted, each against its largest value.</param>
internal sealed record GridDifference(double Capacitance, double Conductors, double Plane, double Points)
{
    /// <summary>An estimate promises every result within ten times itself; this leaves some room.</summary>
    private const double Allowance = 8;

    /// <summary>Of the line's voltage. Probes that are all on the return have no potential to compare with.</summary>
    private const double LeastPotential = 1e-6;

    private const int MostPoints = 20_000;

    /// <summary>Nothing is known where the boundary-integral method fails.</summary>
    private static readonly GridDifference Unknown = new(1, 0, 0, 0);

    public static GridDifference Of(TransmissionLineProblem problem, GridSection section, StageContext context) => context.Reuse(
        new Key(SectionGeometry.Of(problem), section.Grid.Field.Plan, Detail.Of(problem)), key => Measure(key, section, context), _ => 0);

    /// <summary>The difference in C, unless another result is so much worse that the estimate would not cover it.</summary>
    public double Estimate(TransmissionLineProblem problem)
    {
        var (conductors, plane) = problem.HasMetalLoss()
            ? (Conductors, problem.ConductivityOf(problem.Conductors.Count) is null ? 0 : Plane)
            : (0, 0);
        return Math.Max(Capacitance, Math.Max(Points, Math.Max(conductors, plane)) / Allowance);
    }

    private static GridDifference Measure(Key key, GridSection section, StageContext context)
    {
        var problem = key.Geometry.Problem with { Frequency = 1, Conductivity = 1, Tolerance = 1e-9 };
        if (Solver.Exactly(problem, key.Detail, context) is not { Assessment.Status: not CaseStatus.Failed, Section: var exact })
            return Unknown;
        SectionMatrices ours = section.Matrices, theirs = exact.Matrices;
        var ratio = ours.Capacitance[0] / theirs.Capacitance[0];
        return new(
            Math.Max(ratio, 1 / ratio) - 1 + exact.Error,
            Math.Abs(ours.Crowding(0)[0] / theirs.Crowding(0)[0] - 1),
            Math.Abs(ours.Crowding(1)[0] / theirs.Crowding(1)[0] - 1),
            key.Detail.IsWanted ? AtPoints(problem, key.Detail, section.Excite([1]), exact.Excite([1])) : 0);
    }

    private static double AtPoints(TransmissionLineProblem problem, Detail detail, Electrostatics grid, Electrostatics exact)
    {
        var space = new FieldSpace(problem);
        var peak = detail.Metals ? Math.Abs(grid.Peak(0)!.Value.Field / exact.Peak(0)!.Value.Field - 1) : 0;
        var count = Math.Min(detail.SurfacePoints, MostPoints);
        IEnumerable<double> Densities(Electrostatics state) =>
            space.Metals.SelectMany((outline, metal) => outline.SurfacePoints(count).Select(point => state.Density(metal, point)));
        var density = Residual.Between(Densities(exact), Densities(grid));
        return Math.Max(Math.Max(peak, density), detail.Probes is { } probes ? AtProbes(Admitted(probes, space), grid, exact) : 0);
    }

    /// <summary>A large map is thinned by the golden ratio, which favours no row or column.</summary>
    private static Complex[] Admitted(Probes probes, FieldSpace space) =>
    [
        .. Enumerable.Range(0, Math.Min(probes.Count, MostPoints))
            .Select(i => space.Admit(probes[probes.Count <= MostPoints ? i : (int)(i * 0.6180339887498949 % 1 * probes.Count)]))
            .OfType<Complex>(),
    ];

    private static double AtProbes(Complex[] points, Electrostatics grid, Electrostatics exact)
    {
        var (ours, theirs) = (Sample(grid, points), Sample(exact, points));
        int[] within = [.. Enumerable.Range(0, points.Length).Where(i => double.IsFinite(ours.Potential[i] + theirs.Potential[i]))];
        return Math.Max(
            Residual.Between(within.Select(i => theirs.Potential[i]), within.Select(i => ours.Potential[i]), LeastPotential),
            Residual.Between(within.Select(i => theirs.Field[i]), within.Select(i => ours.Field[i])));
    }

    private static (double[] Potential, Complex[] Field) Sample(Electrostatics state, Complex[] points)
    {
        var (potential, field) = (new double[points.Length], new Complex[points.Length]);
        state.Field(points, potential, field);
        return (potential, field);
    }

    private sealed record Key(SectionGeometry Geometry, GridPlan Plan, Detail Detail);
}

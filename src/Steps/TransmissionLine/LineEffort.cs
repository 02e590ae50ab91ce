using static FieldPipe.TransmissionLine.TransmissionLineTables;

namespace FieldPipe.TransmissionLine;

/// <summary>The rough cost of a case, from which a sweep's blocks are sized.</summary>
internal static class LineEffort
{
    public static Effort Of(TransmissionLineProblem problem)
    {
        double signals = problem.SignalCount, metals = problem.MetalCount;
        var probes = problem.Wants(Field) ? problem.Probes!.Count : 0.0;
        var points = problem.Wants(Surface) ? metals * problem.SurfacePoints : 0;
        var entries = ((problem.Wants(Matrices) ? 1 : 0) + (problem.Wants(SParameters) ? 4 : 0)) * signals * signals;
        var plan = Discretiser.Discretise([problem], new(1, new Memo(), CancellationToken.None))[0].Plan;
        var seconds = 1e-6 + 2e-8 * entries * signals + (probes + points) * (1e-7 + 1e-9 * plan.Unknowns)
            + (problem.Wants(Metals) ? 3e-5 * metals : 0);
        return new(seconds, 16 + 8 * entries + 6 * (probes + points + metals))
        {
            SharedSeconds = plan.Seconds,
            SharedBy = (problem.Method, problem.Grid, problem.Tolerance, SectionGeometry.Of(problem)),
        };
    }
}

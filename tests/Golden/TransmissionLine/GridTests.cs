using FieldPipe.TransmissionLine;
using static FieldPipe.TransmissionLine.TransmissionLineMethod;

namespace FieldPipe.Tests.TransmissionLine;

/// <summary>The two grid methods on the three cases of Cox et al. (1993). Sizes are in centimetres.</summary>
public sealed class GridTests
{
    private const double RoundWires = 115.4109406674;

    /// <summary>Case 1 is a closed form; the others are from elliptic multipoles, confirmed by a panel solution.</summary>
    [Theory]
    [InlineData(FiniteDifference, 1, 1, 1.5, RoundWires, 5e-5)]
    [InlineData(FiniteDifference, 1.746, 0.16, 0.45, 53.6297654021, 2e-4)]
    [InlineData(FiniteDifference, 1.654, 0.7, 1.5, 114.2810883810, 2e-5)]
    [InlineData(BoundaryFitted, 1, 1, 1.5, RoundWires, 1e-4)]
    [InlineData(BoundaryFitted, 1.746, 0.16, 0.45, 53.6297654021, 3e-4)]
    [InlineData(BoundaryFitted, 1.654, 0.7, 1.5, 114.2810883810, 1e-4)]
    public void ThePapersCasesAreRightAndReportTheirError(
        TransmissionLineMethod method, double a, double b, double h, double z0, double within)
    {
        var solution = (Pair(method, a, b, h) with { Tables = ["line"] }).Solve().OrThrow();
        Close.Relative(z0, solution.Line!.Z0, within);
        Close.Relative(Math.Abs(solution.Line.Z0 / z0 - 1), solution.Assessment.ErrorEstimate, 1e-3);
        Assert.Equal(CaseStatus.Ok, solution.Assessment.Status);
        Assert.InRange(solution.Iterations!.Value, 100, method == FiniteDifference ? 1600 : 400);
    }

    /// <summary>The walls' values are from a direct solution of the five-point equations on 400 × 400 cells.</summary>
    [Theory]
    [InlineData(GridBoundary.Insulating, 2 * 58.96637565882)]
    [InlineData(GridBoundary.Grounded, 2 * 56.38818579488)]
    public void AWallCostsTwoPerCent(GridBoundary outer, double z0)
    {
        var solution = (Pair(FiniteDifference, 1, 1, 1.5) with { Grid = new() { Outer = outer } }).Solve().OrThrow();
        Close.Relative(z0, solution.Line!.Z0, 1e-4);
        Assert.InRange(solution.Assessment.ErrorEstimate, 0.021, 0.024);
        Assert.Equal(CaseStatus.Ok, solution.Assessment.Status);
    }

    /// <summary>
    /// A thin wire in a half cylinder of radius R: its image in the arc, at R²/h, changes 2πL/μ0 by ±ln((R² + h²)/(R² − h²)).
    /// </summary>
    [Theory]
    [InlineData(GridBoundary.Insulating, 1)]
    [InlineData(GridBoundary.Grounded, -1)]
    public void AClosedArcActsAsAnImage(GridBoundary outer, int sign)
    {
        var pair = Pair(BoundaryFitted, 0.02, 0.02, 0.98);
        double Z0(int cells) => (pair with { Grid = new() { Outer = outer, Extent = 2, Cells = cells } }).Solve().OrThrow().Line!.Z0;
        // The cells at the foot of the arc shrink only as the root of the step, so at a high potential the error is of first order.
        var z0 = outer == GridBoundary.Insulating ? 2 * Z0(60) - Z0(30) : Z0(60);
        var separation = Math.Acosh(49) + sign * Math.Log((4 + 0.98 * 0.98) / (4 - 0.98 * 0.98));
        Close.Relative(Vacuum.Eta0 / Math.PI * separation, z0, 2e-3);
    }

    [Fact]
    public void ThePapersFactorAndStopEndTooEarly()
    {
        var solution = (Pair(FiniteDifference, 1, 1, 1.5) with { Grid = new() { Relaxation = 1.2, Stop = 1e-5 } }).Solve().OrThrow();
        Assert.InRange(solution.Iterations!.Value, 11_000, 12_000);
        Assert.InRange(solution.Line!.Z0 / RoundWires - 1, -0.023, -0.019);
    }

    private static TransmissionLineProblem Pair(TransmissionLineMethod method, double a, double b, double h) =>
        new()
        {
            Method = method,
            Conductors =
            [
                new(new Shape.Ellipse(a / 100, b / 100) { Y = h / 100 }),
                new(new Shape.Ellipse(a / 100, b / 100) { Y = -h / 100 }) { Reference = true },
            ],
        };
}

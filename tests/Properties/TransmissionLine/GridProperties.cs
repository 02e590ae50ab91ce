using System.Numerics;
using FieldPipe.TransmissionLine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static FieldPipe.TransmissionLine.TransmissionLineMethod;

namespace FieldPipe.Tests.TransmissionLine;

/// <summary>The two grid methods.</summary>
public sealed class GridProperties
{
    private static readonly Shape Round = new Shape.Circle(0.01) { Y = 0.015 };

    private static readonly TransmissionLineProblem Wire =
        new() { Method = FiniteDifference, Ground = true, Conductors = [new(Round)], Grid = new() { Cells = 20 } };

    /// <summary>Over a plane or as a pair either way up, off the axis, with loss, and with probes in all four quadrants.</summary>
    private static Gen<TransmissionLineProblem> Lines(Gen<GridSettings> grids, double mostAspect) =>
        from method in Gen.Elements(FiniteDifference, BoundaryFitted)
        from grid in grids
        from a in Draw.LogBetween(1e-5, 1)
        from b in Draw.LogBetween(a / mostAspect, a * Math.Sqrt(mostAspect))
        from gap in Draw.LogBetween(0.3 * Math.Max(a, b), 0.3 * mostAspect * Math.Max(a, b))
        from x in Draw.Between(-3 * a, 3 * a)
        from side in Gen.Elements(0, 1, -1)
        from voltage in Draw.Between(-100, 100)
        from permittivity in Draw.LogBetween(1, 10)
        let shape = new Shape.Ellipse(a, b) { X = x, Y = (side < 0 ? -1 : 1) * (b + gap) }
        let signal = new LineConductor(shape) { Voltage = voltage }
        let reach = 1.1 * Math.Max(a, 2 * b + gap)
        select new TransmissionLineProblem
        {
            Method = method,
            Grid = grid,
            Ground = side == 0,
            Conductors = side == 0 ? [signal] : [new(shape with { Y = -shape.Y }) { Reference = true, Conductivity = 1e7 }, signal],
            RelativePermittivity = permittivity,
            LossTangent = 0.01,
            Frequency = 1e6 / reach,
            Conductivity = 5e7,
            Length = 30 * reach,
            SurfacePoints = 24,
            Probes = Probes.Grid(Axis.Linear(x - reach, x + reach, 8), Axis.Linear(-reach, reach, 9)),
        };

    private static Gen<GridSettings> AnyGrid =>
        from cells in Gen.Choose(4, 40)
        from extent in Draw.LogBetween(1.5, 20)
        from outer in Gen.Elements(Enum.GetValues<GridBoundary>())
        select new GridSettings { Cells = cells, Extent = extent, Outer = outer };

    [Property(MaxTest = 60)]
    public Property TheEstimateCoversEveryTable() => Lines(AnyGrid, 20).Always(problem =>
    {
        var solution = problem.Solve().OrThrow();
        Assert.InRange(WorstDifference(solution), 0, 10 * solution.Assessment.ErrorEstimate);
    });

    [Property(MaxTest = 20)]
    public Property TheLinesInvariantsHold() => Lines(AnyGrid, 20).Always(problem => Laws.Hold(problem));

    [Property(MaxTest = 16)]
    public Property AFairGridGivesEveryTable() => Lines(Gen.Constant(new GridSettings { Cells = 80, Extent = 3 }), 2).Always(problem =>
        Assert.InRange(WorstDifference(problem.Solve().OrThrow()), 0, 0.02));

    [Theory]
    [InlineData(FiniteDifference)]
    [InlineData(BoundaryFitted)]
    public void TheErrorIsOfSecondOrder(TransmissionLineMethod method)
    {
        double Z0(int cells) => (
                Wire with
                {
                    Method = method,
                    Grid = new() { Cells = cells, Stop = 1e-11 },
                }
            ).Solve().OrThrow().Line!.Z0;
        var (coarse, middle, fine) = (Z0(40), Z0(80), Z0(160));
        Assert.InRange((coarse - middle) / (middle - fine), 3, 6);
    }

    [Theory]
    [InlineData(FiniteDifference, true)]
    [InlineData(BoundaryFitted, false)]
    public void ProbesBeyondTheGridAreNull(TransmissionLineMethod method, bool hasCorner)
    {
        var solution = (Wire with { Method = method }).Solve().OrThrow();
        Assert.All(new Point[] { (0.1, 0), (0, 0.1), (-0.07, 0.07) }, point => Assert.NotNull(solution.FieldAt(point)));
        Assert.All(new Point[] { (0.1001, 0), (0, 0.1001), (0, 0.015), (0, -0.01) }, point => Assert.Null(solution.FieldAt(point)));
        Assert.Equal(hasCorner, solution.FieldAt((0.09, 0.09)) is not null);
        Close.Absolute(1, solution.FieldAt((0.006, 0.007))!.Potential, 1e-10);
    }

    [Fact]
    public void ASweepRelaxesItsGridOnce()
    {
        var (context, kind) = (StageContext.Alone(), TransmissionLineKind.Instance);
        var solutions = kind.Solve(kind.Discretise([Wire, Wire with { Frequency = 1e8, RelativePermittivity = 2 }], context), context);
        Assert.Same(((GridSection)solutions[0].Section).Grid, ((GridSection)solutions[1].Section).Grid);
    }

    [Theory]
    [InlineData(FiniteDifference)]
    [InlineData(BoundaryFitted)]
    public void AMillionSweepsEndInAWarning(TransmissionLineMethod method)
    {
        var solution = (Wire with { Method = method, Grid = new() { Cells = 6, Relaxation = 1e-5, Stop = 1e-12 } }).Solve().OrThrow();
        Assert.Equal(1_000_000, solution.Iterations);
        Assert.Contains("not converged", solution.Assessment.Message);
        Assert.InRange(solution.Line!.Z0, 20, 100);
    }

    [Fact]
    public void AFactorThatDivergesIsLoweredWithAWarning()
    {
        var problem = Wire with { Method = BoundaryFitted };
        var solution = (problem with { Grid = problem.Grid with { Relaxation = 1.999 } }).Solve().OrThrow();
        Assert.Contains("diverged", solution.Assessment.Message);
        Close.Relative(problem.Solve().OrThrow().Line!.Z0, solution.Line!.Z0, 1e-7);
    }

    [Fact]
    public void BadSettingsAreRefusedForAnyMethod()
    {
        string[] Keys(GridSettings grid) =>
            [.. (Wire with { Method = BoundaryIntegral, Grid = grid }).Validate().Faults().Select(fault => fault.Key)];
        string[] all = ["grid.cells", "grid.extent", "grid.outer", "grid.relaxation", "grid.stop"];
        Assert.Equal(all, Keys(new() { Cells = 3, Extent = 1.49, Outer = (GridBoundary)9, Relaxation = 0, Stop = 0 }));
        Assert.Equal(all, Keys(new() { Cells = 4001, Extent = double.NaN, Outer = (GridBoundary)(-1), Relaxation = 2, Stop = double.NaN }));
        Assert.Empty(Keys(new() { Cells = 4000, Extent = 1.5, Relaxation = 0.5 }));
    }

    [Fact]
    public void AnyOtherGeometryIsRefusedWithItsReason()
    {
        var image = new LineConductor(Round with { Y = -0.015 }) { Reference = true };
        (TransmissionLineProblem Problem, string Reason)[] misfits =
        [
            (Wire with { Cover = 1 }, "`cover`"),
            (Wire with { Layers = [new(1e-3, 2)] }, "`layers`"),
            (Wire with { Dielectrics = [new(new Shape.Circle(0.012) { Y = 0.015 }, 2)] }, "`dielectrics`"),
            (Wire with { Ground = false, Enclosure = new(new Shape.Circle(1)) }, "`enclosure`"),
            (Wire with { Conductors = [new(Round), new(Round with { X = 1 })] }, "2 conductors"),
            (Wire with { Conductors = [new(new Shape.Ellipse(2, 1) { Y = 3, AngleDeg = 10 })] }, "conductors.1 is turned"),
            (Wire with { Conductors = [new(new Shape.Rectangle(2, 1) { Y = 3 })] }, "another shape"),
            (Wire with { Ground = false, Conductors = [new(Round with { Y = 0.016 }), image] }, "mirror images"),
            (Wire with { Ground = false, Conductors = [new(Round with { X = 0.001 }), image] }, "mirror images"),
        ];
        Assert.All(misfits, misfit =>
            Assert.Contains(misfit.Reason, Assert.Single(misfit.Problem.Validate().Faults(), fault => fault.Key == "method").Cause));
    }

    /// <summary>
    /// Of every column that has no sign to choose, against the boundary-integral method. The two parts of E count as one.
    /// </summary>
    private static double WorstDifference(TransmissionLineSolution solution)
    {
        var (grid, exact) = (solution.PostProcess(), (solution.Problem with { Method = BoundaryIntegral }).Solve().OrThrow().PostProcess());
        Complex?[] Field(Results results) =>
            [.. results["field"].Real("e_x").Zip(results["field"].Real("e_y"), (x, y) => x + Complex.ImaginaryOne * y)];
        return exact
            .Tables.Where(table => table.Name is not ("cases" or "solver"))
            .SelectMany(table =>
                table
                    .Columns.Where(column =>
                        column.Type is ColumnType.Real or ColumnType.Complex && column.Name is not ("peak_x" or "peak_y" or "e_x" or "e_y"))
                    .Select(column => Residual.Between(table.Complex(column.Name), grid[table.Name].Complex(column.Name))))
            .Append(Residual.Between(Field(exact), Field(grid)))
            .Max();
    }
}

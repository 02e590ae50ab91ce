using FieldPipe.TransmissionLine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static FieldPipe.TransmissionLine.TransmissionLineTables;

namespace FieldPipe.Tests.TransmissionLine;

public sealed class LineProperties
{
    private static readonly TransmissionLineProblem Wires = new()
    {
        Ground = true,
        Frequency = 1e6,
        Length = 40,
        Conductors = [new(new Shape.Circle(0.4) { Y = 1 }), new(new Shape.Ellipse(0.5, 0.2) { X = 1.5, Y = 1.2, AngleDeg = 30 })],
        Probes = Probes.At((0.7, 0.4), (-1, 2)),
    };

    private static readonly TransmissionLineProblem Wire = Wires with { Conductors = [Wires.Conductors[0]], Conductivity = 1e7 };

    [Property(MaxTest = 10)]
    public Property TheLawsHoldForBareOvals() => Sections.Bare.Always(Laws.Hold);

    [Property(MaxTest = 4)]
    public Property TheLawsHoldForAnyShapes() => Sections.Sharp.Always(Laws.Hold);

    [Property(MaxTest = 4)]
    public Property TheLawsHoldWhereBoundariesTouch() => Sections.Touching.Always(Laws.Hold);

    [Property(MaxTest = 12)]
    public Property HarmonicsAgreeWithPanelsWithinTheirEstimate() =>
        Sections.Bare.Always(problem => IsHonest(
            problem with { Tolerance = 1e-6 },
            problem with { Tolerance = 1e-9, Dielectrics = [new(problem.Conductors[0].Shape, problem.RelativePermittivity)] }));

    /// <summary>Without point values, far fewer harmonics are taken.</summary>
    [Property(MaxTest = 200)]
    public Property TheMatricesOfBareOvalsMeetAnyTolerance() =>
        Sections.Bare.Zip(Draw.LogBetween(1e-11, 1e-3), (problem, tolerance) => problem with { Tolerance = tolerance })
            .Zip(Gen.Elements(true, false), (problem, isLossy) => isLossy ? problem : problem with { Conductivity = null })
            .Always(problem =>
            {
                var rough = (problem with { Tables = [Matrices.Name] }).Solve().OrThrow();
                var fine = (problem with { Tolerance = 1e-12, Tables = [Metals.Name] }).Solve().OrThrow();
                var bound = Math.Min(problem.Tolerance!.Value, 10 * rough.Assessment.ErrorEstimate) + 10 * fine.Assessment.ErrorEstimate;
                Assert.InRange(Residual.Between(fine.Capacitance.Enumerate(), rough.Capacitance.Enumerate()), 0, bound);
                Assert.InRange(Residual.Between(fine.Inductance.Enumerate(), rough.Inductance.Enumerate()), 0, bound);
                Assert.InRange(Residual.Between(fine.Resistance!.Enumerate(), rough.Resistance!.Enumerate()), 0, bound);
            });

    [Property(MaxTest = 5)]
    public Property PanelsAgreeWithFinerOnesWithinTheirEstimate() =>
        Sections.Sharp.Always(problem => IsHonest(problem, problem with { Tolerance = 1e-5 }));

    [Property(MaxTest = 12)]
    public Property SoDoTheMatricesWhereBoundariesTouch() => Sections.Touching.Always(problem =>
        IsHonest(problem with { Tables = [Matrices.Name] }, problem with { Tables = [Matrices.Name], Tolerance = 1e-6 }));

    /// <summary>Each piece is covered once, whatever the geometry.</summary>
    [Property(MaxTest = 100)]
    public Property PanelsTileTheMetal() => Sections.Touching.Always(problem =>
    {
        var plan = (PanelPlan)problem.Validate().OrThrow().Discretise().Plan;
        foreach (var piece in plan.Panels.GroupBy(panel => panel.Piece))
            Close.Relative(1, piece.Sum(panel => panel.Far - panel.Near), 1e-12);
        for (var metal = 0; metal < problem.MetalCount; metal++)
        {
            var shape = problem.ShapeOf(metal);
            var length = shape.IsOval ? Math.Tau * shape.Oval.Mean : new Outline(shape, 0).EdgeLength;
            Close.Relative(length, plan.Boundaries.Pieces.Where(piece => piece.Metal == metal).Sum(piece => piece.RoughLength), 1e-9);
        }
    });

    [Fact]
    public void ACaseInALaneHasTheNumbersThatItHasAlone()
    {
        var problems = Enumerable.Range(1, 19)
            .Select(i => Wire with { Conductors = [new(new Shape.Ellipse(0.1 * i, 0.4) { Y = 0.45 + 0.01 * (i % 3) })] }).ToArray();
        var (kind, context) = (TransmissionLineKind.Instance, StageContext.Alone());
        Assert.All(kind.Solve(kind.Discretise(problems, context), context), together =>
            Assert.Equal(together.Problem.Solve().OrThrow().Line, together.Line));
    }

    [Fact]
    public void OneSectionServesEveryFrequencyLengthConductivityAndVoltage()
    {
        var trace = Wire with { Layers = [new(0.6, 4)], Tolerance = 1e-3, Tables = [Line.Name] };
        TransmissionLineProblem[] problems =
        [
            trace,
            trace with { Layers = [new(0.5, 4)] },
            trace.Driven(_ => 5) with { Frequency = 2e6, Length = 3, Conductivity = 4e7 },
        ];
        var (kind, context) = (TransmissionLineKind.Instance, StageContext.Alone());
        var solutions = kind.Solve(kind.Discretise(problems, context), context);
        Assert.Same(solutions[0].Section, solutions[2].Section);
        Assert.NotSame(solutions[0].Section, solutions[1].Section);
    }

    [Fact]
    public void ASolutionNamesItsRowsAndAnswersForWhatItsTablesDidNotNeed()
    {
        var named = Wires with { Conductors = [Wires.Conductors[0] with { Name = "a" }, Wires.Conductors[1]] };
        var (full, brief) = (named.Solve().OrThrow(), (named with { Tables = [Pair.Name] }).Solve().OrThrow());
        Assert.Equal(["a", "2"], brief.ConductorNames);
        Assert.Equal(["a.near", "2.near", "a.far", "2.far"], brief.PortNames);
        Close.Relative(full.Metals()[1].PeakField!.Value, brief.Metals()[1].PeakField!.Value, 1e-9);
        Close.Relative(full.PostProcess()[Field.Name].Real(Ex.Name)[0]!.Value, brief.FieldAt((0.7, 0.4))!.Ex, 1e-9);
    }

    [Theory]
    [InlineData("reciprocity", "metals", "charge", 1e-14)]
    [InlineData("superposition", "field", "potential", 1e-4)]
    [InlineData("charge-balance", "metals", "charge", 1e-14)]
    [InlineData("passivity", "matrices", "inductance", -1e-6)]
    [InlineData("energy-balance", "s_parameters", "s", 1e-6)]
    [InlineData("mode-bounds", "modes", "eps_eff", 1e-6)]
    [InlineData("scaling", "surface", "charge_density", 1e-15)]
    [InlineData("mirror-symmetry", "matrices", "z0", 1e-4)]
    [InlineData("image-theory", "matrices", "z0", 1e-4)]
    [InlineData("wheeler-rule", "matrices", "resistance", 1e-3)]
    public void AnErrorInATableIsCaught(string invariant, string tableName, string columnName, double error)
    {
        var table = TransmissionLineKind.Instance.TableNamed(tableName)!;
        var column = table.Columns.Single(known => known.Name == columnName);
        Laws.Catch(invariant, invariant == "image-theory" ? Wire : Wires, stages =>
            stages.AfterPostProcess(results => results.Spoil(table, column, (value, row) => row == 0 ? value + error : value)));
    }

    [Fact]
    public void ADielectricThatShowsIsCaught() => Laws.Catch("invisible-dielectric", Wires, stages => stages.AfterSolve(solution =>
        solution.Problem.IsUniform
            ? solution
            : solution with { Section = (solution.Problem with { RelativePermittivity = 1.001 }).Solve().OrThrow().Section }));

    [Fact]
    public void ACapacitanceThatFallsWithSizeIsCaught() => Laws.Catch("monotonicity", Wires, stages =>
        stages.AfterPostProcess(results => results.Spoil(Matrices, Capacitance, (value, _) => 1 / value)));

    private static void IsHonest(TransmissionLineProblem problem, TransmissionLineProblem finer)
    {
        var solution = problem.Solve().OrThrow();
        Reading rough = new(solution.PostProcess()), fine = new(finer.Solve().OrThrow().PostProcess());
        var (potential, field) = fine.Floors(problem);
        Assert.InRange(solution.Assessment.ErrorEstimate, 0, problem.Tolerance!.Value);
        Finding[] findings =
        [
            rough.CompareMatrices(fine),
            rough.Compare(fine, SParameters, S),
            rough.Compare(fine, Metals, Charge),
            rough.Compare(fine, Metals, PeakField),
            rough.Compare(fine, Surface, ChargeDensity),
            rough.Compare(fine, Field, Potential, 1, potential),
            rough.Compare(fine, Field, Ex, 1, field),
            rough.Compare(fine, Field, Ey, 1, field),
        ];
        Assert.All(findings, finding => Assert.InRange(finding.Residual!.Value, 0, finding.Bound!.Value));
        Assert.InRange(rough.Compare(fine, Matrices, Capacitance).Residual!.Value, 0, problem.Tolerance.Value);
    }
}

using System.Numerics;
using FieldPipe.HalfSpace;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.Tests.HalfSpace;

public class StageProperties
{
    private static readonly Dictionary<string, Func<HalfSpaceProblem, double, HalfSpaceProblem>> Sweeps = new()
    {
        ["frequency"] = (problem, factor) => problem with { Frequency = problem.Frequency / Math.Pow(factor, 8) },
        ["height"] = (problem, factor) =>
            problem with { Conductors = problem.Conductors.With(0, wire => wire with { Y = wire.Y * factor }) },
        ["current"] = (problem, factor) => problem with { Conductors = problem.Conductors.With(0, wire => wire with { Current = factor }) },
        ["probe"] = (problem, factor) => problem with { Probes = Probes.At((factor, 0)) },
    };

    /// <summary>Bundles of three and two earth wires: enough unknowns for the lanes to be used.</summary>
    private static HalfSpaceProblem Tower(int phases) => Problems.Line with
    {
        Probes = Probes.At((3, 1), (40, -2)),
        Conductors = Enumerable.Range(0, 3 * phases + 2).Select(i => new Wire
        {
            X = i / 3 * 2.5 + 0.3 * (i % 3),
            Y = 20 + i % 7,
            Radius = 0.01,
            Material = Problems.Metal(i % 2 == 0 ? 3e7 : 9e6),
            Grounded = i >= 3 * phases,
            Phase = i >= 3 * phases ? null : $"p{i / 3}",
            Current = i >= 3 * phases ? null : Variants.Unbalanced(i),
        }).ToValueList(),
    };

    [Property(MaxTest = 50)]
    public Property ATighterToleranceNeverTakesFewerNodes() => Problems.Exact(300).Always(problem =>
    {
        int Nodes(double tolerance) => (problem with { Tolerance = tolerance }).Validate().OrThrow().Discretise().Nodes;
        Assert.InRange(Nodes(1e-8), Nodes(1e-3), Nodes(1e-13));
        var phases = problem.Solve().OrThrow().PhaseNames.Count;
        Assert.Equal(problem.Conductors.Count - phases, problem.Validate().OrThrow().Discretise().Unknowns);
    });

    [Property(MaxTest = 40)]
    public Property ABlockGivesWhatEachCaseGivesAlone() => (
        from problem in Gen.OneOf(Problems.OfAnyMethod, Gen.Elements(Tower(3), Tower(3) with { Frequency = 1e6 }))
        from slow in Gen.Elements<string>(Sweeps.Keys)
        from fast in Gen.Elements<string>(Sweeps.Keys)
        select (problem, slow, fast)).Always(drawn =>
    {
        HalfSpaceProblem[] block =
        [
            .. from outer in new[] { 1, 1.3 }
               let row = Sweeps[drawn.slow](drawn.problem, outer)
               from inner in new[] { 1, 1.1, 1.2, 1.4, 1.7 }
               select Sweeps[drawn.fast](row, inner),
        ];
        var together = Together(block);
        foreach (var (number, problem) in block.Index())
        {
            var alone = problem.Solve().OrThrow().PostProcess();
            var noise = Variants.Noise(problem, alone, together) * problem.Conductors.Count;
            foreach (var table in alone.Tables.SkipLast(1))
                foreach (var column in table.Columns.Where(column => column.Type == ColumnType.Complex || column == C))
                {
                    var (expected, actual) =
                        (table.Complex(column.Name), together[table.Name].Where("case_id", number).Complex(column.Name));
                    var floor = column == Bx || column == By ? table.Real("b_rms").Max() ?? 0 : 0;
                    Assert.Equal(expected.Select(value => value is null), actual.Select(value => value is null));
                    Assert.InRange(Residual.Between(expected, actual, floor), 0, noise);
                }
        }
    });

    [Property(MaxTest = 30)]
    public Property ASolutionAnswersWhateverItsTables() => Problems.OfAnyMethod.Always(problem =>
    {
        var (tables, bare) = (problem.Solve().OrThrow().PostProcess(), (problem with { Tables = ["multipoles"] }).Solve().OrThrow());
        var (count, noise) = (problem.Conductors.Count, Variants.Noise(problem, tables));
        var entries = Enumerable.Range(0, count * count).Select(row => bare.ImpedanceBetween(row / count, row % count));
        Assert.Equal(tables.Read(Impedance, Z), entries);
        Assert.Equal(tables.Read(Currents, ActualCurrent), bare.Currents!.Select(current => (Complex?)current));
        Assert.Equal(tables.Read(Currents, VoltageDrop), Enumerable.Range(0, count).Select(bare.VoltageDrop));
        Assert.Equal(tables.Read(Loss, TotalLoss)[0], bare.Loss()!.Total);
        Assert.Equal(tables.Find("capacitance")?.Real("c").Select(c => c!.Value), bare.Capacitance?.ToRowMajorArray());
        Assert.Equal(tables.Find("phase_impedance")?.Complex("z").Select(z => z!.Value), bare.PhaseImpedance?.ToRowMajorArray());
        var fields = problem.Probes!.Points.Select(bare.FieldAt).ToArray();
        Assert.Equal(tables.Read(Field, Jz).Select(value => value is null), fields.Select(field => field is null));
        Assert.InRange(Residual.Between(tables.Read(Field, Jz), [.. fields.Select(field => field?.Jz)]), 0, count * noise);
    });

    [Property(MaxTest = 20)]
    public Property OnlyTheTablesWantedAreWrittenAndEachIsTheSame() => Gen.Elements<Table>(All).Always(table =>
    {
        var problem = Tower(3) with { Surface = Axis.Linear(-5, 5, 3) };
        var one = (problem with { Tables = [table.Name] }).Solve().OrThrow().PostProcess();
        var all = problem.Solve().OrThrow().PostProcess();
        Assert.Equal([table.Name, "cases"], one.Tables.Select(written => written.Name));
        foreach (var column in table.Columns.Where(column => column.Type != ColumnType.Text))
            Assert.Equal(all.Read(table, column), one.Read(table, column));
    });

    /// <summary>The larger maps are cut into slabs, which start and end within a line of the grid.</summary>
    [Theory]
    [InlineData(70, 131)]
    [InlineData(130, 261)]
    [InlineData(140_000, 1)]
    public void AMapOfManyTilesAgreesWithSinglePoints(int columns, int levels)
    {
        var medium = LayeredMedium.Of(
            MediumLayer.OfResistivity(10, 2), MediumLayer.OfResistivity(300, 3), MediumLayer.OfConductivity(double.PositiveInfinity));
        var probes = new Probes
        {
            Points = [.. Enumerable.Range(0, 70).Select(i => new Point(i, i % 9 - 4))],
            X = Axis.Linear(30, -30, columns),
            Y = levels == 1 ? -1 : Axis.Linear(-7, 6, levels),
        };
        var problem = Problems.Line with { Medium = medium, Probes = probes };
        var solution = (levels == 1 ? problem with { Conductors = [problem.Conductors[0]] } : problem).Solve().OrThrow();
        var tables = solution.PostProcess();
        var flux = tables.Read(Field, By);
        Assert.Equal(Enumerable.Range(1, probes.Count).Select(number => (long?)number), tables[Field].Whole("probe"));
        Assert.DoesNotContain(null, tables[Field].Whole("layer"));
        foreach (var row in Survey.Spread(probes.Count, 300))
            if (solution.FieldAt(probes[(int)row]) is { } field)
                Close.Absolute(field.By, flux[row]!.Value, 1e-11 * field.BRms);
            else
                Assert.Null(flux[row]);
    }

    [Fact]
    public void APoorConductorInABundleCostsNoDigits()
    {
        var good = new Wire { X = 0, Y = 10, Radius = 0.01, Phase = "p" };
        var poor = good with { X = 1, Material = new WireMaterial.Datasheet { Resistance = 1e9 } };
        var bundle = (Problems.Line with { Conductors = [poor, good] }).Solve().OrThrow();
        Close.Relative(bundle.ImpedanceBetween(1, 1)!.Value, bundle.PhaseImpedance![0, 0], 1e-10);
        Assert.InRange(bundle.Assessment.ErrorEstimate, 0, 1e-14);
    }

    [Fact]
    public void SequencesFollowFortescuesMatrix()
    {
        var solution = Tower(6).Solve().OrThrow();
        var s = CreateMatrix.Dense(6, 6, (i, j) => i / 3 == j / 3 ? Complex.FromPolarCoordinates(1, -Math.Tau / 3 * (i % 3) * (j % 3)) : 0);
        var expected = (s.Inverse() * solution.PhaseImpedance * s).ToRowMajorArray();
        Assert.InRange(Residual.Between(expected, solution.SequenceImpedance!.ToRowMajorArray()), 0, 1e-14);
        Assert.InRange(
            Residual.Between(expected, solution.PostProcess().Read(SequenceImpedance, SequenceZ).Select(z => z!.Value)), 0, 1e-14);
        expected = (s.Inverse() * solution.Capacitance!.Map(c => (Complex)c) * s).ToRowMajorArray();
        Assert.InRange(Residual.Between(expected, solution.SequenceCapacitance!.ToRowMajorArray()), 0, 1e-14);
    }

    [Fact]
    public void ManyPhasesHaveTheCapacitanceThatInvertsTheirMirrorImpedance()
    {
        var problem = Tower(70).WithWires(wire => wire with { Material = null });
        problem = problem with { Medium = MediumLayer.OfConductivity(double.PositiveInfinity) };
        var solution = problem.Solve().OrThrow();
        var product = solution.PhaseImpedance!.Map(z => z.Imaginary / (Math.Tau * problem.Frequency)) * solution.Capacitance;
        Assert.InRange((product * Vacuum.LightSpeed * Vacuum.LightSpeed - CreateMatrix.DenseIdentity<double>(70)).L1Norm(), 0, 1e-12);
    }

    private static Results Together(HalfSpaceProblem[] block)
    {
        var batch = new Batch([.. All.Where(block[0].Wants)]);
        batch.Open(block.Length);
        HalfSpaceKind.Instance.Stages.Run(block, [.. Enumerable.Range(0, block.Length)], batch, StageContext.Alone());
        batch.Close();
        return batch.ToResults(CaseGrid.Single);
    }
}

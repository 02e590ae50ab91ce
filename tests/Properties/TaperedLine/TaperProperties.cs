using System.Numerics;
using FieldPipe.TaperedLine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static FieldPipe.Tests.TaperedLine.Tapers;

namespace FieldPipe.Tests.TaperedLine;

public sealed class TaperProperties
{
    [Property(MaxTest = 20)]
    public Property InvariantsHold() => Any.Always(problem => Laws.Hold(problem));

    [Property]
    public Property PiecesCoverTheLineAndEachIsGentle() => Any.Always(problem =>
    {
        var (taper, pieces) = problem.Validate().OrThrow().Discretise().Plan;
        Assert.Equal(pieces.Select(piece => piece.From).Append(1), pieces.Select(piece => piece.To).Prepend(0));
        Assert.All(pieces, piece => Assert.InRange(taper.At(piece.To).B / taper.At(piece.From).B, 1 / 2.5, 2.5));
    });

    [Property(MaxTest = 25)]
    public Property TheEstimateMeetsTheToleranceAndCoversTheError() =>
        Any.Zip(Gen.Elements(1e-3, 1e-6, 1e-10))
            .Always(drawn =>
            {
                var (problem, tolerance) = drawn;
                var (rough, fine) = (
                    (problem with { Tolerance = tolerance }).Solve().OrThrow(),
                    (problem with { Tolerance = 1e-12 }).Solve().OrThrow());
                Assert.InRange(rough.Assessment.ErrorEstimate, 0, tolerance);
                var bound = 10 * rough.Assessment.ErrorEstimate + fine.Assessment.ErrorEstimate;
                Assert.InRange(Residual.Between(Scattering(fine), Scattering(rough), 1), 0, bound);
                foreach (var (wanted, actual) in fine.Stations.Zip(rough.Stations))
                {
                    Close.Relative(wanted.H, actual.H, bound);
                    Close.Relative(wanted.Resistance ?? 0, actual.Resistance ?? 0, bound);
                    Close.Relative(wanted.PeakField, actual.PeakField, bound);
                }
            });

    [Property(MaxTest = 10)]
    public Property StationsAndTablesDoNotChangeTheResults() => Any.Always(problem =>
    {
        var all = problem.Solve().OrThrow();
        var stationsOnly = (problem with { Tables = ["stations"], Stations = 3 }).Solve().OrThrow();
        var noTables = (problem with { Tables = [] }).Solve().OrThrow();
        Assert.Equal(Scattering(all), Scattering(stationsOnly));
        Assert.Equal(all.Stations, noTables.Stations);
    });

    /// <summary>On this taper the peak moves from the tip to the underside.</summary>
    [Fact]
    public void InterpolatedStationsAreThoseSolvedOneByOne()
    {
        var problem = FlatToRound with { End = new(0.5e-2, 1e-2, 150) };
        var (few, many) = ((problem with { Stations = 28 }).Solve().OrThrow(), (problem with { Stations = 99_982 }).Solve().OrThrow());
        Assert.Equal(CaseStatus.Ok, many.Assessment.Status);
        foreach (var (solved, interpolated) in few.Stations.Zip(many.Stations.Where((_, i) => i % 3703 == 0)))
        {
            Close.Relative(solved.H, interpolated.H, 1e-10);
            Close.Relative(solved.Resistance!.Value, interpolated.Resistance!.Value, 1e-10);
            Close.Relative(solved.PeakField, interpolated.PeakField, 1e-9);
        }
    }

    [Fact]
    public void ASweepSharesItsCrossSections()
    {
        var (context, kind) = (StageContext.Alone(), TaperedLineKind.Instance);
        var first = kind.Solve(kind.Discretise([FlatToRound], context), context)[0];
        var second = kind.Solve(kind.Discretise([FlatToRound with { Frequency = 1e6, Length = 3, Conductivity = 1e7 }], context), context)[
            0
        ];
        Assert.Same(first.Survey, second.Survey);
        Assert.Same(LossProfile.Of(first.Plan, true, context), LossProfile.Of(second.Plan, true, context));
    }

    [Fact]
    public void ThousandsOfNepersDoNotOverflow()
    {
        var s = (FlatToRound with { Length = 3e3, LossTangent = 0.5 }).Solve().OrThrow().SParameters!;
        Assert.Equal(Complex.Zero, s[1, 0]);
        var zc = 1 / Complex.Sqrt(new(1, -0.5));
        Close.Absolute((zc - 1) / (zc + 1), s[0, 0], 1e-3);
    }

    [Theory]
    [InlineData("uniform-sections", "h")]
    [InlineData("uniform-sections", "resistance")]
    [InlineData("uniform-sections", "peak_field")]
    [InlineData("uniform-line", "s")]
    [InlineData("reciprocity", "s")]
    [InlineData("mirror-symmetry", "s")]
    [InlineData("energy-balance", "s")]
    [InlineData("exponential-line", "s")]
    public void AnInvariantCatchesASpoiltColumn(string invariant, string name)
    {
        var table = name == "s" ? TaperedLineTables.SParameters : TaperedLineTables.Stations;
        var column = table.Columns.Single(known => known.Name == name);
        Laws.Catch(invariant, FlatToRound, stages =>
            stages.AfterPostProcess(results => results.Spoil(table, column, (value, row) => row < 2 ? value * (1 + 1e-6) : value)));
    }

    [Fact]
    public void PassivityCatchesGain() =>
        Laws.Catch("passivity", FlatToRound, stages => stages.AfterSolve(solution => Scaled(solution, 1.01)));

    [Fact]
    public void ShapeIndependenceCatchesAShapeInS() =>
        Laws.Catch("shape-independence", FlatToRound, stages =>
            stages.AfterSolve(solution => Scaled(solution, 1 - solution.Problem.End.B / 1e4)));

    private static TaperedLineSolution Scaled(TaperedLineSolution solution, double factor) =>
        solution with { Scattering = solution.Scattering!.Value with { S21 = factor * solution.Scattering.Value.S21 } };

    private static Complex[] Scattering(TaperedLineSolution solution) => solution.SParameters?.ToRowMajorArray() ?? [];
}

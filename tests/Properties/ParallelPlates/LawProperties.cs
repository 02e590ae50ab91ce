using System.Numerics;
using FieldPipe.ParallelPlates;
using FsCheck;
using FsCheck.Xunit;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;
using Change = System.Func<System.Numerics.Complex, int, System.Numerics.Complex>;

namespace FieldPipe.Tests.ParallelPlates;

public sealed class LawProperties
{
    /// <summary>These take most of the time, so they get fewer problems.</summary>
    private static readonly string[] Slow = ["energy-balance", "method-agreement"];

    [Property(MaxTest = 12)]
    public Property EveryInvariantHolds() => Boards.Any.Always(Laws.Hold);

    [Property(MaxTest = 60)]
    public Property TheQuickInvariantsHoldForPortsThatTouchAndOverhang() =>
        Boards.Any.Always(problem => Hold(problem, name => !Slow.Contains(name)));

    [Property(MaxTest = 40)]
    public Property TheQuickInvariantsHoldForTinyPorts() => Boards.Fine.Always(problem => Hold(problem, name => !Slow.Contains(name)));

    [Property(MaxTest = 30)]
    public Property DesignsAndRecoveredDrivesDoWhatTheyClaim() =>
        Boards.Presses.Always(problem => Hold(problem, name => name is "design-load" or "drive-recovery"));

    [Theory]
    [InlineData("reciprocity")]
    [InlineData("energy-balance")]
    [InlineData("drive-recovery")]
    public void AMapThatIsOffByAMillionthIsCaught(string invariant) =>
        Catch(invariant, Boards.Press, Field.Table, Field.V, (v, _) => v * (1 + 1e-6));

    [Fact]
    public void AMapWithAnOffsetIsCaught() => Catch("superposition", Boards.Press, Field.Table, Field.V, (v, _) => v + 1e-6);

    [Fact]
    public void AGeneratorThatActsUnlikeTheLoadItReplacesIsCaught() =>
        Laws.Catch("compensation", Boards.Press, stages => stages.AfterSolve(solution =>
        {
            var driven = solution.Parts.Driven!;
            var raised = solution.Parts with { Driven = driven with { Value = driven.Value with { Common = 1e-6 } } };
            return solution.Problem.Ports[^1].Source is null ? solution : solution with { Parts = raised };
        }));

    [Theory]
    [InlineData("mirror-symmetry")]
    [InlineData("exchange-symmetry")]
    public void ACurrentWithADriftIsCaught(string invariant) => Catch(invariant, Boards.Press, Field.Table, Field.Jy, (j, _) => j + 1e-6);

    [Fact]
    public void ACurrentThatLeaksThroughAnEdgeIsCaught() => Catch("edge-current", Boards.Press, Field.Table, Field.Jx, (j, _) => j + 1e-5);

    [Theory]
    [InlineData("line-limit")]
    [InlineData("static-limit")]
    [InlineData("method-agreement")]
    public void AnImpedanceThatIsOffByABillionthIsCaught(string invariant) =>
        Catch(invariant, Boards.Board, Impedance.Table, Impedance.Z, (z, _) => z * (1 + 1e-9));

    [Fact]
    public void AnImpedanceThatDoesNotScaleIsCaught() => Catch("scaling", Boards.Board, Impedance.Table, Impedance.Z, (z, _) => z + 1e-8);

    [Fact]
    public void ATerminationAtTheWrongFrequencyIsCaught() =>
        Laws.Catch("termination-limits", Boards.Board, stages => stages.AfterDiscretise(one =>
            one.Cavity.End == FarEnd.Terminated ? one with { Medium = one.Medium with { Y = one.Medium.Y * (1 + 1e-8) } } : one));

    [Fact]
    public void PlatesThatGivePowerAreCaught() =>
        Catch("passivity", Boards.Board, Impedance.Table, Impedance.Z, (z, _) => -Complex.Conjugate(z));

    [Fact]
    public void AReflectionWithGainIsCaught() => Catch("passivity", Boards.Board, SParameters.Table, SParameters.S, (s, _) => 1.1 * s);

    [Fact]
    public void AWrongEquivalentIsCaught() => Catch("thevenin", Boards.Press, Thevenin.Table, Thevenin.VOpen, (v, _) => v * (1 + 1e-7));

    [Fact]
    public void AWrongLoadIsCaught() => Catch("design-load", Boards.Press, Design.Table, Design.ZLoad, (z, _) => z + 1e-6);

    private static void Catch(string invariant, ParallelPlatesProblem problem, Table table, Column column, Change change) =>
        Laws.Catch(invariant, problem, stages => stages.AfterPostProcess(results => results.Spoil(table, column, change)));

    private static void Hold(ParallelPlatesProblem problem, Func<string, bool> isWanted)
    {
        var trial = problem.Stages().Trial(problem, StageContext.Alone());
        var verdicts = ParallelPlatesInvariants.All.Where(law => isWanted(law.Name)).Select(law => law.Judge(trial)).ToArray();
        Assert.DoesNotContain(verdicts, verdict => verdict.Passed == false);
        Assert.Contains(verdicts, verdict => verdict.Passed == true);
    }
}

using System.Numerics;
using FieldPipe.HalfSpace;
using FsCheck;
using FsCheck.Xunit;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.Tests.HalfSpace;

public class InvariantProperties
{
    [Property(MaxTest = 20)]
    public Property EveryInvariantHolds() => Problems.OfAnyMethod.Always(Laws.Hold);

    /// <summary>Summing the heat costs thirty times as much as all the rest, which can therefore meet more problems.</summary>
    [Property(MaxTest = 120)]
    public Property TheCheapInvariantsHoldWidely() => Problems.OfAnyMethod.Always(problem =>
    {
        var trial = problem.Stages().Trial(problem, StageContext.Alone());
        var verdicts = HalfSpaceInvariants.All.Where(law => law.Name != "energy-balance").Select(law => law.Judge(trial));
        Assert.DoesNotContain(verdicts, verdict => verdict.Passed == false);
    });

    [Theory]
    [InlineData("reciprocity")]
    [InlineData("kirchhoff")]
    [InlineData("energy-balance")]
    [InlineData("perfect-reflection")]
    [InlineData("low-frequency-limit")]
    [InlineData("method-agreement")]
    public void AnErrorInTheExactReflectionIsCaught(string invariant) =>
        Laws.Catch(invariant, Problems.Line, stages => stages.AfterSolve(solution =>
            solution.Method == HalfSpaceMethod.Exact ? Change(solution, g => g + new Complex(1e-5, 1e-5)) : solution));

    [Fact]
    public void AWrongSignOfTheLossIsCaught() =>
        Laws.Catch("passivity", Problems.Line, stages => stages.AfterSolve(solution => Change(solution, Complex.Conjugate)));

    [Theory]
    [InlineData("layer-splitting")]
    [InlineData("air-layer")]
    public void AnErrorInTheLayersIsCaught(string invariant) => Laws.Catch(invariant, Problems.Line, stages => stages.AfterSolve(solution =>
        Change(solution, g => g * (1 + 1e-8 * solution.Problem.Medium.Layers.Count))));

    [Theory]
    [InlineData("mirror-symmetry")]
    [InlineData("scaling")]
    public void ADependenceOnPositionIsCaught(string invariant) =>
        Laws.Catch(invariant, Problems.Line, stages => stages.AfterSolve(solution =>
            Change(solution, g => g + 1e-8 * solution.Problem.Conductors[0].X)));

    [Fact]
    public void ANonlinearFieldIsCaught() => Laws.Catch("superposition", Problems.Line, stages =>
        stages.AfterPostProcess(results => results.Spoil(Field, Az, (a, _) => a * (1 + a.Magnitude))));

    [Fact]
    public void AJumpAtTheSurfaceIsCaught() => Laws.Catch("continuity", Problems.Line, stages =>
        stages.AfterPostProcess(results => results.Spoil(Field, Bx, (b, row) => row == 0 ? b : b * (1 + 1e-8))));

    [Fact]
    public void AnErrorInTheHeatIsCaught() => Laws.Catch("energy-balance", Problems.Line, stages =>
        stages.AfterPostProcess(results => results.Spoil(Field, LossDensity, (heat, _) => heat * (1 + 1e-7))));

    [Fact]
    public void AnErrorInTheCapacitanceIsCaught() => Laws.Catch("kirchhoff", Problems.Line, stages =>
        stages.AfterSolve(solution => solution with { Maxwell = Array.ConvertAll(solution.Maxwell!, c => c * (1 + 1e-9)) }));

    private static HalfSpaceSolution Change(HalfSpaceSolution solution, Converter<Complex, Complex> change) =>
        solution with { Coupling = solution.Coupling! with { Reflected = Array.ConvertAll(solution.Coupling.Reflected, change) } };
}

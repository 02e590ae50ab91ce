using System.Numerics;
using FieldPipe.Boss;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Boss;

public class InvariantProperties
{
    private static readonly BossProblem Lit = Ridges.Hill with { Excitation = new PlaneWave { AngleDeg = 140 } };

    /// <summary>A thin boss whose modes couple takes seconds, and has a test of its own.</summary>
    [Property(MaxTest = 12)]
    public Property EveryLawHolds() => Ridges.Any(12).Where(problem => !Discretiser.Discretise(problem).IsAlgebraic).Always(Laws.Hold);

    [Property(MaxTest = 3)]
    public Property EveryLawHoldsOnAnImpedanceGround() => Draw.Between(0, 6).Zip(Ridges.Passive(0.5, 10)).Always(drawn =>
    {
        var boss = Ridges.Shelf.Boss with { Height = drawn.Item1 };
        Laws.Hold(Ridges.Shelf with { Boss = boss, Excitation = Ridges.At((-4, 3)), GroundSeparableImpedance = drawn.Item2 });
    });

    [Property(MaxTest = 4)]
    public Property EveryLawHoldsForTheBoundaryIntegral() =>
        Ridges.Thick(12).Always(problem => Laws.Hold(problem with { Method = BossMethod.BoundaryIntegral }));

    [Fact]
    public void EveryLawHoldsOnALossyStrip() => Laws.Hold(Lit with { Boss = Lit.Boss with { Height = 0 } });

    [Fact]
    public void AWrongImpedanceIsCaught()
    {
        static BossDiscretisation Conjugated(BossDiscretisation plan) => plan.Problem.Method != BossMethod.Series ? plan
            : plan with { Scene = plan.Scene with { Law = plan.Scene.Law with { Factor = -Complex.Conjugate(plan.Scene.Law.Factor) } } };
        Laws.Catch("boundary-condition", Ridges.Hill, stages => stages.AfterDiscretise(Conjugated));
        Laws.Catch("method-agreement", Ridges.Hill, stages => stages.AfterDiscretise(Conjugated));
    }

    /// <summary>The error depends on where the probe is, and on nothing else.</summary>
    [Theory]
    [InlineData("reciprocity")]
    [InlineData("far-field-reciprocity")]
    [InlineData("mirror-symmetry")]
    [InlineData("scaling")]
    public void ATiltedFieldIsCaught(string invariant)
    {
        static Results Tilted(Results results) =>
            results.Spoil(BossTables.Field, BossTables.Hz, (value, row) => value * (1 + 1e-8 * PlaceOf(results, row).X));
        Laws.Catch(invariant, Ridges.Hill, stages => stages.AfterPostProcess(Tilted));
    }

    [Fact]
    public void AJumpOnTheSourcesEllipseIsCaught()
    {
        var scene = Scene.Of(Ridges.Shelf);
        Results Stepped(Results results) => results.Spoil(BossTables.Field, BossTables.Ex, (value, row) =>
            scene.SiteAt(PlaceOf(results, row))!.Value.S > scene.Sources[0].S ? value * (1 + 1e-7) : value);
        Laws.Catch("continuity", Ridges.Shelf, stages => stages.AfterPostProcess(Stepped));
    }

    [Fact]
    public void SpoiltColumnsAreCaught()
    {
        static void Catch(string invariant, BossProblem problem, Table table, Column column, Func<Complex, Complex> change) =>
            Laws.Catch(
                invariant, problem, stages => stages.AfterPostProcess(results => results.Spoil(table, column, (cell, _) => change(cell))));
        Catch("superposition", Ridges.Hill, BossTables.Field, BossTables.Hz, value => value + 1e-11);
        Catch("perfect-reflection", Ridges.Hill, BossTables.Field, BossTables.RidgeFactor, value => value + 1e-9);
        Catch("energy-balance", Ridges.Hill, BossTables.Power, BossTables.AbsorbedBoss, value => value * (1 + 1e-8));
        Catch("energy-balance", Ridges.Shelf, BossTables.Power, BossTables.AbsorbedGround, value => value * (1 + 1e-6));
        Catch("optical-theorem", Lit, BossTables.Power, BossTables.Delivered, value => value * (1 + 1e-8));
    }

    private static Point PlaceOf(Results results, int row) =>
        (results[BossTables.Field].Real("x")[row]!.Value, results[BossTables.Field].Real("y")[row]!.Value);
}

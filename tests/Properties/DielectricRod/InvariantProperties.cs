using FieldPipe.DielectricRod;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.DielectricRod;

public class InvariantProperties
{
    [Property(MaxTest = 60)]
    public Property HoldForAllModesOfSmallRods() => Rods.Guides(1.001e-4, 2).Or(Rods.Guides(2, 40)).Always(Laws.Hold);

    [Property(MaxTest = 25)]
    public Property HoldUpToTheLargestFibres() => Rods.WithListedModes(10, 1999).Or(Rods.WithListedModes(1000, 1999)).Always(Laws.Hold);

    [Property(MaxTest = 60)]
    public Property HoldAtTheEdgeOfCutoff() => Rods.NearCutoff.Always(Laws.Hold);

    /// <summary>Here the curve of HE11 is steepest, and the power outside flows backwards.</summary>
    [Property(MaxTest = 40)]
    public Property HoldWhereTheFundamentalNearlyFolds() =>
        Draw.Between(2.3, 2.5).Zip(Draw.Between(80, 150)).Select(point => Rods.Of(point.Item1, point.Item2)).Always(Laws.Hold);

    [Property(MaxTest = 30)]
    public Property HoldForAntennas() => Rods.Antennas.Always(Laws.Hold);

    [Fact]
    public void HoldWhenNoListedModeIsGuided() =>
        Laws.Hold(Rods.Perspex with { Modes = ["TE01"], FieldModes = ["EH11"], Probes = Probes.At((0, 0)) });

    [Theory]
    [InlineData("maxwell-equations")]
    [InlineData("continuity")]
    public void AWrongMixingRatioIsCaught(string invariant) => CatchInModes(invariant, mode => mode with { G = mode.G * (1 + 1e-6) });

    [Fact]
    public void AWrongAmplitudeIsCaught() => CatchInModes("energy-balance", mode => mode with { Amplitude = mode.Amplitude * (1 + 1e-9) });

    [Fact]
    public void AWrongGroupIndexIsCaught() => CatchInModes("group-velocity", mode => mode with { GroupIndex = mode.GroupIndex + 1e-9 });

    [Fact]
    public void AWrongAttenuationIsCaught() =>
        CatchInModes("loss-perturbation", mode => mode with { Attenuation = mode.Attenuation * (1 + 1e-8) });

    [Fact]
    public void AWrongCutoffIsCaught() => CatchInModes("mode-count", mode => mode with { CutoffV = mode.CutoffV * 1.2 });

    [Fact]
    public void AnAbsoluteLengthIsCaught() => CatchInModes("scaling", mode => mode with { Attenuation = mode.Attenuation + 1e-9 });

    [Fact]
    public void AMissedModeIsCaught() =>
        Laws.Catch("mode-count", Rods.FewModes, stages => stages.AfterDiscretise(modes => modes with { Listed = modes.Listed[..^1] }));

    [Fact]
    public void ExchangingTeAndTmIsCaught() => CatchInModes("mode-order", mode => mode.Name.N > 0
        ? mode
        : mode with { Name = mode.Name with { Type = mode.Name.Type == RodModeType.TE ? RodModeType.TM : RodModeType.TE } });

    [Fact]
    public void AReflectionThatIsNotLinearIsCaught() =>
        CatchInRadiator("superposition", radiator => radiator with { Reflection = radiator.Reflection.Magnitude });

    [Fact]
    public void AnIgnoredCoverIsCaught() => CatchInRadiator("covered-face", radiator => radiator with { IsCovered = false });

    [Fact]
    public void AWrongFarFieldIsCaught() =>
        CatchInRadiator("volume-currents", radiator => radiator with { Scale = radiator.Scale * (1 + 1e-9) });

    [Fact]
    public void AWrongPlaneIsCaught() => Laws.Catch("axis-polarisation", Rods.Perspex, stages => stages.AfterPostProcess(results =>
        results.Spoil(DielectricRodTables.Factors, FactorColumns.TotalH, (total, _) => total * (1 + 1e-9))));

    [Fact]
    public void AWrongDirectivityIsCaught() => Laws.Catch("mean-directivity", Rods.Perspex, stages => stages.AfterPostProcess(results =>
        results.Spoil(DielectricRodTables.Pattern, PatternColumns.Directivity, (value, _) => value + 1e-8)));

    private static void CatchInModes(string invariant, Func<ModeState, ModeState> spoil) => Laws.Catch(
        invariant, Rods.FewModes, stages => stages.AfterSolve(solution => solution with { Listed = [.. solution.Listed.Select(spoil)] }));

    private static void CatchInRadiator(string invariant, Func<Radiator, Radiator> spoil) => Laws.Catch(
        invariant, Rods.Perspex, stages => stages.AfterSolve(solution => solution with { Radiator = spoil(solution.Radiator!) }));
}

using System.Globalization;
using FieldPipe.DielectricRod;

namespace FieldPipe.Tests.DielectricRod;

/// <summary>Modes at the edges of the range, against the table that tools/rod_reference.py writes.</summary>
public class PreciseModeTests
{
    public static TheoryData<string> Rows => [.. File.ReadLines(Repository.PathOf("tests/Golden/Reference/rod-modes.csv")).Skip(1)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void TheErrorIsWithinTenTimesTheEstimate(string row)
    {
        var (name, cells) = (
            row.Split(',')[0], row.Split(',')[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());
        var solution = new DielectricRodProblem
        {
            Wave = Wave.OfWavelength(1),
            Rod = new(RodSize.OfRadius(cells[0]), new RodMaterial.Sellmeier([new(cells[1], cells[2])])) { LossTangent = 1e-9 },
            Surround = new(new RodMaterial.Sellmeier([new(cells[3], cells[4])])) { LossTangent = 4e-10 },
            Modes = [name],
        }.Solve().OrThrow();
        var mode = Assert.Single(solution.Modes);
        Assert.Equal(CaseStatus.Ok, solution.Assessment.Status);
        double[] found = [mode.NEff, mode.LogW, mode.GroupIndex, mode.Gvd, mode.Attenuation];
        Assert.All(cells[5..].Zip(found), pair => Close.Relative(pair.First, pair.Second, 10 * solution.Assessment.ErrorEstimate));
    }

    [Fact]
    public void AtHighContrastUDipsBelowItsCutoffAndPowerFlowsBackwardsOutside()
    {
        static GuidedMode Mode(string name, double v, double permittivity) => new DielectricRodProblem
        {
            Wave = Wave.OfWavelength(Math.Tau),
            Rod = new(RodSize.OfRadius(v / Math.Sqrt(permittivity - 1)), new RodMaterial.Permittivity(permittivity)),
        }.Solve().OrThrow().Mode(name)!;
        Close.Absolute(4.928, Mode("HE31", 5.5, 12).CutoffV, 5e-4);
        Close.Absolute(4.889, Mode("HE31", 5.5, 12).U, 5e-4);
        Close.Absolute(1.199, Mode("HE11", 2.41, 90).Confinement, 5e-4);
    }
}

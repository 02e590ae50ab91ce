using System.Globalization;
using FieldPipe.DielectricRod;

namespace FieldPipe.Tests.DielectricRod;

/// <summary>The tables and appendices of Ramanujam and Chatterjee (1962), as docs/dielectric-rod.md compares and corrects them.</summary>
public class PaperTests
{
    private static readonly DielectricRodProblem B2 = Rod(1.60, 2.62) with { Antenna = new() { Length = 0.233, ThetaDeg = 0 } };

    [Fact]
    public void TablesIAndIIGiveTheEffectiveIndex() => Assert.All(Measured("rods.csv", 8), row =>
    {
        double NEff(double diameterCm) => Rod(diameterCm, Number(row["relative_permittivity"])).Solve().OrThrow().Mode("HE11")!.NEff;
        var diameter = Number(row["diameter_cm"]);
        // Table II's graph readings are for half a wavelength.
        Close.Absolute(Number(row["theory_n_eff"]), NEff(row["paper_table"] == "II" ? 1.555 : diameter), 0.02);
        Close.Relative(NEff(diameter), Number(row["measured_n_eff"]), row["rod"] == "B4" ? 0.052 : 0.027);
    });

    [Fact]
    public void TablesIIIAndIVTurnStandingWavesIntoPower() => Assert.All(Measured("power-flow.csv", 8), row =>
    {
        var antenna = Tables(B2.Antenna! with { Reflection = RodReflection.OfVswr(Number(row["covered_vswr"])) })["antenna"];
        Close.Absolute(Number(row["covered_reflected_percent"]), 100 * Cell(antenna, "reflected_fraction"), 0.5);
        Close.Absolute(Number(row["covered_transmitted_percent"]), 100 * Cell(antenna, "transmitted_fraction"), 0.5);
    });

    [Fact]
    public void TablesVAndVIGiveTheLossToACover()
    {
        double[] model = [86.9, 73.8, 67.5, 62.0, 93.2, 86.0, 79.1, 72.8, 65.6];
        Assert.All(Measured("covered-end.csv", 10).Skip(1).Zip(model), pair =>
        {
            var (row, expected) = pair;
            var cover = new RodCover
            {
                InnerDiameter = Number(row["inner_diameter_mm"]) / 1e3,
                OuterDiameter = Number(row["outer_diameter_mm"]) / 1e3,
            };
            var percent = 100 * Cell(Tables(new() { Length = 0.2, Cover = cover })["antenna"], "cover_power_ratio");
            Close.Absolute(expected, percent, 0.05);
            Close.Absolute(Number(row["axial_power_percent"]), percent, 16.5);
        });
    }

    [Fact]
    public void AppendixOneFollowsFromItsOwnAssumptions()
    {
        ResultTable Factors(double? g) =>
            Tables(new() { Length = 0.2, ThetaDeg = 0, AssumeNEff = 1.20, AssumeG = g }, DielectricRodMethod.ScalarAperture)["factors"];
        var printed = Factors(0.926);
        Close.Relative(444.4, Cell(printed, "f1_h"), 1e-3);
        Close.Relative(0.00529, Cell(printed, "f2"), 1e-3);
        Close.Relative(225.7, Cell(printed, "f3_h"), 1e-3);
        Close.Absolute(321.5, 360 + double.RadiansToDegrees(printed.Complex("f4")[0]!.Value.Phase), 0.05);
        // With the G that belongs to that index.
        Close.Absolute(260.7, Cell(Factors(null), "f3_h"), 0.05);
    }

    [Fact]
    public void TheMixingRatioIsTheInverseOfThePapers()
    {
        var modes = B2.Solve().OrThrow().PostProcess()["modes"];
        Close.Absolute(0.806, 1 / Cell(modes, "g"), 5e-4);
        Close.Absolute(2.219, Cell(modes, "g_prime"), 5e-4);
    }

    [Fact]
    public void AppendixFoursReflectionChangesTheAxisByUnderOnePerCent()
    {
        var (plain, reflected) = (
            Tables(B2.Antenna!)["factors"], Tables(B2.Antenna! with { Reflection = RodReflection.OfVswr(1.36) })["factors"]);
        var (before, after) = (plain.Complex("total_e")[0]!.Value, reflected.Complex("total_e")[0]!.Value);
        Close.Absolute(0.009, (after - before).Magnitude / before.Magnitude, 1e-3);
    }

    [Fact]
    public void TheScalarApertureErrsBySixPerCent() =>
        Close.Absolute(0.06, Tables(B2.Antenna!, DielectricRodMethod.ScalarAperture).ErrorEstimate, 0.005);

    private static DielectricRodProblem Rod(double diameterCm, double permittivity) => new()
    {
        Wave = Wave.OfWavelength(0.0311),
        Rod = new(RodSize.OfDiameter(diameterCm / 100), new RodMaterial.Permittivity(permittivity)),
    };

    private static Results Tables(RodAntenna antenna, DielectricRodMethod method = DielectricRodMethod.Exact) =>
        (B2 with { Antenna = antenna, Method = method }).Solve().OrThrow().PostProcess();

    private static double Cell(ResultTable table, string column) => table.Real(column)[0]!.Value;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<string, string>[] Measured(string file, int rows)
    {
        var lines = File.ReadAllLines(Repository.PathOf($"data/dielectric-rod/measured/{file}"));
        Assert.Equal(rows + 1, lines.Length);
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }
}

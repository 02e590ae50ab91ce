using System.Globalization;
using System.Numerics;
using FieldPipe.HalfSpace;

namespace FieldPipe.Tests.HalfSpace;

/// <summary>Values from <c>tools/half_space_reference.py</c>: both sides of each change of formula, and extreme cases.</summary>
public class ReferenceValueTests
{
    private const double Frequency = 50, Omega = Math.Tau * Frequency;

    private static readonly double[][] Rows =
    [
        .. File.ReadLines(Repository.PathOf("tests/Golden/Reference/half-space.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
    ];

    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Rows.Length)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void TheFieldIsWithinItsEstimate(int number)
    {
        var row = Rows[number];
        var tables = (Problem(row) with { Probes = Probes.At((row[2], row[3])) }).Solve().OrThrow().PostProcess();
        var (allowed, field) = (Math.Max(10 * tables.ErrorEstimate, 1e-14), tables["field"]);
        Complex bx = new(row[7], row[8]), by = new(row[9], row[10]);
        Assert.InRange(tables.ErrorEstimate, 0, 1e-10);
        Close.Relative(new(row[5], row[6]), field.Complex("a_z")[0]!.Value, allowed);
        Close.Absolute(bx, field.Complex("b_x")[0]!.Value, allowed * double.Hypot(bx.Magnitude, by.Magnitude));
        Close.Absolute(by, field.Complex("b_y")[0]!.Value, allowed * double.Hypot(bx.Magnitude, by.Magnitude));
    }

    [Fact]
    public void EachMutualImpedanceIsWithinItsEstimate()
    {
        foreach (var row in Rows.Where(row => row[3] != 0))
        {
            var one = Problem(row);
            var second = one.Conductors[0] with { X = row[2], Y = row[3] };
            var solution = (one with { Conductors = [one.Conductors[0], second] }).Solve().OrThrow();
            var expected = new Complex(row[5], row[6]) * new Complex(0, Frequency * Vacuum.Mu0);
            Assert.InRange(solution.Assessment.ErrorEstimate, 0, 1e-10);
            Close.Relative(expected, solution.ImpedanceBetween(0, 1)!.Value, Math.Max(10 * solution.Assessment.ErrorEstimate, 1e-14));
        }
    }

    /// <summary>Kersting, Radial Distribution Test Feeders: configuration 601, in Ω/mile to four decimals.</summary>
    [Fact]
    public void ModifiedCarsonGivesThePublishedFeeder()
    {
        const double Foot = 0.3048, Mile = 5280 * Foot;
        static Wire Hung(double x, double y, double gmr, double resistance) => new()
        {
            X = x * Foot,
            Y = y * Foot,
            Material = new WireMaterial.Datasheet { Gmr = gmr * Foot, Resistance = resistance / Mile },
        };
        var feeder = new HalfSpaceProblem
        {
            Frequency = 60,
            Method = HalfSpaceMethod.ModifiedCarson,
            Medium = MediumLayer.OfResistivity(100),
            Conductors =
            [
                Hung(2.5, 28, 0.0313, 0.1859), Hung(0, 28, 0.0313, 0.1859), Hung(7, 28, 0.0313, 0.1859),
                Hung(4, 24, 0.00814, 0.592) with { Grounded = true },
            ],
        };
        var z = feeder.Solve().OrThrow().PhaseImpedance! * Mile;
        Complex[] published =
            [new(0.3465, 1.0179), new(0.1560, 0.5017), new(0.1580, 0.4236), new(0.3375, 1.0478), new(0.1535, 0.3849), new(0.3414, 1.0348)];
        foreach (var (expected, actual) in published.Zip([z[0, 0], z[0, 1], z[0, 2], z[1, 1], z[1, 2], z[2, 2]]))
            Close.Absolute(expected, actual, 1.5e-4);
    }

    /// <summary>The source of μ0 I/2π = 1 in the medium of k = 1/m.</summary>
    private static HalfSpaceProblem Problem(double[] row)
    {
        var sigma = 1 / (Omega * Vacuum.Mu0 * row[0] * double.Hypot(1, row[1]));
        return new()
        {
            Frequency = Frequency,
            Medium = MediumLayer.OfConductivity(sigma) with
            {
                RelativePermeability = row[0],
                RelativePermittivity = 1 + row[1] * sigma / (Omega * Vacuum.Epsilon0),
            },
            Conductors = [new() { X = 0, Y = row[4], Radius = 1e-6, Current = Math.Tau / Vacuum.Mu0 }],
        };
    }
}

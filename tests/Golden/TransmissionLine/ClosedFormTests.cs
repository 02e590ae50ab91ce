using System.Numerics;
using FieldPipe.TransmissionLine;

namespace FieldPipe.Tests.TransmissionLine;

/// <summary>Closed forms and published values, through the library.</summary>
public sealed class ClosedFormTests
{
    [Theory]
    [InlineData(1, 1, 1.5, 115.4109406674)]
    [InlineData(1.746, 0.16, 0.45, 53.6297654021)]
    [InlineData(1.654, 0.7, 1.5, 114.2810883810)]
    public void TheCasesOfCoxHaveTheirExactImpedances(double a, double b, double h, double z0)
    {
        var pair = new TransmissionLineProblem
        {
            Conductors = [new(new Shape.Ellipse(a, b) { Y = h }), new(new Shape.Ellipse(a, b) { Y = -h }) { Reference = true }],
        };
        Close.Relative(z0, pair.Solve().OrThrow().Line!.Z0, 1e-10);
        Close.Relative(z0, OnPanels(pair).Solve().OrThrow().Line!.Z0, 1e-10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    public void AWireOverAPlaneHasItsImpedanceLossAndPeakField(double gap)
    {
        var h = 1 + gap;
        var wire = Lossy(new() { Ground = true, Conductors = [new(new Shape.Circle(1) { Y = h })] });
        var solution = (wire with { Tables = ["line", "metals"] }).Solve().OrThrow();
        var root = Math.Sqrt(gap * (2 + gap));
        Holds(Vacuum.Eta0 / Math.Tau * Math.Acosh(h), solution.Line!.Z0, solution, 1e-10);
        Holds((h + 1) / (Math.Tau * root), solution.Resistance![0, 0], solution, 1e-10);
        Holds(root / (gap * Math.Acosh(h)), solution.PostProcess()["metals"].Real("peak_field")[0]!.Value, solution, 1e-9);
    }

    /// <summary>With no point values wanted, only the error of the matrices guides the refinement.</summary>
    [Theory]
    [InlineData(0.01, 1e-12)]
    [InlineData(1e-4, 1e-11)]
    [InlineData(1e-6, 1e-8)]
    public void ANarrowGapMeetsATightToleranceInItsMatricesAlone(double gap, double tolerance)
    {
        var h = 1 + gap;
        var wire = Lossy(new() { Ground = true, Conductors = [new(new Shape.Circle(1) { Y = h })] });
        var solution = (wire with { Tolerance = tolerance, Tables = ["line"] }).Solve().OrThrow();
        Holds(Vacuum.Eta0 / Math.Tau * Math.Acosh(h), solution.Line!.Z0, solution, tolerance);
        Holds((h + 1) / (Math.Tau * Math.Sqrt((h - 1) * (h + 1))), solution.Resistance![0, 0], solution, tolerance);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1.4999)]
    public void EccentricCoax(double offset)
    {
        var coax = new TransmissionLineProblem
        {
            Enclosure = new(new Shape.Circle(2.5)),
            Conductors = [new(new Shape.Circle(1) { Y = offset })],
        };
        var solution = (coax with { Tables = ["line"] }).Solve().OrThrow();
        Holds(Vacuum.Eta0 / Math.Tau * Math.Acosh((7.25 - offset * offset) / 5), solution.Line!.Z0, solution, 1e-10);
    }

    [Fact]
    public void ConfocalEllipsesOfTwoHundredToOneWithAConfocalCoating()
    {
        static Shape Confocal(double b) => new Shape.Ellipse(Math.Sqrt(1 + b * b), b) { AngleDeg = 20, X = 3 };
        var bare = new TransmissionLineProblem { Enclosure = new(Confocal(1)), Conductors = [new(Confocal(0.005))], Tables = ["line"] };
        var (inner, outer) = (Math.Asinh(0.2) - Math.Asinh(0.005), Math.Asinh(1) - Math.Asinh(0.2));
        foreach (var permittivity in (double[])[1, 1000])
        {
            var solution = (permittivity == 1 ? bare : bare with { Dielectrics = [new(Confocal(0.2), permittivity)] }).Solve().OrThrow();
            Holds(Math.Tau * Vacuum.Epsilon0 / (inner / permittivity + outer), solution.Capacitance[0, 0], solution, 1e-10);
        }
    }

    [Fact]
    public void ALossyCoatingIsExactInItsLossTangent()
    {
        var solution = new TransmissionLineProblem
        {
            Frequency = 1e6,
            Enclosure = new(new Shape.Circle(3)),
            Conductors = [new(new Shape.Circle(1))],
            Dielectrics = [new(new Shape.Circle(2), 4) { LossTangent = 0.5 }],
            Tables = ["matrices"],
        }.Solve().OrThrow();
        var exact = Math.Tau * Vacuum.Epsilon0 / (Math.Log(2) / new Complex(4, -2) + Math.Log(1.5));
        Holds(exact.Real, solution.Capacitance[0, 0], solution, 1e-10);
        Holds(-Math.Tau * 1e6 * exact.Imaginary, solution.Conductance![0, 0], solution, 1e-10);
        var field = 1 / (Math.Log(2) / 4 + Math.Log(1.5));
        Close.Relative(field / (4 * 1.5), solution.FieldAt((0, 1.5))!.Ey, 1e-9);
        Close.Relative(field * Math.Log(1.5), solution.FieldAt((2, 0))!.Potential, 1e-9);
        Close.Relative(field / 4, solution.Metals()[0].PeakField!.Value, 1e-9);
        Assert.Null(solution.FieldAt((0.5, 0)));
    }

    [Theory]
    [InlineData(0.05, 1e-6)]
    [InlineData(1, 1e-9)]
    [InlineData(8, 1e-4)]
    public void ThinStriplineBetweenTwoMedia(double width, double tolerance)
    {
        var solution = new TransmissionLineProblem
        {
            Ground = true,
            Cover = 1,
            Layers = [new(0.5, 9)],
            Conductors = [new(new Shape.Strip(width) { Y = 0.5 })],
            Tolerance = tolerance,
            Tables = ["line"],
        }.Solve().OrThrow();
        var x = Math.PI * width / 2;
        Holds(Vacuum.Eta0 / 4 * Agm(1 / Math.Cosh(x)) / Agm(Math.Tanh(x)) / Math.Sqrt(5), solution.Line!.Z0, solution, tolerance);
        Holds(5, solution.Line.EpsEff, solution, tolerance);
    }

    /// <summary>Bowman's conformal map. A diagonal is a line of force, so filling one side of it gives the mean permittivity.</summary>
    [Fact]
    public void SquareCoaxHalfFilledAcrossItsCorners()
    {
        var solution = new TransmissionLineProblem
        {
            Enclosure = new(new Shape.Rectangle(2, 2)),
            Conductors = [new(new Shape.Rectangle(1, 1))],
            Dielectrics = [new(new Shape.Polygon([(-2, -2), (2, -2), (2, 2)]), 7)],
            Tolerance = 1e-8,
            Tables = ["line"],
        }.Solve().OrThrow();
        Holds(4 * 10.2340925694 * Vacuum.Epsilon0, solution.Capacitance[0, 0], solution, 1e-8);
    }

    [Fact]
    public void ALongLossyLineReflectsAsItsOwnImpedanceDoes()
    {
        var problem = Lossy(new() { Ground = true, Conductors = [new(new Shape.Circle(1) { Y = 2 })] }) with { Length = 1e12 };
        var solution = problem.Solve().OrThrow();
        var zc = solution.Line!.Zc!.Value;
        Close.Absolute((zc - 50) / (zc + 50), solution.SParameters![0, 0], 1e-13);
        Assert.Equal(0, solution.SParameters[0, 1]);
    }

    /// <summary>Metal whose surface resistance is 1 Ω.</summary>
    private static TransmissionLineProblem Lossy(TransmissionLineProblem problem) =>
        problem with { Frequency = 1e7, Conductivity = Math.PI * 1e7 * Vacuum.Mu0 };

    private static TransmissionLineProblem OnPanels(TransmissionLineProblem problem) =>
        problem with { Dielectrics = [new(new Shape.Circle(1), 1)], Tables = ["line"] };

    /// <summary>K(k) is π/2 over the mean of 1 and k′.</summary>
    private static double Agm(double b)
    {
        var a = 1.0;
        for (var step = 0; step < 12; step++)
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        return a;
    }

    /// <summary>The value meets the tolerance, and the estimate both says so and covers the true error.</summary>
    private static void Holds(double expected, double actual, TransmissionLineSolution solution, double tolerance)
    {
        Close.Relative(expected, actual, Math.Min(tolerance, 10 * solution.Assessment.ErrorEstimate + 1e-14));
        Assert.InRange(solution.Assessment.ErrorEstimate, 0, tolerance);
    }
}

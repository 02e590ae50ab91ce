using System.Numerics;
using FieldPipe.Boss;
using static MathNet.Numerics.SpecialFunctions;

namespace FieldPipe.Tests.Boss;

/// <summary>Values that need no Mathieu function, and published ones. Lengths are times k.</summary>
public class ClosedFormTests
{
    private static readonly BossProblem Semicircle = new()
    {
        Wave = Wave.OfWavelength(Math.Tau),
        Boss = new() { HalfWidth = 3, Height = 3 },
        Excitation = new LineSources([new() { Position = (0, 5) }]),
    };

    /// <summary>The addition theorem, with MathNet's Bessel functions.</summary>
    [Theory]
    [InlineData(BossMethod.Series, LineSourceType.Magnetic)]
    [InlineData(BossMethod.Series, LineSourceType.Electric)]
    [InlineData(BossMethod.BoundaryIntegral, LineSourceType.Magnetic)]
    [InlineData(BossMethod.BoundaryIntegral, LineSourceType.Electric)]
    public void ASemicircleIsASumOfBesselFunctions(BossMethod method, LineSourceType type)
    {
        var isElectric = type == LineSourceType.Electric;
        var expected = Complex.Zero;
        for (var m = 0; m < 70; m++)
        {
            var reflection = isElectric
                ? BesselJ(m, 3) / HankelH2(m, 3)
                : (BesselJ(m - 1, 3) - BesselJ(m + 1, 3)) / (HankelH2(m - 1, 3) - HankelH2(m + 1, 3));
            var angular = isElectric ? Math.Sin(m * 0.6) * Math.Sin(m * 2.0) : Math.Cos(m * 0.6) * Math.Cos(m * 2.0);
            expected += new Complex(0, m == 0 ? -0.5 : -1) * angular * (BesselJ(m, 4) - reflection * HankelH2(m, 4)) * HankelH2(m, 9);
        }
        var source = new LineSource { Type = type, Position = (4 * Math.Cos(0.6), 4 * Math.Sin(0.6)) };
        var solution = (Semicircle with { Method = method, Excitation = new LineSources([source]) }).Solve().OrThrow();
        Close.Relative(expected, solution.FieldAt((9 * Math.Cos(2), 9 * Math.Sin(2)))!.Green!.Value, 1e-12);
    }

    /// <summary>Images give twice what Webster's eq. 35 does.</summary>
    [Fact]
    public void APerfectStripGivesTheImageSolution()
    {
        var strip = (Semicircle with { Boss = new() { HalfWidth = 3, Height = 0 } }).Solve().OrThrow();
        Close.Absolute(0.20843, strip.FieldAt((0, 3))!.Green!.Value.Magnitude, 5e-6);
    }

    /// <summary>On a semicircle the orders obey tan πν = 2γν/(ν² − γ²), with γ = jZ2.</summary>
    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(5, 8)]
    [InlineData(6, -8)]
    public void TheOrdersOnAnImpedanceGroundSolveTheirEquation(double resistance, double reactance)
    {
        var gamma = new Complex(-reactance, resistance);
        var eigenvalues = (Semicircle with { GroundSeparableImpedance = new(resistance, reactance), Tables = ["cases"] })
            .Solve()
            .OrThrow()
            .Eigenvalues(200);
        for (var m = 0; m < eigenvalues.Count; m++)
        {
            var order = Complex.Sqrt(eigenvalues[m]);
            var (sin, cos) = (Complex.Sin(Math.PI / 2 * order), Complex.Cos(Math.PI / 2 * order));
            var size = (order.Magnitude + gamma.Magnitude) * (sin.Magnitude + cos.Magnitude);
            Close.Absolute(0, m % 2 == 0 ? order * sin - gamma * cos : order * cos + gamma * sin, 1e-12 * size);
            Assert.True(m < 2 || eigenvalues[m].Real > eigenvalues[m - 2].Real);
        }
        Close.Absolute(199, Complex.Sqrt(eigenvalues[199]), 0.1);
    }
}

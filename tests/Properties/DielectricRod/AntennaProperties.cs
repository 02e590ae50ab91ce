using FieldPipe.DielectricRod;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics;

namespace FieldPipe.Tests.DielectricRod;

public class AntennaProperties
{
    [Property(MaxTest = 25)]
    public Property LobesAndBeamwidthsAgreeWithAFineScan() => Rods.Antennas.Always(problem =>
    {
        const int PerDegree = 100;
        var scanned = problem.Antenna! with { ThetaDeg = Axis.Linear(0, 180, 180 * PerDegree + 1) };
        var solution = (problem with { Antenna = scanned, Tables = ["pattern"] }).Solve().OrThrow();
        var (pattern, beam) = (solution.PostProcess()["pattern"], solution.Beam()!);
        var planes = pattern.Real("relative_db").Select(level => level ?? double.NegativeInfinity).Chunk((int)scanned.ThetaDeg.Count);
        foreach (var (levels, cut) in planes.Zip([beam.HPlane, beam.EPlane]))
        {
            var lobes = Enumerable.Range(1, levels.Length - 1)
                .Where(i => levels[i] > levels[i - 1] && (i == levels.Length - 1 || levels[i] >= levels[i + 1]));
            Close.Absolute(lobes.Max(i => (double?)levels[i]) ?? -999, cut.SidelobeDb ?? -999, 0.01);
            var first = Array.FindIndex(levels, level => level <= 10 * Math.Log10(0.5));
            Close.Absolute(first < 0 ? -1 : 2.0 * first / PerDegree, cut.BeamwidthDeg ?? -1, 2.0 / PerDegree);
        }
        Close.Relative(beam.PeakDirectivity, pattern.Real("directivity").Max()!.Value, 1e-3);
    });

    [Fact]
    public void ANarrowDipSetsTheBeamwidth()
    {
        static double Intensity(double theta) => 0.49 + 0.51 * Math.Pow(double.CosPi(theta / 25), 2);
        var angles = Axis.Linear(0, 180, 37).ToArray();
        var cut = new PlaneCut(angles, [.. angles.Select(Intensity)], Intensity).Measure();
        Close.Relative(50 * double.AcosPi(Math.Sqrt(1 / 51.0)), cut.BeamwidthDeg!.Value, 1e-12);
    }

    /// <summary>Most of these lie at or near the point where the closed form is 0/0.</summary>
    [Property]
    public Property TheFaceIntegralsAgreeWithQuadrature() => (
        from u in Draw.LogBetween(1e-4, 20)
        from gap in Draw.LogBetween(1e-17, 1)
        from fraction in Draw.Between(0.05, 1)
        select (u, u * (1 + gap), fraction)).Always(drawn =>
    {
        var (u, v, fraction) = drawn;
        double Plain(int order) => Integrate.GaussLegendre(
            t => t * SpecialFunctions.BesselJ(order, u * t) * SpecialFunctions.BesselJ(order, v * t), 0, fraction, 64);
        var (i0, i2) = new FaceOverlap(u, fraction).With(new(v));
        Close.Absolute(Plain(0), i0, 2e-14);
        Close.Absolute(Plain(2), i2, 2e-14);
    });

    [Property(MaxTest = 20)]
    public Property TheScalarApertureIsThePapersEquationAndReportsItsError() => Rods.Antennas.Always(drawn =>
    {
        var problem = drawn with { Antenna = new() { Length = drawn.Antenna!.Length }, Tables = ["factors"] };
        var exact = (problem with { Method = DielectricRodMethod.Exact }).Results()["factors"];
        var results = (problem with { Method = DielectricRodMethod.ScalarAperture }).Results();
        var (scalar, difference, largest) = (results["factors"], 0.0, 0.0);
        foreach (var plane in new[] { "e", "h" })
        {
            var (f1, f2) = (scalar.Complex($"f1_{plane}"), scalar.Complex("f2"));
            var (f3, f4) = (scalar.Complex($"f3_{plane}"), scalar.Complex("f4"));
            var (total, truth) = (scalar.Complex($"total_{plane}"), exact.Complex($"total_{plane}"));
            Assert.InRange(Residual.Between([.. f1.Select((_, i) => f1[i] * f2[i] + f3[i] * f4[i])], total), 0, 1e-14);
            difference = Math.Max(difference, total.Zip(truth, (a, b) => (a - b)!.Value.Magnitude).Max());
            largest = Math.Max(largest, truth.Max(value => value!.Value.Magnitude));
        }
        Close.Absolute(difference / largest, results.ErrorEstimate, 1e-11);
    });

    [Theory]
    [InlineData(1.001e-4, 1)]
    [InlineData(0.2, 30)]
    [InlineData(2, 1e4)]
    [InlineData(2000, 100)]
    public void ExtremeAntennasHaveAPattern(double v, double kl)
    {
        var results = (Rods.Of(v, 2.62) with { Modes = ["HE11"], Antenna = new() { Length = kl } }).Results();
        Assert.InRange(results["antenna"].Real("peak_directivity")[0]!.Value, 1, 1e7);
        Assert.InRange(results.ErrorEstimate, 0, 1e-10);
    }

    [Fact]
    public void TotalReflectionHasNoStandingWaveRatio()
    {
        var total = RodReflection.OfCoefficient(System.Numerics.Complex.FromPolarCoordinates(1, 0.7));
        var antenna = (Rods.Perspex with { Antenna = Rods.Perspex.Antenna! with { Reflection = total } }).Results()["antenna"];
        Assert.Equal((null, 0), (antenna.Real("standing_wave_ratio")[0], antenna.Real("transmitted_fraction")[0]));
    }
}

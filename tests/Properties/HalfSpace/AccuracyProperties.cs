using System.Numerics;
using FieldPipe.HalfSpace;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static FieldPipe.HalfSpace.HalfSpaceTables;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace FieldPipe.Tests.HalfSpace;

public class AccuracyProperties
{
    /// <summary>Of the real-axis integration, over the integral of its magnitude.</summary>
    private const double OracleRounding = 5e-15;

    private static Gen<HalfSpaceProblem> OneSource(double spread, double leastLoss) =>
        from problem in Problems.Exact(spread, leastLoss)
        from tolerance in Gen.Elements(1e-3, 1e-6, 1e-10, 1e-10)
        select problem with { Tolerance = tolerance, Conductors = [problem.Conductors[0] with { Current = Math.Tau / Vacuum.Mu0 }] };

    [Property(MaxTest = 40)]
    public Property TheEstimateBoundsTheErrorOfImpedances() => (
        from problem in Problems.Exact(20, 0.3)
        from tolerance in Gen.Elements(1e-3, 1e-10)
        select problem with { Tolerance = tolerance }).Always(problem =>
    {
        var (solution, wires) = (problem.Solve().OrThrow(), problem.Conductors);
        var (expected, _, _, size, _) = new RealAxis(problem).Reflected(wires[^1].X - wires[0].X, wires[^1].Y, wires[0].Y);
        var actual = solution.ReflectedImpedance![wires.Count - 1, 0] / new Complex(0, problem.Frequency * Vacuum.Mu0);
        Close.Absolute(expected, actual, 10 * solution.Assessment.ErrorEstimate * expected.Magnitude + OracleRounding * size);
        Assert.InRange(solution.Assessment.ErrorEstimate, 0, problem.Accuracy);
    });

    [Property(MaxTest = 40)]
    public Property TheEstimateBoundsTheErrorOfFields() => OneSource(20, 0.3).Always(problem =>
    {
        var (tables, oracle, wire) = (problem.Solve().OrThrow().PostProcess(), new RealAxis(problem), problem.Conductors[0]);
        foreach (var (row, point) in problem.Probes!.Points.Index().Where(probe => tables.Read(Field, Az)[probe.Index] is not null))
        {
            var reflected = oracle.Reflected(point.X - wire.X, point.Y, wire.Y);
            var (direct, flux) = (oracle.Direct(point.X - wire.X, point.Y, wire.Y), tables.Read(Field, BRms)[row]!.Value.Real);
            var allowed = 10 * tables.ErrorEstimate * flux + OracleRounding * (reflected.SizeB + direct.SizeB);
            Close.Absolute(reflected.Bx + direct.Bx, tables.Read(Field, Bx)[row]!.Value, allowed);
            Close.Absolute(reflected.By + direct.By, tables.Read(Field, By)[row]!.Value, allowed);
            allowed = 10 * tables.ErrorEstimate * (reflected.G + direct.G).Magnitude + OracleRounding * (reflected.SizeG + direct.SizeG);
            Close.Absolute(reflected.G + direct.G, tables.Read(Field, Az)[row]!.Value, allowed);
        }
        Assert.InRange(tables.ErrorEstimate, 0, problem.Accuracy);
    });

    /// <summary>The real axis cannot reach so far, so each probe is held against a rule with other rays and steps.</summary>
    [Property(MaxTest = 150)]
    public Property TheEstimateHoldsAtWideSeparationAndLittleLoss() => OneSource(1000, 0.002).Always(problem =>
    {
        var fine = (problem with { Tolerance = 1e-14 }).Solve().OrThrow().PostProcess();
        foreach (var (row, point) in problem.Probes!.Points.Index().Where(probe => fine.Read(Field, Az)[probe.Index] is not null))
        {
            var alone = (problem with { Probes = Probes.At(point) }).Solve().OrThrow().PostProcess();
            var (allowed, flux) = (Math.Max(10 * alone.ErrorEstimate + fine.ErrorEstimate, 1e-14), fine.Read(Field, BRms)[row]!.Value.Real);
            Close.Relative(fine.Read(Field, Az)[row]!.Value, alone.Read(Field, Az)[0]!.Value, allowed);
            Close.Absolute(fine.Read(Field, Bx)[row]!.Value, alone.Read(Field, Bx)[0]!.Value, allowed * flux);
            Close.Absolute(fine.Read(Field, By)[row]!.Value, alone.Read(Field, By)[0]!.Value, allowed * flux);
        }
    });

    [Property(MaxTest = 60)]
    public Property AnApproximationReportsItsTrueError() =>
        Problems.OfAnyMethod.Where(problem => problem.Method != HalfSpaceMethod.Exact).Always(problem =>
    {
        var rough = problem.Solve().OrThrow().PostProcess();
        var exact = (problem with { Method = HalfSpaceMethod.Exact }).Solve().OrThrow().PostProcess();
        var inZ = exact.Impedances().Zip(rough.Impedances(), (wanted, got) => (got - wanted)?.Magnitude / wanted?.Magnitude);
        var inB = exact.Read(Field, BRms).Select((flux, i) => Math.Sqrt(
            (rough.Read(Field, Bx)[i] - exact.Read(Field, Bx)[i])?.Norm()
                + (rough.Read(Field, By)[i] - exact.Read(Field, By)[i])?.Norm() ?? 0) / flux?.Real);
        var expected = inZ.Concat(inB).Max(error => error > 0 ? error.Value : 0);
        Close.Absolute(expected, rough.ErrorEstimate, 1e-6 * expected + 1e-10);
    });

    [Property(MaxTest = 60)]
    public Property AnApproximateFluxIsTheCurlOfItsPotential() => (
        from method in Gen.Elements(HalfSpaceMethod.Mirror, HalfSpaceMethod.Multipole, HalfSpaceMethod.ComplexImage)
        from frequency in Draw.LogBetween(1e4, 1e7)
        from x in Draw.Between(-100, 100)
        from y in Draw.Between(1, 8)
        select (Problems.Line with { Method = method, Terms = 4, Frequency = frequency }, x, y)).Always(drawn =>
    {
        const double Step = 1e-4;
        var (solution, x, y) = (drawn.Item1.Solve().OrThrow(), drawn.x, drawn.y);
        var field = solution.FieldAt((x, y))!;
        Close.Absolute(
            (solution.FieldAt((x, y + Step))!.Az - solution.FieldAt((x, y - Step))!.Az) / (2 * Step), field.Bx, 1e-7 * field.BRms);
        Close.Absolute(
            (solution.FieldAt((x - Step, y))!.Az - solution.FieldAt((x + Step, y))!.Az) / (2 * Step), field.By, 1e-7 * field.BRms);
    });

    /// <summary>The error of g_r with the default number of terms, out to 85° from the vertical and at any permeability.</summary>
    [Property(MaxTest = 200)]
    public Property MultipolesConvergeWithDistance() => (
        from bound in Gen.Elements<(int Depths, double Error)>((5, 6e-2), (10, 2e-3), (20, 1e-6), (30, 3e-10))
        from angle in Draw.Between(0, 1.48)
        from permeability in Gen.OneOf(Gen.Constant(1.0), Draw.LogBetween(1, 5000))
        select (bound, angle, permeability)).Always(drawn =>
    {
        var (r1, mu) = (drawn.bound.Depths, drawn.permeability);
        var wire = new Wire { X = 0, Y = r1 * Math.Cos(drawn.angle) / 2 };
        var exact = Problems.Line with
        {
            Medium = MediumLayer.OfConductivity(mu / (Math.Tau * Problems.Line.Frequency * Vacuum.Mu0)) with { RelativePermeability = mu },
            Conductors = [wire, wire with { X = r1 * Math.Sin(drawn.angle) + 1e-9 }],
        };
        Complex Reflected(HalfSpaceMethod method) => (exact with { Method = method }).Solve().OrThrow().ReflectedImpedance![0, 1];
        Close.Relative(Reflected(HalfSpaceMethod.Exact), Reflected(HalfSpaceMethod.Multipole), drawn.bound.Error);
    });

    [Property]
    public Property TheComplexImageOfAWireOverSoilIsClose() => Draw.LogBetween(1, 1e6).Always(frequency =>
    {
        Complex exact = OverSoil(frequency, HalfSpaceMethod.Exact), image = OverSoil(frequency, HalfSpaceMethod.ComplexImage);
        Close.Relative(exact, image, 0.007);
        Close.Relative(exact.Real, image.Real, 0.034);
    });

    [Theory]
    [InlineData(60, 0.025)]
    [InlineData(1e4, 0.3)]
    [InlineData(1e6, 3)]
    public void ModifiedCarsonOverstatesTheResistance(double frequency, double excess) => Close.Relative(
        excess, OverSoil(frequency, HalfSpaceMethod.ModifiedCarson).Real / OverSoil(frequency, HalfSpaceMethod.Exact).Real - 1, 0.05);

    [Property]
    public Property InternalImpedanceMatchesMathNet() => (
        from size in Draw.LogBetween(1e-3, 400)
        from bore in Gen.OneOf(Gen.Constant(0.0), Draw.Between(0.05, 0.95))
        select (size, bore)).Always(drawn =>
    {
        var sigma = drawn.size * drawn.size / (Math.Tau * 50 * Vacuum.Mu0 * 40);
        var metal = Problems.Metal(sigma) with { InnerRadius = drawn.bore, RelativePermeability = 40 };
        var wire = new Wire { X = 0, Y = 5, Radius = 1, Material = metal };
        var m = Complex.FromPolarCoordinates(drawn.size, Math.PI / 4);
        var t = drawn.bore == 0 ? 0 : SpecialFunctions.BesselI(1, m * drawn.bore) / SpecialFunctions.BesselK(1, m * drawn.bore);
        var expected = m / (Math.Tau * sigma) * (SpecialFunctions.BesselI(0, m) + t * SpecialFunctions.BesselK(0, m))
            / (SpecialFunctions.BesselI(1, m) - t * SpecialFunctions.BesselK(1, m));
        Close.Relative(
            expected, (Problems.Line with { Frequency = 50, Conductors = [wire] }).Solve().OrThrow().InternalImpedance[0], 1e-12);
    });

    /// <summary>z of a wire of radius 1 cm, 10 m above 100 Ω·m.</summary>
    private static Complex OverSoil(double frequency, HalfSpaceMethod method) => new HalfSpaceProblem
    {
        Frequency = frequency,
        Method = method,
        Medium = MediumLayer.OfResistivity(100),
        Conductors = [new() { X = 0, Y = 10, Radius = 0.01 }],
    }.Solve().OrThrow().Impedance![0, 0];
}

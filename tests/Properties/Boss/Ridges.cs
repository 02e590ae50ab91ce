using System.Numerics;
using FieldPipe.Boss;
using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.Boss;

/// <summary>Generated boss problems, and a few fixed ones.</summary>
internal static class Ridges
{
    /// <summary>k = 1/m.</summary>
    public static readonly Wave Unit = Wave.OfWavelength(Math.Tau);

    public static readonly BossProblem Hill = new()
    {
        Wave = Unit,
        Boss = new() { HalfWidth = 3, Height = 1.5, Surface = new UniformSurface(new(40, 25)) },
        Excitation = At((-4, 2)),
    };

    public static readonly BossProblem Shelf = Hill with
    {
        Boss = Hill.Boss with { Surface = new SeparableSurface(new(0.2, 0.09)) },
        GroundSeparableImpedance = new(0.3, 0.2),
    };

    public static LineSources At(Point place, LineSourceType type = LineSourceType.Magnetic) =>
        new([new() { Position = place, Type = type }]);

    /// <summary>Any shape, surface, ground and excitation that the series takes, with sources on surfaces too.</summary>
    public static Gen<BossProblem> Any(double largest) =>
        from aspect in Gen.Frequency((4, Draw.LogBetween(0.08, 1)), (1, Gen.Elements(0.0, 1.0)))
        from problem in OfAspect(aspect, largest)
        from ground in Gen.Frequency((2, Gen.Constant(Complex.Zero)), (1, Passive(1e-3, 10)))
        from touches in Gen.Elements(false, false, false, true)
        select Vary(problem, ground, touches);

    /// <summary>What both methods take.</summary>
    public static Gen<BossProblem> Thick(double largest, double thinnest = 0.1) =>
        Draw.LogBetween(thinnest, 1).SelectMany(aspect => OfAspect(aspect, largest));

    /// <summary>Impedances from inductive to capacitive.</summary>
    public static Gen<Complex> Passive(double low, double high) =>
        from size in Draw.LogBetween(low, high)
        from turn in Gen.Frequency((5, Draw.Between(-0.5, 0.5)), (1, Gen.Elements(-0.5, 0.5)))
        select new Complex(size * Math.Abs(double.CosPi(turn)), size * double.SinPi(turn));

    public static Results Run(this BossProblem problem) => problem.Solve().OrThrow().PostProcess();

    private static Gen<BossProblem> OfAspect(double aspect, double largest) =>
        from wavenumber in Draw.LogBetween(1e-3, 1e3)
        from kappa in Gen.Frequency((1, Draw.LogBetween(1e-3, 1)), (3, Draw.LogBetween(1, largest)))
        from isTall in Gen.Elements(false, true)
        from surface in Surfaces
        let size = kappa / wavenumber
        let bare = Hill with
        {
            Wave = Wave.OfWavelength(Math.Tau / wavenumber),
            Boss = new() { HalfWidth = isTall ? aspect * size : size, Height = isTall ? size : aspect * size, Surface = surface },
        }
        from excitation in Excitations(bare)
        from probes in Places(bare, 1e-4, 4).ArrayOf(6)
        select bare with
        {
            Excitation = excitation,
            Probes = Probes.At(probes),
            Surface = new() { VDeg = [0, 37, 90, 161], GroundX = [-2.5 * size] },
            PatternAngleDeg = Axis.Linear(0, 180, 7),
            ModeCount = 4,
        };

    private static Gen<BossSurface?> Surfaces => Gen.OneOf(
        Gen.Constant<BossSurface?>(null),
        Passive(0.05, 2000).Select(BossSurface? (impedance) => new UniformSurface(impedance)),
        Passive(0.01, 5).Select(BossSurface? (impedance) => new SeparableSurface(impedance)));

    private static Gen<BossExcitation> Excitations(BossProblem bare) =>
        from isElectric in Gen.Elements(false, true)
        from count in Gen.Choose(0, 2)
        from places in Places(bare, 0.15, 2).ArrayOf(count)
        from amplitude in Draw.Phasor(1e-3, 1e3)
        from angle in Draw.Between(0, 180)
        let type = isElectric ? LineSourceType.Electric : LineSourceType.Magnetic
        let sources = places.Select((place, i) => new LineSource { Position = place, Type = type, Current = amplitude / new Complex(1, i) })
        select count > 0
            ? (BossExcitation)new LineSources([.. sources])
            : new PlaneWave { AngleDeg = angle, Amplitude = amplitude, Polarization = isElectric ? Polarization.Horizontal : default };

    private static Gen<Point> Places(BossProblem bare, double nearest, double farthest) =>
        from s in Draw.LogBetween(nearest, farthest)
        from v in Draw.Between(0.15, 3)
        select Variants.PointAt(bare, s, v);

    private static BossProblem Vary(BossProblem problem, Complex ground, bool touches)
    {
        if (problem.Excitation is not LineSources lines)
            return problem;
        if (!lines.IsElectric && problem.Boss.Surface is not UniformSurface)
            problem = problem with { GroundSeparableImpedance = ground };
        var mayTouch = problem.Boss.HalfWidth > 0 && !(lines.IsElectric && problem.Boss.Surface is null);
        var moved = lines.Sources.With(0, source => source with { Position = Variants.PointAt(problem, 0, 2) });
        return touches && mayTouch ? problem with { Excitation = new LineSources(moved) } : problem;
    }
}

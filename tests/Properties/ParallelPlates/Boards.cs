using System.Numerics;
using FieldPipe.ParallelPlates;
using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.ParallelPlates;

/// <summary>Generators of plates and ports, from near DC to several wavelengths, and two fixed problems.</summary>
internal static class Boards
{
    private const int Lattice = 12;

    /// <summary>Ports on a lattice, so that they often touch each other, line up, or overhang an edge.</summary>
    public static Gen<ParallelPlatesProblem> Any => Problems(
        Gen.Choose(0, Lattice).Select(step => (double)step / Lattice), Gen.Elements(1.0 / Lattice, 2.0 / Lattice, 0.5, 1));

    /// <summary>Ports anywhere, down to a hundred-thousandth of the plates.</summary>
    public static Gen<ParallelPlatesProblem> Fine => Problems(Draw.Between(0, 1), Draw.LogBetween(1e-5, 0.3));

    /// <summary>Two feeds on opposite or adjacent sides of open plates, with a region to heat.</summary>
    public static Gen<ParallelPlatesProblem> Presses =>
        from frequency in Draw.LogBetween(5e6, 1.2e8)
        from loss in Gen.Elements(0, 0.01, 0.2)
        from first in Gen.OneOf(Gen.Constant(0.6), Draw.Between(0.1, 1.1))
        from second in Gen.OneOf(Gen.Constant(0.6), Draw.Between(0.1, 1.1))
        from side in Gen.Elements(PlateSide.Right, PlateSide.Right, PlateSide.Top)
        select Press with
        {
            Frequency = frequency,
            Dielectric = new() { RelativePermittivity = 2.6, Loss = PlateDielectricLoss.OfLossTangent(loss) },
            Ports = [(EdgeFeed)Press.Ports[0] with { Position = first }, (EdgeFeed)Press.Ports[1] with { Side = side, Position = second }],
        };

    public static ParallelPlatesProblem Press { get; } = new()
    {
        Frequency = 40.68e6,
        Plates = new() { Length = 1.8, Width = 1.2, Separation = 0.04 },
        Dielectric = new() { RelativePermittivity = 2.6, Loss = PlateDielectricLoss.OfPowerFactor(0.07) },
        Ports =
        [
            new EdgeFeed { Name = "in", Side = PlateSide.Left, Width = 0.1, Position = 0.5, Source = new CurrentSource(1) },
            new EdgeFeed { Name = "out", Side = PlateSide.Right, Width = 0.1, Resistance = 7 },
        ],
        Heating = new() { X = (0.15, 1.65), Cells = (12, 8) },
        DesignFeeds = ["in", "out"],
        Recovery = new() { Feeds = ["in", "out"], Readings = [new((0.2, 0.7), 48), new((0.8, 0.9), 38), new((1.2, 0.3), 70)] },
    };

    public static ParallelPlatesProblem Board { get; } = new()
    {
        Frequency = 9e8,
        Plates = new() { Length = 0.1, Width = 0.08, Separation = 1e-4, Conductivity = 5.8e7, Thickness = 35e-6 },
        Dielectric = new() { RelativePermittivity = 4.3, Loss = PlateDielectricLoss.OfLossTangent(0.02) },
        Ports =
        [
            new Via { Name = "chip", X = 0.03, Y = 0.02, Size = 0.004, Source = new CurrentSource(1) },
            new Via { Name = "c1", X = 0.07, Y = 0.05, Size = 0.004, Resistance = 0.02, Inductance = 4e-10, Capacitance = 1e-7 },
        ],
    };

    private static Gen<ParallelPlatesProblem> Problems(Gen<double> place, Gen<double> size) =>
        from plates in PlatePairs
        from dielectric in Dielectrics
        from turn in Gen.OneOf(Draw.LogBetween(1e-6, 1), Draw.Between(1, 14), Draw.Between(1, 14))
        from count in Gen.Choose(1, 5)
        from ports in Ports(plates, place, size).ArrayOf(count)
        from quarter in Gen.Choose(0, 3)
        let method = quarter < 3 ? ParallelPlatesMethod.Exact : ParallelPlatesMethod.PrincipalMode
        let frequency = turn * dielectric.WaveSpeed / (Math.Tau * plates.LongerSide)
        let empty = new ParallelPlatesProblem { Frequency = frequency, Plates = plates, Dielectric = dielectric, Ports = [] }
        let problem = ports.Aggregate(empty with { Method = method }, AddIfItSolves)
        where problem.Ports.Count > 0
        select problem;

    private static Gen<Plates> PlatePairs =>
        from length in Draw.LogBetween(0.01, 3)
        from aspect in Draw.LogBetween(1.0 / 6, 6)
        from gap in Draw.LogBetween(1e-3, 0.05)
        from conductivity in Sometimes(Draw.LogBetween(1e6, 6e7))
        from thickness in Sometimes(Draw.LogBetween(1e-5, 1e-3))
        from termination in Draw.Phasor(1e-2, 1e3)
        from farSide in Gen.Elements(FarSide.Open, FarSide.Open, FarSide.Shorted, FarSide.Terminated(Passive(termination)))
        select new Plates
        {
            Length = length,
            Width = length * aspect,
            Separation = gap * length * Math.Min(1, aspect),
            Conductivity = conductivity,
            Thickness = conductivity is null ? null : thickness,
            FarSide = farSide,
        };

    private static Gen<PlateDielectric> Dielectrics =>
        from permittivity in Draw.Between(1, 10)
        from loss in Sometimes(Draw.LogBetween(1e-4, 0.5))
        from conductivity in Gen.OneOf(Gen.Constant(0.0), Gen.Constant(0.0), Draw.LogBetween(1e-9, 1e-2))
        select new PlateDielectric
        {
            RelativePermittivity = permittivity,
            Loss = PlateDielectricLoss.OfLossTangent(loss ?? 0),
            Conductivity = conductivity,
        };

    private static Gen<PlatePort> Ports(Plates plates, Gen<double> place, Gen<double> size) =>
        from port in Gen.OneOf(Feeds(plates, place, size), Vias(plates, place, size))
        from load in Gen.OneOf(Gen.Constant(port), Loaded(port))
        from value in Draw.Phasor(0.1, 10)
        from x in place
        from y in place
        from source in Gen.Elements<PortSource?>(
            null, null, null, new CurrentSource(value), new CurrentSource(value), new VoltageSource(value),
            new RegulatedSource(value, (x * plates.Length, y * plates.Width)))
        select load with { Source = source };

    private static Gen<PlatePort> Feeds(Plates plates, Gen<double> place, Gen<double> size) =>
        from side in Gen.Elements(Enum.GetValues<PlateSide>())
        from position in place
        from width in size
        let span = side is PlateSide.Left or PlateSide.Right ? plates.Width : plates.Length
        select (PlatePort)new EdgeFeed { Side = side, Position = position * span, Width = width * span };

    private static Gen<PlatePort> Vias(Plates plates, Gen<double> place, Gen<double> size) =>
        from x in place
        from y in place
        from alongX in size
        from alongY in size
        let sides = new ViaSize(alongX * plates.Length, alongY * plates.Width)
        select (PlatePort)new Via { X = x * plates.Length, Y = y * plates.Width, Size = sides };

    private static Gen<PlatePort> Loaded(PlatePort port) =>
        from resistance in Sometimes(Draw.LogBetween(1e-3, 1e3))
        from inductance in Sometimes(Draw.LogBetween(1e-10, 1e-6))
        from capacitance in Sometimes(Draw.LogBetween(1e-12, 1e-4))
        from impedance in Sometimes(Draw.Phasor(1e-2, 1e2).Select(Passive))
        select port with { Resistance = resistance, Inductance = inductance, Capacitance = capacitance, Impedance = impedance };

    private static Gen<T?> Sometimes<T>(Gen<T> values)
        where T : struct => Gen.OneOf(Gen.Constant<T?>(null), values.Select(value => (T?)value));

    private static Complex Passive(Complex impedance) => new(Math.Abs(impedance.Real), impedance.Imaginary);

    /// <summary>Ports that overlap, or whose sources contradict each other, are dropped.</summary>
    private static ParallelPlatesProblem AddIfItSolves(ParallelPlatesProblem problem, PlatePort port)
    {
        var larger = problem with { Ports = [.. problem.Ports, port] };
        return larger.Stages().Solve(larger, new(), StageContext.Alone()) is null ? problem : larger;
    }
}

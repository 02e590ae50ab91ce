using System.Numerics;
using FieldPipe.HalfSpace;
using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.HalfSpace;

/// <summary>Half-space problems from power lines over soil to coils over steel. A medium is drawn by its k times their height.</summary>
internal static class Problems
{
    /// <summary>Two phases, one of them a bundle, and an earth wire, over soil.</summary>
    public static HalfSpaceProblem Line { get; } = new()
    {
        Frequency = 5000,
        Medium = MediumLayer.OfResistivity(30),
        Conductors =
        [
            new() { Name = "a", X = -3, Y = 11, Radius = 0.01, Current = 100, Material = Stranded },
            new() { Name = "n", X = 0.5, Y = 15, Radius = 0.005, Grounded = true, Material = Metal(9e6) },
            new() { Name = "b1", Phase = "b", X = 4, Y = 10, Radius = 0.01, Current = new Complex(-40, 70), Material = Metal(3e7) },
            new() { Name = "b2", Phase = "b", X = 4.4, Y = 10.1, Radius = 0.012, Material = Metal(3e7) },
        ],
    };

    private static WireMaterial.Datasheet Stranded => new() { Resistance = 1e-4, Gmr = 0.008 };

    public static WireMaterial.Metal Metal(double conductivity) => new() { Conduction = Conduction.OfConductivity(conductivity) };

    /// <summary>Any method, in any problem that allows it.</summary>
    public static Gen<HalfSpaceProblem> OfAnyMethod =>
        from problem in Exact(300)
        from method in Gen.Elements(Enum.GetValues<HalfSpaceMethod>())
        from terms in Gen.Elements<int?>(null, null, 0, 3)
        let changed = problem with { Method = method, Terms = terms }
        select changed.Validate().IsSuccess ? changed : problem;

    /// <summary>Conductors up to <paramref name="spread"/> heights apart, overhead or buried, with probes above and below.</summary>
    public static Gen<HalfSpaceProblem> Exact(double spread, double leastLoss = 0.02) =>
        from height in Draw.LogBetween(1e-3, 50)
        from frequency in Draw.LogBetween(1, 1e6)
        from medium in Media(height, frequency, leastLoss)
        from buries in Gen.Elements(false, medium.IsPenetrableAndHomogeneous)
        from wires in Wires(height, spread, buries)
        from across in Draw.LogBetween(0.01, spread).ArrayOf(3)
        from up in Draw.Between(0, 3)
        from down in Draw.LogBetween(1e-3, 1)
        let strata = new Strata(medium, frequency)
        let depth = down * Math.Min(3 * height, 30 / strata.Layers.Select(layer => layer.K).DefaultIfEmpty(0).Max())
        select new HalfSpaceProblem
        {
            Frequency = frequency,
            Medium = medium,
            Conductors = wires,
            Probes = Probes.At((across[0] * height, up * height), (-across[1] * height, 0), (across[2] * height, -depth)),
        };

    private static Gen<LayeredMedium> Media(double height, double frequency, double leastLoss) =>
        from count in Gen.Elements(1, 1, 2, 3, 4)
        from layers in Layer(height, frequency, leastLoss).ArrayOf(count)
        from last in Gen.Elements(
            layers[^1], layers[^1], layers[^1], MediumLayer.OfConductivity(0), MediumLayer.OfConductivity(double.PositiveInfinity))
        let stack = layers[..^1].Append(last with { Thickness = null }).ToArray()
        where stack.Any(layer => layer.Conduction.Conductivity > 0)
        select LayeredMedium.Of(stack);

    private static Gen<MediumLayer> Layer(double height, double frequency, double leastLoss) =>
        from size in Gen.Frequency((7, Draw.LogBetween(1e-4, 100)), (1, Gen.Constant(0.0)))
        from permeability in Gen.OneOf(Gen.Constant(1.0), Draw.LogBetween(0.3, 5000))
        from polarisation in Gen.Frequency((3, Gen.Constant(0.0)), (1, Draw.LogBetween(0.01, 1 / leastLoss)))
        from thickness in Draw.LogBetween(1e-4, 3)
        let omega = Math.Tau * frequency
        let sigma = Math.Pow(size / height, 2) / (omega * Vacuum.Mu0 * permeability * double.Hypot(1, polarisation))
        select MediumLayer.OfConductivity(sigma, thickness * height) with
        {
            RelativePermeability = permeability,
            RelativePermittivity = 1 + polarisation * sigma / (omega * Vacuum.Epsilon0),
        };

    private static Gen<ValueList<Wire>> Wires(double height, double spread, bool buries) =>
        from count in Gen.Choose(1, 5)
        from pitch in Draw.LogBetween(0.2, spread / 4)
        from sized in Gen.Elements(true, true, buries)
        from wires in Wire(height, sized, buries).ArrayOf(count)
        select wires.Select((wire, i) => (i == 0 ? wire with { Grounded = false } : wire) with { X = (i - 1) * pitch * height })
            .Select(wire => wire.Grounded ? wire with { Phase = null, Current = null } : wire).ToValueList();

    private static Gen<Wire> Wire(double height, bool sized, bool buries) =>
        from y in Draw.Between(1, 2)
        from side in Gen.Elements(1, buries ? -0.2 : 1)
        from radius in Draw.LogBetween(1e-4 * height, 0.05 * height)
        from material in Material(radius)
        from current in Draw.Phasor(0.1, 1000)
        from phase in Gen.Elements(null, null, "p", "q")
        from grounded in Gen.Elements(false, false, false, true)
        let filament = new Wire { X = 0, Y = side * y * height, Current = current }
        select sized ? filament with { Radius = radius, Material = material, Phase = phase, Grounded = grounded } : filament;

    private static Gen<WireMaterial?> Material(double radius) =>
        from fraction in Draw.Between(0.1, 0.99)
        from conductivity in Draw.LogBetween(1e5, 6e7)
        from permeability in Gen.Elements(1.0, 300)
        from material in Gen.Elements<WireMaterial?>(
            null,
            new WireMaterial.Datasheet { Resistance = 1 / (conductivity * radius * radius), Gmr = fraction * radius },
            Metal(conductivity),
            Metal(conductivity) with { InnerRadius = fraction * radius, RelativePermeability = permeability })
        select material;
}

using FieldPipe.Boss;
using FieldPipe.Numerics;
using FieldPipe.TaperedLine;
using FieldPipe.TransmissionLine;

namespace FieldPipe.Tests;

/// <summary>The samples on the pages of the lines, the boss and the special functions.</summary>
public sealed class KindSamples
{
    [Fact]
    public void AMicrostrip()
    {
        var microstrip = new TransmissionLineProblem
        {
            Frequency = 5e9,
            Conductivity = 58e6,
            Ground = true,
            Layers = [new(Thickness: 100e-6, RelativePermittivity: 4.2) { LossTangent = 0.02 }],
            Conductors = [new(new Shape.Rectangle(180e-6, 35e-6) { Y = 117.5e-6 })],
        };
        var z0 = microstrip.Solve().OrThrow().Line!.Z0;      // Ω

        // Hammerstad and Jensen (1980), with their correction for thickness, are good to about a per cent.
        Close.Relative(48.89, z0, 0.015);
    }

    [Fact]
    public void AWireOnTheFittedGrid()
    {
        var line = new TransmissionLineProblem
        {
            Method = TransmissionLineMethod.BoundaryFitted,
            Ground = true,
            Conductors = [new(new Shape.Circle(0.01) { Y = 0.015 })],
            Grid = new() { Cells = 60 },
        };
        var z0 = line.Solve().OrThrow().Line!.Z0;      // Ω

        Close.Relative(Vacuum.Eta0 / Math.Tau * Math.Acosh(1.5), z0, 0.005);
    }

    [Fact]
    public void ATaper()
    {
        var taper = new TaperedLineProblem
        {
            Length = 1,
            Frequency = 500e6,
            Conductivity = 58e6,
            Start = new(A: 0.01746, B: 0.0016, Impedance: 50),
            End = new(A: 0.01, B: 0.01, Impedance: 115.4),
        };
        var stations = taper.Solve().OrThrow().Stations;

        // It ends as a pair of round wires.
        Close.Relative(0.01 * Math.Cosh(Math.PI * 115.4 / Vacuum.Eta0), stations[^1].H, 1e-9);
    }

    [Fact]
    public void AHill()
    {
        var hill = new BossProblem
        {
            Wave = Wave.OfFrequency(1e6),
            Boss = new() { HalfWidth = 400, Height = 120, Surface = new ConductingSurface(0.01, 15) },
            Excitation = new LineSources([new() { Position = (-900, 0), Current = 100 }]),
        };
        var shadow = hill.Solve().OrThrow().FieldAt((450, 0))!.RidgeFactor;

        var byIntegrals = (hill with { Method = BossMethod.BoundaryIntegral }).Solve().OrThrow().FieldAt((450, 0))!.RidgeFactor;
        Close.Relative(byIntegrals!.Value, shadow!.Value, 1e-8);
    }

    [Fact]
    public void MathieuFunctions()
    {
        var odd = MathieuFunction.Odd(30, 100);                 // se, Ms and b, for m = 30 and q = 100
        double b = odd.CharacteristicValue;                     // 905.583618703200
        double se = odd.Angular(0.75).Value;                    // 0.916321227313
        double slope = odd.RadialFirstKind(0.5).Derivative;     // 3.80841081868e-5
        var all = MathieuFunction.EvenOrders(60, 100);          // ce, Mc and a, for m = 0 to 60

        Close.Relative(905.583618703200, b, 1e-14);
        Close.Relative(0.916321227313, se, 1e-11);
        Close.Relative(3.80841081868e-5, slope, 1e-11);
        Assert.Equal(61, all.Count);
    }

    [Fact]
    public void BesselFunctions()
    {
        double j = Bessel.J(200, 199.0);        // 0.0646389635767720
        double k = Bessel.ScaledK(0, 2000.0);   // e^x K0(x) = 0.0280232050146043; K0 itself is too small for a double
        double z = Bessel.ZeroOfJ(0, 1);        // 2.40482555769577

        Close.Relative(0.0646389635767720, j, 1e-13);
        Close.Relative(0.0280232050146043, k, 1e-13);
        Close.Relative(2.40482555769577, z, 1e-14);
    }
}

using System.Numerics;
using FieldPipe.HalfSpace;

namespace FieldPipe.Tests.HalfSpace;

/// <summary>The sample of docs/half-space.md.</summary>
public sealed class HalfSpaceSamples
{
    [Fact]
    public void AGroundedWireScreensALine()
    {
        var line = new HalfSpaceProblem
        {
            Frequency = 60,
            Medium = MediumLayer.OfResistivity(100),
            Conductors =
            [
                new() { X = 0, Y = 8.8, Radius = 0.005, Current = 100 },
                new() { X = 0.15, Y = 7.3, Radius = 0.005, Grounded = true },
            ],
        };
        var solution = line.Solve().OrThrow();
        var induced = solution.Currents![1];                 // A, in the grounded wire
        var flux = solution.FieldAt((0, 1))!.BRms;           // T

        // The leading terms of Carson's series, and the fields of two free wires.
        static Complex Carson(double distance) => new(Math.PI / 4, Math.Log(658.87 * Math.Sqrt(100.0 / 60) / distance));
        Close.Relative(-100 * Carson(double.Hypot(0.15, 1.5)) / Carson(0.005), induced, 0.01);
        Close.Relative(Vacuum.Mu0 / Math.Tau * (100 / 7.8 + induced / 6.3).Magnitude, flux, 0.03);
    }
}

using System.Numerics;
using FieldPipe.ParallelPlates;

namespace FieldPipe.Tests.ParallelPlates;

/// <summary>The sample on the kind's page of the manual.</summary>
public sealed class PlateSamples
{
    [Fact]
    public void AtOneMegahertzAChipSeesItsCapacitorBesideThatOfThePlanes()
    {
        var board = new ParallelPlatesProblem
        {
            Frequency = 1e6,
            Plates = new() { Length = 0.1, Width = 0.08, Separation = 1e-4 },
            Dielectric = new() { RelativePermittivity = 4.3, Loss = PlateDielectricLoss.OfLossTangent(0.02) },
            Ports =
            [
                new Via { Name = "chip", X = 0.058, Y = 0.043, Size = 3e-4 },
                new Via { Name = "c1", X = 0.053, Y = 0.043, Size = 3e-4, Resistance = 0.02, Capacitance = 1e-7 },
            ],
        };
        var seenByChip = board.Solve().OrThrow().LoadedImpedance![0, 0];   // Ω

        // The loop between two round posts has the inductance (μ0 d/π) ln(s/r).
        var (omega, loop) = (Math.Tau * 1e6, Vacuum.Mu0 * 1e-4 / Math.PI * Math.Log(0.005 / (3e-4 / 2.2369)));
        var planes = omega * Vacuum.Epsilon0 * 4.3 * 0.1 * 0.08 / 1e-4 * new Complex(0.02, 1);
        Close.Relative(1 / (planes + 1 / new Complex(0.02, omega * loop - 1 / (omega * 1e-7))), seenByChip, 1e-4);
    }
}

using System.Numerics;
using FieldPipe.TaperedLine;

namespace FieldPipe.Tests.TaperedLine;

/// <summary>Closed forms, and the line equations integrated by another rule.</summary>
public sealed class TaperTests
{
    private const int Steps = 20_000;

    private static readonly TaperedLineProblem Wires = new()
    {
        Length = 2,
        Start = new(5e-3, 5e-3, 40) { PortImpedance = 50 },
        End = new(0.1e-3, 0.1e-3, 200) { PortImpedance = 75 },
        Frequency = 1e8,
        Conductivity = 1e7,
        RelativePermittivity = 2.25,
        LossTangent = 0.01,
    };

    [Theory]
    [InlineData(TaperArrangement.Pair, TaperProfile.Exponential)]
    [InlineData(TaperArrangement.Pair, TaperProfile.Linear)]
    [InlineData(TaperArrangement.OverGround, TaperProfile.Exponential)]
    [InlineData(TaperArrangement.OverGround, TaperProfile.Linear)]
    public void RoundWiresFollowTheirClosedForms(TaperArrangement arrangement, TaperProfile profile)
    {
        var problem = Wires with { Arrangement = arrangement, Profile = profile };
        var solution = problem.Solve().OrThrow();
        Assert.Equal(CaseStatus.Ok, solution.Assessment.Status);
        foreach (var station in solution.Stations)
        {
            var (z0, resistance, h, peak) = RoundSection(problem, station.Z / problem.Length);
            Close.Relative(z0, station.Z0, 1e-14);
            Close.Relative(h, station.H, 1e-10);
            Close.Relative(resistance, station.Resistance!.Value, 1e-10);
            Close.Relative(peak, station.PeakField, 1e-9);
        }
        AssertScattering(solution, node =>
            RoundSection(problem, node / (2.0 * Steps)) is var section ? (section.Z0, section.Resistance) : default);
    }

    /// <summary>The loss changes fast near both ends: b is small at one, and a at the other.</summary>
    [Fact]
    public void AFoilEndingInAThinWireIsResolved()
    {
        var problem = Wires with { Start = new(20e-3, 0.2e-3, 60), End = new(0.3e-3, 0.3e-3, 250), Stations = 2 * Steps + 1 };
        var solution = problem.Solve().OrThrow();
        var stations = solution.Stations;
        Assert.InRange(solution.Assessment.ErrorEstimate, 0, 1e-10);
        AssertScattering(solution, node => (stations[node].Z0, stations[node].Resistance!.Value));
    }

    /// <summary>At the cutoff θ = m, so S21 = 1/(1 + jm) and S11 = m S21.</summary>
    [Fact]
    public void TheExponentialLineIsRegularAtItsCutoff()
    {
        var m = Math.Log(2);
        var problem = new TaperedLineProblem { Length = 1, Start = new(1e-2, 1e-3, 50), End = new(1e-3, 1e-3, 200) };
        var s = (problem with { Frequency = m * Vacuum.LightSpeed / Math.Tau }).Solve().OrThrow().SParameters!;
        Close.Absolute(1 / new Complex(1, m), s[1, 0], 1e-14);
        Close.Absolute(m / new Complex(1, m), s[0, 0], 1e-14);
        Close.Absolute(-m / new Complex(1, m), s[1, 1], 1e-14);
    }

    /// <summary>Two wires (Cox et al., 1993, eq. 22 and 29), and one over a plane, with x = arcosh(h/a).</summary>
    private static (double Z0, double Resistance, double H, double Peak) RoundSection(TaperedLineProblem problem, double u)
    {
        var (first, last, wires) = (problem.Start.Impedance, problem.End.Impedance, problem.Arrangement == TaperArrangement.Pair ? 2 : 1);
        var z0 = problem.Profile == TaperProfile.Linear ? first + (last - first) * u : first * Math.Pow(last / first, u);
        var (a, x) = (
            problem.Start.A + (problem.End.A - problem.Start.A) * u,
            Math.Tau * z0 * Math.Sqrt(problem.RelativePermittivity) / (wires * Vacuum.Eta0));
        var crowding = (wires * Math.Cosh(x) + 2 - wires) / (Math.Tau * a * Math.Sinh(x));
        var surfaceResistance = Math.Sqrt(Math.PI * problem.Frequency!.Value * Vacuum.Mu0 / problem.Conductivity!.Value);
        return (z0, surfaceResistance * crowding, a * Math.Cosh(x), 1 / (wires * a * x * Math.Tanh(x / 2)));
    }

    /// <summary>Each port in turn is matched, and V and I are carried from it to the other.</summary>
    private static void AssertScattering(TaperedLineSolution solution, Func<int, (double Z0, double Resistance)> section)
    {
        var (problem, s) = (solution.Problem, solution.SParameters!);
        double[] ports = [problem.Start.PortImpedance ?? problem.Start.Impedance, problem.End.PortImpedance ?? problem.End.Impedance];
        foreach (var (fed, matched) in new[] { (0, 1), (1, 0) })
        {
            var (v, i) = RungeKutta(problem, (ports[matched], 1), node => section(matched == 0 ? node : 2 * Steps - node));
            var incident = v + ports[fed] * i;
            Close.Absolute((v - ports[fed] * i) / incident, s[fed, fed], 1e-10);
            Close.Absolute(2 * Math.Sqrt(ports[0] * ports[1]) / incident, s[matched, fed], 1e-10);
        }
    }

    /// <summary>Integrates against the flow of the current, through sections at every half step.</summary>
    private static (Complex V, Complex I) RungeKutta(
        TaperedLineProblem problem, (Complex V, Complex I) state, Func<int, (double Z0, double Resistance)> section)
    {
        var (beta, dz) = (
            Math.Tau * problem.Frequency!.Value * Math.Sqrt(problem.RelativePermittivity) / Vacuum.LightSpeed,
            problem.Length / Steps);
        for (var step = 0; step < Steps; step++)
        {
            var k1 = Change(2 * step, default, 0);
            var k2 = Change(2 * step + 1, k1, 0.5);
            var k3 = Change(2 * step + 1, k2, 0.5);
            var k4 = Change(2 * step + 2, k3, 1);
            state = (state.V + (k1.V + 2 * k2.V + 2 * k3.V + k4.V) / 6, state.I + (k1.I + 2 * k2.I + 2 * k3.I + k4.I) / 6);
        }
        return state;

        (Complex V, Complex I) Change(int node, (Complex V, Complex I) lead, double share)
        {
            var (z0, r) = section(node);
            return (dz * new Complex(r, r + beta * z0) * (state.I + share * lead.I),
                dz * beta / z0 * new Complex(problem.LossTangent, 1) * (state.V + share * lead.V));
        }
    }
}

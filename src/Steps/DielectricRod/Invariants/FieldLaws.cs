using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Laws of the fields themselves, judged by differences and quadrature, which the solver never uses.</summary>
internal static class FieldLaws
{
    /// <summary>A field that reaches further than e^60 radii takes too many panels to integrate.</summary>
    private const double LeastLogW = -60;

    /// <summary>Both curl equations, at points on each side of the surface.</summary>
    public static Finding Maxwell(RodTrial trial) => Finding.Worst(
        from mode in DielectricRodInvariants.Sample(trial)
        let guide = trial.Solution.Guide
        let inner = 1 / (2 + mode.U)
        let outer = 1 / (2 + mode.W + mode.Name.N)
        from place in new[] { (Radius: 1 - inner, Scale: inner), (Radius: 1 + outer, Scale: outer) }
        select Finding.Of(CurlResidual(guide, mode, place.Radius, place.Scale * guide.Radius), 1e-9 + 1e-12 * guide.V));

    /// <summary>Ez, Eφ, εEρ and all of H are the same on both sides of the surface.</summary>
    public static Finding Continuity(RodTrial trial) => Finding.Worst(DielectricRodInvariants.Sample(trial).Select(mode =>
    {
        var guide = trial.Solution.Guide;
        var field = new ModeField(guide, mode with { Amplitude = 1 });
        var impedance = Vacuum.Eta0 / Math.Sqrt(guide.Inside.Value);
        double[] Continuous(ModeProfile at, double permittivity) =>
            [at.ERho * permittivity / guide.Inside.Value, at.EPhi, at.Ez, impedance * at.HRho, impedance * at.HPhi, impedance * at.Hz];
        var residual = Residual.Between(Continuous(field.Inside(1), guide.Inside.Value), Continuous(field.Outside(1), guide.Outside.Value));
        return Finding.Of(residual, Bound(guide));
    }));

    /// <summary>The flow integrates to the power, and its part in the rod to the confinement.</summary>
    public static Finding EnergyBalance(RodTrial trial) => OfIntegrals(trial, (guide, mode, inside, outside) =>
        Residual.Between([guide.Power, guide.Power * mode.Confinement], [inside.Power + outside.Power, inside.Power]));

    /// <summary>Energy travels at the group velocity. In a dispersive medium the electric energy has d(ωε)/dω for ε.</summary>
    public static Finding GroupVelocity(RodTrial trial) => OfIntegrals(trial, (guide, mode, inside, outside) =>
    {
        var electric = (guide.Inside.Value + guide.Inside.First) * inside.Electric
            + (guide.Outside.Value + guide.Outside.First) * outside.Electric;
        var energy = (Vacuum.Epsilon0 * electric + Vacuum.Mu0 * (inside.Magnetic + outside.Magnetic)) / 2;
        return Residual.Between(mode.GroupIndex, Vacuum.LightSpeed * energy / (inside.Power + outside.Power));
    });

    /// <summary>On the surface the field is V times weaker than within, so the rounding of u counts V times more.</summary>
    private static double Bound(in Guide guide) => Math.Max(1e-11, 2e-14 * guide.V * Math.Sqrt(guide.Ratio));

    private static Finding OfIntegrals(RodTrial trial, Func<Guide, ModeState, Integrals, Integrals, double> residual) =>
        Finding.Worst(DielectricRodInvariants.Sample(trial).Select(mode =>
        {
            if (mode.LogW < LeastLogW)
                return Finding.NotApplicable("the field reaches too far from the rod to be integrated");
            var guide = trial.Solution.Guide;
            var field = new ModeField(guide, mode);
            var panels = 2 + (int)(mode.U / 4);
            var inside = Integrate(field.Inside, Enumerable.Range(0, panels + 1).Select(i => (double)i / panels), guide, mode);
            return Finding.Of(residual(guide, mode, inside, Integrate(field.Outside, OuterEdges(mode), guide, mode)), 1e-11);
        }));

    /// <summary>Panels over which the field falls by a few nepers at most, until nothing is left of it.</summary>
    private static IEnumerable<double> OuterEdges(ModeState mode)
    {
        var order = mode.Name.N;
        for (var radius = 1.0; mode.W * (radius - 1) < 30 && (order - 2) * Math.Log(radius) < 30;)
        {
            yield return radius;
            radius += 3 / (mode.W + (order + 3) / radius);
        }
    }

    private static Integrals Integrate(Func<double, ModeProfile> profile, IEnumerable<double> edges, Guide guide, ModeState mode)
    {
        var (rule, power, electric, magnetic) = (FaceOverlap.Rule, 0.0, 0.0, 0.0);
        foreach (var (from, to) in edges.Zip(edges.Skip(1)))
        {
            for (var i = 0; i < rule.Order; i++)
            {
                var (radius, weight) = rule.On(from, to, i);
                var (at, area) = (profile(radius), (mode.Name.N == 0 ? Math.Tau : Math.PI) * guide.Radius * guide.Radius * radius * weight);
                power += area * (at.ERho * at.HPhi - at.EPhi * at.HRho);
                electric += area * (at.ERho * at.ERho + at.EPhi * at.EPhi + at.Ez * at.Ez);
                magnetic += area * (at.HRho * at.HRho + at.HPhi * at.HPhi + at.Hz * at.Hz);
            }
        }
        return new(power, electric, magnetic);
    }

    /// <summary>
    /// The misfit of ∇×E = −jωμ0 H and ∇×H = jωεE, over the size of their terms. The field changes little within <c>scale</c>.
    /// </summary>
    private static double CurlResidual(Guide guide, ModeState mode, double radius, double scale)
    {
        var (field, step) = (new ModeField(guide, mode with { Amplitude = 1 }), scale / 50);
        var (x, y) = (0.8 * radius * guide.Radius, -0.6 * radius * guide.Radius);
        Complex[] At(double dx, double dy) => InVolts(field.At(new(x + dx * step, y + dy * step)));
        Complex[] Derivative(int dx, int dy)
        {
            Complex[] Across(int steps) => [.. At(steps * dx, steps * dy).Zip(At(-steps * dx, -steps * dy), (a, b) => a - b)];
            Complex[][] across = [Across(1), Across(2), Across(3)];
            return [.. Enumerable.Range(0, 6).Select(c => (45 * across[0][c] - 9 * across[1][c] + across[2][c]) / (60 * step))];
        }
        var (value, byX, byY, byZ) = (At(0, 0), Derivative(1, 0), Derivative(0, 1), new Complex(0, -guide.K0 * mode.NEff));
        Complex[] Curl(int c) => [byY[c + 2] - byZ * value[c + 1], byZ * value[c] - byX[c + 2], byX[c + 1] - byY[c]];
        var (jK0, permittivity) = (new Complex(0, guide.K0), (radius < 1 ? guide.Inside : guide.Outside).Value);
        return Residual.Between(
            [.. Curl(0), .. Curl(3)], [.. value[3..].Select(h => -jK0 * h), .. value[..3].Select(e => jK0 * permittivity * e)],
            value.Max(part => part.Magnitude) / scale);
    }

    private static Complex[] InVolts(RodField at) => [at.Ex, at.Ey, at.Ez, Vacuum.Eta0 * at.Hx, Vacuum.Eta0 * at.Hy, Vacuum.Eta0 * at.Hz];

    /// <summary>The integrals of Sz, |E|² and |H|² over one region.</summary>
    private readonly record struct Integrals(double Power, double Electric, double Magnetic);
}

using System.Numerics;
using FieldPipe.Numerics;
using static FieldPipe.TaperedLine.Traceless;

namespace FieldPipe.TaperedLine;

/// <summary>Integrates dV/dz = −ZI and dI/dz = −YV along a taper.</summary>
/// <remarks>The unknowns are V/√z0 and I√z0. Their equations have constant coefficients if the profile is exponential and the metal
/// perfect, and nearly constant ones otherwise, so a rule built on matrix exponentials has little left to approximate.</remarks>
internal sealed class LineEquations(TaperedLineProblem problem, Taper taper, LossProfile profile, StageContext context)
{
    private const double MostSteps = 1 << 26;

    /// <summary>Halving the steps of a sixth-order rule leaves a 63rd of the change as error; half of that gain is counted on.</summary>
    private const double Gain = 32;

    private static readonly double Root15 = Math.Sqrt(15);

    private readonly double phase = problem.Phase, resistance = problem.SurfaceResistance.GetValueOrDefault() * problem.Length;
    private readonly Complex admittance = new(problem.Phase * problem.LossTangent, problem.Phase);

    /// <summary>S and its absolute error; null if the loss is so great that the steps would be too many.</summary>
    public (TwoPort S, double Error)? Solve()
    {
        if (resistance == 0 && taper.Profile == TaperProfile.Exponential)
        {
            var exact = Ports(Rates(profile.Fits[0], 0).Exp());
            return (exact, Rounding(exact, 1));
        }
        var least = Array.ConvertAll(profile.Fits, LeastSteps);
        var steps = least.Sum();
        if (!(2 * steps <= MostSteps))
            return null;
        var coarse = Integrate(least, 1);
        for (var division = 2; ; division *= 2)
        {
            var fine = Integrate(least, division);
            var (truncation, rounding) = (fine.DistanceTo(coarse) / Gain, Rounding(fine, steps * division));
            if (!(truncation > Math.Max(taper.Tolerance / 2, rounding)) || 2 * steps * division > MostSteps)
                return (fine, truncation + rounding);
            coarse = fine;
        }
    }

    /// <summary>The rule has its order only where a step is within a radian or a neper.</summary>
    private double LeastSteps(SectionFit fit)
    {
        var (from, to) = (Rates(fit, fit.Stretch.From), Rates(fit, fit.Stretch.To));
        return 2 + Math.Ceiling(fit.Stretch.Width * Math.Sqrt(Math.Max(from.Squared.Magnitude, to.Squared.Magnitude)));
    }

    /// <summary>The rounding of the phase, which mismatched ports magnify at a resonance.</summary>
    private double Rounding(TwoPort s, double steps)
    {
        var (start, end) = (Match(problem.Start), Match(problem.End));
        var resonance = 1 + s.S21.Norm() * (start + 1 / start) * (end + 1 / end) / 4;
        return ComplexMath.Rounding * (4 + steps + phase * resonance);
    }

    private TwoPort Integrate(double[] least, int division)
    {
        var transfer = Transfer.Identity;
        for (var piece = 0; piece < least.Length; piece++)
        {
            var (fit, steps) = (profile.Fits[piece], (int)least[piece] * division);
            var width = fit.Stretch.Width / steps;
            for (var step = 0; step < steps; step++)
            {
                if (step % 65536 == 0)
                    context.StopIfCancelled();
                transfer = transfer.Then(Magnus(fit, fit.Stretch.From + (step + 0.5) * width, width).Exp());
            }
        }
        return Ports(transfer);
    }

    /// <summary>
    /// The logarithm of one step's transfer matrix to sixth order, from three Gauss points (Blanes, Casas and Ros, 2000).
    /// </summary>
    private Traceless Magnus(SectionFit fit, double middle, double width)
    {
        var offset = Root15 / 10 * width;
        Traceless before = Rates(fit, middle - offset), at = Rates(fit, middle), after = Rates(fit, middle + offset);
        Traceless mean = width * at, slope = Root15 / 3 * width * (after + -1 * before), bend = 10 * width / 3 * (after + before + -2 * at);
        var first = Commutator(mean, slope);
        var second = -1.0 / 60 * Commutator(mean, 2 * bend + first);
        return mean + 1.0 / 12 * bend + 1.0 / 240 * Commutator(-20 * mean + -1 * bend + first, slope + second);
    }

    /// <summary>The matrix that gives the derivatives of the unknowns along u.</summary>
    private Traceless Rates(SectionFit fit, double u)
    {
        var loss = resistance == 0 ? 0 : resistance * fit.Loss(u);
        return new(-taper.Flare(u), new(-loss, -loss - phase), -admittance);
    }

    private TwoPort Ports(Transfer transfer) => transfer.Scattering(Match(problem.Start), Match(problem.End));

    private static double Match(TaperEnd end) => Math.Sqrt(end.Impedance / end.PortImpedance ?? 1);
}

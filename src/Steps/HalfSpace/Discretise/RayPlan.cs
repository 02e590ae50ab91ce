using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>The extremes that one rule must serve.</summary>
/// <param name="Spread">The greatest horizontal separation |x|.</param>
/// <param name="Nearest">The least sum H of the distances of source and point from the surface.</param>
/// <param name="Finest">The least |λ| at which the integrand has structure.</param>
/// <param name="LossAngle">The least δ.</param>
/// <param name="Travel">The greatest κ: at the edge of its sector the integrand may be e^κ times the integral.</param>
/// <param name="Folds">The factors of e by which the error should lie below the integral.</param>
internal readonly record struct RayDemand(double Spread, double Nearest, double Finest, double LossAngle, double Travel, double Folds)
{
    /// <summary>More cannot be had from doubles.</summary>
    public const double MostFolds = 40;

    /// <summary>Demands of one grade need about the same step, so little is wasted if they share a rule.</summary>
    public int Grade => (int)(2 * Math.Log2(Math.PI / 2 / LossAngle * (1 + Travel / Folds)));

    /// <summary>The margin is for derivatives, and for the currents of a balanced circuit, which cancel.</summary>
    public static double FoldsFor(double tolerance) => Math.Clamp(11 - Math.Log(tolerance), 18, MostFolds);

    public static RayDemand Of(Strata strata, double spread, double nearest, double farthest, double travel, double folds) =>
        new(spread, nearest, Math.Min(1 / double.Hypot(spread, farthest), strata.FinestScale()), strata.LossAngle, travel, folds);

    public RayDemand With(RayDemand other) => new(
        Math.Max(Spread, other.Spread),
        Math.Min(Nearest, other.Nearest),
        Math.Min(Finest, other.Finest),
        Math.Min(LossAngle, other.LossAngle),
        Math.Max(Travel, other.Travel),
        Math.Max(Folds, other.Folds));
}

/// <summary>The nodes λ = ρ0 e^(t + jβ) at equal steps of t, whose number fills whole vectors.</summary>
internal readonly record struct Ray(double Angle, double Step, int Nodes);

/// <summary>Where the ray rule puts its nodes. Each half of cos λx is integrated along a ray on which it decays.</summary>
/// <remarks>The trapezoidal rule errs by exp(−π × width of the sector/step), so each ray runs down the middle of its sector.
/// Up to ρ0 the integrand is a polynomial to rounding, so a <see cref="GeometricRule"/> gathers those endless nodes into a few.</remarks>
internal sealed class RayPlan
{
    /// <summary>The nodes of a ray up to ρ0.</summary>
    public const int Gathered = 8;

    /// <summary>ρ0 over the distance of the nearest singularity. The gathered nodes then err by less than 1e-18.</summary>
    private const double Smooth = 0.125;

    /// <summary>Only a nearly lossless layer at grazing angles wants more. The step then grows, and the aliasing with it.</summary>
    private const int MostNodes = 320_000;

    /// <summary>Beyond these, λ⁴ leaves the range of a double.</summary>
    private const double LeastNode = 1e-70, GreatestNode = 1e70;

    public RayPlan(RayDemand demand)
    {
        var (slope, below) = (Math.Atan2(demand.Nearest, demand.Spread), demand.LossAngle / 2);

        // A resonance in a layer of little loss can bring a pole as near as √δ of the finest scale.
        (Origin, Obliquity) = (Smooth * demand.Finest * Math.Sqrt(Math.Sin(demand.LossAngle)), 1 / Math.Sin(slope));

        // The two halves cancel by up to r1/H.
        var folds = demand.Folds + Math.Log(Obliquity) + demand.Travel;
        double both = Math.Min(below, slope), outward = below + slope, inward = both + Math.PI / 2;
        IsShared = 1 / (both + slope) < 1 / outward + 1 / inward;
        Outward = Lay(IsShared ? -both : -below, slope, IsShared ? 0 : 1, folds, demand, out var reached);
        Inward = IsShared ? Outward : Lay(-both, Math.PI / 2, -1, folds, demand, out _);
        Aliasing = Origin > LeastNode && demand.Nearest * GreatestNode > 1 ? Math.Exp(Math.Min(demand.Travel - reached, 0)) : double.NaN;

        // Both the errors of a long sum and those of large exponents add up at random.
        Rounding = ComplexMath.Rounding * (1 + Math.Sqrt(Nodes) / 10 + 2.5 * Math.Sqrt(demand.Travel));
    }

    /// <summary>ρ0.</summary>
    public double Origin { get; }

    /// <summary>The ray of e^(−jλ|x|).</summary>
    public Ray Outward { get; }

    /// <summary>The ray of e^(+jλ|x|).</summary>
    public Ray Inward { get; }

    /// <summary>Whether one ray serves both halves.</summary>
    public bool IsShared { get; }

    public int Nodes => Outward.Nodes + (IsShared ? 0 : Inward.Nodes);

    /// <summary>The greatest r1/H.</summary>
    public double Obliquity { get; }

    /// <summary>The error of a potential, over the summed magnitudes of its terms.</summary>
    public double PotentialError => 4 * Aliasing + Rounding;

    /// <summary>The same for a gradient, whose factor λ weighs the nodes that alias most.</summary>
    public double GradientError => 40 * Aliasing + Rounding;

    private double Aliasing { get; }

    private double Rounding { get; }

    /// <summary>Lays a ray for the outward half (side 1), the inward (−1) or both (0), as far as the slowest pair takes to fade.</summary>
    private Ray Lay(double from, double to, int side, double folds, RayDemand demand, out double reached)
    {
        var angle = (from + to) / 2;
        var (sin, cos) = Math.SinCos(angle);
        var growth = side == 0 ? Math.Abs(sin) : Math.Max(side * sin, 0);
        var last = Math.Log((folds + demand.Travel + 6) / (Origin * (demand.Nearest * cos - demand.Spread * growth)));
        var step = Math.Max(Math.PI * (to - from) / folds, last / MostNodes);
        reached = Math.PI * (to - from) / step;
        return new(angle, step, Gathered + Lanes.Count * (last / step > 0 ? (int)(last / step / Lanes.Count) + 1 : 1));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static System.Runtime.Intrinsics.Vector512;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.DielectricRod;

/// <summary>Finds roots of ρ J(n−1)(u) − u Jn(u), which has no poles, by Newton's method inside a bracket.</summary>
/// <remarks>A lane stops when it has converged, so its result does not depend on its neighbours.</remarks>
internal static class ModeSearch
{
    /// <summary>After a Newton step this small, the error is at the rounding.</summary>
    private const double LastStep = 1e-8;

    private const int MostSteps = 200, TrustedSteps = 16;

    /// <summary>The cut-offs of HE modes of order 2 and above, where ρ = (n − 1)(1 + r).</summary>
    [MethodImpl(Kernel)]
    public static Vec Cutoff(int order, Vec ratio, Vec low, Vec high)
    {
        Vec below = Of(order - 1), rho = MulAdd(below, ratio, below), done = Vec.Zero;
        // Across the interval, atan(√(u² − (n − 1)²)/(ρ − n + 1)) falls almost linearly to 0; atan x is near x/(1 + 0.55x).
        var bend = Sqrt((high - below) * (high + below)) * 0.55;
        var u = MulSub(high - low, (below + bend) / MulAdd(below, ratio, bend), high);
        for (var steps = 0; steps < TrustedSteps && !AllWhereAllBitsSet(done); steps++)
        {
            ModeEquation.Interior(order, u, out var jBelow, out var uJ);
            var step = AndNot(u * MulSub(rho, jBelow, uJ) / InnerSlope(below, rho, u * u, jBelow, uJ), done);
            u += step;
            done |= LessThan(Abs(step), Of(LastStep));
        }
        return u;
    }

    /// <summary>Leaves the equation evaluated at its roots, and returns the relative change of u that would make them exact.</summary>
    /// <param name="equation">The equation, with V and the contrast set.</param>
    /// <param name="lanes">The intervals and cut-offs, and the lanes that are not guided.</param>
    [MethodImpl(Kernel)]
    public static Vec Solve(ref ModeEquation equation, in IntervalLanes lanes)
    {
        Start(equation, lanes, out var unknown, out var least, out var most);
        var done = lanes.Unguided;
        for (var steps = 0; ; steps++)
        {
            equation.Evaluate(unknown);
            Measure(equation, out var mismatch, out var step, out var backwardError);
            if (AllWhereAllBitsSet(done) || steps == MostSteps)
                return AndNot(backwardError, lanes.Unguided);
            var isTooHigh = GreaterThan(mismatch * lanes.Sign, Vec.Zero);
            most = ConditionalSelect(isTooHigh, unknown, most);
            least = ConditionalSelect(isTooHigh, least, unknown);
            var newton = MulAdd(equation.IsLogarithmic ? Vec.One : unknown, step, unknown);
            // Near a cut-off the step is mostly noise, and only the backward error can tell that the root is found.
            var isClose = LessThan(Abs(step), Of(LastStep)) | LessThan(backwardError, Of(4 * ComplexMath.Rounding));
            var isTrusted = steps < TrustedSteps || steps % 2 == 0 ? Vec.AllBitsSet : isClose;
            var isUsable = GreaterThan(newton, least) & LessThan(newton, most) & isTrusted;
            var fallback = ConditionalSelect(isClose, unknown, Middle(equation.IsLogarithmic, least, most));
            unknown = ConditionalSelect(done, unknown, ConditionalSelect(isUsable, newton, fallback));
            done |= isClose;
        }
    }

    /// <summary>The bracket, and a guess in which u leaves V at the cut-off and nears the interval's end as 1 − 1/V.</summary>
    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    private static void Start(in ModeEquation equation, in IntervalLanes lanes, out Vec unknown, out Vec least, out Vec most)
    {
        Vec v = equation.V, high = lanes.High, cutoff = lanes.Cutoff;
        Vec past = MaxNative((v - cutoff) * (v + cutoff), v * v * 1e-16), width = (high - cutoff) * (high + cutoff);
        var growth = MulAdd(Sqrt(past), (high + high) * high / width, past);
        unknown = past * growth / MulAdd(cutoff * cutoff, width + growth, past * width);
        // The interval of HE11 starts at 0, but its u is never as low as this.
        var low = MaxNative(lanes.Low * (1 - 1e-15), MinNative(v, Vec.One) * 0.25);
        least = MaxNative((v - high) * (v + high) / (high * high), Vec.Zero);
        most = (v - low) * (v + low) / (low * low);
        if (!equation.IsLogarithmic)
            return;
        unknown = LaneLog.Of(unknown);
        least = LaneLog.Of(least);
        most = LaneLog.Of(most);
    }

    /// <summary>The mismatch, and Newton's step in ln z. For HE1m it is that of mismatch/ρ, which is linear as w vanishes.</summary>
    [MethodImpl(Inline)]
    private static void Measure(in ModeEquation at, out Vec mismatch, out Vec step, out Vec backwardError)
    {
        var inner = InnerSlope(Of(at.Order - 1), at.Rho, at.X, at.JBelow, at.UJ);
        var weight = at.IsLogarithmic ? at.UJ / at.Rho : at.JBelow;
        mismatch = MulAdd(at.Rho, at.JBelow, -at.UJ);
        step = mismatch * at.ByRho / MulAdd(weight, at.OuterSlope, at.B * 0.5 * inner * at.ByRho);
        backwardError = Abs(mismatch) / (Abs(inner) + Abs(at.UJ));
    }

    /// <summary>u d/du of the mismatch at fixed ρ.</summary>
    [MethodImpl(Inline)]
    private static Vec InnerSlope(Vec below, Vec rho, Vec x, Vec jBelow, Vec uJ) => MulAdd(below * rho - x, jBelow, (below - rho) * uJ);

    /// <summary>The middle of a bracket; or a long stride towards w = 0, if it is still open on that side.</summary>
    [MethodImpl(Inline)]
    private static Vec Middle(bool isLogarithmic, Vec least, Vec most) => isLogarithmic
        ? MaxNative((least + most) * 0.5, most - (Abs(most) + Vec.One) * 2)
        : ConditionalSelect(GreaterThan(least, Vec.Zero), (least + most) * 0.5, most * (1.0 / 16));
}

/// <summary>The intervals of eight modes.</summary>
internal struct IntervalLanes
{
    public Vec Low, High, Cutoff;

    /// <summary>The sign of J(n−1) throughout the interval.</summary>
    public Vec Sign;

    /// <summary>All bits are set in the lanes that have no root.</summary>
    public Vec Unguided;
}

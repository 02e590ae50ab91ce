using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.DielectricRod;

/// <summary>The power and the loss of a mode on each side of the surface, from Lommel's integrals.</summary>
/// <remarks>Integrals are in units of J(n−1)(u)². Those outside are also multiplied by w², since they diverge as w vanishes.</remarks>
internal static class ModePower
{
    [MethodImpl(Kernel)]
    public static void Compute(in ModeEquation at, in GuideLanes guide, ref ResultLanes result)
    {
        Mix(at, out var p, out var g, out var imbalance);
        Vec overN2 = Vec.One / (result.NEff * result.NEff), overX = Vec.One / at.X, n = Of(at.Order), rho = at.Rho;
        Vec overBetaA2 = guide.Contrast * overN2 * at.Rest * overX, sum = p + g, difference = at.Y * imbalance;

        // Ji² − J(i−1) J(i+1) for i = n − 1, n, n + 1.
        Vec jAbove = (n + n) * rho * overX - Vec.One, jSquared = rho * rho * overX;
        Vec lower = MulSub(rho * overX, Of(2 * at.Order - 2), Vec.One + jSquared), middle = jSquared - jAbove;
        var upper = MulAdd(jAbove, MulSub(rho * overX, Of(2 * at.Order + 2), jAbove), jSquared);
        var gInside = g * guide.Inside * overN2;
        var powerInside = sum * (p + gInside) * lower + difference * (p - gInside) * upper;
        var fieldInside = (sum * sum * lower + difference * difference * upper) * 0.5 + g * g * at.X * overBetaA2 * middle;

        Vec tailLower = at.Q1 * -2, tailUpper = at.Y * imbalance * MulAdd(at.Y, tailLower, n * 4);
        var powerTails = sum * MulAdd(g, guide.Outside * overN2, p) * tailLower + tailUpper * MulAdd(g, overBetaA2, imbalance);
        var fieldTails = (sum * sum * tailLower + tailUpper * imbalance) * 0.5 + g * g * at.Y * overBetaA2 * (at.Q + at.Q1) * 2;
        Vec powerOutside = rho * rho * powerTails, fieldOutside = rho * rho * fieldTails;

        // Either J(n−1) or u Jn may be near a zero, where it has few digits; their projection on (1, ρ) has them all.
        var jBelow = MulAdd(rho * overX, at.UJ, at.JBelow) / (Vec.One + jSquared);
        var overPower = Vec.One / (MulAdd(at.Y, powerInside, powerOutside) * result.NEff);
        var overArea = (at.Order == 0 ? 1 : 2) / Math.PI;
        (result.G, result.Imbalance, result.SurfaceValue) = (g, imbalance, rho * jBelow);
        var voltage = Vector512.Sqrt(guide.Power * overPower * (2 * Vacuum.Eta0 * overArea));
        result.Amplitude = at.W * (voltage / (guide.Radius * Vector512.Abs(jBelow)));
        result.InsideOutsideRatio = at.W * (at.W * (powerInside / powerOutside));
        var scale = guide.K0 * overPower;
        result.Attenuation = MulAdd(at.W, at.W * (scale * guide.InsideLoss * fieldInside), scale * guide.OutsideLoss * fieldOutside);
    }

    /// <summary>The weights p of Hz and G of Ez, and (p − G)/w².</summary>
    [MethodImpl(Inline)]
    private static void Mix(in ModeEquation at, out Vec p, out Vec g, out Vec imbalance)
    {
        if (at.Order == 0)
        {
            (p, g, imbalance) = (at.ByD, at.ByE, (at.ByD - at.ByE) / at.Y);
            return;
        }
        // The imbalance is d/(ρS). For HE, d vanishes with the contrast; F = 0 gives it another form, which keeps its digits.
        imbalance = at.Type == RodModeType.HE ? at.Excess / MulSub(at.Rho, at.S, at.ByD) : at.D / (at.Rho * at.S);
        (p, g) = (Vec.One, MulSub(at.Y, imbalance, Vec.One));
    }
}

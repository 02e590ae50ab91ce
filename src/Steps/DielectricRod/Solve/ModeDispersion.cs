using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.DielectricRod;

/// <summary>Group index and dispersion, by differentiating F = 0 twice in ω. Finite differences would lose half the digits.</summary>
/// <remarks>
/// A suffix 1 or 2 marks ω d/dω or ω² d²/dω². The unknowns are σ1 and σ2, with b1 = b(1 − b)σ1 and b2 = b(1 − b)σ2 for b = w²/V²:
/// in those terms nothing cancels, either at the cut-off or far above it. At the root, ρ obeys 2x dρ/dx = ρ² − 2(n − 1)ρ + x.
/// </remarks>
internal static class ModeDispersion
{
    [MethodImpl(Kernel)]
    public static void Compute(in ModeEquation at, in GuideLanes guide, ref ResultLanes result)
    {
        Vec contrast1 = guide.Inside1 - guide.Outside1, contrast2 = guide.Inside2 - guide.Outside2;
        Vec overContrast = Vec.One / guide.Contrast, overOutside = Vec.One / guide.Outside;
        // The derivatives of V², over V², and of r.
        var v1 = MulAdd(contrast1, overContrast, Of(2));
        var v2 = MulAdd(contrast1 * 4 + contrast2, overContrast, Of(2));
        var r1 = MulSub(at.Ratio, guide.Outside1, guide.Inside1) * overOutside;
        var r2 = (MulSub(at.Ratio, guide.Outside2, guide.Inside2) - (r1 + r1) * guide.Outside1) * overOutside;
        Rates(at, v1, v2, r1, r2, out var sigma1, out var sigma2);

        // N² = ε2 + (ε1 − ε2) b.
        var overN = Vec.One / result.NEff;
        var n1 = MulAdd(at.B, MulAdd(guide.Contrast * at.Rest, sigma1, contrast1), guide.Outside1) * overN * 0.5;
        var byB = MulAdd(guide.Contrast, sigma2, (contrast1 + contrast1) * sigma1);
        var square2 = MulAdd(at.B, MulAdd(at.Rest, byB, contrast2), guide.Outside2);
        var n2 = MulSub(n1, n1, square2 * 0.5) * overN;
        result.GroupIndex = result.NEff + n1;
        result.Gvd = (n1 + n1 + n2) / (guide.K0 * (Vacuum.LightSpeed * Vacuum.LightSpeed));
    }

    /// <summary>Each derivative of F is linear in the σ of its own order, with the same slope.</summary>
    [MethodImpl(Inline)]
    private static void Rates(in ModeEquation at, Vec v1, Vec v2, Vec r1, Vec r2, out Vec sigma1, out Vec sigma2)
    {
        var n = Of(at.Order);
        // x dρ/dx and x² d²ρ/dx²; then the whole change of F with ln x, with ln y and with r.
        var rhoX = MulAdd(at.Rho, at.Rho - Of(2 * at.Order - 2), at.X) * 0.5;
        var rhoXX = MulAdd(at.Rho - n, rhoX, at.X * 0.5);
        Vec byX = at.ByRho * rhoX, byY = MulAdd(at.ByQ, at.Q1, at.ByY), byR = MulSub(at.Rho * at.D, n * at.Z, at.ByE);
        var overSlope = Vec.One / MulAdd(at.B, byX, -at.OuterSlope);
        sigma1 = MulAdd(byX + byY, v1, byR * r1) * overSlope;

        // The derivatives of x, y and z, each over its value. The second ones leave σ2 out.
        Vec x1 = MulSub(at.B, sigma1, v1), y1 = MulAdd(at.Rest, sigma1, v1), cross = (v1 + v1) * sigma1;
        Vec x2 = MulSub(at.B, cross, v2), y2 = MulAdd(at.Rest, cross, v2), z2 = at.B * sigma1 * (sigma1 + sigma1);
        Vec rho1 = rhoX * x1, q1 = at.Q1 * y1;
        var linear = byX * x2 + byY * y2 + at.ByZ * z2 + byR * r2 + at.ByRho * rhoXX * x1 * x1 + at.ByQ * at.Q2 * y1 * y1;
        var products = -(at.ByD + at.ByE) * q1 * rho1;
        if (at.Order > 0)
            products += HybridProducts(at, rho1, q1, at.Y * y1, n * at.Z * sigma1, r1);
        sigma2 = (linear + products + products) * overSlope;
    }

    /// <summary>Half the terms of F2 that are products of first derivatives, but for those within d2 and e2.</summary>
    [MethodImpl(Inline)]
    private static Vec HybridProducts(in ModeEquation at, Vec rho1, Vec q1, Vec y1, Vec s1, Vec r1)
    {
        var d1 = -MulAdd(q1, at.Rho, at.Q * rho1);
        Vec e1 = d1 + r1, t1 = MulAdd(at.Ratio, s1, r1 * at.Z * at.Order);
        return at.Y * d1 * e1 + y1 * MulAdd(d1, at.E, at.D * e1)
            - rho1 * (MulAdd(d1, at.T, at.D * t1) + MulAdd(e1, at.S, at.E * s1))
            - at.Rho * MulAdd(d1, t1, MulAdd(at.D, r1, e1) * s1);
    }
}

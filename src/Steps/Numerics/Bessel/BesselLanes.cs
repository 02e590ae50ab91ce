using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>The functions of <see cref="BesselLow"/> at eight arguments at once. A lane's value does not depend on the others.</summary>
/// <remarks>A range that no lane is in is skipped, so neighbouring arguments cost about half as much as scattered ones.</remarks>
internal static class BesselLanes
{
    private const double Split = BesselFits.JySplit;

    /// <summary>J0 and J1 for x ≥ 0.</summary>
    [MethodImpl(Kernel)]
    public static void J(Vec x, out Vec j0, out Vec j1)
    {
        var fit = BesselFits.JyNear;
        var t = MulAdd(x * (2 / (Split * Split)), x, -Vec.One);
        Vec a = Vec.Zero, b = Vec.Zero;
        for (var i = 0; i < fit.Length; i += 4)
        {
            a = MulAdd(a, t, Of(fit[i]));
            b = MulAdd(b, t, Of(fit[i + 1]));
        }
        j0 = a;
        j1 = b * x;
        if (!Vector512.GreaterThanAny(x, Of(Split)))
            return;
        Far(x, out var h0, out var h1);
        var far = Vector512.GreaterThan(x, Of(Split));
        j0 = Vector512.ConditionalSelect(far, h0.Re, j0);
        j1 = Vector512.ConditionalSelect(far, h1.Re, j1);
    }

    /// <summary>The Hankel functions of the second kind, J0 − j Y0 and J1 − j Y1, for x &gt; 0.</summary>
    [MethodImpl(Kernel)]
    public static void Hankel2(Vec x, out ComplexVec h0, out ComplexVec h1)
    {
        if (!Vector512.GreaterThanAny(x, Of(Split)))
        {
            Near(x, out h0, out h1);
            return;
        }
        Far(x, out h0, out h1);
        if (!Vector512.LessThanOrEqualAny(x, Of(Split)))
            return;
        Near(x, out var near0, out var near1);
        var far = Vector512.GreaterThan(x, Of(Split));
        h0 = new(Vector512.ConditionalSelect(far, h0.Re, near0.Re), Vector512.ConditionalSelect(far, h0.Im, near0.Im));
        h1 = new(Vector512.ConditionalSelect(far, h1.Re, near1.Re), Vector512.ConditionalSelect(far, h1.Im, near1.Im));
    }

    /// <summary>K0(x) / (x K1(x)) for x ≥ 0. The logarithm is given apart, so the ratio is right even where x has underflowed.</summary>
    [MethodImpl(Kernel)]
    public static Vec KRatio(Vec x, Vec logX)
    {
        Vec k0 = Vec.One, xK1 = Vec.One;
        if (Vector512.LessThanOrEqualAny(x, Vec.One))
        {
            var square = x * x;
            Horner(BesselFits.KNear, square + square - Vec.One, out var i0, out var i1, out var regular0, out var regular1);
            k0 = MulSub(logX, i0, regular0);
            xK1 = MulAdd(square, MulAdd(logX, i1, regular1), Vec.One);
        }
        if (!Vector512.GreaterThanAny(x, Vec.One))
            return k0 / xK1;
        var fit = BesselFits.KFar;
        var t = Of(2) / Vector512.Sqrt(x) - Vec.One;
        Vec a = Vec.Zero, b = Vec.Zero;
        for (var i = 0; i < fit.Length; i += 2)
        {
            a = MulAdd(a, t, Of(fit[i]));
            b = MulAdd(b, t, Of(fit[i + 1]));
        }
        var far = Vector512.GreaterThan(x, Vec.One);
        return Vector512.ConditionalSelect(far, a, k0) / Vector512.ConditionalSelect(far, b * x, xK1);
    }

    [MethodImpl(Kernel)]
    private static void Near(Vec x, out ComplexVec h0, out ComplexVec h1)
    {
        var log = LaneLog.Of(x) * (2 / Math.PI);
        Horner(BesselFits.JyNear, MulAdd(x * (2 / (Split * Split)), x, -Vec.One), out var j0, out var j1, out var y0, out var y1);
        h0 = new(j0, MulSub(log, j0, -y0));
        h1 = new(x * j1, MulSub(x, MulAdd(log, j1, y1), Of(2 / Math.PI) / x));
    }

    [MethodImpl(Kernel)]
    private static void Far(Vec x, out ComplexVec h0, out ComplexVec h1)
    {
        LaneSinCos.Of(x, out var sin, out var cos);
        var inverse = Vec.One / x;
        Horner(BesselFits.JyFar, MulAdd(inverse, Of(2 * Split), -Vec.One), out var p0, out var q0, out var p1, out var q1);
        var root = Vector512.Sqrt(inverse);
        Vec c = (sin + cos) * root, s = (sin - cos) * root;
        h0 = new(MulSub(q0, s, p0 * c), MulSub(q0, c, -p0 * s));
        h1 = new(MulAdd(q1, c, p1 * s), MulSub(q1, s, p1 * c));
    }

    [MethodImpl(Inline)]
    private static void Horner(ReadOnlySpan<double> fit, Vec t, out Vec a, out Vec b, out Vec c, out Vec d)
    {
        a = b = c = d = Vec.Zero;
        for (var i = 0; i < fit.Length; i += 4)
        {
            a = MulAdd(a, t, Of(fit[i]));
            b = MulAdd(b, t, Of(fit[i + 1]));
            c = MulAdd(c, t, Of(fit[i + 2]));
            d = MulAdd(d, t, Of(fit[i + 3]));
        }
    }
}

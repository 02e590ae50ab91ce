using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>The far field of the currents that an undisturbed HE11 wave leaves on the rod's side and end face.</summary>
/// <remarks>
/// The terms are those of Ramanujam and Chatterjee (1962), eqs. 5 to 22, with a backward wave added. They are rearranged around
/// β − k, 1 − G and 1 ± cos θ, so that a weakly bound wave keeps its digits along the axis, where those are all that is left.
/// </remarks>
internal sealed record Radiator
{
    private readonly double k, radius, length, beta, excess;

    /// <summary>The paper's C1 to C4, and C3 − C1.</summary>
    private readonly double c1, c2, c3, c4, deficit;

    /// <summary>G on the end face, and G′ − G there.</summary>
    private readonly double faceG, faceStep;

    private readonly FaceOverlap whole, withinCover, withinHole;

    private Radiator(in Guide guide, RodAntenna antenna, double nEff, double u, double w, double oneMinusG, bool isScalar)
    {
        (k, radius, length, beta) = (guide.K, guide.Radius, antenna.Length, guide.K0 * nEff);
        excess = w / radius * (w / radius / (beta + k));
        var (g, (j0, j1)) = (1 - oneMinusG, BesselLow.J(u));
        var step = g * (u / (beta * radius)) * (u / (beta * radius));
        c3 = u * j1 / radius;
        (c1, deficit) = (c3 * k * g / beta, c3 * (excess + k * oneMinusG) / beta);
        (c2, c4) = (k * (j0 - oneMinusG * j1 / u), beta * ((g + step) * j0 + (oneMinusG - step) * j1 / u));
        (faceG, faceStep) = isScalar ? (1, 0) : (g, step);
        (whole, Reflection, IsCovered) = (new(u, 1), antenna.Reflection.Coefficient, antenna.Cover is not null);
        var outer = Math.Min(1, antenna.Cover?.OuterDiameter / (2 * radius) ?? 1);
        (withinCover, withinHole) = (new(u, outer), new(u, Math.Min(outer, antenna.Cover?.InnerDiameter / (2 * radius) ?? 0)));
        Admittance = Math.Sqrt(guide.Outside.Value) / Vacuum.Eta0;
    }

    public Complex Reflection { get; init; }

    public bool IsCovered { get; init; }

    /// <summary>aC/4, which turns a total into volts.</summary>
    public double Scale { get; init; }

    /// <summary>The wave admittance of the surround.</summary>
    public double Admittance { get; }

    /// <summary>k(l + 2a): the most that any phase in the pattern changes per radian of θ.</summary>
    public double ElectricalSize => k * (length + 2 * radius);

    public double ExcessPhase => excess * length;

    public static Radiator Exact(in Guide guide, in ModeState feed, RodAntenna antenna) =>
        new(guide, antenna, feed.NEff, feed.U, feed.W, feed.W * feed.W * feed.Imbalance, isScalar: false)
        {
            Scale = guide.Radius * feed.Amplitude / 4,
        };

    /// <summary>The paper's approximation, with its assumed N and G if there are any. The amplitude stays that of the true mode.</summary>
    public static Radiator ScalarAperture(in Guide guide, in ModeState feed, RodAntenna antenna)
    {
        var (nEff, u, w, oneMinusG) = (feed.NEff, feed.U, feed.W, feed.W * feed.W * feed.Imbalance);
        if (antenna.AssumeNEff is { } assumed)
        {
            var (k0A, inside, outside) = (guide.K0 * guide.Radius, Math.Sqrt(guide.Inside.Value), Math.Sqrt(guide.Outside.Value));
            (nEff, u) = (assumed, k0A * Math.Sqrt((inside - assumed) * (inside + assumed)));
            w = k0A * Math.Sqrt((assumed - outside) * (assumed + outside));
            var ((j0, j1), (k0, k1)) = (BesselLow.J(u), BesselLow.ScaledK(w));
            oneMinusG = w * w * (j0 / (u * j1) - k0 / (w * k1)) / (1 + w * w / (u * u));
        }
        return new(guide, antenna, nEff, u, w, 1 - antenna.AssumeG ?? oneMinusG, isScalar: true)
        {
            Scale = guide.Radius * feed.Amplitude / 4,
        };
    }

    public RadiationTerms At(double thetaDeg)
    {
        var (sinHalf, cosHalf) = double.SinCosPi(thetaDeg / 360);
        // 1 + cos θ and 1 − cos θ. For the backward wave they change places.
        var (front, back, sin) = (2 * cosHalf * cosHalf, 2 * sinHalf * sinHalf, Math.Abs(2 * sinHalf * cosHalf));
        var rim = new LowOrders(k * radius * sin);
        var (f3, f3Reflected) = (Ring(front, back, sin, rim), Ring(back, front, sin, rim));
        var (f4, f4Reflected) = (Line(length * (excess + k * back) / 2), Line(-length * (excess + k * front) / 2));
        var backward = Reflection * f4Reflected;
        var side = new PlanePair(f3.E * f4 - f3Reflected.E * backward, f3.H * f4 + f3Reflected.H * backward);
        var overlap = whole.With(rim);
        return new(Obliquity(front, back), 2 * radius * overlap.I0, f3, f4, f4Reflected, Face(front, back, Exposed(overlap, rim)), side);
    }

    public RodFarField FarField(in PlanePair total, double phiDeg)
    {
        var (sin, cos) = double.SinCosPi(phiDeg / 180);
        return new(total.E.TimesJ() * (Scale * sin), total.H.TimesJ() * (Scale * cos));
    }

    /// <summary>The largest difference from another's totals, at every degree in both planes, over the largest of those.</summary>
    public double DepartureFrom(Radiator exact)
    {
        var (difference, largest) = (0.0, 0.0);
        for (var theta = 0; theta <= 180; theta++)
        {
            var (ours, theirs) = (At(theta).Total, exact.At(theta).Total);
            difference = Math.Max(difference, Math.Max((ours.E - theirs.E).Norm(), (ours.H - theirs.H).Norm()));
            largest = Math.Max(largest, Math.Max(theirs.E.Norm(), theirs.H.Norm()));
        }
        return Math.Sqrt(difference / largest);
    }

    /// <summary>f1: k + β cos θ and β + k cos θ.</summary>
    private (double E, double H) Obliquity(double front, double back) => (k * front + excess * (front - back) / 2, k * front + excess);

    /// <summary>f3, the field of one ring of the side's currents.</summary>
    private (double E, double H) Ring(double front, double back, double sin, in LowOrders rim) => (
        rim.J0 * (c3 * front - deficit) - rim.J2 * (c3 * back - deficit) - 2 * c4 * sin * rim.J1,
        rim.J0 * (c1 * front + deficit) - rim.J2 * (c1 * back + deficit) - 2 * c2 * sin * rim.J1);

    /// <summary>f4, the sum of the rings along the rod: −j l e^{jx} sin x / x.</summary>
    private Complex Line(double x)
    {
        var (sin, cos) = Math.SinCos(x);
        return new Complex(sin, -cos) * (x == 0 ? length : length * (sin / x));
    }

    private (double I0, double I2) Exposed((double I0, double I2) face, in LowOrders rim)
    {
        if (!IsCovered)
            return face;
        var (cover, hole) = (withinCover.With(rim), withinHole.With(rim));
        return (face.I0 - cover.I0 + hole.I0, face.I2 - cover.I2 + hole.I2);
    }

    private PlanePair Face(double front, double back, (double I0, double I2) exposed)
    {
        var (i0, i2) = (radius * exposed.I0, radius * exposed.I2);
        var (apertureE, apertureH) = ((1 + faceG) * i0 - (1 - faceG) * i2, (1 + faceG) * i0 + (1 - faceG) * i2);
        // What the magnetic field adds because its G′ is not G.
        var (extraE, extraH) = (beta * (front - back) / 2 * faceStep * (i0 + i2), beta * faceStep * (i0 - i2));
        var (forward, backward) = (Obliquity(front, back), Obliquity(back, front));
        return new(
            forward.E * apertureE + extraE + Reflection * (backward.E * apertureE - extraE),
            forward.H * apertureH + extraH - Reflection * (backward.H * apertureH + extraH));
    }
}

/// <summary>A value in the E-plane and in the H-plane.</summary>
internal readonly record struct PlanePair(Complex E, Complex H);

/// <summary>The terms of the paper's eq. 22 at one θ.</summary>
internal readonly record struct RadiationTerms(
    (double E, double H) F1, double F2, (double E, double H) F3, Complex F4, Complex F4Reflected, PlanePair Face, PlanePair Side)
{
    public PlanePair Total => new(Face.E + Side.E, Face.H + Side.H);
}

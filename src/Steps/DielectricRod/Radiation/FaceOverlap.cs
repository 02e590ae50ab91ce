using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>J0, J1 and J2 at one argument. J2 has only absolute accuracy near 0, which is all that the radiation integrals need.</summary>
internal readonly struct LowOrders
{
    public readonly double X, J0, J1, J2;

    public LowOrders(double x)
    {
        (X, (J0, J1)) = (x, BesselLow.J(x));
        J2 = x < 1e-8 ? 0 : 2 * J1 / x - J0;
    }

    /// <summary>x J3(x).</summary>
    public double XJ3 => 4 * J2 - X * J1;
}

/// <summary>The integrals of Ji(ut) Ji(vt) t dt, for i = 0 and 2, from the axis to a fraction of the rod's radius.</summary>
internal readonly struct FaceOverlap(double u, double fraction)
{
    public static readonly GaussRule Rule = GaussRule.Of(16);

    private readonly LowOrders mode = new(u * fraction);

    public (double I0, double I2) With(in LowOrders wave)
    {
        // So small a disc is lost in the rounding of the whole face.
        if (fraction < 1e-30)
            return (0, 0);
        var (i0, i2) = OnUnitDisc(mode, fraction == 1 ? wave : new(wave.X * fraction));
        return (fraction * fraction * i0, fraction * fraction * i2);
    }

    /// <summary>Lommel's integral (DLMF 10.22.4), or quadrature where that is nearly 0/0.</summary>
    private static (double I0, double I2) OnUnitDisc(in LowOrders a, in LowOrders b)
    {
        if (Math.Abs(a.X - b.X) < 0.02 * Math.Min(a.X, 1))
            return ByQuadrature(a.X, b.X);
        var gap = (a.X - b.X) * (a.X + b.X);
        return ((a.X * a.J1 * b.J0 - b.X * b.J1 * a.J0) / gap, (a.XJ3 * b.J2 - b.XJ3 * a.J2) / gap);
    }

    private static (double I0, double I2) ByQuadrature(double u, double v)
    {
        var (panels, i0, i2) = (1 + (int)(u / 4), 0.0, 0.0);
        for (var node = 0; node < panels * Rule.Order; node++)
        {
            var panel = node / Rule.Order;
            var (t, weight) = Rule.On((double)panel / panels, (panel + 1.0) / panels, node % Rule.Order);
            LowOrders a = new(u * t), b = new(v * t);
            (i0, i2) = (i0 + weight * t * a.J0 * b.J0, i2 + weight * t * a.J2 * b.J2);
        }
        return (i0, i2);
    }
}

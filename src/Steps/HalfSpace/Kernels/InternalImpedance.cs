using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>The impedance inside the conductors of one arrangement. Conductors of the same make are computed once.</summary>
internal sealed class InternalImpedance
{
    private readonly List<Wire> makes = [];

    public InternalImpedance(Wire[] slots)
    {
        MakeIn = new int[slots.Length];
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var (wire, make) = (slots[slot], makes.Count - 1);
            while (make >= 0 && !(makes[make].Radius == wire.Radius && makes[make].Material == wire.Material))
                make--;
            MakeIn[slot] = make < 0 ? makes.Count : make;
            if (make < 0)
                makes.Add(wire);
        }
    }

    /// <summary>Which of the values of <see cref="At"/> belongs to each slot.</summary>
    public int[] MakeIn { get; }

    /// <summary>z_internal of each make, Ω/m, and the largest relative error among them.</summary>
    public Complex[] At(double omega, out double error)
    {
        var values = new Complex[makes.Count];
        error = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var radius = makes[i].OuterRadius;
            if (makes[i].Material is WireMaterial.Datasheet sheet)
                values[i] = new(sheet.Resistance, sheet.Gmr is { } gmr ? omega * (Vacuum.Mu0 / Math.Tau) * Math.Log(radius / gmr) : 0);
            else if (makes[i].Material is WireMaterial.Metal { Conduction.IsPerfect: false } metal)
                values[i] = OfMetal(metal, radius, omega, ref error);
        }
        return values;
    }

    /// <summary>Schelkunoff (1934), for a return outside the tube. The functions are scaled, since their arguments pass 1000.</summary>
    private static Complex OfMetal(WireMaterial.Metal metal, double radius, double omega, ref double error)
    {
        var sigma = metal.Conduction.Conductivity;
        var m = Math.Sqrt(omega * Vacuum.Mu0 * metal.RelativePermeability * sigma / 2) * new Complex(1, 1);
        var (i0, i1, k0, k1) = BesselComplex.Scaled(m * radius);
        Complex bore = 0;
        if (metal.InnerRadius > 1e-20 * radius)
        {
            var inner = BesselComplex.Scaled(m * metal.InnerRadius);
            bore = inner.I1 / inner.K1 * Complex.Exp(-2 * m * (radius - metal.InnerRadius));
        }
        var enclosed = i1 - bore * k1;

        // A thin wall leaves little of I1.
        error = Math.Max(error, 6 * ComplexMath.Rounding * Math.Sqrt(i1.Norm() / enclosed.Norm()));
        return m / (Math.Tau * radius * sigma) * (i0 + bore * k0) / enclosed;
    }
}

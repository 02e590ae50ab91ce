using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Counts the guided modes of each order from the Bessel functions at V, without finding a root.</summary>
internal readonly struct ModeCensus
{
    /// <summary>For each order, the number of zeros of Jn below V, and the number of guided HE modes.</summary>
    private readonly (int Zeros, int HE)[] orders;

    public ModeCensus(in Guide guide)
    {
        // The first zero of Jn exceeds n + 2, so no guided mode has an order above V.
        var count = (int)guide.V + 2;
        var j = count <= 64 ? stackalloc double[count] : new double[count];
        BesselOrders.J(guide.V, j);
        orders = new (int, int)[count];
        // Jn has as many zeros below V as the sequence Jn(V), J(n+1)(V), … has changes of sign.
        for (var n = count - 2; n >= 0; n--)
            orders[n].Zeros = orders[n + 1].Zeros + (j[n] < 0 != j[n + 1] < 0 ? 1 : 0);
        orders[1].HE = orders[1].Zeros + 1;
        for (var n = 2; n < count; n++)
        {
            var isInAnInterval = orders[n - 2].Zeros > orders[n - 1].Zeros;
            var isPastItsCutoff = (n - 1) * (1 + guide.Ratio) * Math.Abs(j[n - 1]) < guide.V * Math.Abs(j[n]);
            orders[n].HE = orders[n - 1].Zeros + (isInAnInterval && isPastItsCutoff ? 1 : 0);
        }
        foreach (var (zeros, he) in orders)
            Total += zeros + he;
        Total += orders[0].Zeros;
    }

    /// <summary>All guided modes; the two orientations of a hybrid mode count once.</summary>
    public int Total { get; }

    /// <summary>No mode of this order or above is guided.</summary>
    public int Orders => orders.Length;

    /// <summary>The two families that have an azimuthal order.</summary>
    public static ReadOnlySpan<RodModeType> TypesOf(int order) =>
        order == 0 ? [RodModeType.TE, RodModeType.TM] : [RodModeType.HE, RodModeType.EH];

    public int Count(RodModeType type, int order) => type == RodModeType.HE ? orders[order].HE : orders[order].Zeros;
}

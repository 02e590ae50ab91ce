using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>All that follows from the conductors, whatever their currents, the medium and the frequency.</summary>
internal sealed class Arrangement
{
    /// <param name="wires">The conductors.</param>
    /// <param name="earlier">The arrangement of another case, from which what has not moved is copied.</param>
    public Arrangement(ValueList<Wire> wires, Arrangement? earlier)
    {
        Wiring = earlier?.Wiring.Fits(wires) == true ? earlier.Wiring : new(wires);
        (Wires, Slots) = (wires, new Wire[wires.Count]);
        var (left, right, lowest, highest) = (double.MaxValue, double.MinValue, 0, 0);
        for (var i = 0; i < wires.Count; i++)
        {
            var wire = Slots[Wiring.SlotOf[i]] = wires[i];
            (left, right) = (Math.Min(left, wire.X), Math.Max(right, wire.X));
            lowest = wire.Y < wires[lowest].Y ? i : lowest;
            highest = wire.Y > wires[highest].Y ? i : highest;
            Nearest = Math.Min(Nearest, Math.Abs(wire.Y));
            HasFilament |= wire.IsFilament;
        }
        (Left, Right, Lowest, Highest) = (left, right, lowest, highest);
        (Deepest, Farthest) = (Math.Max(-wires[lowest].Y, 0), Math.Max(wires[highest].Y, -wires[lowest].Y));
        Reach = double.Hypot(right - left, 2 * Farthest);
        Mirror = MirrorTerms(earlier?.Wiring == Wiring ? earlier : null);
    }

    /// <summary>The conductors of the first case that has this arrangement. Their currents mean nothing.</summary>
    public ValueList<Wire> Wires { get; }

    public Wiring Wiring { get; }

    /// <summary>The conductors in the order of <see cref="HalfSpace.Wiring"/>.</summary>
    public Wire[] Slots { get; }

    /// <summary>g_m = ln(r1/r), packed by slots; 0 on a filament's diagonal and for a pair with a buried conductor.</summary>
    public double[] Mirror { get; }

    public InternalImpedance Internal => field ??= new(Slots);

    public bool HasFilament { get; }

    public bool HasBuried => Deepest > 0;

    /// <summary>The index of the conductor of least y.</summary>
    public int Lowest { get; }

    public int Highest { get; }

    public double Left { get; }

    public double Right { get; }

    /// <summary>The least |y|.</summary>
    public double Nearest { get; } = double.MaxValue;

    /// <summary>The greatest |y|.</summary>
    public double Farthest { get; }

    /// <summary>The greatest depth; 0 if all are overhead.</summary>
    public double Deepest { get; }

    /// <summary>No conductor is farther than this from any image.</summary>
    public double Reach { get; }

    public static int Hash(ValueList<Wire> wires)
    {
        var hash = 0L;
        foreach (var wire in wires.Span)
            hash = long.RotateLeft(hash, 5) + BitConverter.DoubleToInt64Bits(wire.X + Math.PI * wire.Y + Math.E * (wire.Radius ?? 0));
        return HashCode.Combine(hash, MaterialHash(wires));
    }

    /// <summary>Whether two lists differ in nothing but their currents.</summary>
    public static bool Alike(ValueList<Wire> ones, ValueList<Wire> others)
    {
        if (ReferenceEquals(ones, others) || ones.Count != others.Count)
            return ones.Count == others.Count;
        for (var i = 0; i < ones.Count; i++)
        {
            var (one, other) = (ones[i], others[i]);
            if (!ReferenceEquals(one, other)
                && !(SamePlace(one, other) && one.Radius == other.Radius && one.Material == other.Material && Wiring.Alike(one, other)))
                return false;
        }
        return true;
    }

    /// <summary>Which slots hold a conductor of the same place and size as in another arrangement of the same wiring.</summary>
    public bool[] Unmoved(Arrangement? earlier)
    {
        var unmoved = new bool[Slots.Length];
        for (var slot = 0; earlier is not null && slot < Slots.Length; slot++)
            unmoved[slot] = ReferenceEquals(Slots[slot], earlier.Slots[slot]) || SamePlace(Slots[slot], earlier.Slots[slot]);
        return unmoved;
    }

    /// <summary>What the pairs of conductors ask of a rule.</summary>
    public RayDemand Demand(Strata strata, double folds) =>
        RayDemand.Of(strata, Right - Left, 2 * Nearest, 2 * Farthest, strata.Travel(2 * Deepest), folds);

    private static bool SamePlace(Wire one, Wire other) => one.X == other.X && one.Y == other.Y && one.OuterRadius == other.OuterRadius;

    private static double MaterialHash(ValueList<Wire> wires)
    {
        var sum = 0.0;
        foreach (var wire in wires.Span)
            sum += wire.Material switch
            {
                WireMaterial.Datasheet sheet => sheet.Resistance + (sheet.Gmr ?? 0),
                WireMaterial.Metal metal => Math.Min(metal.Conduction.Conductivity, 1e9) + metal.InnerRadius + metal.RelativePermeability,
                _ => 0,
            };
        return sum;
    }

    private double[] MirrorTerms(Arrangement? earlier)
    {
        var (terms, unmoved) = (new double[LaneLdl.Size(Slots.Length)], Unmoved(earlier));
        for (int i = 0, at = 0; i < Slots.Length; i++)
            for (var j = 0; j <= i; j++, at++)
                terms[at] = unmoved[i] && unmoved[j] ? earlier!.Mirror[at] : MirrorTerm(Slots[i], Slots[j], i == j);
        return terms;
    }

    private static double MirrorTerm(Wire one, Wire other, bool isSelf)
    {
        if (one.Y < 0 || other.Y < 0 || (isSelf && one.IsFilament))
            return 0;
        return isSelf ? Math.Log(2 * one.Y / one.OuterRadius) : Images.Mirror(one.X - other.X, one.Y, other.Y);
    }
}

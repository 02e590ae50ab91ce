namespace FieldPipe.HalfSpace;

/// <summary>The refusals that concern the conductors alone.</summary>
internal static class WireValidation
{
    /// <summary>Lengths that agree to this, relative, are the same: unit conversion must not make touching conductors overlap.</summary>
    public const double Slack = 1e-12;

    private const int MostWires = 2000;
    private const string List = "conductors";

    /// <summary>Checks the conductors that differ from those of <paramref name="passed"/>, each alone and against all others.</summary>
    public static bool Check(ValueList<Wire>? wires, ValueList<Wire>? passed, Faults faults)
    {
        if (passed is not null && ReferenceEquals(wires, passed))
            return true;
        if (!faults.Entries(List, wires, 1, MostWires))
            return false;
        var (before, renamed) = (faults.Count, false);
        var known = passed?.Count == wires.Count ? passed.Span : default;
        Span<bool> isNew = stackalloc bool[wires.Count], isPlaced = stackalloc bool[wires.Count];
        for (var i = 0; i < wires.Count; i++)
        {
            isNew[i] = known.IsEmpty || !ReferenceEquals(wires[i], known[i]);
            isPlaced[i] = !isNew[i] || CheckWire(wires[i], i, faults);
            renamed |= known.IsEmpty || (isNew[i] && wires[i].Name != known[i].Name);
        }
        if (renamed)
            faults.DistinctNames(List, wires, wire => wire.Name);
        for (var i = 0; i < wires.Count; i++)
            for (var j = 0; isNew[i] && isPlaced[i] && j < wires.Count; j++)
                if (isPlaced[j] && (j < i || !isNew[j]) && Overlap(wires[i], wires[j]))
                    RefuseOverlap(wires, Math.Max(i, j), Math.Min(i, j), faults);
        CheckConnections(wires, faults);
        return faults.Count == before;
    }

    /// <summary>Returns whether the conductor's place and size are sound.</summary>
    private static bool CheckWire(Wire wire, int index, Faults faults)
    {
        using var scope = faults.Within(List, index, wire.Name);
        if (wire.Current is { } current && faults.Finite("current", current) && wire.Grounded)
            faults.Add("current", $"excludes {Path(wire, index)}.grounded: a grounded conductor carries what is induced in it");
        if (wire.Phase is not null && wire.Grounded)
            faults.Add("phase", $"excludes {Path(wire, index)}.grounded: a grounded conductor belongs to no phase");
        else if (wire.Phase is not null && string.IsNullOrWhiteSpace(wire.Phase))
            faults.Add("phase", "must not be empty");
        var sized = wire.Radius is not { } radius || faults.Positive("radius", radius);
        if (wire.Material is WireMaterial.Datasheet sheet)
        {
            faults.NonNegative("resistance", sheet.Resistance);
            sized &= sheet.Gmr is not { } gmr || faults.Positive("gmr", gmr);
        }
        else if (wire.Material is WireMaterial.Metal metal)
            CheckMetal(wire, index, metal, sized, faults);
        return (faults.Finite("x", wire.X) & faults.Finite("y", wire.Y)) && sized && CheckClearance(wire, index, faults);
    }

    private static void CheckMetal(Wire wire, int index, WireMaterial.Metal metal, bool sized, Faults faults)
    {
        metal.Conduction.Check(faults, mayInsulate: false);
        faults.Positive("relative_permeability", metal.RelativePermeability);
        if (wire.Radius is null)
            faults.Add("radius", "is required with `conductivity`, `resistivity`, `inner_radius` or `relative_permeability`");
        if (faults.NonNegative("inner_radius", metal.InnerRadius) && sized && metal.InnerRadius >= wire.Radius)
            faults.Add("inner_radius", $"must be less than {Path(wire, index)}.radius, {wire.Radius:G6} m, not {metal.InnerRadius:G6} m");
    }

    private static bool CheckClearance(Wire wire, int index, Faults faults) => Math.Abs(wire.Y) > wire.OuterRadius || faults.Add(
        "y",
        wire.IsFilament
            ? "must not be 0: a conductor lies above the surface or below it"
            : "the conductor touches or crosses the surface: "
                + $"|y| must exceed {Path(wire, index)}.{(wire.Radius is null ? "gmr" : "radius")}, {wire.OuterRadius:G6} m");

    private static bool Overlap(Wire one, Wire other)
    {
        double x = Math.Abs(one.X - other.X), y = Math.Abs(one.Y - other.Y), reach = one.OuterRadius + other.OuterRadius;
        if (x > reach || y > reach)
            return false;
        var (distance, rounding) = (double.Hypot(x, y), 1e-15 * (Math.Abs(one.X) + Math.Abs(one.Y)));
        return distance == 0 || distance < reach * (1 - Slack) - rounding;
    }

    private static void RefuseOverlap(ValueList<Wire> wires, int later, int earlier, Faults faults)
    {
        var (one, other) = (wires[later], wires[earlier]);
        var distance = double.Hypot(one.X - other.X, one.Y - other.Y);
        faults.Add(Path(one, later), $"overlaps {Path(other, earlier)}: " + (distance == 0
            ? "their centres coincide"
            : $"their centres are {distance:G6} m apart, but their radii add up to {one.OuterRadius + other.OuterRadius:G6} m"));
    }

    private static void CheckConnections(ValueList<Wire> wires, Faults faults)
    {
        var (filament, grounded) = (-1, 0);
        for (var i = wires.Count - 1; i >= 0; i--)
        {
            filament = wires[i].IsFilament && wires[i].Radius is null ? i : filament;
            grounded += wires[i].Grounded ? 1 : 0;
        }
        if (grounded == wires.Count)
            faults.Add(List, "every conductor is grounded: at least one must belong to a phase");
        if (filament < 0)
            return;
        var phases = new HashSet<string>();
        for (var i = 0; i < wires.Count; i++)
            if (wires[i].Grounded || (!phases.Add(wires[i].PhaseName(i)) && IsShared(wires, i)))
                faults.Add(
                    $"{Path(wires[i], i)}.{(wires[i].Grounded ? "grounded" : "phase")}",
                    "grounding or sharing a phase needs every self impedance, "
                        + $"but {Path(wires[filament], filament)} is a filament: give it a radius");
    }

    /// <summary>Whether a repeated phase comes from the key <c>phase</c>, rather than from a duplicate name.</summary>
    private static bool IsShared(ValueList<Wire> wires, int index) => wires.Any(wire => wire.Phase == wires[index].PhaseName(index));

    private static string Path(Wire wire, int index) => Faults.Entry(List, index, wire.Name);
}

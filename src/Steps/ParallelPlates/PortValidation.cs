namespace FieldPipe.ParallelPlates;

/// <summary>The refusals of ports: each alone, then their places on the plates.</summary>
internal static class PortValidation
{
    private const int MostPorts = 2000;

    /// <summary>Of the longer side. The edges of anything smaller could not be told apart.</summary>
    private const double LeastSize = 1e-10;

    public static string[] Names(ValueList<PlatePort> ports) => [.. ports.Select((port, i) => Faults.EntryName(i, port.Name))];

    /// <summary><paramref name="passed"/> was valid on plates of the same outline. Null plates are faulty themselves.</summary>
    public static bool Check(ValueList<PlatePort> ports, Plates? plates, ValueList<PlatePort>? passed, Faults faults)
    {
        if (!faults.Entries("ports", ports, 1, MostPorts))
            return false;
        var before = faults.Count;
        var earlier = passed?.Count == ports.Count ? passed : null;
        var (placed, renamed, moved) = (new Footprint?[ports.Count], earlier is null, earlier is null);
        for (var i = 0; i < ports.Count; i++)
        {
            if (ReferenceEquals(ports[i], earlier?[i]))
                continue;
            using var scope = faults.Within("ports", i, ports[i].Name);
            CheckCircuit(ports[i], plates, faults);
            placed[i] = Place(ports[i], plates, faults);
            renamed = renamed || ports[i].Name != earlier![i].Name;
            moved = moved || placed[i] != Footprint.Of(earlier![i], plates!);
        }
        if (renamed)
            faults.DistinctNames("ports", ports, port => port.Name);
        if (moved && plates is not null)
            CheckOverlaps(ports, earlier, placed, plates, faults);
        return faults.Count == before;
    }

    private static void CheckCircuit(PlatePort port, Plates? plates, Faults faults)
    {
        faults.NonNegative("resistance", port.Resistance ?? 0);
        faults.NonNegative("inductance", port.Inductance ?? 0);
        faults.Positive("capacitance", port.Capacitance ?? 1);
        faults.Finite("impedance", port.Impedance ?? 0);
        faults.Finite(port.Source is CurrentSource ? "current" : "voltage", port.Source?.Value ?? 0);
        if (port.Source is not RegulatedSource held)
            return;
        ParallelPlatesValidation.CheckPoint("voltage_at", held.At, plates, faults);
        if (port.IsLoaded)
            faults.Add("voltage_at", "cannot be given with a load (`resistance`, `inductance`, `capacitance` or `impedance`)");
    }

    /// <summary>The footprint of a port, or null if it or the plates are at fault.</summary>
    private static Footprint? Place(PlatePort port, Plates? plates, Faults faults)
    {
        if (!(port is EdgeFeed feed ? CheckFeed(feed, plates, faults) : CheckVia((Via)port, plates, faults)) || plates is null)
            return null;
        var footprint = Footprint.Of(port, plates);
        if (plates.FarSide.End != FarEnd.Open && footprint.X.High >= plates.Length - plates.Slack)
            faults.Add("", $"touches plates.far_side, which is {(plates.FarSide.End == FarEnd.Short ? "shorted" : "terminated")}");
        return footprint;
    }

    private static bool CheckFeed(EdgeFeed feed, Plates? plates, Faults faults) =>
        CheckSize("width", feed.Width, plates, faults) & (faults.Defined("side", feed.Side)
            && CheckCentre("position", feed.Position ?? 0, plates, feed.FacesX ? plates?.Width : plates?.Length, faults));

    private static bool CheckVia(Via via, Plates? plates, Faults faults) =>
        (CheckSize("size", via.Size.AlongX, plates, faults) && CheckSize("size", via.Size.AlongY, plates, faults))
        & CheckCentre("x", via.X, plates, plates?.Length, faults)
        & CheckCentre("y", via.Y, plates, plates?.Width, faults);

    private static bool CheckSize(string key, double size, Plates? plates, Faults faults) =>
        faults.Positive(key, size)
        && (plates is null
            || Math.Min(size, Math.Min(plates.Length, plates.Width)) >= LeastSize * plates.LongerSide
            || faults.Add(key, $"is under the limit of {LeastSize} times the longer of plates.length and plates.width"));

    private static bool CheckCentre(string key, double centre, Plates? plates, double? side, Faults faults) =>
        faults.Finite(key, centre)
        && (plates?.Covers(centre, side!.Value) != false || faults.Add(key, $"{centre} m {ParallelPlatesValidation.OffThePlate(plates)}"));

    private static void CheckOverlaps(
        ValueList<PlatePort> ports, ValueList<PlatePort>? earlier, Footprint?[] placed, Plates plates, Faults faults)
    {
        var slack = plates.Slack;
        for (var i = 0; i < ports.Count; i++)
        {
            if (ReferenceEquals(ports[i], earlier?[i]))
                placed[i] = Footprint.Of(ports[i], plates);
            for (var j = 0; j < i && placed[i] is { } footprint; j++)
            {
                if (placed[j] is not { } other || !footprint.X.Overlaps(other.X, slack) || !footprint.Y.Overlaps(other.Y, slack))
                    continue;
                var otherPath = Faults.Entry("ports", j, ports[j].Name);
                faults.Add(Faults.Entry("ports", i, ports[i].Name), $"its footprint and that of {otherPath} overlap");
                break;
            }
        }
    }
}

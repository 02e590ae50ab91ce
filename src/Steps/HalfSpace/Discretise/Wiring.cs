using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>How the conductors are connected, and the order of slots in which matrices hold them.</summary>
/// <remarks>One conductor leads each phase, and the leaders take the last slots. Once each other member's row and column have had
/// their leader's subtracted, it has no voltage, like a grounded conductor, and one elimination gives (Bᵀ Z⁻¹ B)⁻¹.
/// The leader is the member of least resistance: a large one would swamp the others' and then have to cancel.</remarks>
internal sealed class Wiring
{
    private readonly ValueList<Wire> wires;

    public Wiring(ValueList<Wire> wires)
    {
        this.wires = wires;
        (Names, PhaseOf, SlotOf, WireIn) = (new string[wires.Count], new int[wires.Count], new int[wires.Count], new int[wires.Count]);
        var (numbers, leaders) = (new Dictionary<string, int>(), new List<int>());
        for (var i = 0; i < wires.Count; i++)
        {
            Names[i] = Faults.EntryName(i, wires[i].Name);
            if (!wires[i].Grounded && numbers.TryAdd(wires[i].PhaseName(i), leaders.Count))
                leaders.Add(i);
            var phase = PhaseOf[i] = wires[i].Grounded ? -1 : numbers[wires[i].PhaseName(i)];
            if (phase >= 0 && wires[i].Resistance < wires[leaders[phase]].Resistance)
                leaders[phase] = i;
        }
        (PhaseNames, Eliminated) = (new string[leaders.Count], wires.Count - leaders.Count);
        for (int i = 0, next = 0; i < wires.Count; i++)
        {
            var leads = PhaseOf[i] >= 0 && leaders[PhaseOf[i]] == i;
            WireIn[SlotOf[i] = leads ? Eliminated + PhaseOf[i] : next++] = i;
            if (leads)
                PhaseNames[PhaseOf[i]] = wires[i].PhaseName(i);
        }
    }

    public string[] Names { get; }

    public string[] PhaseNames { get; }

    /// <summary>Each conductor's phase, from 0; −1 if it is grounded.</summary>
    public int[] PhaseOf { get; }

    public int[] SlotOf { get; }

    public int[] WireIn { get; }

    public int Count => Names.Length;

    public int Phases => PhaseNames.Length;

    /// <summary>The number of slots before the leaders'.</summary>
    public int Eliminated { get; }

    /// <summary>Pairs of packed places: subtracting the second from the first, in order, takes the leaders from the members.</summary>
    public int[] Subtractions => field ??= ListSubtractions();

    /// <summary>Where a packed symmetric matrix holds an entry of either triangle.</summary>
    public static int Packed(int i, int j) => i < j ? LaneLdl.At(j, i) : LaneLdl.At(i, j);

    public static int CountPhases(ValueList<Wire> wires)
    {
        var (phases, last) = (new HashSet<string>(8), default(string));
        for (var i = 0; i < wires.Count; i++)
            if (!wires[i].Grounded && wires[i].PhaseName(i) is var phase && phase != last)
                phases.Add(last = phase);
        return phases.Count;
    }

    public static bool Alike(Wire one, Wire other) => one.Name == other.Name && one.Phase == other.Phase && one.Grounded == other.Grounded;

    public bool Fits(ValueList<Wire> others)
    {
        for (var i = 0; i < wires.Count && others.Count == wires.Count; i++)
            if (!ReferenceEquals(wires[i], others[i]) && !(Alike(wires[i], others[i]) && wires[i].Resistance == others[i].Resistance))
                return false;
        return others.Count == wires.Count;
    }

    private int[] ListSubtractions()
    {
        var places = new List<int>();
        for (var member = 0; member < Eliminated; member++)
        {
            if (PhaseOf[WireIn[member]] < 0)
                continue;
            // The diagonal loses the leader's entry twice: as it was, and as it becomes.
            var leader = Eliminated + PhaseOf[WireIn[member]];
            Subtract(member, leader, member);
            for (var other = 0; other < Count; other++)
                if (other != member)
                    Subtract(member, leader, other);
            Subtract(member, leader, member);
        }
        return [.. places];

        void Subtract(int member, int leader, int column)
        {
            places.Add(Packed(member, column));
            places.Add(Packed(leader, column));
        }
    }
}

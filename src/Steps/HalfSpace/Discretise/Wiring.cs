using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>How the conductors are connected, and the order of slots in which matrices hold them.</summary>
/// <remarks>The first conductor of each phase leads it, and the leaders take the last slots. Once each other member's row and column
/// have had their leader's subtracted, it has no voltage, like a grounded conductor, and one elimination gives (Bᵀ Z⁻¹ B)⁻¹.</remarks>
internal sealed class Wiring
{
    private readonly ValueList<Wire> wires;

    public Wiring(ValueList<Wire> wires)
    {
        this.wires = wires;
        (Names, PhaseOf, SlotOf, WireIn) = (new string[wires.Count], new int[wires.Count], new int[wires.Count], new int[wires.Count]);
        var (numbers, phases, leaders) = (new Dictionary<string, int>(), new List<string>(), new List<int>());
        for (var i = 0; i < wires.Count; i++)
        {
            Names[i] = Faults.EntryName(i, wires[i].Name);
            var phase = wires[i].PhaseName(i);
            var leads = !wires[i].Grounded && numbers.TryAdd(phase, phases.Count);
            PhaseOf[i] = wires[i].Grounded ? -1 : numbers[phase];
            if (!leads)
                WireIn[Eliminated++] = i;
            else
            {
                phases.Add(phase);
                leaders.Add(i);
            }
        }
        leaders.CopyTo(WireIn, Eliminated);
        for (var slot = 0; slot < WireIn.Length; slot++)
            SlotOf[WireIn[slot]] = slot;
        PhaseNames = [.. phases];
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

    /// <summary>Pairs of places in a packed matrix: subtracting the second from the first, in order, takes the leaders from the members.</summary>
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
            if (!ReferenceEquals(wires[i], others[i]) && !Alike(wires[i], others[i]))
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

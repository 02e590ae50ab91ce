using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// The plates of one case with their loads and sources. Each question gives columns of results, or null if it has no answer.
/// </summary>
internal sealed record Circuit(ParallelPlatesDiscretisation Discretisation, Coupling Coupling, bool IsShaken)
{
    private ValueList<PlatePort> Ports => Discretisation.Problem.Ports;

    private Cavity Cavity => Discretisation.Cavity;

    /// <summary>Between two ports, with no loads.</summary>
    public Complex Impedance(int i, int j) => Discretisation.Medium.Z * (Coupling.Common + Coupling[i, j]);

    /// <summary>The state that the problem's sources give, then one for arbitrary drives, which shows up singular equations.</summary>
    public PortState[]? Drive(StageContext context) =>
        Connect(Rules(), context)?.Solve(2, (port, drive) => drive == 0 ? DriveOf(port) : Shake.Noise(port));

    /// <summary>The state for 1 A in each of these feeds in turn. They lose their loads, and all sources are off.</summary>
    public PortState[]? Feed(int[] feeds, StageContext context) =>
        Connect(Rules(feeds, _ => PortRule.GivenCurrent), context)?.UnitResponses(feeds).ToArray();

    /// <summary>
    /// z and S between the unloaded ports, by rows. S comes from ports ended in R0, since z + R0 loses its digits near DC.
    /// </summary>
    public Scattering? Scatter(StageContext context)
    {
        var ports = Cavity.PortsThatAre(loaded: false);
        if (VoltagesOf(ports, _ => PortRule.GivenCurrent, context) is not { } z
            || VoltagesOf(ports, port => new(port, Discretisation.Problem.PortImpedance), context) is not { } s)
            return null;
        for (var entry = 0; entry < s.Length; entry++)
            s[entry] = 2 * s[entry] - (entry % (ports.Length + 1) == 0 ? 1 : 0);
        return new([.. z, .. s], 0, ports.Length);
    }

    /// <summary>Each port's open-circuit voltage and source impedance (thesis, 3-6, 3-10); not finite where it has none.</summary>
    /// <remarks>
    /// All the states that the rest of the network allows lie on the line V = V_open + Z I, so one factorisation serves every port.
    /// </remarks>
    public Complex[][]? Thevenin(StageContext context)
    {
        if (Connect(Rules(), context) is not { } network)
            return null;
        var (open, others, impedances, driven) = (new Complex[Ports.Count], new Complex[Ports.Count], new Complex[Ports.Count], 0);
        foreach (var state in network.UnitResponses([.. Enumerable.Range(0, Ports.Count)]))
        {
            var drive = DriveOf(driven);
            impedances[driven] = state.Voltages[driven] / state.Currents[driven];
            for (var port = 0; port < Ports.Count; port++)
                if (port != driven)
                    (open[port], others[port]) = (open[port] + drive * state.Voltages[port], others[port] + drive * state.Currents[port]);
            driven++;
        }
        for (var port = 0; port < Ports.Count; port++)
            open[port] -= impedances[port] * others[port];
        return [open, impedances];
    }

    private Complex[]? VoltagesOf(int[] ports, Func<int, PortRule> rule, StageContext context)
    {
        if (Connect(Rules(ports, rule), context) is not { } network)
            return null;
        var (matrix, column) = (new Complex[ports.Length * ports.Length], 0);
        foreach (var state in network.UnitResponses(ports))
        {
            for (var row = 0; row < ports.Length; row++)
                matrix[row * ports.Length + column] = state.Voltages[ports[row]];
            column++;
        }
        return matrix;
    }

    private Network? Connect(PortRule[] rules, StageContext context) =>
        Network.Of(Coupling, Discretisation.Medium.Z, rules, Cavity.Footprints.Count, context);

    private PortRule[] Rules(int[] replaced, Func<int, PortRule> rule)
    {
        var rules = Rules();
        foreach (var port in replaced)
            rules[port] = rule(port);
        return rules;
    }

    private PortRule[] Rules()
    {
        var rules = new PortRule[Ports.Count];
        for (int port = 0, point = Ports.Count; port < rules.Length; port++)
            rules[port] = Ports[port].Source is RegulatedSource ? new(point++, 0)
                : Ports[port].IsLoaded || Ports[port].Source is VoltageSource ? new(port, Load(port))
                : PortRule.GivenCurrent;
        return rules;
    }

    private Complex Load(int port)
    {
        var (load, size) = Ports[port].LoadAt(Discretisation.Medium.Omega);
        return IsShaken ? Shake.Load(load, size, port) : load;
    }

    /// <summary>A current in parallel with a load acts as a voltage in series with it.</summary>
    private Complex DriveOf(int port) => Ports[port].Source switch
    {
        null => 0,
        CurrentSource current when Ports[port].IsLoaded => current.Value * Load(port),
        var source => source.Value,
    };
}

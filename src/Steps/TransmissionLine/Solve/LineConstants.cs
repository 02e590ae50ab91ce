using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Networks;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>R, L, G and C of one case, by rows, from the matrices of its cross-section; and what follows from them.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct LineConstants(TransmissionLineProblem problem, SectionMatrices section)
{
    /// <summary>A section with no dielectric of its own was solved in vacuum.</summary>
    private readonly Complex filling = problem.IsUniform ? Permittivity.Of(problem.RelativePermittivity, problem.LossTangent) : 1;

    private double Omega => Math.Tau * problem.Frequency.GetValueOrDefault();

    private bool HasResistance => problem.Frequency is not null && problem.LossyStrip() < 0;

    /// <summary>Rs, Ω.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double SurfaceResistance(double frequency, double conductivity) =>
        Math.Sqrt(Math.PI * frequency * Vacuum.Mu0 / conductivity);

    public double[] Capacitance()
    {
        var values = section.Capacitance.ToArray();
        foreach (ref var value in values.AsSpan())
            value *= filling.Real;
        return values;
    }

    public double[]? Conductance()
    {
        var values = problem.Frequency is null ? null : new double[section.Signals * section.Signals];
        for (var entry = 0; entry < values?.Length; entry++)
            values[entry] = ConductanceAt(entry);
        return values;
    }

    public double[]? Resistance()
    {
        var values = HasResistance ? new double[section.Signals * section.Signals] : null;
        if (values is not null)
            AddResistance(values);
        return values;
    }

    public LosslessModes Lossless() => LosslessModes.Of(section.Inductance, Capacitance(), section.Signals);

    public SingleLine Single()
    {
        var (resistance, hasResistance) = (0.0, HasResistance);
        if (hasResistance)
            AddResistance(new(ref resistance));
        var capacitance = filling.Real * section.Capacitance[0];
        return new(section.Inductance[0], capacitance, hasResistance ? resistance : null, ConductanceAt(0), Omega);
    }

    public CoupledPair Pair() => new(section.Inductance, Capacitance());

    public LineMode[] Modes()
    {
        var (epsEff, gammas) = (Lossless().EpsEff, Lossy()?.Propagation());
        var modes = new LineMode[epsEff.Length];
        for (var mode = 0; mode < modes.Length; mode++)
            modes[mode] = new(epsEff[mode], gammas?[mode]);
        return modes;
    }

    public ComplexSquare? Scattering() => problem.Length is { } length ? Lossy()?.Scattering(length, problem.PortImpedance) : null;

    private UniformLine? Lossy()
    {
        if (Resistance() is not { } r)
            return null;
        ComplexSquare z = new(section.Signals), y = new(section.Signals);
        for (var entry = 0; entry < r.Length; entry++)
        {
            z[entry] = new(r[entry] / Omega, r[entry] / Omega + section.Inductance[entry]);
            y[entry] = new(ConductanceAt(entry) / Omega, filling.Real * section.Capacitance[entry]);
        }
        return new(z, y, Omega);
    }

    [MethodImpl(Lanes.Inline)]
    private double ConductanceAt(int entry) => Omega * (section.Dissipation[entry] - filling.Imaginary * section.Capacitance[entry]);

    private void AddResistance(Span<double> sum)
    {
        for (var metal = 0; metal <= problem.Conductors.Count; metal++)
        {
            if (problem.ConductivityOf(metal) is not { } conductivity)
                continue;
            var surfaceResistance = SurfaceResistance(problem.Frequency.GetValueOrDefault(), conductivity);
            var crowding = section.Crowding(metal);
            for (var entry = 0; entry < sum.Length; entry++)
                sum[entry] += surfaceResistance * crowding[entry];
        }
    }
}

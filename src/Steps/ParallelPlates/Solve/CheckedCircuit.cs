using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>A result with its relative error.</summary>
internal sealed record Estimated<T>(T Value, double Error);

/// <summary>z and then S between the unloaded ports, each by rows, in storage that several cases may share.</summary>
internal readonly record struct Scattering(Complex[] Store, int Start, int Ports)
{
    /// <summary>False for the default value.</summary>
    public bool Exists => Store is not null;

    public ReadOnlySpan<Complex> Z => new(Store, Start, Ports * Ports);

    public ReadOnlySpan<Complex> S => new(Store, Start + Ports * Ports, Ports * Ports);
}

/// <summary>A circuit and its shaken twin. Each result comes with its error, or is null if its equations are singular.</summary>
internal sealed record CheckedCircuit(Circuit Nominal, Circuit Shaken)
{
    /// <summary>A matched port's S is nothing but rounding; it is judged against this, −60 dB.</summary>
    public const double LeastScattering = 1e-3;

    /// <summary>The circuits of cases in one band.</summary>
    public static CheckedCircuit[] Of(ParallelPlatesDiscretisation[] cases, StageContext context)
    {
        var waves = new Propagation[2 * cases.Length];
        for (var i = 0; i < cases.Length; i++)
            (waves[2 * i], waves[2 * i + 1]) = (cases[i].Propagation, Shake.Of(cases[i].Propagation));
        var couplings = Expansion.Of(cases[0].Band, context) is { } expansion
            ? Array.ConvertAll(waves, expansion.At)
            : DirectSum.Couplings(cases[0].Band, waves, context);
        var circuits = new CheckedCircuit[cases.Length];
        for (var i = 0; i < cases.Length; i++)
        {
            var shaken = new Circuit(cases[i], Shake.Of(couplings[2 * i + 1]), IsShaken: true);
            circuits[i] = new(new(cases[i], couplings[2 * i], IsShaken: false), shaken);
        }
        return circuits;
    }

    /// <summary>Infinite on a resonance of the plates.</summary>
    public double ImpedanceError()
    {
        var spread = new Shake.Spread();
        for (var i = 0; i < Nominal.Discretisation.Cavity.Ports; i++)
            for (var j = 0; j <= i; j++)
                spread.Add(Nominal.Impedance(i, j), Shaken.Impedance(i, j));
        return spread.Error();
    }

    public Estimated<PortState>? Drive(StageContext context) =>
        Nominal.Drive(context) is [var state, var probe] && Shaken.Drive(context) is [var shaken, var shakenProbe]
        && double.IsFinite(Shake.Error(probe, shakenProbe))
            ? Sound(state, Shake.Error(state, shaken))
            : null;

    public Estimated<PortState[]>? Feed(int[] feeds, StageContext context) =>
        Nominal.Feed(feeds, context) is { } states && Shaken.Feed(feeds, context) is { } shaken
            ? Sound(states, Math.Max(Shake.Error(states[0], shaken[0]), Shake.Error(states[^1], shaken[^1])))
            : null;

    public Estimated<Scattering>? Scatter(StageContext context) =>
        Nominal.Scatter(context) is { } nominal && Shaken.Scatter(context) is { } shaken
            ? Sound(nominal, Math.Max(Shake.Error(nominal.Z, shaken.Z), Shake.Error(nominal.S, shaken.S, LeastScattering)))
            : null;

    /// <summary>A port may have no equivalent although the network has a solution; that is an error of 1, not a failure.</summary>
    public Estimated<(Complex[] Open, Complex[] Impedances)>? Thevenin(StageContext context) =>
        Nominal.Thevenin(context) is [var open, var z] && Shaken.Thevenin(context) is [var shakenOpen, var shakenZ]
            ? Sound((open, z), Math.Min(1, Math.Max(Shake.Error(open, shakenOpen), Shake.Error(z, shakenZ))))
            : null;

    private static Estimated<T>? Sound<T>(T value, double error) => double.IsFinite(error) ? new(value, error) : null;
}

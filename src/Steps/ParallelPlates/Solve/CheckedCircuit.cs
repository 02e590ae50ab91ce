using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>A result with its relative error.</summary>
internal sealed record Estimated<T>(T Value, double Error);

/// <summary>z and S between the unloaded ports, each by rows.</summary>
internal readonly record struct Scattering(ReadOnlyMemory<Complex> Z, ReadOnlyMemory<Complex> S);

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
            circuits[i] = new(
                new(cases[i], couplings[2 * i], IsShaken: false),
                new(cases[i], Shake.Of(couplings[2 * i + 1]), IsShaken: true)
            );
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
        Nominal.Scatter(context) is [var z, var s] && Shaken.Scatter(context) is [var shakenZ, var shakenS]
            ? Sound(new Scattering(z, s), Math.Max(Shake.Error(z, shakenZ), Shake.Error(s, shakenS, LeastScattering)))
            : null;

    /// <summary>A port may have no equivalent although the network has a solution; that is an error of 1, not a failure.</summary>
    public Estimated<(Complex[] Open, Complex[] Impedances)>? Thevenin(StageContext context) =>
        Nominal.Thevenin(context) is [var open, var z] && Shaken.Thevenin(context) is [var shakenOpen, var shakenZ]
            ? Sound((open, z), Math.Min(1, Math.Max(Shake.Error(open, shakenOpen), Shake.Error(z, shakenZ))))
            : null;

    private static Estimated<T>? Sound<T>(T value, double error) => double.IsFinite(error) ? new(value, error) : null;
}

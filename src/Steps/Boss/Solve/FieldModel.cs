using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>Powers in units of <see cref="Scene.PowerScale"/>, and the relative error of the worst.</summary>
internal sealed record Powers(double Delivered, double Radiated, double Boss, double Ground, double Error)
{
    /// <summary>By how much the balance may fail, judged without looking at it; null if one side was taken from the other.</summary>
    public double? Leeway { get; init; }
}

/// <summary>A solved field, by whichever method.</summary>
internal abstract class FieldModel(Scene scene)
{
    public Scene Scene => scene;

    /// <summary>Whether <see cref="Evaluate"/> gives the whole field, rather than what is added to the flat-ground field.</summary>
    public abstract bool IsTotal { get; }

    /// <summary>The relative error from rounding, and from truncation where that needs no rival to tell.</summary>
    public abstract double Error { get; }

    /// <summary>The absolute error of <see cref="Far"/>.</summary>
    public abstract double FarError { get; }

    /// <summary>The radiated part of <see cref="Powers"/>, which may cost much less than the rest.</summary>
    public abstract double Radiated { get; }

    public abstract Powers Powers { get; }

    public abstract FieldSample[] Evaluate(Site[] sites, StageContext context);

    /// <summary>The limit of √(kρ) e^{jkρ} u: of the whole field of line sources, or of what the boss scatters of a plane wave.</summary>
    public abstract Complex Far(double cos, double sin);

    /// <summary>The relative error that is added at these sites by their nearness to a source.</summary>
    public virtual double ErrorAt(Site[] sites) => 0;

    /// <summary>The whole field, and the flat-ground field.</summary>
    public (FieldSample Total, FieldSample Flat)[] Sample(Site[] sites, StageContext context)
    {
        var (own, flat) = (Evaluate(sites, context), FlatGround.At(scene, sites));
        var samples = new (FieldSample, FieldSample)[sites.Length];
        for (var i = 0; i < samples.Length; i++)
            samples[i] = (IsTotal ? own[i] : own[i] + flat[i], flat[i]);
        return samples;
    }

    /// <summary>Evaluates sites in batches of rising s, in which radial functions are cheapest.</summary>
    protected static FieldSample[] InBatches(Site[] sites, int batch, StageContext context, Func<Site[], FieldSample[]> evaluate)
    {
        var (order, keys, samples) = (new int[sites.Length], new double[sites.Length], new FieldSample[sites.Length]);
        for (var i = 0; i < order.Length; i++)
            (order[i], keys[i]) = (i, sites[i].S);
        Array.Sort(keys, order);
        context.For((sites.Length + batch - 1) / batch, piece =>
        {
            var picks = order[(piece * batch)..Math.Min(order.Length, (piece + 1) * batch)];
            var picked = new Site[picks.Length];
            for (var i = 0; i < picks.Length; i++)
                picked[i] = sites[picks[i]];
            var values = evaluate(picked);
            for (var i = 0; i < picks.Length; i++)
                samples[picks[i]] = values[i];
        });
        return samples;
    }

    /// <summary>An error over a size, where nothing has no error.</summary>
    public static double Relative(double error, double size) => error == 0 ? 0 : Math.Min(1, error / Math.Abs(size));
}

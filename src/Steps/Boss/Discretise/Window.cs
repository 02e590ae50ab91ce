using FieldPipe.Numerics;
using MathNet.Numerics;

namespace FieldPipe.Boss;

/// <summary>Weights that fall smoothly from 1 to 0 between the modes Start and Start + Length.</summary>
/// <remarks>Near a source's own ellipse the terms oscillate and hardly fall. A sharp cut leaves its last term; a smooth one, nothing.</remarks>
internal readonly record struct Window(double Start, double Length)
{
    /// <summary>k times the distance of a source whose modes still leave room for a window.</summary>
    public const double FarthestSource = 15_000;

    private const double Steepness = 11;

    public int End => (int)Math.Ceiling(Start + Length);

    /// <summary>The first mode that is evanescent at a source.</summary>
    public static double FirstEvanescent(Ellipse boss, in Site source) =>
        20 + 1.2 * (boss.A * Math.Exp(source.S) + Math.Abs(boss.B) * Math.Exp(-source.S));

    /// <summary>The window for a source's field at a site, within so many modes; and the error that this limit causes.</summary>
    public static (Window Window, double Error) For(Scene scene, in Site source, in Site site, int modes)
    {
        var separation = site.Separation(source);
        var start = FirstEvanescent(scene.Boss, source) + 1.2 * SurfaceWaveOrder(scene, separation, source.S + site.S);
        var (length, decay) = (Math.Max(120 / separation, 40), 40 / Math.Abs(site.S - source.S));
        if (decay < length && start + decay <= modes)
            return (new(start + decay, 0), 0);
        if (start + length <= modes)
            return (new(start, length), 0);
        var turns = separation * (modes - start);
        return turns > 0
            ? (new(start, modes - start), Math.Min(1, (1 + turns) * Math.Exp(-Math.Pow(turns / (2 * Steepness), 2))))
            : (new(modes / 2, modes / 2), 1);
    }

    public double Weight(int mode) =>
        mode < Start ? 1 : mode >= Start + Length ? 0 : SpecialFunctions.Erfc(Steepness * ((mode - Start) / Length - 0.5)) / 2;

    /// <summary>A reactive boss guides a slow wave of the order −Re β, unless it dies on its way along the surface or off it.</summary>
    private static double SurfaceWaveOrder(Scene scene, double along, double off)
    {
        var beta = scene.Law.At(scene.Kappa);
        var survival = Math.Min(1, 36 / (beta.Imaginary * along - beta.Real * off));
        return beta.Real >= 0 || (survival < 1 && scene.Law.IsSeparable) ? 0 : -beta.Real * Math.Abs(survival);
    }
}

/// <summary>Ever longer windows, from whose sums the power at the sources themselves is extrapolated.</summary>
/// <param name="Windows">Shortest first.</param>
/// <param name="Power">The sums approach their limit as a series in 1/length to this power.</param>
/// <param name="Unresolved">The relative error from a source that is nearer to a surface than the windows can tell.</param>
internal sealed record WindowLadder(Window[] Windows, int Power, double Unresolved)
{
    private const int Rungs = 7;
    private const double Span = 3.8;

    public static WindowLadder For(Scene scene, int modes)
    {
        var (start, finest) = (0.0, Finest(scene));
        foreach (var source in scene.Sources)
            start = Math.Max(start, Window.FirstEvanescent(scene.Boss, source));
        if (!scene.Law.IsLossy && scene.Gamma.Imaginary == 0)
            return new([new(start, Math.Min(40, modes - start))], 1, modes < start ? 1 : 0);
        var isOnBoss = scene.NearestSource < 0.002 && scene.Law.Factor != 0;
        var beta = isOnBoss ? scene.Law.At(scene.Kappa).Magnitude : 0;
        var wanted = Math.Max(Math.Max(2 * start, 60 / finest), 12 * (beta + scene.Gamma.Magnitude));
        var longest = Math.Min(wanted * Span, modes / 2.0);
        var shortest = Math.Min(Math.Max(longest / Span, start), longest / 1.3);
        var windows = new Window[Rungs];
        for (var i = 0; i < Rungs; i++)
        {
            var length = shortest * Math.Pow(longest / shortest, i / (Rungs - 1.0));
            windows[i] = new(length, length);
        }
        var loss = scene.Gamma.Magnitude + beta / Math.Max(1, beta * beta / (longest * longest));
        var unresolved = loss * finest * (1 + Math.Abs(Math.Log(finest))) * Math.Exp(-Math.Pow(shortest * finest / 11, 2));
        return new(windows, isOnBoss ? 1 : 2, shortest < start ? 1 : Math.Min(1, unresolved));
    }

    /// <summary>The limit of a sum under the windows by Neville's scheme, and what its last step changed.</summary>
    public (double Limit, double Error) Extrapolate(Func<Window, double> sum)
    {
        var values = Windows.Select(sum).ToArray();
        var change = 0.0;
        for (var level = 1; level < values.Length; level++)
            for (var i = values.Length - 1; i >= level; i--)
            {
                change = (values[i] - values[i - 1]) / (Math.Pow(Windows[i].Length / Windows[i - level].Length, Power) - 1);
                values[i] += change;
            }
        return (values[^1], Math.Abs(change) + 20 * values.Length * ComplexMath.Rounding * Math.Abs(values[^1]));
    }

    /// <summary>The least distance in w that the losses depend on: from a source to a surface, or half-way to another source.</summary>
    private static double Finest(Scene scene)
    {
        var finest = 1.0;
        foreach (var source in scene.Sources.Where(source => scene.Gamma != 0 || source.S < 0.2))
        {
            double[] distances = [3 * source.S, Math.Atan2(source.Sin, Math.Abs(source.Cos)), .. scene.Sources.Select(other => other.Separation(source) / 2)];
            finest = distances.Where(distance => distance > 0).Append(finest).Min();
        }
        return finest;
    }
}

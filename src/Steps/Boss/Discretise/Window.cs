using MathNet.Numerics;

namespace FieldPipe.Boss;

/// <summary>Weights that fall smoothly from 1 to 0 between the modes Start and Start + Length.</summary>
/// <remarks>
/// Near a source's own ellipse the terms oscillate and hardly fall. A sharp cut leaves its last term; a smooth one, nothing.
/// </remarks>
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

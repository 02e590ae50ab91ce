using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>Ever longer windows, from whose sums the power at the sources themselves is extrapolated.</summary>
/// <param name="Windows">Shortest first.</param>
/// <param name="Power">The sums approach their limit as a series in 1/length to this power.</param>
/// <param name="Unresolved">The relative error from a source that is nearer to a surface than the windows can tell.</param>
internal sealed record WindowLadder(Window[] Windows, int Power, double Unresolved)
{
    /// <summary>The longest window over the shortest, if the modes allow; and each over the one before.</summary>
    private const double Span = 3.8, Rise = 1.25;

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
        var shortest = Math.Min(Math.Max(longest / Span, Math.Max(start, 60 / finest)), longest / 1.3);
        var windows = new Window[Math.Max(3, 1 + (int)Math.Round(Math.Log(longest / shortest, Rise)))];
        for (var i = 0; i < windows.Length; i++)
        {
            var length = shortest * Math.Pow(longest / shortest, i / (windows.Length - 1.0));
            windows[i] = new(length, length);
        }
        var loss = scene.Gamma.Magnitude + beta / Math.Max(1, beta * beta / (longest * longest));
        var unresolved = loss * finest * (1 + Math.Abs(Math.Log(finest))) * Math.Exp(-Math.Pow(shortest * finest / 11, 2));
        return new(windows, isOnBoss ? 1 : 2, shortest < start ? 1 : Math.Min(1, unresolved));
    }

    /// <summary>
    /// For a solved field. A lossless boss that couples the modes lets even high ones radiate through the low, so all of them count.
    /// </summary>
    public static WindowLadder Within(Scene scene, int unknowns) =>
        scene.Law is { IsSeparable: false, IsLossy: false }
            ? For(scene, unknowns) with { Windows = [new(unknowns, 0)] }
            : For(scene, unknowns);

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
            double[] distances =
            [
                3 * source.S,
                Math.Atan2(source.Sin, Math.Abs(source.Cos)),
                .. scene.Sources.Select(other => other.Separation(source) / 2),
            ];
            finest = distances.Where(distance => distance > 0).Append(finest).Min();
        }
        return finest;
    }
}

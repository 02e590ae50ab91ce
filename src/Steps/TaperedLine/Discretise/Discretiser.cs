namespace FieldPipe.TaperedLine;

/// <summary>
/// The stage that cuts each taper into pieces. They shrink towards an end where a, b or z0 is small, as the loss changes fast there.
/// </summary>
internal static class Discretiser
{
    /// <summary>The most by which a, b or z0 changes along a piece.</summary>
    private const double MostRatio = 2.5;

    public static TaperedLineDiscretisation[] Discretise(ReadOnlySpan<TaperedLineProblem> problems)
    {
        var discretisations = new TaperedLineDiscretisation[problems.Length];
        TaperPlan? plan = null;
        for (var i = 0; i < problems.Length; i++)
        {
            if (Taper.Of(problems[i]) is var taper && taper != plan?.Taper)
                plan = new(taper, [.. Cut(taper, new(0, 1))]);
            discretisations[i] = new(problems[i], plan!);
        }
        return discretisations;
    }

    private static IEnumerable<Stretch> Cut(Taper taper, Stretch stretch)
    {
        var (from, to) = (taper.At(stretch.From), taper.At(stretch.To));
        var isGentle = IsNear(from.A, to.A) && IsNear(from.B, to.B) && IsNear(from.Z0, to.Z0);
        return isGentle || !stretch.IsDivisible ? [stretch] : stretch.Halve().SelectMany(half => Cut(taper, half));
    }

    private static bool IsNear(double first, double second) => Math.Max(first, second) <= MostRatio * Math.Min(first, second);
}

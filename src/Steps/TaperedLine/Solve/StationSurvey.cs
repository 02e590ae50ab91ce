namespace FieldPipe.TaperedLine;

/// <summary>The cross-sections at the stations, which serve every frequency, length and conductivity.</summary>
/// <param name="Spacings">One for each station; none if one cannot be solved.</param>
/// <param name="Error">The largest relative error among them.</param>
internal sealed record StationSurvey(Spacing[] Spacings, double Error)
{
    /// <summary>So few stations are solved sooner than a series is fitted.</summary>
    private const int Few = 2 * SectionFit.Degree;

    public static StationSurvey Of(Taper taper, int stations, StageContext context) =>
        context.Reuse(new Key(taper, stations), key => Build(key, context), survey => 32L * survey.Spacings.Length);

    /// <summary>The u of a station, from 0.</summary>
    public static double Place(int station, int stations) => (double)station / (stations - 1);

    private static StationSurvey Build(Key key, StageContext context) =>
        Survey(key.Taper, [.. Enumerable.Range(0, key.Stations).Select(station => Place(station, key.Stations))], context) is { } spacings
            ? new(spacings, spacings.Max(spacing => spacing.Error))
            : new([], 0);

    /// <summary>Interpolates many stations. The peak field has a kink where it moves to another part of the ellipse; halving ends
    /// by solving the few stations round it one by one.</summary>
    private static Spacing[]? Survey(Taper taper, double[] places, StageContext context)
    {
        if (places.Length <= Few)
            return SpacingSearch.Find(taper, places, wantsPeak: true, context);
        if (SectionFit.Of(taper, new(places[0], places[^1]), wantsPeak: true, context) is not { } fit)
            return null;
        if (fit.IsResolved)
            return Array.ConvertAll(places, fit.At);
        var middle = places.Length / 2;
        return Survey(taper, places[..middle], context) is { } first && Survey(taper, places[middle..], context) is { } second
            ? [.. first, .. second]
            : null;
    }

    private sealed record Key(Taper Taper, int Stations);
}

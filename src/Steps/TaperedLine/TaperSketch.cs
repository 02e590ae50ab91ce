namespace FieldPipe.TaperedLine;

/// <summary>Draws a taper from the side.</summary>
internal static class TaperSketch
{
    private const int Stations = 17;

    /// <summary>Good to the width of a drawn line.</summary>
    private const double Tolerance = 1e-3;

    public static Sketch Of(TaperedLineProblem problem)
    {
        var taper = Taper.Of(problem) with { Tolerance = Tolerance };
        double[] places = [.. Enumerable.Range(0, Stations).Select(station => StationSurvey.Place(station, Stations))];
        var spacings = SpacingSearch.Find(taper, places, wantsPeak: false, StageContext.Alone().OnOneThread());
        (double Z, double Y)[] underside = [.. places.Select((u, i) => (u * problem.Length, spacings?[i].Gap ?? 0))];
        (double Z, double Y)[] outline =
        [
            .. underside,
            .. underside.Select((point, i) => (point.Z, point.Y + 2 * taper.At(places[i]).B)).Reverse(),
        ];
        Figure other = taper.IsPair
            ? new Figure.Polygon("return", Substance.Metal, Array.ConvertAll(outline, point => (point.Z, -point.Y)))
            : new Figure.Band("ground", Substance.Metal, null, 0);
        return new([other, new Figure.Polygon("signal", Substance.Metal, outline)], Horizontal: "z");
    }
}

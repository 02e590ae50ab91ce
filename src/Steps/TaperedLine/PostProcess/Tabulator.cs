using static FieldPipe.TaperedLine.TaperedLineTables;

namespace FieldPipe.TaperedLine;

/// <summary>The stage that fills the tables wanted.</summary>
internal static class Tabulator
{
    public static void Tabulate(ReadOnlySpan<TaperedLineSolution> solutions, BlockResults results)
    {
        for (var i = 0; i < solutions.Length; i++)
        {
            if (results.Wants(Stations) && solutions[i].Survey is { } survey)
                FillStations(solutions[i], survey.Spacings, results.Add(Stations, i, survey.Spacings.Length));
            if (results.Wants(SParameters) && solutions[i].Scattering is { } scattering)
                FillScattering(scattering, results.Add(SParameters, i, 4));
        }
    }

    private static void FillStations(TaperedLineSolution solution, Spacing[] spacings, Rows rows)
    {
        rows.Number(Station);
        Span<double> z = rows[Z], a = rows[A], b = rows[B], h = rows[H];
        Span<double> z0 = rows[Z0], resistance = rows[Resistance], peak = rows[PeakField];
        for (var i = 0; i < spacings.Length; i++)
        {
            var station = solution.Station(i, spacings[i]);
            (z[i], a[i], b[i], h[i]) = (station.Z, station.A, station.B, station.H);
            (z0[i], resistance[i], peak[i]) = (station.Z0, station.Resistance ?? Cell.Null, station.PeakField);
        }
    }

    private static void FillScattering(TwoPort scattering, Rows rows)
    {
        MatrixColumns.Label(rows, [.. TaperedLineSolution.Ports]);
        var s = rows[S];
        (s[0], s[1], s[2], s[3]) = (scattering.S11, scattering.S21, scattering.S21, scattering.S22);
    }
}

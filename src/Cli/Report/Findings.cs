using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>A figure of the report.</summary>
/// <param name="Name">A plain word, unique in the report, that names its files.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Chart">What is drawn.</param>
/// <param name="Notes">Sentences on which cases it shows, and on what was sampled or left out.</param>
internal sealed record Plate(string Name, string Title, Chart Chart, IReadOnlyList<string> Notes);

/// <summary>All that a report says of a folder, before anything is drawn.</summary>
internal sealed record Findings(
    ResultFolder Folder, Census Census, Study Study, IReadOnlyList<Highlight> Highlights, IReadOnlyList<Plate> Plates)
{
    /// <summary>Error estimates are plotted if they differ by more than this factor; else the largest says it all.</summary>
    private const double TellingSpread = 10;

    /// <exception cref="InvalidDataException">A part is missing or damaged.</exception>
    public static Findings Of(ResultFolder folder, CancellationToken cancellation)
    {
        var (reader, kind) = (new CaseReader(folder, cancellation), KindFormats.Named(folder.Kind)!.Kind);
        var census = Census.Of(reader);
        var study = new Study(reader, census.FirstSolved ?? 0);
        var highlights = kind.Headlines.SelectMany(headline => Headlines.Of(headline, study)).ToList();
        var plates = census.FirstSolved is null ? [] : Plots(kind, study);
        return new(folder, census, study, highlights, [.. Geometry(study), .. plates]);
    }

    /// <summary>Dull plates, and then plain views of the tables themselves, are used only if there is nothing better.</summary>
    private static List<Plate> Plots(Kind kind, Study study)
    {
        var (cases, goal) = (CasesTable.Table.Name, study.Reader.Manifest.GoalPath);
        var plates = goal is null
            ? []
            : Draw([new Trend("goal", $"The {goal} that meets the goal", cases, new Measure(goal.Replace('.', '_'), goal))]);
        plates.AddRange(Draw(KindViews.Of(kind.Name)));
        if (plates.Exists(plate => !plate.Chart.IsDull))
            plates.RemoveAll(plate => plate.Chart.IsDull && plate.Name != "goal");
        if (plates.Count == 0)
            plates = Draw(kind.Tables.Select(KindViews.Plain));
        var errors = Draw([new Trend("error-estimate", "Error estimate", cases, new Measure("error_estimate", "Relative error").Wide)]);
        return [.. plates, .. errors.Where(plate => plate.Chart is CurveChart curves && Varies(curves))];

        List<Plate> Draw(IEnumerable<View> views) =>
            [.. views.Where(view => view.Suits(study.Reader)).SelectMany(view => view.Draw(study))];
    }

    private static bool Varies(CurveChart errors) =>
        errors.Ordinates.Where(double.IsFinite).ToList() is var known && known.Max() > TellingSpread * known.Min();

    private static IEnumerable<Plate> Geometry(Study study)
    {
        var manifest = study.Reader.Manifest;
        if ((study.Redrawn ?? manifest.Sketch) is not { Figures.Count: > 0 } sketch)
            yield break;
        var which = study.Redrawn is not null ? study.Held() : manifest.Cases > 1 ? "The first valid case of the sweep." : null;
        var goal = manifest.GoalPath is not { } path ? null
            : study.Redrawn is null ? $"Drawn with {path} in the middle of the goal's bracket."
            : $"Drawn with {path} = {study.GoalValue}, which meets the goal.";
        var chart = new SketchChart(sketch, manifest.Kind == "parallel-plates" ? "load" : "lossy medium");
        yield return new("geometry", "Geometry, to scale", chart, [.. new[] { which, goal }.OfType<string>()]);
    }
}

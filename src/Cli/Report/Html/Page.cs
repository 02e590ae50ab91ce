using FieldPipe.Io;
using static FieldPipe.Cli.Report.Markup;

namespace FieldPipe.Cli.Report;

/// <summary>The report's HTML. Every text that comes from a folder passes through <see cref="Escape"/>.</summary>
internal static class Page
{
    private const int MostProblemLines = 400, MostLetters = 600, LeadingTables = 2;

    public static string Of(Findings findings, IReadOnlyList<(Plate Plate, string Svg)> pictures)
    {
        var manifest = findings.Folder.Manifest;
        var title = string.IsNullOrWhiteSpace(manifest.Title) ? new DirectoryInfo(findings.Folder.Path).Name : manifest.Title;
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            {FolderClaim.ReportMark}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header>
            <p class="kind">{Escape(manifest.Kind)}</p>
            <h1>{Escape(title)}</h1>
            {Badges(findings.Census)}
            </header>
            <main>
            {Remarks(findings.Census)}
            {Highlights(findings)}
            {(
                pictures.Count == 0
                    ? ""
                    : $"<h2>Figures</h2>\n<div class=\"figures\">\n{Each(pictures, picture => Figure(picture.Plate, picture.Svg))}\n</div>"
            )}
            {MoreTables(findings)}
            {Problem(manifest)}
            </main>
            <footer>Solved by fieldpipe {Escape(manifest.ProgramVersion)}. Phasors are RMS, with the time factor exp(+jωt).</footer>
            </body>
            </html>

            """;
    }

    private static string Each<T>(IEnumerable<T> items, Func<T, string> markup) => string.Join('\n', items.Select(markup));

    private static string Badges(Census census)
    {
        var tally = census.Tally;
        var worst = census.Worst is not var (estimate, caseId) ? null
            : tally.Total == 1 ? $"error estimate {Engineering.Number(estimate, 2)}"
            : $"largest error estimate {Engineering.Number(estimate, 2)}, in case {caseId}{Sampled(census)}";
        (string Class, string? Text)[] badges =
        [
            ("ok", tally.Ok > 0 ? $"{Engineering.Count(tally.Ok, "case")} solved" : null),
            ("warning", tally.Warned > 0 ? $"{Engineering.Count(tally.Warned, "case")} warned" : null),
            ("failed", tally.Failed > 0 ? $"{Engineering.Count(tally.Failed, "case")} failed" : null),
            ("plain", worst),
        ];
        return $"<ul class=\"badges\">\n{Each(badges.Where(badge => badge.Text is not null), badge => $"<li class=\"{badge.Class}\">{badge.Text}</li>")}\n</ul>";
    }

    private static string Sampled(Census census) =>
        census.Examined < census.Tally.Total ? $" (of {Engineering.Count(census.Examined)} cases sampled)" : "";

    private static string Remarks(Census census)
    {
        var remarks = census.Remarks.ToList();
        return remarks.Count == 0
            ? ""
            : $"""
                <h2>Warnings and failures{Sampled(census)}</h2>
                <ul class="remarks">
                {Each(remarks.Take(Census.MostRemarks), remark =>
                    $"<li class=\"{Escape(remark.Status)}\"><b>{Who(remark)}</b> {Escape(Brief(remark.Message))}</li>"
                )}
                </ul>
                {(remarks.Count > Census.MostRemarks ? "<p class=\"note\">There are more: see the table <code>cases</code>.</p>" : "")}
                """;

        string Who(Remark remark) => (remark.Status == "failed" ? "Failed" : "Warning") + (census.Tally.Total == 1 ? ":"
            : $", case {remark.FirstCase}{(remark.Count > 1 ? $" and {Engineering.Count(remark.Count - 1)} more like it" : "")}:");
    }

    private static string Brief(string text) => text.Length > MostLetters ? $"{text[..MostLetters]}…" : text;

    private static string Highlights(Findings findings)
    {
        var (study, cards) = (findings.Study, findings.Highlights.OfType<Card>().ToList());
        if (study.GoalValue is { } value)
            cards.Insert(0, new(findings.Folder.Manifest.GoalPath!, "The value that meets the goal", value));
        return cards.Count + findings.Highlights.Count == 0
            ? ""
            : $"""
                <h2>Headline numbers</h2>
                {(study.Held() is { } held ? $"<p class=\"note\">Of case {study.Case}, the first that solved. {Escape(held)}</p>" : "")}
                <dl class="cards">
                {Each(cards, card =>
                    $"<div><dt>{Escape(card.Name)}</dt><dd class=\"value\">{Escape(card.Value)}</dd><dd>{Escape(card.Meaning)}</dd></div>"
                )}
                </dl>
                {Tables(findings.Highlights.OfType<Excerpt>().Take(LeadingTables))}
                """;
    }

    private static string MoreTables(Findings findings) =>
        findings.Highlights.OfType<Excerpt>().Skip(LeadingTables).ToList() is { Count: > 0 } rest
            ? $"<h2>More numbers</h2>\n{Tables(rest)}"
            : "";

    private static string Tables(IEnumerable<Excerpt> excerpts) => $"<div class=\"tables\">\n{Each(excerpts, Table)}\n</div>";

    private static string Table(Excerpt excerpt) =>
        $"""
            <section><h3><code>{Escape(excerpt.Name)}</code> {Escape(excerpt.Meaning)}</h3><div><table>
            {Each(excerpt.Cells.Index(), row =>
                $"<tr>{string.Concat(row.Item.Select((text, j) => Cell(row.Index * j == 0 ? "th" : "td", text)))}</tr>"
            )}
            </table></div></section>
            """;

    private static string Cell(string tag, string text) => $"<{tag}>{Escape(text)}</{tag}>";

    private static string Figure(Plate plate, string svg) => $"""
        <figure id="{plate.Name}">
        <figcaption><h3>{Escape(plate.Title)}</h3><p class="note">{Escape(string.Join(' ', plate.Notes))}</p></figcaption>
        {svg}
        </figure>
        """;

    private static string Problem(Manifest manifest)
    {
        var lines = manifest.Origin.Json.Split('\n', MostProblemLines + 1);
        return $"""
            <h2>Problem</h2>
            <dl class="facts">
            {Each(manifest.Sweep, key =>
                $"<dt>Sweeps <code>{Escape(key.Path)}</code></dt><dd>{Engineering.Count(key.Length, "value")}{(key.IsLog ? ", logarithmic" : "")}</dd>"
            )}
            <dt>Tables</dt><dd>{string.Join(
                ", ",
                manifest.Tables.Select(table => $"<code title=\"{Escape(table.Meaning)}\">{Escape(table.Name)}</code>")
            )}</dd>
            <dt>Hash</dt><dd><code>{Escape(manifest.Origin.Hash)}</code></dd>
            </dl>
            <details><summary>The problem as resolved, in SI units</summary><pre>
            {Each(lines.Take(MostProblemLines), line => Escape(Brief(line)))}{(
                lines.Length > MostProblemLines ? $"\n… the rest is in {Manifest.FileName}" : ""
            )}
            </pre></details>
            """;
    }
}

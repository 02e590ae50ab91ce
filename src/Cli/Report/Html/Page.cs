using FieldPipe.Io;
using static FieldPipe.Cli.Report.Markup;

namespace FieldPipe.Cli.Report;

/// <summary>The report's HTML. Every text that comes from a folder passes through <see cref="Escape"/>.</summary>
internal static class Page
{
    private const int MostProblemLines = 400, MostLetters = 600, LeadingCards = 8, LeadingTables = 2;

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
            {Figures(pictures)}
            {MoreNumbers(findings)}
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
        var items = Each(badges.Where(badge => badge.Text is not null), badge => $"<li class=\"{badge.Class}\">{badge.Text}</li>");
        return $"<ul class=\"badges\">\n{items}\n</ul>";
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
                {Each(remarks.Take(Census.MostRemarks), Item)}
                </ul>
                {(remarks.Count > Census.MostRemarks ? "<p class=\"note\">There are more: see the table <code>cases</code>.</p>" : "")}
                """;

        string Item(Remark remark) => $"<li class=\"{Escape(remark.Status)}\"><b>{Who(remark)}</b> {Prose(Brief(remark.Message))}</li>";

        string Who(Remark remark) => (remark.Status == "failed" ? "Failed" : "Warning") + (census.Tally.Total == 1 ? ":"
            : $", case {remark.FirstCase}{(remark.Count > 1 ? $" and {Engineering.Count(remark.Count - 1)} more like it" : "")}:");
    }

    private static string Brief(string text) => text.Length > MostLetters ? $"{text[..MostLetters]}…" : text;

    /// <summary>Text in which names between backticks are set as code.</summary>
    private static string Prose(string text) => text.Split('`') is var pieces && pieces.Length % 2 == 1
        ? string.Concat(pieces.Select((piece, i) => i % 2 == 0 ? Escape(piece) : $"<code>{Escape(piece)}</code>"))
        : Escape(text);

    private static string Highlights(Findings findings)
    {
        var (study, cards) = (findings.Study, findings.Highlights.OfType<Card>().Take(LeadingCards).ToList());
        if (study.GoalValue is { } value)
            cards.Insert(0, new(findings.Folder.Manifest.GoalPath!, "The value that meets the goal", value));
        return cards.Count + findings.Highlights.Count == 0
            ? ""
            : $"""
                <h2>Headline numbers</h2>
                {(study.Held() is { } held ? $"<p class=\"note\">Of case {study.Case}, the first that solved. {Escape(held)}</p>" : "")}
                {Cards(cards)}
                {Tables(findings.Highlights.OfType<Excerpt>().Take(LeadingTables))}
                """;
    }

    private static string MoreNumbers(Findings findings)
    {
        var cards = findings.Highlights.OfType<Card>().Skip(LeadingCards).ToList();
        var excerpts = findings.Highlights.OfType<Excerpt>().Skip(LeadingTables).ToList();
        return cards.Count + excerpts.Count == 0 ? "" : $"<h2>More numbers</h2>\n{Cards(cards)}\n{Tables(excerpts)}";
    }

    private static string Cards(List<Card> cards) => cards.Count == 0 ? "" : $"<dl class=\"cards\">\n{Each(cards, Card)}\n</dl>";

    private static string Card(Card card) =>
        $"<div><dt>{Escape(card.Name)}</dt><dd class=\"value\">{Escape(card.Value)}</dd><dd>{Prose(card.Meaning)}</dd></div>";

    private static string Tables(IEnumerable<Excerpt> excerpts) => $"<div class=\"tables\">\n{Each(excerpts, Table)}\n</div>";

    private static string Table(Excerpt excerpt) => $"""
        <section><h3><code>{Escape(excerpt.Name)}</code> {Prose(excerpt.Meaning)}</h3><div><table>
        {string.Join('\n', excerpt.Cells.Select(Row))}
        </table></div></section>
        """;

    private static string Row(string[] cells, int i) =>
        $"<tr>{string.Concat(cells.Select((text, j) => Cell(i == 0 || j == 0 ? "th" : "td", text)))}</tr>";

    private static string Cell(string tag, string text) => $"<{tag}>{Escape(text)}</{tag}>";

    private static string Figures(IReadOnlyList<(Plate Plate, string Svg)> pictures) => pictures.Count == 0
        ? ""
        : $"<h2>Figures</h2>\n<div class=\"figures\">\n{Each(pictures, picture => Figure(picture.Plate, picture.Svg))}\n</div>";

    private static string Figure(Plate plate, string svg) => $"""
        <figure id="{plate.Name}">
        <figcaption><h3>{Escape(plate.Title)}</h3><p class="note">{Escape(string.Join(' ', plate.Notes))}</p></figcaption>
        {svg}
        </figure>
        """;

    private static string Problem(Manifest manifest)
    {
        var lines = manifest.Origin.Json.Split('\n', MostProblemLines + 1);
        var rest = lines.Length > MostProblemLines ? $"\n… the rest is in {Manifest.FileName}" : "";
        var tables = manifest.Tables.Select(table => $"<code title=\"{Escape(table.Meaning)}\">{Escape(table.Name)}</code>");
        return $"""
            <h2>Problem</h2>
            <dl class="facts">
            {Each(manifest.Sweep, Swept)}
            <dt>Tables</dt><dd>{string.Join(", ", tables)}</dd>
            <dt>Hash</dt><dd><code>{Escape(manifest.Origin.Hash)}</code></dd>
            </dl>
            <details><summary>The problem as resolved, in SI units</summary><pre>
            {Each(lines.Take(MostProblemLines), line => Escape(Brief(line)))}{rest}
            </pre></details>
            """;
    }

    private static string Swept(SweepEntry key) => $"<dt>Sweeps <code>{Escape(key.Path)}</code></dt>"
        + $"<dd>{Engineering.Count(key.Length, "value")}{(key.IsLog ? ", logarithmic" : "")}</dd>";
}

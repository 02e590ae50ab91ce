using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

internal static class ReportCommand
{
    private const string FontVariable = "FIELDPIPE_FONT";

    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var path = command.Takes<string>("DIR", Declarations.FolderMeaning);
        var output = command.Offers<string>("--out", "FILE", "The page to write; by default DIR/report.html");
        var figures = command.Offers<string>("--figures", "FOLDER", "Also save each plot there, as SVG and PNG");
        return (parsed, terminal) =>
        {
            var faults = new Faults();
            if (ResultFolder.Open(parsed.GetValue(path)!, faults) is not { } folder)
                return terminal.Refuse(faults);
            var page = parsed.GetValue(output) ?? Path.Combine(folder.Path, "report.html");
            if (Objection(folder, page, parsed.GetValue(output) is not null) is { } objection)
                return terminal.Fail(ExitStatus.Refused, objection);
            try
            {
                return Write(Findings.Of(folder, terminal.Interruption), page, parsed.GetValue(figures), terminal);
            }
            catch (InvalidDataException error)
            {
                return terminal.Fail(ExitStatus.Refused, $"{folder.Path}: {error.Message}");
            }
        };
    }

    private static string? Objection(ResultFolder folder, string page, bool isNamed) =>
        KindFormats.Named(folder.Kind) is null
            ? $"{folder.Path}: holds results of the kind `{folder.Kind}`, which this fieldpipe does not know"
        : Destination.Objection(page, folder) is { } objection ? $"--out: {objection}"
        : !isNamed && File.Exists(page) && !IsReport(page) ? $"{page}: is a file that fieldpipe did not write; name the page with --out"
        : null;

    private static bool IsReport(string file) =>
        File.ReadLines(file).Take(20).Any(line => line.Contains(FolderClaim.ReportMark, StringComparison.Ordinal));

    private static ExitStatus Write(Findings findings, string page, string? figures, Terminal terminal)
    {
        using var studio = Studio.Open(terminal.Variable(FontVariable));
        if (studio is null)
            return terminal.Fail(ExitStatus.CannotWrite, terminal.Variable(FontVariable) is { Length: > 0 } file
                ? $"{FontVariable} names {file}, which is not a TrueType or OpenType font"
                : "the plots need a font, and this machine has none: install one (fonts-dejavu-core on Debian and Ubuntu, "
                    + $"dejavu-sans-fonts on Fedora and RHEL), or set {FontVariable} to the path of a .ttf file");
        var pictures = findings.Plates.Select(plate => (Plate: plate, Svg: studio.Svg(plate))).ToList();
        if (figures is not null)
            Directory.CreateDirectory(figures);
        foreach (var (plate, svg) in figures is null ? [] : pictures)
        {
            AtomicFile.WriteText(Path.Combine(figures!, $"{plate.Name}.svg"), svg);
            using var png = new AtomicFile(Path.Combine(figures!, $"{plate.Name}.png"));
            png.Stream.Write(studio.Png(plate));
            png.Commit();
        }
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(page))!);
        AtomicFile.WriteText(page, Page.Of(findings, pictures));
        var also = figures is null ? "" : $", each also in {figures}";
        terminal.Say($"Wrote {page}, with {Engineering.Count(pictures.Count, "figure")}{also}.");
        return ExitStatus.Done;
    }
}

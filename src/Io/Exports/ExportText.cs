using System.Globalization;

namespace FieldPipe.Io;

/// <summary>Numbers and comments in the files of other tools.</summary>
internal static class ExportText
{
    /// <summary>Some readers have a line buffer of fixed size, and would take the rest of a long comment for a new line.</summary>
    private const int LongestComment = 240;

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Number(double value) =>
        double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : value > 0 ? "inf" : "-inf";

    /// <summary>One line of printable ASCII, with nothing that could start another comment or continue the line.</summary>
    public static void Comment(this TextWriter writer, char mark, string text)
    {
        var plain = text.Replace("Ω", "ohm").Take(LongestComment).Select(letter => letter switch
        {
            'µ' or 'μ' => 'u',
            '\\' => '/',
            '!' => '.',
            _ when char.IsControl(letter) || char.IsWhiteSpace(letter) => ' ',
            _ => char.IsAscii(letter) ? letter : '?',
        });
        writer.WriteLine($"{mark} {string.Concat(plain).TrimEnd()}");
    }

    /// <summary>Says where the numbers come from. A user's text never starts a line, where a reader might look for a directive.</summary>
    public static void Preamble(this TextWriter writer, char mark, ExportRequest request, ChosenCases cases)
    {
        writer.Comment(mark, $"Results of fieldpipe {request.Folder.ProgramVersion}, {request.Folder.Kind}");
        if (request.Folder.Title is { } title)
            writer.Comment(mark, $"Title: {title}");
        foreach (var setting in cases.SharedSettings)
            writer.Comment(mark, $"Case: {setting}");
        writer.Comment(mark, FormattableString.Invariant($"Relative error estimate of the solution: {cases.ErrorEstimate:0.0e0}"));
        foreach (var note in request.Notes)
            writer.Comment(mark, $"Note: {note}");
    }
}

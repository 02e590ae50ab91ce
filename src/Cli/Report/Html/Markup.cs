using System.Globalization;
using System.Text;

namespace FieldPipe.Cli.Report;

/// <summary>Keeps text from becoming markup.</summary>
internal static class Markup
{
    /// <summary>One line that XML allows: breaks, controls and marks that reorder text become spaces.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? rune.ToString() : " "));

    /// <summary>Text as it may stand in an element or a quoted attribute.</summary>
    public static string Escape(string? text) =>
        Printable(text ?? "").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");

    private static bool IsPrintable(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is not (UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator)
        && rune.Value is not (0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069));
}

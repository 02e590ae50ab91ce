using System.Globalization;

namespace FieldPipe.Io;

/// <summary>What the other numbers of a file say about its decimal mark.</summary>
internal enum DecimalMark
{
    /// <summary>Nothing, or a point: "1.200" is 1.2, and "1,200" is ambiguous.</summary>
    Point,

    /// <summary>"1,200" is 1.2, and "1.200" is ambiguous.</summary>
    Comma,

    /// <summary>Both occur, so both are ambiguous.</summary>
    Mixed,
}

/// <summary>Reads a number with an optional unit, such as "48 in", "1,5mm" or "inf".</summary>
internal static class Quantity
{
    /// <summary>The value in the wanted unit; or null, with the cause.</summary>
    /// <param name="text">What was typed.</param>
    /// <param name="wanted">The unit of the result.</param>
    /// <param name="cause">Why the text was refused.</param>
    /// <param name="bare">The factor for a number that carries no unit of its own; by default none.</param>
    /// <param name="mark">The file's decimal mark.</param>
    public static double? Parse(string text, string wanted, out string cause, Unit? bare = null, DecimalMark mark = DecimalMark.Point)
    {
        var (sign, digits, exponent, unit) = Split(text);
        if (digits.Length == 0)
            return Word(text, sign, unit, wanted, out cause);
        if (Plain(digits, mark, out cause) is not { } plain)
        {
            cause = $"{TextNode.Quote(text)} {cause}";
            return null;
        }
        return (unit.Length == 0 ? bare ?? Unit.One : UnitText.Ratio(unit, wanted, out cause))?.Scale(sign + plain, exponent);
    }

    /// <summary>The decimal mark that a number shows beyond doubt, if it does.</summary>
    public static DecimalMark? MarkOf(string text)
    {
        var digits = Split(text).Digits;
        var last = LastMark(digits);
        return last < 0 || IsGrouped(digits, digits[last]) ? null : digits[last] == ',' ? DecimalMark.Comma : DecimalMark.Point;
    }

    /// <summary>Whether a mark could be separating thousands, as in "1,200" and "12,000,000".</summary>
    public static bool IsGrouped(ReadOnlySpan<char> digits, char mark)
    {
        var first = digits.IndexOf(mark);
        if (first is < 1 or > 3 || digits[0] == '0' || (digits.Length - first) % 4 != 0)
            return false;
        for (var i = 0; i < digits.Length; i++)
            if (i >= first && (i - first) % 4 == 0 ? digits[i] != mark : !char.IsAsciiDigit(digits[i]))
                return false;
        return true;
    }

    private static int LastMark(string digits) => Math.Max(digits.LastIndexOf('.'), digits.LastIndexOf(','));

    private static double? Word(string text, string sign, string rest, string wanted, out string cause)
    {
        var words = rest.Split(' ', 2, StringSplitOptions.TrimEntries);
        if (words[0].ToLowerInvariant() is "inf" or "infinity" or "∞")
            return UnitText.Ratio(words.Length > 1 ? words[1] : "", wanted, out cause) is null ? null
                : sign == "-" ? double.NegativeInfinity
                : double.PositiveInfinity;
        cause =
            $"must be a number{(wanted.Length == 0 ? "" : $" in {wanted}, or a number with a unit")}, not the text {TextNode.Quote(text)}";
        return null;
    }

    private static Pieces Split(string text)
    {
        var rest = text.AsSpan().Trim();
        var sign = rest is ['-' or '−', ..] ? "-" : "";
        rest = rest is ['-' or '−' or '+', ..] ? rest[1..] : rest;
        var end = 0;
        while (end < rest.Length && rest[end] is (>= '0' and <= '9') or '.' or ',')
            end++;
        var (digits, exponent) = (rest[..end].ToString(), 0);
        rest = rest[end..];
        if (rest is ['e' or 'E', ..])
        {
            for (end = rest is [_, '-' or '+', ..] ? 2 : 1; end < rest.Length && char.IsAsciiDigit(rest[end]);)
                end++;
            if (short.TryParse(rest[1..end], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var power))
            {
                exponent = power;
                rest = rest[end..];
            }
        }
        return new(sign, digits, exponent, rest.Trim().ToString());
    }

    /// <summary>The digits with a decimal point and no other mark.</summary>
    private static string? Plain(string digits, DecimalMark mark, out string cause)
    {
        cause = "is not a number";
        var last = LastMark(digits);
        if (last < 0)
            return digits;
        var (final, other) = digits[last] == '.' ? ('.', ',') : (',', '.');
        var (whole, fraction) = (digits[..last], digits[(last + 1)..]);
        if (whole.Contains(final))
            return IsGrouped(digits, final) ? digits.Replace($"{final}", "") : null;
        if (whole.Contains(other))
            return IsGrouped(whole, other) ? $"{whole.Replace($"{other}", "")}.{fraction}" : null;
        if (IsGrouped(digits, final) && mark != (final == '.' ? DecimalMark.Point : DecimalMark.Comma))
        {
            cause = $"is ambiguous, since `{final}` may mark decimals or thousands: write {whole}{fraction} or {whole}.{fraction}0";
            return null;
        }
        return digits.Length > 1 ? $"{whole}.{fraction}" : null;
    }

    private sealed record Pieces(string Sign, string Digits, int Exponent, string Unit);
}

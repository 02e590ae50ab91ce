using System.Globalization;
using System.Numerics;

namespace FieldPipe.Cli;

/// <summary>A unit for display.</summary>
/// <param name="Size">How many of the SI unit it is.</param>
/// <param name="Symbol">As an engineer prints it, such as Ω/km; empty for a pure number.</param>
internal sealed record DisplayUnit(double Size, string Symbol)
{
    /// <summary>A number that is already in this unit, followed by the symbol.</summary>
    public string After(string number) => Symbol is "" or "°" ? number + Symbol : $"{number} {Symbol}";

    /// <summary>A column's heading or an axis's label.</summary>
    public string Label(string name) => Symbol.Length == 0 ? name : $"{name} [{Symbol}]";
}

/// <summary>Numbers as engineers write them. Values come in SI, and units as columns declare them (<c>ohm/m</c>).</summary>
internal static class Engineering
{
    public const int Digits = 5;

    private const string Prefixes = "fpnµm kMGT";
    private const int NoPrefix = 5;

    /// <summary>As in "96.35 pF/m".</summary>
    public static string Quantity(double value, string unit, int digits = Digits)
    {
        var shown = UnitFor(Math.Abs(value), unit);
        return shown.After(Number(value / shown.Size, digits));
    }

    /// <summary>As in "0.21531 + j0.63248 Ω/km".</summary>
    public static string Quantity(Complex value, string unit, int digits = Digits)
    {
        var shown = UnitFor(Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)), unit);
        return shown.After(Number(value / shown.Size, digits));
    }

    /// <summary>The unit in which values of up to this magnitude read best.</summary>
    public static DisplayUnit UnitFor(double magnitude, string unit) => unit switch
    {
        _ when magnitude == 0 || !double.IsFinite(magnitude) => new(1, Symbol(unit)),
        // Power lines and fibres are reckoned by the kilometre.
        "ohm/m" when magnitude is >= 1e-6 and < 0.1 => new(1e-3, "Ω/km"),
        "dB/m" or "Np/m" when magnitude < 0.01 => new(1e-3, $"{unit[..2]}/km"),
        "s/m^2" => new(1e-6, "ps/(nm·km)"),
        "s^2/m" => new(1e-27, "ps²/km"),
        "m/s" => new(1, unit),
        _ => Prefixed(magnitude, unit),
    };

    /// <summary>A declared unit in print: Ω·m for <c>ohm*m</c>.</summary>
    public static string Symbol(string unit) =>
        unit == "deg" ? "°" : unit.Replace("ohm", "Ω").Replace("m^0.5", "√m").Replace("^2", "²").Replace("^3", "³").Replace('*', '·');

    /// <summary>
    /// A number to so many significant digits, without trailing zeros, and with an exponent only if it is very large or small.
    /// </summary>
    public static string Number(double value, int digits = Digits)
    {
        if (value == 0 || !double.IsFinite(value))
            return value == 0 ? "0" : double.IsNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
        if (Math.Abs(value) is < 1e-4 or >= 1e6)
            return value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        var text = Fixed(value, Decimals(Math.Abs(value), digits));
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>As in "50.2 - j0.31", each part to so many significant digits.</summary>
    public static string Number(Complex value, int digits = Digits) =>
        $"{Number(value.Real, digits)} {(value.Imaginary < 0 ? '-' : '+')} j{Number(Math.Abs(value.Imaginary), digits)}";

    /// <summary>The decimals that give a positive magnitude so many significant digits.</summary>
    public static int Decimals(double magnitude, int digits = Digits) => Math.Max(digits - 1 - (int)Math.Floor(Math.Log10(magnitude)), 0);

    /// <summary>A number with so many decimals, to stand in a column.</summary>
    public static string Fixed(double value, int decimals) =>
        (Math.Abs(value) < 0.5 * Math.Pow(10, -decimals) ? 0 : value).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, as in "1 case" and "12,000 cases".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    private static DisplayUnit Prefixed(double magnitude, string unit)
    {
        var end = unit.AsSpan().IndexOfAny('/', '*');
        var takesPrefix =
            (end < 0 ? unit : unit[..end]) is "m" or "Hz" or "ohm" or "S" or "A" or "V" or "F" or "H" or "W" or "s" or "C" or "T" or "Wb";
        // The nudge makes what rounds to 1000 read as 1 of the next prefix.
        var step = (int)Math.Floor(Math.Log10(magnitude * (1 + 1e-6)) / 3);
        if (!takesPrefix || step == 0 || step < -NoPrefix || step + NoPrefix >= Prefixes.Length)
            return new(1, Symbol(unit));
        step = unit == "m" ? Math.Min(step, 1) : step;
        return new(Math.Pow(1000, step), Prefixes[step + NoPrefix] + Symbol(unit));
    }
}

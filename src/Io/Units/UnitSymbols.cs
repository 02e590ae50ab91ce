namespace FieldPipe.Io;

/// <summary>The names of units, with their prefixes.</summary>
internal static class UnitSymbols
{
    private static readonly Symbol[] Units =
    [
        new("m metre metres meter meters", new(new(Metre: 1)), true),
        new("Hz hertz", new(new(Second: -1)), true),
        new("ohm ohms \u03A9 \u2126", new(new(Volt: 1, Ampere: -1)), true),
        new("S siemens mho mhos", new(new(Volt: -1, Ampere: 1)), true),
        new("A amp amps ampere amperes", new(new(Ampere: 1)), true),
        new("V volt volts", new(new(Volt: 1)), true),
        new("F farad farads", new(new(Second: 1, Volt: -1, Ampere: 1)), true),
        new("H henry henries", new(new(Second: 1, Volt: 1, Ampere: -1)), true),
        new("W watt watts", new(new(Volt: 1, Ampere: 1)), true),
        new("s", new(new(Second: 1)), true),
        new("C", new(new(Second: 1, Ampere: 1)), true),
        new("T tesla", new(new(Metre: -2, Second: 1, Volt: 1)), true),
        new("Wb", new(new(Second: 1, Volt: 1)), true),
        new("in inch inches \"", new(new(Metre: 1), -2, 2.54m), false),
        new("mil mils thou", new(new(Metre: 1), -5, 2.54m), false),
        new("ft foot feet '", new(new(Metre: 1), -1, 3.048m), false),
        new("kft", new(new(Metre: 1), 2, 3.048m), false),
        new("yd yard yards", new(new(Metre: 1), 0, 0.9144m), false),
        new("mi mile miles", new(new(Metre: 1), 3, 1.609344m), false),
        new("micron microns", new(new(Metre: 1), -6), false),
        new("deg degree degrees °", new(new(Degree: 1)), false),
        new("dB dBi", new(new(Decibel: 1)), false),
        new("1 rad sr Np", Unit.One, false),
        new("% percent", new(default, -2), false),
    ];

    private static readonly Prefix[] Prefixes =
    [
        new("", 0), new("f", -15), new("p", -12), new("n", -9),
        new("u", -6), new("\u00B5", -6), new("\u03BC", -6), new("m", -3), new("c", -2), new("k", 3), new("M", 6), new("G", 9), new("T", 12),
        new("nano", -9), new("micro", -6), new("milli", -3), new("centi", -2),
        new("kilo", 3), new("mega", 6), new("giga", 9),
    ];

    /// <summary>Each unit that a symbol can stand for: as written, or else in any letter case.</summary>
    public static List<Unit> Readings(string symbol, bool anyCase)
    {
        var comparison = anyCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        // In "Mhz" the writer has chosen the prefix's case; in "mhz" and "MHZ" there is no telling.
        var isPrefixMeant =
            anyCase && symbol is ['m' or 'M', ..] && symbol.Any(char.IsLower) && symbol.Any(char.IsUpper) && symbol.Length < 6;
        var readings = new List<Unit>();
        foreach (var (prefix, decade) in Prefixes)
        {
            if (!symbol.StartsWith(prefix, isPrefixMeant ? StringComparison.Ordinal : comparison))
                continue;
            var name = $" {symbol[prefix.Length..]} ";
            foreach (var (names, unit, prefixed) in Units)
                if ((prefixed || decade == 0) && names.Contains(name, comparison) && !(anyCase && IsMegametre(unit, decade)))
                    readings.Add(unit with { Decade = unit.Decade + decade });
        }
        return readings;
    }

    /// <summary>Nobody who types "MM" means megametres.</summary>
    private static bool IsMegametre(Unit unit, int decade) => decade >= 6 && unit.Dimension.Is(new(Metre: 1));

    private sealed record Prefix(string Name, int Decade);

    private sealed record Symbol(string Names, Unit Unit, bool Prefixed)
    {
        /// <summary>Each name has a space on both sides.</summary>
        public string Names { get; } = $" {Names} ";
    }
}

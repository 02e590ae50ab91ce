namespace FieldPipe.Io;

/// <summary>The names of units, with their prefixes.</summary>
internal static class UnitSymbols
{
    private static readonly (string Names, Unit Unit, bool Prefixed)[] Units =
    [
        ("m metre metres meter meters", new(new(Metre: 1)), true),
        ("Hz hertz", new(new(Second: -1)), true),
        ("ohm ohms \u03A9 \u2126", new(new(Volt: 1, Ampere: -1)), true),
        ("S siemens mho mhos", new(new(Volt: -1, Ampere: 1)), true),
        ("A amp amps ampere amperes", new(new(Ampere: 1)), true),
        ("V volt volts", new(new(Volt: 1)), true),
        ("F farad farads", new(new(Second: 1, Volt: -1, Ampere: 1)), true),
        ("H henry henries", new(new(Second: 1, Volt: 1, Ampere: -1)), true),
        ("W watt watts", new(new(Volt: 1, Ampere: 1)), true),
        ("s", new(new(Second: 1)), true),
        ("C", new(new(Second: 1, Ampere: 1)), true),
        ("T tesla", new(new(Metre: -2, Second: 1, Volt: 1)), true),
        ("Wb", new(new(Second: 1, Volt: 1)), true),
        ("in inch inches \"", new(new(Metre: 1), -2, 2.54m), false),
        ("mil mils thou", new(new(Metre: 1), -5, 2.54m), false),
        ("ft foot feet '", new(new(Metre: 1), -1, 3.048m), false),
        ("kft", new(new(Metre: 1), 2, 3.048m), false),
        ("yd yard yards", new(new(Metre: 1), 0, 0.9144m), false),
        ("mi mile miles", new(new(Metre: 1), 3, 1.609344m), false),
        ("micron microns", new(new(Metre: 1), -6), false),
        ("deg degree degrees °", new(new(Degree: 1)), false),
        ("dB dBi", new(new(Decibel: 1)), false),
        ("1 rad sr Np", Unit.One, false),
        ("% percent", new(default, -2), false),
    ];

    private static readonly (string Name, int Decade)[] Prefixes =
    [
        ("", 0), ("f", -15), ("p", -12), ("n", -9), ("u", -6), ("\u00B5", -6), ("\u03BC", -6), ("m", -3), ("c", -2), ("k", 3), ("M", 6), ("G", 9), ("T", 12),
        ("nano", -9), ("micro", -6), ("milli", -3), ("centi", -2), ("kilo", 3), ("mega", 6), ("giga", 9),
    ];

    /// <summary>Each unit that a symbol can stand for: as written, or else in any letter case.</summary>
    public static List<Unit> Readings(string symbol, bool anyCase)
    {
        var comparison = anyCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        // In "Mhz" the writer has chosen the prefix's case; in "mhz" and "MHZ" there is no telling.
        var isPrefixMeant = anyCase && symbol is ['m' or 'M', ..] && symbol.Any(char.IsLower) && symbol.Any(char.IsUpper) && symbol.Length < 6;
        var readings = new List<Unit>();
        foreach (var (prefix, decade) in Prefixes)
        {
            if (!symbol.StartsWith(prefix, isPrefixMeant ? StringComparison.Ordinal : comparison))
                continue;
            foreach (var (names, unit, prefixed) in Units)
                if ((prefixed || decade == 0) && IsAmong(symbol.AsSpan(prefix.Length), names, comparison) && !(anyCase && IsMegametre(unit, decade)))
                    readings.Add(unit with { Decade = unit.Decade + decade });
        }
        return readings;
    }

    /// <summary>Nobody who types "MM" means megametres.</summary>
    private static bool IsMegametre(Unit unit, int decade) => decade >= 6 && unit.Dimension == new Dimension(Metre: 1);

    private static bool IsAmong(ReadOnlySpan<char> name, ReadOnlySpan<char> names, StringComparison comparison)
    {
        foreach (var range in names.Split(' '))
            if (names[range].Equals(name, comparison))
                return true;
        return false;
    }
}

namespace FieldPipe.Io;

/// <summary>
/// Reads units as people type them: <c>ohm*m</c>, <c>Ω·m</c>, <c>ohm-m</c>, <c>MS/m</c>, <c>ohms per mile</c>, <c>W/m²</c>.
/// </summary>
internal static class UnitText
{
    private const int MostFactors = 5, Longest = 48;

    /// <summary>Stands for a column's unit that has no symbols here, such as V/sqrt(m).</summary>
    private static readonly Unit Unconvertible = new(new Dimension(Degree: int.MinValue));

    /// <summary>The factor from a typed unit to the wanted one; or null, with the cause.</summary>
    public static Unit? Ratio(string typed, string wanted, out string cause)
    {
        cause = "";
        if (typed.Length == 0 || typed == wanted)
            return Unit.One;
        var target = wanted.Length == 0 ? Unit.One : Readings(wanted, anyCase: false).FirstOrDefault(Unconvertible);
        var exact = Readings(typed, anyCase: false);
        var fitting = exact.FindAll(unit => unit.Dimension.Is(target.Dimension));
        if (fitting.Count == 0)
            fitting = [.. Readings(typed, anyCase: true).Where(unit => unit.Dimension.Is(target.Dimension)).Distinct()];
        if (fitting.Count == 1)
            return fitting[0].Times(target, -1);
        var (quoted, needed) = (
            TextNode.Quote(typed),
            wanted.Length == 0 ? "a number with no unit" : $"a value in {wanted}, or a unit that converts to it");
        cause =
            fitting.Count > 1 ? $"the unit {quoted} is ambiguous: its letter case must say whether m (milli) or M (mega) is meant"
            : exact.Count > 0 ? $"the unit {quoted} has the wrong dimension: this needs {needed}"
            : $"the unit {quoted} is not known: this needs {needed}";
        return null;
    }

    private static List<Unit> Readings(string text, bool anyCase)
    {
        var factors = text.Length <= Longest ? Factors(text) : null;
        if (factors is not { Count: > 0 and <= MostFactors })
            return [];
        var products = new List<Unit> { Unit.One };
        foreach (var (symbol, power) in factors)
        {
            var next = new List<Unit>();
            foreach (var reading in UnitSymbols.Readings(symbol, anyCase))
                foreach (var product in products)
                    next.Add(product.Times(reading, power));
            products = next;
        }
        return products;
    }

    /// <summary>Symbols with their powers. All that follows a stroke is below the line.</summary>
    private static List<Factor>? Factors(string text)
    {
        var (factors, side) = (new List<Factor>(), 1);
        foreach (var word in Spaced(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (word is "/" or "per")
            {
                side = -1;
                continue;
            }
            var (mark, power) = (word.IndexOf('^'), 1);
            if (mark >= 0 && !(int.TryParse(word.AsSpan(mark + 1), out power) && power is >= -3 and <= 3))
                return null;
            factors.Add(new(mark < 0 ? word : word[..mark], side * power));
        }
        // "1" may only head a reciprocal, as in 1/m: otherwise "2 1 m" would pass for a length.
        return text.EndsWith('/') || factors.FindLastIndex(factor => factor.Symbol == "1") >= (side < 0 ? 1 : 0) ? null : factors;
    }

    private static string Spaced(string text)
    {
        var spaced = new System.Text.StringBuilder();
        for (var i = 0; i < text.Length; i++)
            spaced.Append(text[i] switch
            {
                '/' => " / ",
                '²' => "^2",
                '³' => "^3",
                '-' when i > 0 && text[i - 1] == '^' => "-",
                '*' or '·' or '⋅' or '.' or '-' or '(' or ')' => " ",
                '\u03A9' or '\u2126' when i + 1 < text.Length && text[i + 1] != '^' => "ohm ",
                var letter when char.IsWhiteSpace(letter) => " ",
                var letter => letter.ToString(),
            });
        return spaced.Replace("ohmm", "ohm m").ToString();
    }

    private sealed record Factor(string Symbol, int Power);
}

namespace FieldPipe.Cli.Report;

internal enum Spacing
{
    Linear,
    Log,

    /// <summary>Logarithmic if no value is negative and they span more than a factor of 50.</summary>
    LogIfWide,
}

/// <summary>What an axis measures, with its unit as a column declares it.</summary>
internal sealed record Ruler(string Label, string Unit, Spacing Spacing = Spacing.Linear)
{
    /// <summary>The names of the positions 0, 1, 2…, if the axis is not one of numbers.</summary>
    public string[]? Categories { get; init; }

    /// <summary>Whether rising values span decades and crowd at the low end, as in a list such as 1, 10, 100, 1000.</summary>
    public static bool LooksGeometric(double[] x) => x is [> 0, _, _, ..] && x[^1] >= 50 * x[0] && x[(x.Length - 1) / 2] < 0.15 * x[^1];
}

/// <summary>A ruler fitted to values. Positions along it are the values themselves, or their logarithms.</summary>
internal sealed record Scale(Ruler Ruler, bool IsLog, double Low, double High)
{
    /// <summary>Values that differ by less than this fraction are drawn as equal, so that numerical error does not fill a plot.</summary>
    public const double Flat = 1e-6;

    /// <summary>An axis keeps its unit a little past 1000, so that a margin does not change it.</summary>
    private const double Overshoot = 1.2;

    /// <summary>The magnitude from which the unit is chosen, if that is not its own.</summary>
    public double? SharedReach { get; init; }

    private double Reach => SharedReach ?? Math.Max(-Low, High);

    public double Span => High - Low;

    public string Label => Unit.Label(Ruler.Label);

    public DisplayUnit Unit => IsLog ? new(1, Engineering.Symbol(Ruler.Unit)) : Engineering.UnitFor(Reach / Overshoot, Ruler.Unit);

    public static Scale Fit(Ruler ruler, IEnumerable<double> values)
    {
        if (ruler.Categories is { } names)
            return new(ruler, false, -0.5, names.Length - 0.5);
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        var (least, most, leastPositive) = (known.Min(), known.Max(), LeastPositive(known));
        var isLog = least >= 0 && ruler.Spacing switch
        {
            Spacing.Log => most > 0,
            Spacing.LogIfWide => most > 50 * leastPositive,
            _ => false,
        };
        var (low, high) = isLog ? (Math.Log10(leastPositive), Math.Log10(most)) : (least, most);
        var margin = high - low > Flat * Math.Abs(high) + 1e-290 ? 0 : Math.Abs(high) < 1e-280 || isLog ? 1 : 0.1 * Math.Abs(high);
        return new(ruler, isLog, low - margin, high + margin);
    }

    /// <summary>NaN for a value that has no place.</summary>
    public double Position(double value) =>
        !double.IsFinite(value) ? double.NaN
        : !IsLog ? value
        : value > 0 ? Math.Log10(value)
        : double.NaN;

    public Scale Padded(double fraction) => this with { Low = Low - fraction * Span, High = High + fraction * Span };

    /// <summary>Cut at the low end, so that a deep null does not flatten the rest.</summary>
    public Scale Within(double decades, double decibels) =>
        this with { Low = Math.Max(Low, High - (IsLog ? decades : Ruler.Unit == "dB" ? decibels : double.PositiveInfinity)) };

    /// <summary>Two lengths that are drawn to one scale are read in one unit.</summary>
    public static (Scale X, Scale Y) InOneUnit(Scale x, Scale y)
    {
        var reach = Math.Max(x.Reach, y.Reach);
        return (x with { SharedReach = reach }, y with { SharedReach = reach });
    }

    /// <summary>About so many labelled ticks; a logarithmic scale also has minor ones, with no label.</summary>
    public IEnumerable<(double Position, string? Label)> Ticks(int count)
    {
        var ticks = Ruler.Categories is { } names ? names.Select((name, i) => ((double)i, (string?)name))
            : IsLog && Span > 0.7 ? Decades(count)
            : IsLog ? Steps(Math.Pow(10, Low), Math.Pow(10, High), count).Select(value => (Position(value), (string?)Brief(value)))
            : Steps(Low / Unit.Size, High / Unit.Size, count).Select(value => (value * Unit.Size, (string?)Engineering.Number(value, 8)));
        return ticks.Where(tick => tick.Item1 >= Low - 1e-9 * Span && tick.Item1 <= High + 1e-9 * Span);
    }

    /// <summary>A few values far below all the others are exact nulls that rounding has missed, and do not count.</summary>
    private static double LeastPositive(double[] values)
    {
        var (positive, rounding) = (Array.FindAll(values, value => value > 0), 1e-13 * values.Max());
        var clear = Array.FindAll(positive, value => value > rounding);
        var hasNulls = clear.Length > 0.95 * positive.Length && clear.Min() > 1e6 * rounding;
        return (hasNulls ? clear : positive).DefaultIfEmpty().Min();
    }

    private IEnumerable<double> Steps(double low, double high, int count)
    {
        var least = (high - low) / count;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] steps = Ruler.Unit == "deg" && least is > 10 and <= 90 ? [15, 30, 45, 90] : [decade, 2 * decade, 5 * decade, 10 * decade];
        var step = steps.FirstOrDefault(step => step >= least, least);
        var ticks = Enumerable.Range(0, count + 2).Select(i => (Math.Floor(low / step) + i) * step).ToList();
        // Fewer than three numbers hardly give a scale.
        return count >= 8 || ticks.Count(tick => tick >= low && tick <= high) >= 3 ? ticks : Steps(low, high, count + 1);
    }

    private IEnumerable<(double, string?)> Decades(int count)
    {
        var every = (int)Math.Ceiling(Span / (count + 1));
        for (var decade = (int)Math.Floor(Low); decade <= High + 1e-9; decade++)
            for (var digit = 1; digit <= (Span <= 9 ? 9 : 1); digit++)
            {
                var isLabelled = digit == 1 ? decade % every == 0 : digit is 2 or 5 && Span < count / 3.0;
                yield return (decade + Math.Log10(digit), isLabelled ? Brief(digit * Math.Pow(10, decade)) : null);
            }
    }

    /// <summary>As in "10k": the prefix that the axis's unit would take, if it takes prefixes.</summary>
    private string Brief(double value) =>
        Ruler.Unit.Split('/', '*')[0] is var first && Engineering.UnitFor(value, first) is var unit && first.Length > 0
            ? Engineering.Number(value / unit.Size) + unit.Symbol[..^Engineering.Symbol(first).Length]
            : Engineering.Number(value);
}

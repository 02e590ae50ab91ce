namespace FieldPipe.DielectricRod;

/// <summary>The family of a mode.</summary>
public enum RodModeType
{
    /// <summary>No electric field along the axis; azimuthal order 0.</summary>
    TE,

    /// <summary>No magnetic field along the axis; azimuthal order 0.</summary>
    TM,

    /// <summary>Hybrid with G above 0; the fundamental mode is one of these.</summary>
    HE,

    /// <summary>Hybrid with G below 0.</summary>
    EH,
}

/// <summary>A mode's family, azimuthal order n and radial index m.</summary>
internal readonly record struct ModeName(RodModeType Type, int N, int M)
{
    /// <summary>Far beyond any guided mode; they bound the work of finding a cut-off.</summary>
    public const int MostN = 20_000, MostM = 1_000_000;

    public string TypeText => Type switch { RodModeType.TE => "TE", RodModeType.TM => "TM", RodModeType.HE => "HE", _ => "EH" };

    public bool IsWithinLimits => N <= MostN && M <= MostM;

    /// <summary>Reads <c>HE21</c> or <c>HE12_3</c>; null if there is no such mode.</summary>
    public static ModeName? Parse(string? text)
    {
        if (text is not { Length: >= 4 })
            return null;
        RodModeType? type = text.AsSpan(0, 2) switch
        {
            "TE" => RodModeType.TE,
            "TM" => RodModeType.TM,
            "HE" => RodModeType.HE,
            "EH" => RodModeType.EH,
            _ => null,
        };
        var digits = text.AsSpan(2);
        var gap = digits.IndexOf('_');
        var (n, m) = gap >= 0 ? (Number(digits[..gap]), Number(digits[(gap + 1)..]))
            : digits.Length == 2 ? (Number(digits[..1]), Number(digits[1..]))
            : (-1, -1);
        return type is { } known && m >= 1 && (known is RodModeType.TE or RodModeType.TM ? n == 0 : n >= 1) ? new(known, n, m) : null;
    }

    public override string ToString() => N > 9 || M > 9 ? $"{TypeText}{N}_{M}" : $"{TypeText}{N}{M}";

    /// <summary>−1 unless the text is all digits. A huge number stays just over the limits.</summary>
    private static int Number(ReadOnlySpan<char> digits)
    {
        var number = digits.IsEmpty ? -1 : 0;
        foreach (var digit in digits)
            number = number >= 0 && char.IsAsciiDigit(digit) ? Math.Min(10 * number + (digit - '0'), MostM + 1) : -1;
        return number;
    }
}

using System.Globalization;

namespace FieldPipe.Io;

/// <summary>Powers of the base units. Degrees and decibels count as bases, so that they convert to nothing else.</summary>
internal readonly record struct Dimension(int Metre = 0, int Second = 0, int Volt = 0, int Ampere = 0, int Degree = 0, int Decibel = 0)
{
    /// <summary>A record's own comparison is compiled on first use, which a small job would notice.</summary>
    public bool Is(Dimension other) => Metre == other.Metre && Second == other.Second && Volt == other.Volt
        && Ampere == other.Ampere && Degree == other.Degree && Decibel == other.Decibel;

    public Dimension Times(Dimension other, int power) => new(
        Metre + power * other.Metre, Second + power * other.Second, Volt + power * other.Volt,
        Ampere + power * other.Ampere, Degree + power * other.Degree, Decibel + power * other.Decibel);
}

/// <summary>A unit, as the exact multiple <c>Above/Below × 10^Decade</c> of the SI one.</summary>
internal sealed record Unit(Dimension Dimension, int Decade = 0, decimal Above = 1, decimal Below = 1)
{
    public static Unit One { get; } = new(default(Dimension));

    public Unit Times(Unit other, int power)
    {
        var (above, below) = (Above, Below);
        for (var i = 0; i < Math.Abs(power); i++)
        {
            above *= power > 0 ? other.Above : other.Below;
            below *= power > 0 ? other.Below : other.Above;
        }
        return new(Dimension.Times(other.Dimension, power), Decade + power * other.Decade, above, below);
    }

    /// <summary>Scales in decimal and rounds once, so that "48 in" is the very double that 1.2192 is.</summary>
    public double Scale(string digits, int exponent)
    {
        if (Above != Below && digits.Length <= 18)
            digits = (decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture) * (Above / Below)).ToString(
                CultureInfo.InvariantCulture);
        else if (Above != Below)
            return double.Parse($"{digits}e{exponent + Decade}", CultureInfo.InvariantCulture) * (double)(Above / Below);
        return double.Parse($"{digits}e{exponent + Decade}", CultureInfo.InvariantCulture);
    }
}

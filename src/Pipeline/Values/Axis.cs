using System.Collections;
using System.Runtime.CompilerServices;

namespace FieldPipe;

/// <summary>The values along a probe grid, a set of angles or a sweep: a list, or a range with both ends included.</summary>
/// <remarks>Values are in the unit of the key that holds the axis. A long range takes no memory.</remarks>
[CollectionBuilder(typeof(Axis), nameof(Of))]
public sealed class Axis : IEnumerable<double>, IEquatable<Axis>
{
    private const int LongestStoredRange = 1 << 16;

    private readonly ValueList<double>? listed;
    private readonly (double From, double To, bool IsLog)? range;

    private Axis(ValueList<double> values) => (listed, Count) = (values, values.Count);

    private Axis(double from, double to, long points, bool isLog)
    {
        (range, Count) = ((from, to, isLog), points);
        if (points is < 0 or > LongestStoredRange)
            return;
        var values = new double[points];
        for (var i = 0; i < values.Length; i++)
            values[i] = InRange(i);
        listed = new(values);
    }

    /// <summary>The number of values.</summary>
    public long Count { get; }

    internal bool IsLog => range is { IsLog: true };

    /// <summary>The value at a position, from 0.</summary>
    public double this[long index] => listed is null ? InRange(index) : listed[(int)index];

    /// <summary>An axis of one value.</summary>
    public static implicit operator Axis(double value) => Of(value);

    /// <summary>The values listed.</summary>
    public static Axis Of(params ReadOnlySpan<double> values) => new(ValueList.Of(values));

    /// <summary>Equal steps from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public static Axis Linear(double from, double to, long points) => new(from, to, points, isLog: false);

    /// <summary>Equal ratios from <paramref name="from"/> to <paramref name="to"/>, which have the same sign.</summary>
    public static Axis Log(double from, double to, long points) => new(from, to, points, isLog: true);

    /// <summary>Why this axis is unusable, or null.</summary>
    internal string? Flaw(double least, double most)
    {
        if (Count < 1)
            return "needs at least one point";
        if (range is var (from, to, isLog))
        {
            if (isLog && !(from > 0 && to > 0) && !(from < 0 && to < 0))
                return "a log scale needs ends of the same sign, neither of them 0";
            if (Count == 1 && from != to)
                return "a range includes both ends, so it needs at least 2 points";
        }
        foreach (var value in range is var (first, last, _) ? [first, last] : listed!.Span)
        {
            if (!double.IsFinite(value))
                return $"must hold finite numbers, not {value}";
            if (value < least || value > most)
                return double.IsFinite(most)
                    ? $"must lie from {least} to {most}, not at {value}"
                    : $"must be at least {least}, not {value}";
        }
        return null;
    }

    private double InRange(long index)
    {
        var (from, to, isLog) = range!.Value;
        if (index == 0 || index == Count - 1)
            return index == 0 ? from : to;
        if (!isLog)
            return from + (to - from) * index / (Count - 1);
        // Base 10 makes whole decades exact.
        var (low, high) = (Math.Log10(Math.Abs(from)), Math.Log10(Math.Abs(to)));
        return Math.CopySign(Math.Pow(10, low + (high - low) * index / (Count - 1)), from);
    }

    /// <inheritdoc/>
    public bool Equals(Axis? other) =>
        other is not null && Count == other.Count && range.Equals(other.range) && (range is not null || listed!.Equals(other.listed));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Axis);

    /// <inheritdoc/>
    public override int GetHashCode() => range is null ? listed!.GetHashCode() : HashCode.Combine(range, Count);

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator()
    {
        for (var i = 0L; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() =>
        range is var (from, to, isLog) ? $"{(isLog ? "Log" : "Linear")}({from}, {to}, {Count})" : listed!.ToString();
}

using System.Numerics;

namespace FieldPipe;

/// <summary>Measures of disagreement, for invariants and for the true error of approximate methods.</summary>
internal static class Residual
{
    /// <summary>The largest difference over the largest magnitude, or over <paramref name="floor"/> if that is larger.</summary>
    public static double Between(IEnumerable<Complex> expected, IEnumerable<Complex> actual, double floor = 0)
    {
        var (left, right) = (expected.ToArray(), actual.ToArray());
        if (left.Length != right.Length)
            return double.PositiveInfinity;
        var (difference, scale) = (0.0, floor);
        for (var i = 0; i < left.Length; i++)
        {
            difference = Math.Max(difference, (left[i] - right[i]).Magnitude);
            scale = Math.Max(scale, Math.Max(left[i].Magnitude, right[i].Magnitude));
        }
        return difference == 0 ? 0 : difference / scale;
    }

    public static double Between(IEnumerable<double> expected, IEnumerable<double> actual, double floor = 0) =>
        Between(expected.Select(value => (Complex)value), actual.Select(value => (Complex)value), floor);

    public static double Between(Complex expected, Complex actual, double floor = 0) => Between([expected], [actual], floor);

    /// <summary>For columns: rows that are null in either are left out.</summary>
    public static double Between(Complex?[] expected, Complex?[] actual, double floor = 0)
    {
        if (expected.Length != actual.Length)
            return double.PositiveInfinity;
        var both = expected.Zip(actual).Where(pair => pair.First is not null && pair.Second is not null).ToArray();
        return Between(both.Select(pair => pair.First!.Value), both.Select(pair => pair.Second!.Value), floor);
    }
}

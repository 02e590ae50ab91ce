using System.Numerics;

namespace FieldPipe.Tests;

/// <summary>Assertions on real and complex numbers. NaN never passes.</summary>
internal static class Close
{
    public static void Relative(Complex expected, Complex actual, double tolerance) =>
        Absolute(expected, actual, tolerance * expected.Magnitude);

    public static void Absolute(Complex expected, Complex actual, double tolerance)
    {
        var error = (actual - expected).Magnitude;
        Assert.True(error <= tolerance, $"wanted {expected}, got {actual}: off by {error:G3}, allowed {tolerance:G3}");
    }
}

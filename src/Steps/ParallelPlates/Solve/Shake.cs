using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>Estimates errors by solving a case again, with everything moved by many times its rounding error.</summary>
/// <remarks>That follows the error through resonances of the plates and of the loads alike, where no simple bound is tight.</remarks>
internal static class Shake
{
    /// <summary>The relative rounding error of k².</summary>
    public const double WavenumberRounding = 6e-16;

    /// <summary>The relative rounding error of each part of a load.</summary>
    public const double LoadRounding = 4e-16;

    private const double Gain = 128;

    /// <summary>A result that shaking shrinks this many times is large only by the accident of rounding.</summary>
    private const double Collapse = 20;

    public static Propagation Of(Propagation wave) =>
        new(wave.K2 * (1 + Gain * WavenumberRounding), wave.P, wave.Q * (1 - Gain * WavenumberRounding));

    /// <summary>Takes over the entries of a coupling that was summed for a shaken wave.</summary>
    public static Coupling Of(Coupling coupling)
    {
        for (var entry = 0; entry < coupling.Entries.Length; entry++)
            coupling.Entries[entry] += Gain * Coupling.Rounding * coupling.Scale * Noise(entry);
        return coupling;
    }

    public static Complex Load(Complex load, double size, int port) => load + Gain * LoadRounding * size * Noise(~port);

    /// <summary>A number of about unit size that looks random, and follows from its index alone.</summary>
    public static Complex Noise(int index)
    {
        var bits = (ulong)(index + 0x10000) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 31)) * 0xBF58476D1CE4E5B9;
        var along = (bits >> 40) / (double)(1 << 23) - 1;
        return new(along, (bits & (1 << 30)) == 0 ? 1 - Math.Abs(along) : Math.Abs(along) - 1);
    }

    /// <summary>The error of a column, relative to its largest value or to <paramref name="floor"/>; infinite if it is singular.</summary>
    /// <remarks>Entries that are not finite are left out.</remarks>
    public static double Error(ReadOnlySpan<Complex> nominal, ReadOnlySpan<Complex> shaken, double floor = 0)
    {
        var spread = new Spread();
        for (var i = 0; i < nominal.Length; i++)
            if (Complex.IsFinite(nominal[i]))
                spread.Add(nominal[i], shaken[i]);
        return spread.Error(floor);
    }

    public static double Error(PortState nominal, PortState shaken) =>
        Math.Max(Error(nominal.Currents, shaken.Currents), Error(nominal.Voltages, shaken.Voltages));

    /// <summary>Gathers the error of a column, value by value.</summary>
    public struct Spread
    {
        private double largest, largestShaken, moved;

        public void Add(Complex nominal, Complex shaken) => (largest, largestShaken, moved) =
            (Math.Max(largest, Size(nominal)), Math.Max(largestShaken, Size(shaken)), Math.Max(moved, Size(nominal - shaken)));

        public readonly double Error(double floor = 0) =>
            !double.IsFinite(largest) || largest > Math.Max(Collapse * largestShaken, floor) ? double.PositiveInfinity
            : moved == 0 ? ComplexMath.Rounding
            : Math.Clamp(moved / Gain / Math.Max(largest, floor), ComplexMath.Rounding, 1);

        private static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
    }
}

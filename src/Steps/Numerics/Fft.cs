using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>The discrete Fourier transform of a power of two of values.</summary>
/// <remarks>Loading MathNet for its transform would take longer than a small job does.</remarks>
internal static class Fft
{
    /// <summary>The least power of two that is not below <paramref name="length"/>.</summary>
    public static int Covering(double length) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(length));

    /// <summary>Replaces x_n by Σ x_k e^{2πj nk/N}.</summary>
    public static void Synthesise(Complex[] values)
    {
        var count = values.Length;
        for (int i = 1, reversed = 0; i < count; i++)
        {
            reversed ^= count - (count >> (BitOperations.TrailingZeroCount(i) + 1));
            if (i < reversed)
                (values[i], values[reversed]) = (values[reversed], values[i]);
        }
        var turns = new Complex[count / 2];
        for (var i = 0; i < turns.Length; i++)
            turns[i] = new(double.CosPi(2.0 * i / count), double.SinPi(2.0 * i / count));
        for (var half = 1; half < count; half *= 2)
            for (var start = 0; start < count; start += 2 * half)
                for (var i = start; i < start + half; i++)
                {
                    var turned = values[i + half] * turns[(i - start) * (count / (2 * half))];
                    (values[i], values[i + half]) = (values[i] + turned, values[i] - turned);
                }
    }
}

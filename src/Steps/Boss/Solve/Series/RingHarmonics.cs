using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>The harmonics of a field and of its s-derivative on several confocal ellipses, or rings, summed mode by mode.</summary>
/// <remarks>A mode of a large boss has hundreds of harmonics. Each has a row for all the rings, so that it is added on vectors.</remarks>
internal sealed class RingHarmonics : IDisposable
{
    /// <summary>The doubles of one ring in a row: the complex value, and the complex slope.</summary>
    private const int Parts = 4;

    private readonly double[] cells, amplitudes;

    public RingHarmonics(int rings, int harmonics)
    {
        amplitudes = new double[FieldPlanes.Padded(Parts * rings)];
        cells = ArrayPool<double>.Shared.Rent(harmonics * amplitudes.Length);
        cells.AsSpan(0, harmonics * amplitudes.Length).Clear();
    }

    /// <summary>Sets what multiplies the next mode on a ring.</summary>
    public void SetAmplitude(int ring, (Complex Value, Complex Slope) radial)
    {
        var parts = amplitudes.AsSpan(Parts * ring, Parts);
        (parts[0], parts[1], parts[2], parts[3]) = (radial.Value.Real, radial.Value.Imaginary, radial.Slope.Real, radial.Slope.Imaginary);
    }

    /// <summary>Adds a mode, times its amplitude on each ring.</summary>
    [MethodImpl(Kernel)]
    public void Add(FourierMode mode)
    {
        var factors = FieldPlanes.Vectors(amplitudes);
        for (var i = 0; i < mode.Coefficients.Length; i++)
        {
            var row = FieldPlanes.Vectors(cells).Slice((mode.First + 2 * i) * factors.Length, factors.Length);
            var coefficient = Of(mode.Coefficients[i]);
            for (var k = 0; k < factors.Length; k++)
                row[k] = MulAdd(coefficient, factors[k], row[k]);
        }
    }

    public void CopyTo(int ring, Span<Complex> values, Span<Complex> slopes)
    {
        for (int n = 0, at = Parts * ring; n < values.Length; n++, at += amplitudes.Length)
            (values[n], slopes[n]) = (new(cells[at], cells[at + 1]), new(cells[at + 2], cells[at + 3]));
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(cells);
}

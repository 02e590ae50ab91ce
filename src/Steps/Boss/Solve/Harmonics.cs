using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>Series in cos nv (Hz) or sin nv (Ez) on 0 ≤ v ≤ π, held as their coefficients from n = 0.</summary>
internal static class Harmonics
{
    /// <summary>The series through values at v = πi/N, for i from 0 to N, a power of two.</summary>
    public static Complex[] Through(Complex[] values, bool isSine)
    {
        var count = values.Length - 1;
        var circle = new Complex[2 * count];
        values.CopyTo(circle, 0);
        for (var i = 1; i < count; i++)
            circle[2 * count - i] = isSine ? -values[i] : values[i];
        Fft.Synthesise(circle);
        var series = circle[..count];
        for (var n = 0; n < count; n++)
            series[n] *= isSine ? new Complex(0, n == 0 ? 0 : -1.0 / count) : (n == 0 ? 0.5 : 1) / count;
        return series;
    }

    /// <summary>The sum and its derivative at the angle whose cosine and sine are given.</summary>
    public static (Complex Value, Complex Slope) Sum(ReadOnlySpan<Complex> series, bool isSine, double cos, double sin)
    {
        double valueRe = 0, valueIm = 0, slopeRe = 0, slopeIm = 0, basis = isSine ? 0 : 1, lag = isSine ? -1 : 0;
        for (var n = 0; n < series.Length; n++)
        {
            (valueRe, valueIm) = (valueRe + series[n].Real * basis, valueIm + series[n].Imaginary * basis);
            (slopeRe, slopeIm) = (slopeRe - series[n].Real * (n * lag), slopeIm - series[n].Imaginary * (n * lag));
            (basis, lag) = (basis * cos - lag * sin, lag * cos + basis * sin);
        }
        return (new(valueRe, valueIm), new(slopeRe, slopeIm));
    }

    /// <summary>∫ |f|² dv.</summary>
    public static double SquareIntegral(ReadOnlySpan<Complex> series)
    {
        var sum = series[0].Norm();
        foreach (var coefficient in series)
            sum += coefficient.Norm();
        return sum * Math.PI / 2;
    }
}

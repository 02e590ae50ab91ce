using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>
/// A solution of Θ″ + (λ − 2q cos 2v)Θ = 0 that meets the ground's condition, with ∫ Θ² dv = 1 over 0 to π (no conjugate).
/// </summary>
internal abstract class AngularMode
{
    public abstract Complex Eigenvalue { get; }

    /// <summary>∫ |Θ|² dv. It is 1 for a real mode, and grows without bound where two modes merge.</summary>
    public abstract double Energy { get; }

    /// <param name="v">From 0 to π.</param>
    /// <param name="scratch">The calling thread's own.</param>
    public abstract (Complex Value, Complex Slope) At(double v, LocalSeries scratch);

    /// <summary>The first modes of a scene's ground. They are alternately even and odd about v = π/2.</summary>
    public static AngularMode[] First(int count, Scene scene, StageContext context)
    {
        var modes = new AngularMode[count];
        var low = scene.Gamma == 0 ? [] : LowModes.Find(scene.Q, scene.Gamma, context);
        context.For(count, m => modes[m] =
            scene.Gamma == 0 ? new PerfectMode(FourierMode.Of(scene.IsElectric, scene.IsElectric ? m + 1 : m, scene.Q))
            : m < low.Length ? low[m]
            : new FloquetMode(m, scene.Q, scene.Gamma));
        return modes;
    }

    /// <summary>The relative rounding of a sum over modes. Two that nearly merge have large terms of opposite sign.</summary>
    public static double Rounding(AngularMode[] modes, int power) =>
        4 * ComplexMath.Rounding * Math.Pow(modes.Max(mode => mode.Energy), power);
}

/// <summary>A mode of the perfect ground: √(2/π) times ce_m or se_m.</summary>
internal sealed class PerfectMode(FourierMode series) : AngularMode
{
    /// <summary>√(2/π).</summary>
    public const double Scale = 0.79788456080286536;

    public FourierMode Series => series;

    public override Complex Eigenvalue => series.Characteristic;

    public override double Energy => 1;

    public override (Complex Value, Complex Slope) At(double v, LocalSeries scratch)
    {
        var (value, slope) = series.At(v);
        // The ground's condition holds exactly, although π is rounded.
        var isOnGround = v == Math.PI;
        return (isOnGround && series.IsSine ? 0 : Scale * value, isOnGround && !series.IsSine ? 0 : Scale * slope);
    }

    /// <summary>∫ Θ f dv, from the harmonics of f.</summary>
    public Complex Project(Complex[] harmonics)
    {
        var sum = series.First == 0 ? series.Coefficients[0] * harmonics[0] : 0;
        for (int i = 0, n = series.First; n <= series.Last && n < harmonics.Length; i++, n += 2)
            sum += series.Coefficients[i] * harmonics[n];
        return sum / Scale;
    }

    /// <summary>The harmonics of Σ amplitude × Θ, over the first modes.</summary>
    public static Complex[] Combine(AngularMode[] modes, Complex[] amplitudes)
    {
        var harmonics = new Complex[HarmonicsOf(modes.AsSpan(0, amplitudes.Length).ToArray())];
        for (var m = 0; m < amplitudes.Length; m++)
        {
            var (series, amplitude) = (((PerfectMode)modes[m]).Series, Scale * amplitudes[m]);
            for (var i = 0; i < series.Coefficients.Length; i++)
                harmonics[series.First + 2 * i] += amplitude * series.Coefficients[i];
        }
        return harmonics;
    }

    public static int HarmonicsOf(AngularMode[] modes)
    {
        var last = 0;
        foreach (var mode in modes)
            last = Math.Max(last, ((PerfectMode)mode).Series.Last);
        return last + 1;
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>What a boss on a perfect ground adds to the flat-ground field. It is smooth, even at the sources.</summary>
internal abstract class ScatteredField(Scene scene) : FieldModel(scene)
{
    /// <summary>Beyond this many harmonics, the flat ground's radiation is taken from its closed form.</summary>
    private const int MostHarmonics = 30_000;

    public sealed override bool IsTotal => false;

    /// <summary>
    /// A boss much smaller than a wavelength radiates only the small mean of its Hz, which is found with the rounding of the rest.
    /// </summary>
    public sealed override double FarError =>
        Error * Math.Sqrt(Harmonics.SquareIntegral(FarHarmonics) / Math.PI) + (Scene.IsElectric ? 0 : ComplexMath.Rounding * SurfaceSize);

    public sealed override double Radiated => Scene.IsPlaneWave ? Harmonics.SquareIntegral(FarHarmonics) : RadiatedBySources();

    public sealed override Powers Powers => field ??= Scene.IsPlaneWave ? PowersOfWave() : PowersOfSources();

    /// <summary>The scattered far field.</summary>
    protected abstract Complex[] FarHarmonics { get; }

    /// <summary>∫ Im β |u|² dv over the boss.</summary>
    protected abstract double Absorbed { get; }

    /// <summary>The size of the scattered field on the boss.</summary>
    protected abstract double SurfaceSize { get; }

    public sealed override Complex Far(double cos, double sin) =>
        FlatGround.Far(Scene, cos, sin) + Harmonics.Sum(FarHarmonics, Scene.IsElectric, cos, sin).Value;

    /// <summary>The rounding of the flat-ground field on the boss: of its phase, and of its cancellation by the image.</summary>
    protected double IncidentRounding()
    {
        var worst = 0.0;
        foreach (var source in Scene.Sources)
        {
            var distance = double.Hypot(source.X, source.Y) + Scene.Kappa;
            var cancellation = Scene.IsElectric ? distance * distance / (1 + distance) / (2 * Scene.Kappa * source.Y) : 0;
            worst = Math.Max(worst, distance + cancellation);
        }
        return Math.Min(1, ComplexMath.Rounding * worst);
    }

    private Powers PowersOfWave()
    {
        var (radiated, absorbed) = (Radiated, Absorbed);
        return new(radiated + absorbed, radiated, absorbed, 0, Math.Max(Error, Relative(2 * FarError, Math.Sqrt(radiated / Math.PI))));
    }

    private Powers PowersOfSources()
    {
        var (flat, flatSize) = FlatGround.Delivered(Scene);
        var (returned, delivered, returnedSize) = (Evaluate(Scene.Sources, StageContext.Alone()), flat, 0.0);
        for (var i = 0; i < returned.Length; i++)
        {
            var term = Complex.Conjugate(Scene.Strengths[i]) * returned[i].Value;
            (delivered, returnedSize) = (delivered - term.Imaginary, returnedSize + term.Magnitude);
        }
        var (radiated, absorbed) = (Radiated, Absorbed);
        var radiatedError = Relative(2 * FarError, Math.Sqrt(radiated / Math.PI));
        var (total, noise) = (radiated + absorbed, ComplexMath.Rounding * (flatSize + returnedSize));
        var deliveredError = Relative(Math.Max(noise, Math.Abs(delivered - total)), total);
        // Next to a conductor, the little that a wire gives is lost among large terms; the other side of the balance has no such terms.
        return noise > 1e-12 * total
            ? new(total, radiated, absorbed, 0, Math.Max(Error, radiatedError))
            : new(delivered, radiated, absorbed, 0, Math.Max(Error, Math.Max(radiatedError, deliveredError)))
            {
                Leeway = radiatedError + Relative(Error * (flatSize + returnedSize), total),
            };
    }

    private double RadiatedBySources()
    {
        var reach = 0.0;
        foreach (var source in Scene.Sources)
            reach = Math.Max(reach, double.Hypot(source.X, source.Y));
        var wanted = reach + 10 * Math.Cbrt(reach) + 20;
        var far = FlatGround.FarHarmonics(Scene, Math.Max(FarHarmonics.Length, wanted > MostHarmonics ? 0 : (int)wanted));
        var beyond = wanted > MostHarmonics ? FlatGround.Delivered(Scene).Power - Harmonics.SquareIntegral(far) : 0;
        for (var n = 0; n < FarHarmonics.Length; n++)
            far[n] += FarHarmonics[n];
        return Harmonics.SquareIntegral(far) + beyond;
    }
}

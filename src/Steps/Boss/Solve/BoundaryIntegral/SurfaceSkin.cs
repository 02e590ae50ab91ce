using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>The field on the boss and just off it, where no quadrature is fine enough, by Taylor's series in s from u and ∂u/∂s.</summary>
/// <remarks>Helmholtz's equation makes the harmonics obey F_n″ = (n² − A²e^{2s} − B²e^{−2s})F_n + AB(F_{n−2} + F_{n+2}).</remarks>
internal sealed class SurfaceSkin
{
    private const int Terms = 24;

    private readonly Scene scene;
    private readonly Complex[][] series = new Complex[Terms][];
    private readonly double depth;

    public SurfaceSkin(Scene scene, BoundaryTraces traces)
    {
        var (count, boss) = (traces.Values.Length, scene.Boss);
        (this.scene, depth) = (scene, DepthFor(count));
        (series[0], series[1]) = (traces.Values, Array.ConvertAll(traces.Fluxes, flux => flux * depth));
        var potential = new double[Terms];
        for (var (k, scale) = (0, 1.0); k < Terms; k++, scale *= 2 * depth / k)
            potential[k] = scale * (boss.A * boss.A + (k % 2 == 0 ? 1 : -1) * boss.B * boss.B);
        for (var k = 0; k + 2 < Terms; k++)
        {
            var next = series[k + 2] = TimesCosine(series[k], boss.A * boss.B);
            for (var n = 0; n < count; n++)
            {
                next[n] += (double)n * n * series[k][n];
                for (var i = 0; i <= k; i++)
                    next[n] -= potential[i] * series[k - i][n];
                next[n] *= depth * depth / ((k + 1) * (k + 2));
            }
        }
    }

    /// <summary>The s up to which the highest harmonic grows by only two e-folds.</summary>
    public static double DepthFor(int harmonics) => 2.0 / harmonics;

    public FieldSample At(in Site site)
    {
        Complex value = 0, ds = 0, dv = 0;
        for (var (k, fraction) = (site.S == 0 ? 1 : Terms - 1, site.S / depth); k >= 0; k--)
        {
            var (term, turning) = Harmonics.Sum(series[k], scene.IsElectric, site.Cos, site.Sin);
            (ds, value, dv) = (ds * fraction + value, value * fraction + term, dv * fraction + turning);
        }
        return FieldSample.Elliptic(scene.Boss, site, value, ds / depth, dv);
    }

    /// <summary>The harmonics of 2q cos 2v times a series.</summary>
    private Complex[] TimesCosine(Complex[] harmonics, double q)
    {
        var product = new Complex[harmonics.Length];
        for (var n = 0; n < harmonics.Length; n++)
        {
            if (n + 2 < product.Length)
                product[n + 2] += q * harmonics[n];
            product[Math.Abs(n - 2)] += (scene.IsElectric ? Math.Sign(n - 2) : 1) * q * harmonics[n];
        }
        return product;
    }
}

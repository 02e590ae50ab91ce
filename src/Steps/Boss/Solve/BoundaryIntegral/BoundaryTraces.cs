using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>The scattered field u and its derivative σ = ∂u/∂s on the boss, as harmonics; and ∫ Im β |whole field|² dv.</summary>
internal sealed record BoundaryTraces(Complex[] Values, Complex[] Fluxes, double Absorbed)
{
    /// <summary>Solves at an even number of nodes.</summary>
    public static BoundaryTraces Solve(Scene scene, int count, StageContext context)
    {
        var kernel = new BoundaryKernel(scene.Boss, count);
        var sites = Enumerable.Range(0, count).Select(kernel.Node).ToArray();
        var flat = FlatGround.At(scene, sites);
        var nodes = sites.Select((site, i) => Condition.At(scene, site, flat[i])).ToArray();
        var unknowns = SolveByParity(kernel, nodes, scene.IsElectric ? -1 : 1, context);
        return new(
            Analyse(kernel, [.. nodes.Select((node, i) => node.Value * unknowns[i] + node.KnownValue)], scene.IsElectric),
            Analyse(kernel, [.. nodes.Select((node, i) => node.Flux * unknowns[i] + node.KnownFlux)], scene.IsElectric),
            nodes.Select((node, i) => node.Loss * (unknowns[i] + node.Flat).Norm()).Sum() * Math.PI / count);
    }

    /// <summary>The parts that are even and odd about v = π/2 are two systems of half the size.</summary>
    private static Complex[] SolveByParity(BoundaryKernel kernel, Condition[] nodes, double image, StageContext context)
    {
        var (count, half) = (nodes.Length, nodes.Length / 2);
        DenseSystem even = new(half, 1), odd = new(half, 1);
        context.For(half, i =>
        {
            (Complex Value, Complex Flux) WithImage(int j) =>
                (kernel.Between(i, j), kernel.Between(i, 2 * count - 1 - j)) is var (own, mirrored)
                    ? (own.Value + image * mirrored.Value, own.Flux + image * mirrored.Flux)
                    : default;
            for (var j = 0; j < half; j++)
            {
                var (near, far, right, left) = (WithImage(j), WithImage(count - 1 - j), nodes[j], nodes[count - 1 - j]);
                foreach (var sign in (ReadOnlySpan<double>)[1, -1])
                {
                    var (system, value, flux) = (sign > 0 ? even : odd, near.Value + sign * far.Value, near.Flux + sign * far.Flux);
                    var known = value * (right.KnownValue + sign * left.KnownValue) + flux * (right.KnownFlux + sign * left.KnownFlux);
                    system[i, j] = value * right.Value + flux * right.Flux;
                    system[i, half] -= known / 2;
                }
            }
        });
        even.Solve(context);
        odd.Solve(context);
        var unknowns = new Complex[count];
        for (var i = 0; i < half; i++)
            (unknowns[i], unknowns[count - 1 - i]) = (even[i, half] + odd[i, half], even[i, half] - odd[i, half]);
        return unknowns;
    }

    private static Complex[] Analyse(BoundaryKernel kernel, Complex[] values, bool isSine)
    {
        var harmonics = new Complex[values.Length];
        for (var n = 0; n < harmonics.Length; n++)
        {
            for (var i = 0; i < values.Length; i++)
                harmonics[n] += values[i] * kernel.Harmonic(n, i, isSine);
            harmonics[n] *= (n == 0 ? 1.0 : 2.0) / values.Length;
        }
        return harmonics;
    }

    /// <summary>The boss's condition at a node, as u = Value × x + KnownValue and σ = Flux × x + KnownFlux.</summary>
    /// <remarks>The unknown x is u where β is small and σ where it is large, so nothing cancels. The loss is Loss × |x + Flat|².</remarks>
    private sealed record Condition(Complex Value, Complex Flux, Complex KnownValue, Complex KnownFlux, double Loss, Complex Flat)
    {
        public static Condition At(Scene scene, Site site, FieldSample flat)
        {
            var (beta, flux) = (scene.Law.At(scene.Boss.Stretch(site.Cos, site.Sin)), flat.Outward(scene.Boss, site));
            if (!scene.Law.IsDirichlet && scene.Law.At(scene.Kappa).Magnitude <= 1 + scene.Kappa)
                return new(1, beta, 0, beta * flat.Value - flux, beta.Imaginary, flat.Value);
            var inverse = scene.Law.IsDirichlet ? 0 : 1 / beta;
            return new(inverse, 1, inverse * flux - flat.Value, 0, Math.Abs(inverse.Imaginary), flux);
        }
    }
}

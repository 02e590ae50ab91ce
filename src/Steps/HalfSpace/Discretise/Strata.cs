using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>A layer at one frequency: m² = jωμ(σ + jωε0(εr − 1)), m, k = |m|, and its thickness, infinite if it has no bottom.</summary>
internal readonly record struct Stratum(Complex Squared, Complex M, double K, double Permeability, double Thickness, double Conductivity);

/// <summary>Where a height lies: <paramref name="Offset"/> above the surface in the air (layer 0), or below a layer's top.</summary>
internal readonly record struct Position(int Layer, double Offset);

/// <summary>The medium at one frequency.</summary>
internal sealed class Strata
{
    /// <summary>Beyond this many nepers a field underflows, so no rule need resolve it.</summary>
    private const double DeepestAttenuation = 750;

    public Strata(LayeredMedium medium, double frequency)
    {
        var given = medium.Layers.Span;
        (Omega, EndsPerfect) = (Math.Tau * frequency, given[^1].Conduction.IsPerfect);
        Layers = new Stratum[EndsPerfect ? given.Length - 1 : given.Length];
        for (var i = 0; i < Layers.Length; i++)
        {
            var (sigma, scale) = (given[i].Conduction.Conductivity, Omega * Vacuum.Mu0 * given[i].RelativePermeability);
            var polarisation = Omega * Vacuum.Epsilon0 * (given[i].RelativePermittivity - 1);
            var squared = new Complex(-scale * polarisation, scale * sigma);
            var k = Math.Sqrt(polarisation == 0 ? squared.Imaginary : squared.Magnitude);
            var m = polarisation == 0 ? new(k * Math.Sqrt(0.5), k * Math.Sqrt(0.5)) : Complex.Sqrt(squared);
            Layers[i] = new(squared, m, k, given[i].RelativePermeability, given[i].Thickness ?? double.PositiveInfinity, sigma);
            LossAngle = polarisation == 0 ? LossAngle : Math.Min(LossAngle, Math.Atan2(sigma, polarisation));
            IsLossy |= sigma > 0;
        }
    }

    public double Omega { get; }

    /// <summary>The layers that a field can enter, top first.</summary>
    public Stratum[] Layers { get; }

    /// <summary>Whether a perfect conductor lies below <see cref="Layers"/>.</summary>
    public bool EndsPerfect { get; }

    public bool IsMirror => Layers.Length == 0;

    public bool IsLossy { get; }

    /// <summary>Whether it is homogeneous, penetrable and not magnetic, so that Carson's closed form holds.</summary>
    public bool IsCarsons => Layers.Length == 1 && !EndsPerfect && Layers[0].Permeability == 1;

    /// <summary>δ: the kernel has no singularity in −δ/2 &lt; arg λ &lt; π/2.</summary>
    public double LossAngle { get; } = Math.PI / 2;

    /// <summary>jωμ0/2π, which turns a potential coefficient g into Ω/m.</summary>
    public Complex Reactance => new(0, Omega * (Vacuum.Mu0 / Math.Tau));

    /// <summary>The complex depth D = 1/Y(0). The potential and its slope over μr are carried up, since either may start at 0.</summary>
    public Complex Depth
    {
        get
        {
            if (IsMirror)
                return 0;
            Complex value = EndsPerfect ? 0 : Layers[^1].Permeability, slope = EndsPerfect ? 1 : Layers[^1].M;
            for (var i = Layers.Length - (EndsPerfect ? 1 : 2); i >= 0; i--)
            {
                var (layer, less) = (Layers[i], ComplexMath.Expm1(-2 * Layers[i].Thickness * Layers[i].M));
                var tanh = -less / (2 + less);
                var reach = layer.K == 0 ? layer.Thickness : tanh / layer.M;
                slope = (slope + value * tanh * layer.M / layer.Permeability) / (value + slope * reach * layer.Permeability);
                value = 1;
            }
            return value / slope;
        }
    }

    /// <summary>σ of a layer numbered from 1, or of the air.</summary>
    public double ConductivityOf(int layer) => layer == 0 ? 0 : Layers[layer - 1].Conductivity;

    /// <summary>The least |λ| at which the kernel has any structure. Thin sheets and high permeability put it far below k.</summary>
    public double FinestScale()
    {
        var (finest, stack, weakest) = (1 / Depth.Magnitude, 0.0, 1.0);
        foreach (var layer in Layers)
        {
            var stretch = Math.Max(layer.Permeability, 1);
            finest = layer.K > 0 ? Math.Min(finest, layer.K / stretch) : finest;
            stack += double.IsFinite(layer.Thickness) ? layer.Thickness * stretch : 0;
            weakest = Math.Min(weakest, layer.Permeability);
        }
        return weakest * Math.Min(finest, 1 / stack);
    }

    /// <summary>κ = Σ k × (distance in each layer), down to <paramref name="depth"/> or to where the field underflows.</summary>
    public double Travel(double depth)
    {
        var (travel, allowed) = (0.0, DeepestAttenuation);
        for (var i = 0; i < Layers.Length && depth > 0 && allowed > 0; depth -= Layers[i++].Thickness)
        {
            var distance = Math.Min(Math.Min(depth, Layers[i].Thickness), allowed / Layers[i].M.Real);
            travel += distance * Layers[i].K;
            allowed -= distance * Layers[i].M.Real;
        }
        return travel;
    }

    /// <summary>A height on an interface belongs to the upper side.</summary>
    public Position Locate(double y)
    {
        if (y >= 0)
            return new(0, y);
        var (layer, top) = (0, 0.0);
        for (; layer < Layers.Length; layer++)
        {
            var bottom = top + Layers[layer].Thickness;
            if (-y <= bottom * (1 + WireValidation.Slack))
                return new(layer + 1, -y >= bottom ? Layers[layer].Thickness : Math.Min(-y - top, Layers[layer].Thickness));
            top = bottom;
        }
        return new(layer + 1, -y - top);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary>The medium's <see cref="Response"/> at each node of a rule and at each of several heights. One thread may use it.</summary>
/// <remarks>The admittance Y is carried up from the bottom through slabs that end at the interfaces and at the heights wanted. Only
/// E = e^(−ut) and 1 − E² appear, so thick metal does not overflow and foil does not cancel.</remarks>
/// <param name="rule">The nodes.</param>
/// <param name="heights">The number of heights.</param>
/// <param name="kept">How many roots and exponentials to keep from one medium to the next: a sweep seldom changes every layer.</param>
/// <param name="scratch">Where its storage comes from.</param>
internal sealed class Spectrum(RayRule rule, int heights, int kept, Scratch scratch)
{
    private readonly int count = rule.Vectors;
    private readonly Lent marks = scratch.TakeComplex(2L * heights * rule.Vectors);
    private readonly Lent responses = scratch.Take(rule.Vectors * Response.Doubles);
    private readonly Lent admittances = scratch.TakeComplex(rule.Vectors);
    private readonly Shelf roots = new(kept, rule.Vectors, scratch), decays = new(kept, 2 * rule.Vectors, scratch);
    private int firstOnPerfect;

    /// <summary>u = √(λ² + m²) of the layer last entered, which after <see cref="Fill"/> is the top one.</summary>
    public ReadOnlySpan<ComplexVec> Roots { [MethodImpl(Inline)] get => roots.Current; }

    /// <summary>The response last found.</summary>
    public ReadOnlySpan<Response> Latest { [MethodImpl(Inline)] get => responses.Row<Response>(0, count); }

    /// <summary>The response at the surface. It lasts until the next is asked for.</summary>
    [MethodImpl(Kernel)]
    public ReadOnlySpan<Response> AtSurface(Strata strata)
    {
        Fill(strata, default);
        return Descend(-1, default);
    }

    /// <summary>Prepares for positions that run downwards and lie outside any perfect layer.</summary>
    public void Fill(Strata strata, ReadOnlySpan<Position> positions)
    {
        roots.Rewind();
        decays.Rewind();
        firstOnPerfect = Ascend(strata, positions);
        Transmit();
    }

    /// <summary>The response at each position in turn, as K w is carried down. It lasts until the next, and so stays in the
    /// cache.</summary>
    [MethodImpl(Kernel)]
    public ReadOnlySpan<Response> Descend(int height, Position position)
    {
        Span<ComplexVec> carried = admittances.Vectors, marked = position.Layer > 0 ? Marks(height) : default;
        var lambda = rule.Nodes;
        var found = responses.Row<Response>(0, count);
        var fade = position.Layer == 0 && position.Offset > 0 ? Decay(lambda, 0, position.Offset) : default;
        var exists = Of(height >= firstOnPerfect ? 0 : 1);
        for (var i = 0; i < found.Length; i++)
        {
            ComplexVec value = carried[i], slope = -lambda[i];
            if (!marked.IsEmpty)
            {
                carried[i] = value *= marked[2 * i];
                slope = marked[2 * i + 1];
            }
            else if (!fade.IsEmpty)
                value *= fade[i];
            slope *= value;
            value *= exists;
            ref var response = ref found[i];
            response.Value = value;
            response.Slope = slope;
            response.ValueSize = RayRule.Magnitude(value);
            response.GradientSize = MulAdd(RayRule.Magnitude(value), RayRule.Magnitude(lambda[i]), RayRule.Magnitude(slope));
        }
        return found;
    }

    /// <summary>For each node in turn, w over that of the position above, and w′/w.</summary>
    [MethodImpl(Inline)]
    private Span<ComplexVec> Marks(int height) => marks.Row<ComplexVec>(height, 2 * count);

    /// <summary>Leaves Y of the surface and the marks of each position. Returns the first position on a perfect face.</summary>
    private int Ascend(Strata strata, ReadOnlySpan<Position> positions)
    {
        var (next, onPerfect, isShorted) = (positions.Length - 1, positions.Length, strata.EndsPerfect);
        for (var number = strata.Layers.Length; number > 0; number--)
        {
            var layer = strata.Layers[number - 1];
            Enter(layer, number == strata.Layers.Length, isShorted);
            for (var offset = layer.Thickness; ; next--)
            {
                var stops = next >= 0 && positions[next].Layer == number;
                var top = stops ? positions[next].Offset : 0;
                if (offset > top && double.IsFinite(offset))
                {
                    Climb(offset - top, layer, isShorted, next + 1 < positions.Length ? next + 1 : -1);
                    isShorted = false;
                }
                if (!stops)
                    break;
                Mark(next, layer.Permeability);
                (offset, onPerfect) = (top, isShorted ? next : onPerfect);
            }
        }
        return onPerfect;
    }

    /// <summary>On a perfect conductor w is 0, and the admittance holds the slope, 1.</summary>
    [MethodImpl(Kernel)]
    private void Enter(in Stratum layer, bool isLowest, bool isShorted)
    {
        var (squared, reluctance) = (ComplexVec.Of(layer.Squared), Of(1 / layer.Permeability));
        var isKnown = roots.Advance(layer.Squared, 0);
        Span<ComplexVec> u = roots.Current, y = admittances.Vectors;
        var lambda = rule.Nodes;
        for (var i = 0; !isKnown && i < u.Length; i++)
            u[i] = squared.PlusProduct(lambda[i], lambda[i]).Sqrt();
        for (var i = 0; isLowest && i < u.Length; i++)
            y[i] = isShorted ? new(Vec.One, Vec.Zero) : u[i] * reluctance;
    }

    /// <summary>Y ← η(Y + η tanh ut)/(η + Y tanh ut). The fall of w across the slab goes to the position below, if there is one.</summary>
    [MethodImpl(Kernel)]
    private void Climb(double thickness, in Stratum layer, bool isShorted, int below)
    {
        Span<ComplexVec> u = roots.Current, y = admittances.Vectors, fade = Decay(u, layer.Squared, thickness), gap = fade[count..];
        var marked = below < 0 ? default : Marks(below);
        if (double.IsInfinity(layer.Thickness))
        {
            for (var i = 0; 2 * i < marked.Length; i++)
                marked[2 * i] *= fade[i];
            return;
        }
        Vec reluctance = Of(1 / layer.Permeability), value = Of(isShorted ? 0 : 1);
        for (var i = 0; i < u.Length; i++)
        {
            ComplexVec eta = u[i] * reluctance, etaValue = eta * value, sum = new(Of(2) - gap[i].Re, -gap[i].Im);
            var ratio = eta / (etaValue * sum).PlusProduct(gap[i], y[i]);
            y[i] = ratio * (etaValue * gap[i]).PlusProduct(sum, y[i]);
            if (!marked.IsEmpty)
                marked[2 * i] *= (ratio + ratio) * fade[i];
        }
    }

    /// <summary>E at every node, followed by 1 − E².</summary>
    [MethodImpl(Inline)]
    private Span<ComplexVec> Decay(ReadOnlySpan<ComplexVec> u, Complex squared, double distance)
    {
        if (!decays.Advance(squared, distance))
            LaneDecay.Fill(u, distance, decays.Current, decays.Current[count..]);
        return decays.Current;
    }

    [MethodImpl(Kernel)]
    private void Mark(int height, double permeability)
    {
        Span<ComplexVec> marked = Marks(height), y = admittances.Vectors;
        for (var i = 0; i < y.Length; i++)
        {
            marked[2 * i] = new(Vec.One, Vec.Zero);
            marked[2 * i + 1] = y[i] * permeability;
        }
    }

    /// <summary>Replaces Y by the kernel K = 1/(λ + Y), which is K w at the surface.</summary>
    [MethodImpl(Kernel)]
    private void Transmit()
    {
        var y = admittances.Vectors;
        var lambda = rule.Nodes;
        for (var i = 0; i < y.Length; i++)
            y[i] = (lambda[i] + y[i]).Reciprocal;
    }
}

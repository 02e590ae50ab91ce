using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary>The medium's <see cref="Response{T}"/> at each node of a rule and at each of several heights. One thread may use it.</summary>
internal abstract unsafe class Spectrum
{
    /// <summary>u = √(λ² + m²) of the top layer, after <see cref="Fill"/>.</summary>
    public abstract double* Roots { get; }

    /// <param name="rule">The nodes.</param>
    /// <param name="heights">The number of heights.</param>
    /// <param name="kept">How many roots and exponentials to keep from one medium to the next: a sweep seldom changes every layer.</param>
    /// <param name="scratch">Where its storage comes from.</param>
    public static Spectrum For(RayRule rule, int heights, int kept, Scratch scratch) => Registers.AreWide
        ? new Spectrum<Register512>(rule, heights, kept, scratch)
        : new Spectrum<Register256>(rule, heights, kept, scratch);

    /// <summary>Prepares for positions that run downwards and lie outside any perfect layer.</summary>
    public abstract void Fill(Strata strata, ReadOnlySpan<Position> positions);

    /// <summary>The response at each position in turn. It lasts until the next is asked for, and so stays in the cache.</summary>
    public abstract double* Descend(int height, Position position);

    /// <summary>The response at the surface.</summary>
    public double* AtSurface(Strata strata)
    {
        Fill(strata, default);
        return Descend(0, default);
    }
}

/// <summary>Carries the admittance Y up from the bottom, through slabs that end at the interfaces and at the heights wanted.</summary>
/// <remarks>At v above the bottom of a layer of η = u/μr, which lies on the admittance Y, w goes as e^(uv) (2η + X) and its slope as
/// e^(uv) u (2Y − X). The excess X = (Y − η)(1 − e^(−2uv)) neither overflows in thick metal nor cancels in foil, and a layer needs only
/// one division. On a perfect conductor η stands for 0 and Y for 1.</remarks>
internal sealed unsafe class Spectrum<T>(RayRule rule, int heights, int kept, Scratch scratch) : Spectrum
    where T : unmanaged, IRegister<T>
{
    private readonly nint count = rule.Count / T.Count;
    private readonly ComplexRegister<T>* nodes = (ComplexRegister<T>*)rule.Nodes;
    private readonly ComplexRegister<T>* admittances = scratch.Take<ComplexRegister<T>>(rule.Count / T.Count);
    private readonly ComplexRegister<T>* excesses = scratch.Take<ComplexRegister<T>>(rule.Count / T.Count);
    private readonly Response<T>* responses = scratch.Take<Response<T>>(rule.Count / T.Count);

    /// <summary>Three rows for each height: the gain from the height above, and the factors of w and of its slope.</summary>
    private readonly ComplexRegister<T>* marks = scratch.Take<ComplexRegister<T>>(3L * heights * rule.Count / T.Count);

    private readonly Shelf roots = new(kept, RayRule.ComplexDoubles * rule.Count, scratch);
    private readonly Shelf decays = new(kept, 2 * RayRule.ComplexDoubles * rule.Count, scratch);

    public override double* Roots => roots.Current;

    [MethodImpl(Kernel)]
    public override void Fill(Strata strata, ReadOnlySpan<Position> positions)
    {
        roots.Rewind();
        decays.Rewind();
        var next = positions.Length - 1;
        ComplexRegister<T>* gains = null;
        for (var number = strata.Layers.Length; number > 0; number--)
        {
            ref readonly var layer = ref strata.Layers[number - 1];
            var (isLowest, isBottomless) = (number == strata.Layers.Length, double.IsInfinity(layer.Thickness));
            var reluctance = isLowest && !isBottomless ? 0 : 1 / layer.Permeability;
            var u = FindRoots(layer);
            Enter(u, reluctance, isLowest, gains);
            for (var offset = layer.Thickness; ; next--)
            {
                var stops = next >= 0 && positions[next].Layer == number;
                var top = stops ? positions[next].Offset : 0;
                if (offset > top && double.IsFinite(offset))
                    Climb(u, reluctance, Decay(u, layer.Squared, offset - top), gains);
                if (!stops)
                    break;
                Mark(u, reluctance, gains = marks + 3 * count * next);
                offset = top;
            }
            if (!isBottomless || gains is not null)
                Leave(u, reluctance, 1 / layer.Permeability, gains);
        }
        Transmit();
    }

    [MethodImpl(Kernel)]
    public override double* Descend(int height, Position position)
    {
        ComplexRegister<T>* carried = admittances, lambda = nodes, marked = position.Layer > 0 ? marks + 3 * count * height : null;
        var fades = position.Layer == 0 && position.Offset > 0 ? Decay(lambda, 0, position.Offset) : null;
        var found = responses;
        for (nint i = 0, end = count; i < end; i++)
        {
            ComplexRegister<T> value = carried[i], slope;
            if (marked is not null)
            {
                carried[i] = value *= marked[i];
                slope = value * marked[2 * end + i];
                value *= marked[end + i];
            }
            else
            {
                value = fades is null ? value : value * fades[i];
                slope = default(ComplexRegister<T>).MinusProduct(value, lambda[i]);
            }
            var size = value.Size;
            found[i].Value = value;
            found[i].Slope = slope;
            found[i].ValueSize = size;
            found[i].GradientSize = T.MulAdd(size, lambda[i].Size, slope.Size);
        }
        return (double*)found;
    }

    [MethodImpl(Kernel)]
    private ComplexRegister<T>* FindRoots(in Stratum layer)
    {
        var isKnown = roots.Advance(layer.Squared, 0);
        ComplexRegister<T>* u = (ComplexRegister<T>*)roots.Current, lambda = nodes;
        var squared = ComplexRegister<T>.Of(layer.Squared);
        for (nint i = 0, end = isKnown ? 0 : count; i < end; i++)
            u[i] = squared.PlusProduct(lambda[i], lambda[i]).Sqrt();
        return u;
    }

    /// <summary>A row of E = e^(−u distance), followed by one of 1 − E².</summary>
    [MethodImpl(Inline)]
    private ComplexRegister<T>* Decay(ComplexRegister<T>* u, Complex squared, double distance)
    {
        var isKnown = decays.Advance(squared, distance);
        var fades = (ComplexRegister<T>*)decays.Current;
        if (!isKnown)
            RegisterMath.Decay(u, count, distance, fades, fades + count);
        return fades;
    }

    /// <summary>Starts at a layer's bottom. Here and below, <paramref name="gains"/> are those of the height last passed, if any.</summary>
    [MethodImpl(Kernel)]
    private void Enter(ComplexRegister<T>* u, double reluctance, bool isLowest, ComplexRegister<T>* gains)
    {
        ComplexRegister<T>* y = admittances, x = excesses;
        T factor = reluctance, shorted = reluctance == 0 ? 1.0 : 0.0;
        for (nint i = 0, end = count; i < end; i++)
        {
            var eta = u[i] * factor;
            x[i] = default;
            if (isLowest)
                y[i] = new(eta.Re + shorted, eta.Im);
            if (gains is not null)
                gains[i] *= eta + eta;
        }
    }

    [MethodImpl(Kernel)]
    private void Climb(ComplexRegister<T>* u, double reluctance, ComplexRegister<T>* fades, ComplexRegister<T>* gains)
    {
        ComplexRegister<T>* y = admittances, x = excesses, gaps = fades + count;
        T factor = -reluctance;
        for (nint i = 0, end = count; i < end; i++)
        {
            var excess = x[i];
            x[i] = excess.PlusProduct(y[i].PlusProduct(u[i], factor) - excess, gaps[i]);
            if (gains is not null)
                gains[i] *= fades[i];
        }
    }

    [MethodImpl(Kernel)]
    private void Mark(ComplexRegister<T>* u, double reluctance, ComplexRegister<T>* marked)
    {
        ComplexRegister<T>* y = admittances, x = excesses;
        T factor = 2 * reluctance;
        for (nint i = 0, end = count; i < end; i++)
        {
            ComplexRegister<T> root = u[i], excess = x[i], admittance = y[i];
            marked[i] = new(1.0, default);
            marked[end + i] = excess.PlusProduct(root, factor);
            marked[2 * end + i] = root * (admittance + admittance - excess);
        }
    }

    /// <summary>At a layer's top, Y ← η(2Y − X)/(2η + X). The first η is the layer's own even on a perfect conductor.</summary>
    [MethodImpl(Kernel)]
    private void Leave(ComplexRegister<T>* u, double reluctance, double ownReluctance, ComplexRegister<T>* gains)
    {
        ComplexRegister<T>* y = admittances, x = excesses;
        T factor = 2 * reluctance, own = ownReluctance;
        for (nint i = 0, end = count; i < end; i++)
        {
            ComplexRegister<T> root = u[i], excess = x[i], admittance = y[i], scale = excess.PlusProduct(root, factor).Reciprocal();
            y[i] = root * own * (admittance + admittance - excess) * scale;
            if (gains is not null)
                gains[i] *= scale;
        }
    }

    /// <summary>Replaces Y by the kernel K = 1/(λ + Y), which is K w at the surface.</summary>
    [MethodImpl(Kernel)]
    private void Transmit()
    {
        ComplexRegister<T>* y = admittances, lambda = nodes;
        for (nint i = 0, end = count; i < end; i++)
            y[i] = (lambda[i] + y[i]).Reciprocal();
    }
}

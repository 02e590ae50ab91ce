using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Integrates straight sources well clear of a straight target by Gauss rules on both, a source in each lane.</summary>
/// <remarks>Most pairs of panels are such, and a few nodes on each cost far less than the exact moments of the source.</remarks>
internal sealed unsafe class DistantSources
{
    private const int MostNodes = 16, MostExtraNodes = 5;

    private static readonly ImmutableArray<LegendreRule> Rules =
        [.. Enumerable.Range(1, MostNodes).Select(nodes => new LegendreRule(nodes))];

    /// <summary>By order and then by nodes beyond it: the least distance from a panel's middle, in half lengths, that they suit.</summary>
    private readonly double[] clearances = new double[(Panel.MostOrder + 1) * (MostExtraNodes + 1)];

    /// <summary>The sources taken, sorted roughly by the nodes that they need, since a batch has the nodes of its worst.</summary>
    private readonly List<Pair>[] queues = [[], [], [], []];

    private readonly bool hasImage;
    private readonly double perSize;
    private readonly Batch* batch;
    private readonly Sighting* sightings;
    private readonly Vec* values, halfway, moments;
    private PanelSource target = null!;
    private Tests tests;

    /// <summary>Half of the target, in overall sizes.</summary>
    private Complex half;

    public DistantSources(bool hasImage, double size, double accuracy, Scratch scratch)
    {
        (this.hasImage, perSize) = (hasImage, 1 / size);
        batch = scratch.Take<Batch>(1);
        sightings = scratch.Take<Sighting>(MostNodes);
        values = scratch.Take<Vec>(2 * MostNodes * MostNodes);
        halfway = scratch.Take<Vec>(MostNodes * MostNodes);
        moments = scratch.Take<Vec>(MostNodes * MostNodes);
        for (var i = 0; i < clearances.Length; i++)
        {
            var (order, extra) = Math.DivRem(i, MostExtraNodes + 1);
            var rho = Math.Pow(accuracy, -1.0 / (order + 2 * extra + 1));
            clearances[i] = order + extra > MostNodes ? double.PositiveInfinity : (rho + 1 / rho) / 2;
        }
    }

    public void Aim(PanelSource panel, Tests wanted) => (target, tests, half) = (panel, wanted, panel.Curve.Half * perSize);

    /// <summary>Takes a source if it is distant. Its image is always further off.</summary>
    /// <param name="source">The source.</param>
    /// <param name="index">Its place among the sources.</param>
    /// <param name="distance">From its middle to the target's.</param>
    [MethodImpl(Inline)]
    public bool Takes(PanelSource source, int index, double distance)
    {
        if (!source.Curve.IsStraight || !target.Curve.IsStraight)
            return false;
        int onTarget = ExtraNodes(target, distance - source.Radius), onSource = ExtraNodes(source, distance - target.Radius);
        if (onTarget > MostExtraNodes || onSource > MostExtraNodes)
            return false;
        // Neighbouring queues differ in one rule only, as a batch may straddle two.
        var queue = onSource > 1 ? (onTarget > 1 ? 3 : 2) : (onTarget > 1 ? 0 : 1);
        queues[queue].Add(new(index, target.Order + onTarget, source.Order + onSource));
        return true;
    }

    /// <summary>Adds the sources taken to the rows of the tests, and forgets them.</summary>
    public void AddTo(double** rows, ReadOnlySpan<PanelSource> sources)
    {
        for (var queue = 1; queue < queues.Length; queue++)
        {
            queues[0].AddRange(CollectionsMarshal.AsSpan(queues[queue]));
            queues[queue].Clear();
        }
        var pairs = CollectionsMarshal.AsSpan(queues[0]);
        for (var first = 0; first < pairs.Length; first += Count)
            Integrate(pairs.Slice(first, Math.Min(Count, pairs.Length - first)), sources, rows);
        queues[0].Clear();
    }

    [MethodImpl(Inline)]
    private int ExtraNodes(PanelSource panel, double distance)
    {
        var (extra, first) = (0, panel.Order * (MostExtraNodes + 1));
        while (extra <= MostExtraNodes && distance < clearances[first + extra] * panel.Radius)
            extra++;
        return extra;
    }

    private void Integrate(ReadOnlySpan<Pair> pairs, ReadOnlySpan<PanelSource> sources, double** rows)
    {
        Load(pairs, sources);
        if (tests.Potentials > 0)
        {
            SamplePotential();
            Reduce(tests.Potentials, rows);
        }
        if (tests.Fluxes > 0)
        {
            SampleField(half.TimesJ() / Math.PI, 0);
            Reduce(tests.Fluxes, rows + tests.Potentials);
        }
        if (tests.Forces == 0)
            return;
        var tangent = half.Unit() * perSize;
        SampleField(tangent * new Complex(tests.Slide.Middle, 1), tangent * tests.Slide.Slope);
        Reduce(tests.Forces, rows);
        SampleField(new(0, perSize), 0);
        Reduce(tests.Forces, rows + tests.Forces);
    }

    /// <summary>Lengths are in overall sizes. Spare lanes repeat the last source, and have no columns.</summary>
    private void Load(ReadOnlySpan<Pair> pairs, ReadOnlySpan<PanelSource> sources)
    {
        int onTarget = 0, onSource = 0, order = 0;
        for (var lane = 0; lane < Count; lane++)
        {
            var pair = pairs[Math.Min(lane, pairs.Length - 1)];
            var source = sources[pair.Source];
            Set(&batch->Direct, lane, target.Curve.From(source.Curve));
            Set(&batch->Image, lane, target.Curve.ImageFrom(source.Curve));
            Set(&batch->Half, lane, source.Curve.Half);
            (batch->Firsts[lane], batch->Orders[lane]) = (source.First, lane < pairs.Length ? source.Order : 0);
            (onTarget, onSource) = (Math.Max(onTarget, pair.OnTarget), Math.Max(onSource, pair.OnSource));
            order = Math.Max(order, source.Order);
        }
        (batch->OnTarget, batch->OnSource, batch->Order) = (onTarget, onSource, order);
        Sight();
    }

    [MethodImpl(Inline)]
    private void Set(ComplexVec* vector, int lane, Complex value) =>
        (((double*)vector)[lane], ((double*)vector)[Count + lane]) = (value.Real * perSize, value.Imaginary * perSize);

    [MethodImpl(Kernel), SkipLocalsInit]
    private void Sight()
    {
        var nodes = Rules[batch->OnSource - 1].Nodes;
        for (var j = 0; j < nodes.Length; j++)
        {
            sightings[j].Direct = batch->Direct.PlusProduct(batch->Half, Of(-nodes[j]));
            sightings[j].ImageY = MulAdd(batch->Half.Im, Of(-nodes[j]), batch->Image.Im);
        }
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    private void SamplePotential()
    {
        var end = (nint)(sightings + batch->OnSource);
        var value = values;
        foreach (var s in Rules[batch->OnTarget - 1].Nodes)
        {
            var (right, up) = (half.Real * s, half.Imaginary * s);
            for (var from = sightings; (nint)from < end; from++, value += 2)
            {
                Vec x = from->Direct.Re + Of(right), y = from->Direct.Im + Of(up), imageY = from->ImageY - Of(up);
                x *= x;
                (value[0], value[1]) = (hasImage ? MulAdd(imageY, imageY, x) : Vec.One, MulAdd(y, y, x));
            }
        }
        HalfLogs(values, batch->OnTarget * batch->OnSource);
    }

    /// <summary>Turns pairs of squared distances into the logarithm of their ratio's root. Alone, the loop spills no registers.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private static void HalfLogs(Vec* values, nint count)
    {
        for (nint i = 0; i < count; i++)
            values[i] = LaneLog.OfRatio(values[2 * i], values[2 * i + 1]) * 0.5;
    }

    /// <summary>The field along a vector that changes linearly with the target's parameter.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void SampleField(Complex middle, Complex slope)
    {
        var end = (nint)(sightings + batch->OnSource);
        var value = values;
        foreach (var s in Rules[batch->OnTarget - 1].Nodes)
        {
            var (right, up) = (half.Real * s, half.Imaginary * s);
            var along = new Complex(middle.Real + slope.Real * s, middle.Imaginary + slope.Imaginary * s);
            for (var from = sightings; (nint)from < end; from++, value++)
            {
                Vec x = from->Direct.Re + Of(right), y = from->Direct.Im + Of(up);
                Vec square = x * x, across = x * along.Real;
                Vec norm = MulAdd(y, y, square), dot = MulAdd(y, Of(along.Imaginary), across);
                if (hasImage)
                {
                    y = Of(up) - from->ImageY;
                    square = MulAdd(y, y, square);
                    dot = dot * square - MulAdd(y, Of(along.Imaginary), across) * norm;
                    norm *= square;
                }
                *value = dot / norm;
            }
        }
    }

    /// <summary>Takes the moments of the samples along the sources and then along the target, and adds each lane to its columns.</summary>
    private void Reduce(int count, double** rows)
    {
        var (onTarget, onSource, order) = (batch->OnTarget, batch->OnSource, batch->Order);
        LaneTransform alongSource = Rules[onSource - 1].Moments, alongTarget = Rules[onTarget - 1].Moments;
        for (var i = 0; i < onTarget; i++)
            alongSource.Apply(values + i * onSource, values + i * onSource, order, halfway + i, onTarget);
        for (var k = 0; k < order; k++)
            alongTarget.Apply(halfway + k * onTarget, halfway + k * onTarget, count, moments + k, order);
        for (var lane = 0; lane < Count; lane++)
        {
            var (first, columns) = (batch->Firsts[lane], batch->Orders[lane]);
            for (var row = 0; row < count; row++)
            {
                double* from = (double*)(moments + row * order) + lane, to = rows[row] + first;
                for (var k = 0; k < columns; k++)
                    to[k] += from[k * Count];
            }
        }
    }

    private readonly record struct Pair(int Source, int OnTarget, int OnSource);

    /// <summary>Eight sources: from their middles to those of the target and its image, and the most nodes and terms of any.</summary>
    private struct Batch
    {
        public ComplexVec Direct, Image, Half;
        public fixed int Firsts[Count], Orders[Count];
        public int OnTarget, OnSource, Order;
    }

    /// <summary>From one node of the sources to the middle of the target, and upwards to that of its image.</summary>
    private struct Sighting
    {
        public ComplexVec Direct;
        public Vec ImageY;
    }

    /// <summary>A Gauss rule, with the matrix that turns samples at its nodes into ∫ Pₖ f ds/2.</summary>
    private sealed class LegendreRule
    {
        public LegendreRule(int nodes)
        {
            var rule = GaussRule.Of(nodes);
            (Nodes, Moments) = (rule.Nodes, new(nodes, nodes, (k, i) => rule.Weights[i] / 2 * GaussRule.Legendre(k, rule.Nodes[i])));
        }

        public ImmutableArray<double> Nodes { get; }

        public LaneTransform Moments { get; }
    }
}

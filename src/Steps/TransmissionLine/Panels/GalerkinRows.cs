using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>What is integrated over a target panel. On the panel itself the field is the principal value.</summary>
/// <param name="Potentials">The number of rows of ∫ Pₖ V ds/2, which come first.</param>
/// <param name="Fluxes">The number of rows of ∫ Pₖ E·n dl/2π, with n to the left.</param>
/// <param name="Forces">The number of rows of ∫ Pₖ E·v ds/2 for v = n + Slide·t, and then as many for v upwards.</param>
internal readonly record struct Tests(int Potentials, int Fluxes, int Forces = 0)
{
    /// <summary>The part of v along the tangent at the panel's middle, and its change with s.</summary>
    public (double Middle, double Slope) Slide { get; init; }

    public int FieldRows => Fluxes + 2 * Forces;

    /// <summary>The vectors for eight nodes: their place, and their weight in each row.</summary>
    public int Stride => 2 + Potentials + 2 * FieldRows;
}

/// <summary>Integrates the influence of every source over one target panel at a time. Each thread needs its own.</summary>
internal sealed unsafe class GalerkinRows : IDisposable
{
    /// <summary>The vectors of nodes that are weighed at a time.</summary>
    private const int Batch = 8;

    private readonly Scratch scratch = new();
    private readonly TargetRule rule = new();
    private readonly DistantSources distant;
    private readonly bool hasImage;
    private readonly double accuracy;
    private readonly CauchyMoments moments;
    private readonly Vec* plain, graded;
    private readonly Influence* influences;
    private readonly ComplexVec* work;
    private PanelSource target = null!;
    private Tests tests;

    public GalerkinRows(bool hasImage, double size, double accuracy)
    {
        (this.hasImage, this.accuracy, moments) = (hasImage, accuracy, new(-Math.Log2(accuracy)));
        distant = new(hasImage, size, accuracy, scratch);
        var stride = new Tests(0, 0, Panel.MostOrder).Stride;
        plain = scratch.Take<Vec>(2 * stride);
        graded = scratch.Take<Vec>(Batch * stride);
        influences = scratch.Take<Influence>(Batch * Panel.MostOrder);
        work = scratch.Take<ComplexVec>(PanelSource.Work);
    }

    /// <summary>Adds to each row of the tests, at the columns of the sources' unknowns.</summary>
    public void Add(PanelSource panel, Tests wanted, ReadOnlySpan<PanelSource> sources, double** rows)
    {
        (target, tests) = (panel, wanted);
        rule.Aim(target, accuracy);
        var plainCount = rule.Nodes.Count / Count;
        Weigh(0, plainCount, plain);
        distant.Aim(target, tests);
        for (var i = 0; i < sources.Length; i++)
            if (!distant.Takes(sources[i], i, target.Curve.From(sources[i].Curve).Length()))
                AddNear(sources[i], plainCount, rows);
        distant.AddTo(rows, sources);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>The source's exact influence, summed over the plain rule or one graded towards the source's ends.</summary>
    private void AddNear(PanelSource source, int plainCount, double** rows)
    {
        var (direct, image) = (target.Curve.From(source.Curve), target.Curve.ImageFrom(source.Curve));
        rule.Note(source, direct, isImage: false);
        if (hasImage)
            rule.Note(source, image, isImage: true);
        if (!rule.Build())
        {
            Integrate(source, direct, image, plain, plainCount, rows);
            return;
        }
        for (var first = 0; first < rule.Nodes.Count / Count; first += Batch)
        {
            var count = Math.Min(Batch, rule.Nodes.Count / Count - first);
            Weigh(first, count, graded);
            Integrate(source, direct, image, graded, count, rows);
        }
    }

    /// <summary>Lays out vectors of the rule's nodes as <see cref="Tests.Stride"/> says. A field's weight multiplies Ex − j Ey.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void Weigh(int first, int count, Vec* node)
    {
        ComplexVec half = ComplexVec.Of(target.Curve.Half), bend = ComplexVec.Of(target.Curve.Bend);
        var (potentials, fluxes, forces) = (tests.Potentials, tests.Fluxes, tests.Forces);
        for (var i = first * Count; i < (first + count) * Count; i += Count, node += tests.Stride)
        {
            var s = Vector512.Create<double>(CollectionsMarshal.AsSpan(rule.Nodes)[i..]);
            var square = s * s * (target.Curve.Turn * target.Curve.Turn);
            Vec value = Vector512.Create<double>(CollectionsMarshal.AsSpan(rule.Weights)[i..]) * 0.5, below = default;
            var shrink = Vec.One / (Vec.One + square);
            *(ComplexVec*)node = half * (bend * s + Vec.One) * (s * shrink);
            var slope = half * (bend * (s + s) + (Vec.One - square)) * (shrink * shrink);
            var slide = new ComplexVec(MulAdd(s, Of(tests.Slide.Slope), Of(tests.Slide.Middle)), Vec.One);
            var shift = forces == 0 ? default : slope * slide * (Vec.One / Vector512.Sqrt(slope.Norm));
            var fieldWeights = (ComplexVec*)(node + 2 + potentials);
            for (var k = 0; k < target.Order; k++)
            {
                if (k < potentials)
                    node[2 + k] = value;
                if (k < fluxes)
                    fieldWeights[k] = slope.TimesJ * (value * (1 / Math.PI));
                if (k < forces)
                    (fieldWeights[k], fieldWeights[forces + k]) = (shift * value, new(Vec.Zero, value));
                var reciprocal = 1.0 / (k + 1);
                (below, value) = (value, MulAdd(s * (2 - reciprocal), value, below * (reciprocal - 1)));
            }
        }
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    private void Integrate(PanelSource source, Complex direct, Complex image, Vec* nodes, int count, double** rows)
    {
        var (order, stride) = (source.Order, tests.Stride);
        var own = source == target ? new(moments.Digits, double.PositiveInfinity) : moments;
        for (var i = 0; i < count; i++)
        {
            var local = *(ComplexVec*)(nodes + i * stride);
            source.Evaluate(local + ComplexVec.Of(direct), own, isImage: false, influences + i * order, work);
            if (hasImage)
                source.Evaluate(local.Conjugate + ComplexVec.Of(image), moments, isImage: true, influences + i * order, work);
        }
        var (weights, end) = ((nint)(nodes + 2), (nint)(influences + count * order));
        for (var row = 0; row < tests.Potentials + tests.FieldRows; row++)
        {
            var isField = row >= tests.Potentials;
            for (var k = 0; k < order; k++)
            {
                var sum = Vec.Zero;
                var weight = (Vec*)weights;
                for (var influence = influences + k; (nint)influence < end; influence += order, weight += stride)
                    sum = isField
                        ? MulSub(weight[1], influence->Field.Im, MulAdd(weight[0], influence->Field.Re, sum))
                        : MulAdd(weight[0], influence->Potential, sum);
                rows[row][source.First + k] += Vector512.Sum(sum);
            }
            weights += (isField ? 2 : 1) * sizeof(Vec);
        }
    }
}

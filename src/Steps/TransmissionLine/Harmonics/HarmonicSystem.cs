using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Galerkin's equations for the harmonics of charge, for a case in each lane. They are symmetric and positive definite.</summary>
internal readonly unsafe struct HarmonicSystem
{
    private readonly HarmonicLayout layout;
    private readonly HarmonicPoints points;
    private readonly int pairs;
    private readonly OvalLanes* bodies;

    /// <summary>Where the potential of a line charge is zero. Putting it beyond every body makes the system definite.</summary>
    private readonly Vec* horizon;

    /// <summary>For each harmonic of a source: the sums of its potentials at partners on a target, and then their differences.</summary>
    private readonly Vec* potentials;

    /// <summary>For each harmonic of a source, the factor of Re w⁻ⁿ or Im w⁻ⁿ in its potential.</summary>
    private readonly Vec* strengths;

    private readonly Sample* samples;

    public HarmonicSystem(HarmonicLayout layout, HarmonicPoints points, OvalLanes* bodies, Vec* horizon, Scratch scratch)
    {
        (this.layout, this.points, pairs) = (layout, points, points.Cos.Length / 2);
        this.bodies = bodies;
        this.horizon = horizon;
        potentials = scratch.Take<Vec>(2 * pairs * layout.Width);
        strengths = scratch.Take<Vec>(layout.Width);
        samples = scratch.Take<Sample>(2 * pairs);
    }

    /// <summary>Fills the block of a target and a source that is before it.</summary>
    /// <remarks>The enclosure is last, so every target is outside its source.</remarks>
    public void FillMutual(int target, int source, Vec* block, int stride)
    {
        SetPotentials(bodies + target, bodies + source, sign: 1, adds: false);
        if (layout.Has(HarmonicTraits.Imaged))
            SetPotentials(bodies + target, bodies + source, sign: -1, adds: true);
        for (var harmonic = 0; harmonic < layout.Width; harmonic++)
            Project(harmonic, layout.Width, block + harmonic, stride);
    }

    /// <summary>Fills the lower triangle of a body's own block. By symmetry, a row is what a harmonic does to those up to it.</summary>
    public void FillOwn(int body, Vec* block, int stride)
    {
        var hasImage = layout.Has(HarmonicTraits.Imaged);
        if (hasImage)
            SetPotentials(bodies + body, bodies + body, sign: -1, adds: false);
        for (var harmonic = 0; harmonic < layout.Width; harmonic++)
            if (hasImage)
                Project(harmonic, harmonic + 1, block + harmonic * stride, 1);
            else
                new Span<Vec>(block + harmonic * stride, harmonic + 1).Clear();
        AddSelf(bodies + body, block, stride + 1);
    }

    [MethodImpl(Inline)]
    private void Project(int harmonic, int moments, Vec* output, nint step) =>
        points.Project.Apply(potentials + 2 * pairs * harmonic, potentials + 2 * pairs * harmonic + pairs, moments, output, step);

    /// <summary>The potentials of a source, or with a sign of −1 those of its image.</summary>
    private void SetPotentials(OvalLanes* target, OvalLanes* source, double sign, bool adds)
    {
        Place(target, source, sign);
        Weigh(source, sign);
        SetNetCharge(source, sign, adds, needsDifferences: target != source);
        SetHarmonics(ofSines: false, adds);
        if (!layout.Has(HarmonicTraits.Even))
            SetHarmonics(ofSines: true, adds);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    private void AddSelf(OvalLanes* body, Vec* diagonal, nint step)
    {
        diagonal[0] += LaneLog.Of(*horizon / body->Mean);
        var (power, order, hasSines) = (Vec.One, layout.Order, !layout.Has(HarmonicTraits.Even));
        for (var n = 1; n <= order; n++)
        {
            var scale = Of(0.25 / n);
            power *= body->Flattening;
            diagonal[n * step] += MulAdd(power, scale, scale);
            if (hasSines)
                diagonal[(order + n) * step] += MulSub(power, scale, scale);
        }
    }

    /// <summary>Finds the source's 1/w at each point of the target, or of the target's image.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void Place(OvalLanes* target, OvalLanes* source, double sign)
    {
        var (a, b) = (MulAdd(target->Mean, target->Flattening, target->Mean), MulSub(target->Mean, target->Flattening, target->Mean));
        var toZeta = source->Axis.Conjugate * (Vec.One / source->Mean);
        var centre = (new ComplexVec(target->Centre.Re * sign, target->Centre.Im) - source->Centre) * toZeta;
        var axis = new ComplexVec(target->Axis.Re * sign, target->Axis.Im) * toZeta;
        ComplexVec along = axis * a, across = axis.TimesJ * (b * sign);
        double[] cos = points.Cos, sin = points.Sin;
        for (var point = 0; point < cos.Length; point++)
            samples[point].Inverse = centre.PlusProduct(along, Of(cos[point])).PlusProduct(across, Of(sin[point]));
        Invert(samples, cos.Length, source);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    private static void Invert(Sample* samples, int count, OvalLanes* source)
    {
        for (var sample = samples; sample < samples + count; sample++)
        {
            var inverse = sample->Inverse = OvalLanes.InverseRoot(sample->Inverse, source->Flattening);
            (sample->Trace, sample->LessNorm) = (inverse.Re + inverse.Re, -inverse.Norm);
        }
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    private void Weigh(OvalLanes* source, double sign)
    {
        var (power, order, hasSines) = (Vec.One, layout.Order, !layout.Has(HarmonicTraits.Even));
        for (var n = 1; n <= order; n++)
        {
            var scale = Of(sign / (2 * n));
            power *= source->Flattening;
            strengths[n] = MulAdd(power, scale, scale);
            if (hasSines)
                strengths[order + n] = MulAdd(power, scale, -scale);
        }
    }

    /// <summary>A body's own block needs only the sums.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void SetNetCharge(OvalLanes* source, double sign, bool adds, bool needsDifferences)
    {
        var scale = *horizon / source->Mean;
        scale *= scale;
        for (var pair = 0; pair < pairs; pair++)
        {
            Vec first = samples[2 * pair].LessNorm, second = samples[2 * pair + 1].LessNorm;
            var sum = LaneLog.Of(first * scale * (second * scale)) * (sign / 2);
            var difference = needsDifferences ? LaneLog.Of(first / second) * (sign / 2) : default;
            potentials[pair] = adds ? potentials[pair] + sum : sum;
            potentials[pairs + pair] = adds ? potentials[pairs + pair] + difference : difference;
        }
    }

    /// <summary>The real and the imaginary parts of uⁿ each obey xₙ₊₁ = 2 Re u xₙ − |u|² xₙ₋₁.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void SetHarmonics(bool ofSines, bool adds)
    {
        nint order = layout.Order, first = ofSines ? order + 1 : 1, half = pairs;
        for (var pair = 0; pair < half; pair++)
        {
            var at = samples + 2 * pair;
            Vec one = ofSines ? at[0].Inverse.Im : at[0].Inverse.Re, other = ofSines ? at[1].Inverse.Im : at[1].Inverse.Re;
            Vec oneRest = ofSines ? default : at[0].LessNorm, otherRest = ofSines ? default : at[1].LessNorm;
            var sum = potentials + 2 * half * first + pair;
            for (Vec* strength = strengths + first, end = strength + order; strength < end; strength++, sum += 2 * half)
            {
                if (adds)
                {
                    *sum = MulAdd(one + other, *strength, *sum);
                    sum[half] = MulAdd(one - other, *strength, sum[half]);
                }
                else
                {
                    *sum = (one + other) * *strength;
                    sum[half] = (one - other) * *strength;
                }
                (one, oneRest) = (MulAdd(one, at[0].Trace, oneRest), one * at[0].LessNorm);
                (other, otherRest) = (MulAdd(other, at[1].Trace, otherRest), other * at[1].LessNorm);
            }
        }
    }

    /// <summary>u = 1/w at a point, with 2 Re u and −|u|².</summary>
    private struct Sample
    {
        public ComplexVec Inverse;
        public Vec Trace, LessNorm;
    }
}

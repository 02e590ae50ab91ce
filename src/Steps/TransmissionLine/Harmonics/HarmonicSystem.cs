using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Galerkin's equations for the harmonics of charge, for a case in each lane. They are symmetric and positive definite.</summary>
internal readonly unsafe struct HarmonicSystem
{
    private readonly HarmonicLayout layout;
    private readonly HarmonicTables tables;
    private readonly OvalLanes* bodies;

    /// <summary>Where the potential of a line charge is zero. Putting it beyond every body makes the system definite.</summary>
    private readonly Vec* horizon;

    /// <summary>The potential of each harmonic of a source at each point of a target.</summary>
    private readonly Vec* potentials;
    private readonly ComplexVec* inverses, powers;

    public HarmonicSystem(HarmonicLayout layout, HarmonicTables tables, OvalLanes* bodies, Vec* horizon, Scratch scratch)
    {
        (this.layout, this.tables) = (layout, tables);
        this.bodies = bodies;
        this.horizon = horizon;
        potentials = scratch.Take<Vec>(layout.Width * Points);
        inverses = scratch.Take<ComplexVec>(Points);
        powers = scratch.Take<ComplexVec>(Points);
    }

    private int Points => tables.PointCos.Length;

    /// <summary>Fills the block of a target and a source that is not after it; for one body with itself, the lower triangle.</summary>
    /// <remarks>The enclosure is last, so every target is outside its source.</remarks>
    public void Block(int target, int source, Vec* block, int stride)
    {
        new Span<Vec>(potentials, layout.Width * Points).Clear();
        if (target != source)
            AddPotentials(bodies + target, bodies + source, 1);
        if (layout.Has(HarmonicTraits.Imaged))
            AddPotentials(bodies + target, bodies + source, -1);
        for (var column = 0; column < layout.Width; column++)
            tables.Project.Apply(potentials + column * Points, block + column, stride, target == source ? column : 0);
        if (target == source)
            AddSelf(bodies + target, block, stride + 1);
    }

    [MethodImpl(Kernel)]
    private void AddSelf(OvalLanes* body, Vec* diagonal, int step)
    {
        diagonal[0] += LaneLog.Of(*horizon / body->Mean);
        var (power, order, hasSines) = (Vec.One, layout.Order, !layout.Has(HarmonicTraits.Even));
        for (var n = 1; n <= order; n++)
        {
            power *= body->Flattening;
            diagonal[n * step] += (Vec.One + power) * (0.25 / n);
            if (hasSines)
                diagonal[(order + n) * step] += (Vec.One - power) * (0.25 / n);
        }
    }

    /// <summary>Adds the potentials of a source, or with a sign of −1 those of its image.</summary>
    [MethodImpl(Kernel)]
    private void AddPotentials(OvalLanes* target, OvalLanes* source, double sign)
    {
        Place(target, source, sign);
        var (power, order, points, hasSines) = (Vec.One, layout.Order, Points, !layout.Has(HarmonicTraits.Even));
        for (var n = 1; n <= order; n++)
        {
            power *= source->Flattening;
            Vec ofCosine = (Vec.One + power) * (sign / (2 * n)), ofSine = (power - Vec.One) * (sign / (2 * n));
            Vec* cosines = potentials + n * points, sines = cosines + order * points;
            for (var point = 0; point < points; point++)
            {
                var term = powers[point];
                cosines[point] = MulAdd(ofCosine, term.Re, cosines[point]);
                if (hasSines)
                    sines[point] = MulAdd(ofSine, term.Im, sines[point]);
                powers[point] = term * inverses[point];
            }
        }
    }

    /// <summary>Finds 1/w at each point of the target or its image, and adds the potential of the source's net charge.</summary>
    [MethodImpl(Kernel)]
    private void Place(OvalLanes* target, OvalLanes* source, double sign)
    {
        var (a, b) = (MulAdd(target->Mean, target->Flattening, target->Mean), MulSub(target->Mean, target->Flattening, target->Mean));
        ComplexVec centre = target->Centre, along = target->Axis * a, across = target->Axis.TimesJ * b;
        var toZeta = source->Axis.Conjugate * (Vec.One / source->Mean);
        centre = (new ComplexVec(centre.Re * sign, centre.Im) - source->Centre) * toZeta;
        along = new ComplexVec(along.Re * sign, along.Im) * toZeta;
        across = new ComplexVec(across.Re * sign, across.Im) * toZeta;
        for (var point = 0; point < Points; point++)
        {
            var zeta = centre.PlusProduct(along, Of(tables.PointCos[point])).PlusProduct(across, Of(tables.PointSin[point]));
            powers[point] = inverses[point] = OvalLanes.InverseRoot(zeta, source->Flattening);
        }
        var scale = *horizon / source->Mean;
        for (var point = 0; point < Points; point++)
            potentials[point] += LaneLog.Of(inverses[point].Norm * scale * scale) * (sign / 2);
    }
}

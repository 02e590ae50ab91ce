using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Bare circles and ellipses in one dielectric, whose charge per unit t is a short Fourier series.</summary>
internal sealed record HarmonicPlan : SectionPlan
{
    /// <summary>Most sweeps have one body, and an array for it would be a tenth of what a case allocates.</summary>
    private readonly Oval first;
    private readonly Oval[]? others;

    public HarmonicPlan(TransmissionLineProblem problem, HarmonicLayout layout, ReadOnlySpan<Oval> bodies, double tolerance)
    {
        (Problem, Layout, Tolerance) = (problem, layout, tolerance);
        first = bodies[0];
        others = bodies.Length > 1 ? bodies[1..].ToArray() : null;
    }

    /// <summary>A problem with this metal.</summary>
    public TransmissionLineProblem Problem { get; }

    public HarmonicLayout Layout { get; }

    public double Tolerance { get; }

    public override int Unknowns => Layout.Unknowns;

    public override double Seconds => 2e-7 + 3e-11 * Math.Pow(Unknowns, 3);

    /// <summary>The signal conductors, the references and the enclosure, in their frame. Of twins, only the signal conductor.</summary>
    [MethodImpl(Lanes.Inline)]
    public ref readonly Oval Body(int body) => ref body == 0 ? ref first : ref others![body - 1];

    /// <summary>The body that a metal is; for the reference of twins, that of which it is the image.</summary>
    public int BodyOf(int metal)
    {
        if (Layout.Has(HarmonicTraits.Twins))
            return 0;
        if (Layout.Signals == Layout.Conductors || metal == Layout.Conductors)
            return metal;
        var isReference = Problem.Conductors[metal].Reference;
        var body = isReference ? Layout.Signals : 0;
        for (var earlier = 0; earlier < metal; earlier++)
            body += Problem.Conductors[earlier].Reference == isReference ? 1 : 0;
        return body;
    }
}

[Flags]
internal enum HarmonicTraits
{
    None = 0,

    /// <summary>The frame's y axis is at 0 V: each body has an opposite image in it.</summary>
    Imaged = 1,

    /// <summary>The image is the reference conductor, and not that of a ground.</summary>
    Twins = 2,

    /// <summary>The frame's x axis is an axis of every body, so there are no sines.</summary>
    Even = 4,

    Enclosed = 8,

    /// <summary>The crowding of the current is wanted.</summary>
    Loss = 16,

    /// <summary>Point values are wanted.</summary>
    Points = 32,
}

/// <summary>The shape of a harmonic system. Cases with the same layout can be solved side by side, one in each lane.</summary>
internal readonly record struct HarmonicLayout(int Bodies, int Signals, HarmonicTraits Traits, int Order)
{
    /// <summary>Beyond these, panels graded into the narrow gaps are cheaper.</summary>
    private const int MostOrder = 128, MostUnknowns = 8000;

    /// <summary>The unknowns of one body: its charge, its cosines, and its sines if it has any.</summary>
    public int Width => Has(HarmonicTraits.Even) ? Order + 1 : 2 * Order + 1;

    public int Unknowns => Bodies * Width;

    public int Metals => Has(HarmonicTraits.Twins) ? 2 : Bodies;

    public int Conductors => Has(HarmonicTraits.Enclosed) ? Metals - 1 : Metals;

    public bool HasGround => Has(HarmonicTraits.Imaged) && !Has(HarmonicTraits.Twins);

    public bool IsAffordable => Order <= MostOrder && Unknowns <= MostUnknowns;

    /// <summary>Equal only for equal layouts, and rising with the order.</summary>
    public long Code => (((long)Bodies << 9 | (uint)Signals) << 6 | (uint)Traits) << 8 | (uint)Order;

    public bool Has(HarmonicTraits trait) => (Traits & trait) != 0;

    /// <summary>Orders come from a short ladder, so that lanes fill. With sines they are even, for <see cref="HarmonicPoints"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public HarmonicLayout WithOrder(double least)
    {
        var order = least < 2 * MostOrder ? Math.Max(3, (int)Math.Ceiling(least)) : 2 * MostOrder;
        var step = order <= 16 && Has(HarmonicTraits.Even) ? 1 : order <= 32 ? 2 : order <= 64 ? 4 : 8;
        return this with { Order = (order + step - 1) & -step };
    }
}

/// <summary>Axes with their origin at a point, and x along a unit vector.</summary>
internal readonly record struct Frame(Complex Origin, Complex Axis)
{
    [MethodImpl(Lanes.Inline)]
    public Complex Local(Complex point) => (point - Origin).Along(Axis);

    public Complex Global(Complex local) => Origin + Axis * local;

    /// <summary>An oval that lies along or across the x axis is given with its A along it.</summary>
    [MethodImpl(Lanes.Inline)]
    public Oval Local(Oval oval)
    {
        const double Square = 1e-15;
        var (centre, axis) = (Local(oval.Centre), oval.Axis.Along(Axis));
        return oval.IsCircle || Math.Abs(axis.Imaginary) < Square ? new(centre, 1, oval.A, oval.B)
            : Math.Abs(axis.Real) < Square ? new(centre, 1, oval.B, oval.A)
            : new(centre, axis, oval.A, oval.B);
    }
}

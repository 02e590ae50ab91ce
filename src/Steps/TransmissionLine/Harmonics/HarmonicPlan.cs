using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Bare circles and ellipses in one dielectric, whose charge per unit t is a short Fourier series.</summary>
/// <param name="Problem">A problem with this metal.</param>
/// <param name="Layout">The shape of the system.</param>
/// <param name="Frame">The axes in which the bodies are given.</param>
/// <param name="Bodies">The signal conductors, then the references, then the enclosure. Of twins, only the signal conductor.</param>
/// <param name="Tolerance">The relative accuracy wanted.</param>
internal sealed record HarmonicPlan(TransmissionLineProblem Problem, HarmonicLayout Layout, Frame Frame, Oval[] Bodies, double Tolerance)
    : SectionPlan
{
    public override int Unknowns => Layout.Unknowns;

    public override double Seconds => 2e-7 + 5e-11 * Math.Pow(Unknowns, 3);

    /// <summary>The body that a metal is; for the reference of twins, that of which it is the image.</summary>
    public int BodyOf(int metal)
    {
        if (Layout.Has(HarmonicTraits.Twins))
            return 0;
        if (Layout.Signals == Problem.Conductors.Count || metal == Problem.Conductors.Count)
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

    public bool IsAffordable => Order <= MostOrder && Unknowns <= MostUnknowns;

    /// <summary>Equal only for equal layouts.</summary>
    public long Code => (((long)Bodies << 9 | (uint)Signals) << 6 | (uint)Traits) << 8 | (uint)Order;

    public bool Has(HarmonicTraits trait) => (Traits & trait) != 0;

    /// <summary>Orders come from a short ladder, so that lanes fill.</summary>
    public HarmonicLayout WithOrder(double least)
    {
        var order = (int)Math.Ceiling(Math.Clamp(least, 3, 2 * MostOrder));
        var step = order <= 16 ? 1 : order <= 32 ? 2 : 8;
        return this with { Order = (order + step - 1) / step * step };
    }
}

/// <summary>Axes with their origin at a point, and x along a unit vector.</summary>
internal readonly record struct Frame(Complex Origin, Complex Axis)
{
    public Complex Local(Complex point) => (point - Origin).Along(Axis);

    public Complex Global(Complex local) => Origin + Axis * local;

    /// <summary>An oval that lies along or across the x axis is given with its A along it.</summary>
    public Oval Local(Oval oval)
    {
        const double Square = 1e-15;
        var (centre, axis) = (Local(oval.Centre), oval.Axis.Along(Axis));
        return oval.IsCircle || Math.Abs(axis.Imaginary) < Square ? new(centre, 1, oval.A, oval.B)
            : Math.Abs(axis.Real) < Square ? new(centre, 1, oval.B, oval.A)
            : new(centre, axis, oval.A, oval.B);
    }
}

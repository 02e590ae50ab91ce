using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>The charge on every panel at given voltages.</summary>
internal sealed unsafe class PanelStatics : Electrostatics
{
    private readonly PanelMesh mesh;
    private readonly double[] coefficients, free;
    private readonly List<PanelSource>[] panelsOf;
    private readonly double digits;

    public PanelStatics(PanelMesh mesh, PanelCharges charges, double[] voltages)
    {
        (this.mesh, coefficients, free) = (mesh, new double[mesh.Unknowns], new double[mesh.Surfaces]);
        for (var i = 0; i < coefficients.Length; i++)
            for (var signal = 0; signal < voltages.Length; signal++)
                coefficients[i] += charges.Lossless[i * voltages.Length + signal] * voltages[signal];
        for (var i = 0; i < charges.LosslessFree.Length; i++)
            free[i / voltages.Length] += charges.LosslessFree[i].Real * voltages[i % voltages.Length];
        panelsOf = Array.ConvertAll(free, _ => new List<PanelSource>());
        foreach (var source in mesh.Sources.AsSpan(0, mesh.MetalPanels))
            panelsOf[source.Panel.Piece.Metal].Add(source);
        digits = Math.Min(53, 20 - Math.Log2(mesh.Plan.Tolerance));
    }

    private Boundaries Boundaries => mesh.Plan.Boundaries;

    public override double Charge(int metal) => SectionMatrices.ChargeUnit * free[metal];

    public override (double Field, Complex At)? Peak(int metal)
    {
        if (panelsOf[metal][0].Panel.Piece is not { Oval: { } oval, Start.Role: VertexRole.Seam })
            return null;
        List<double> samples = [];
        foreach (var source in panelsOf[metal])
            for (var k = 0; k < source.Order; k++)
                samples.Add(oval.AngleOf(source.Curve.Anchor + source.Curve.Middle + source.Curve.Local((2.0 * k + 1) / source.Order - 1)));
        samples.Sort();
        var peak = Numerics.Peak.OfPeriodic(t => Math.Abs(TotalDensity(Locate(metal, oval.At(t)))), [.. samples]);
        return (Math.Tau * peak.Value, oval.At(peak.At));
    }

    /// <summary>On a strip between two media, the field on one face says how the total charge is shared with the other.</summary>
    public override double Density(int metal, Complex point)
    {
        if (Boundaries.IsJunction(point))
            return Cell.Null;
        var place = Locate(metal, point);
        var piece = place.Source.Panel.Piece;
        var (left, right, total) = (piece.Left.Real, piece.Right.Real, TotalDensity(place));
        if (!piece.IsStrip || left == right)
            return SectionMatrices.ChargeUnit * left * total;
        var (potential, field) = (0.0, Complex.Zero);
        Field([point], new(ref potential), new(ref field));
        return SectionMatrices.ChargeUnit * (right * total + (left - right) * piece.Normal(atEnd: false).Dot(field) / Math.Tau);
    }

    /// <summary>On a boundary, the field is that to the left of the piece.</summary>
    public override void Field(ReadOnlySpan<Complex> points, Span<double> potential, Span<Complex> field)
    {
        using var scratch = new Scratch();
        var places = scratch.Take<double>(2 * Count);
        var (sum, offset) = ((nint)scratch.Take<Influence>(1 + Panel.MostOrder), mesh.HasGround ? 0 : coefficients[mesh.MetalUnknowns - 1]);
        var work = scratch.Take<ComplexVec>(PanelSource.Work);
        for (var first = 0; first < points.Length; first += Count)
        {
            for (var lane = 0; lane < Count; lane++)
            {
                var point = points[Math.Min(first + lane, points.Length - 1)];
                (places[lane], places[Count + lane]) = (point.Real, point.Imaginary);
            }
            Sum(*(ComplexVec*)places, (Influence*)sum, work);
            for (var (lane, i) = (0, first); lane < Count && i < points.Length; lane++, i++)
                (potential[i], field[i]) = Boundaries.IsJunction(points[i]) ? (Cell.Null, Cell.NullComplex)
                    : !Boundaries.Extent.IsNear(points[i], mesh.Plan.Reach) ? (0, 0)
                    : (offset + ((double*)sum)[lane], new Complex(((double*)sum)[Count + lane], -((double*)sum)[2 * Count + lane]));
        }
    }

    /// <summary>Leaves the sum over all panels in the first influence; the rest are room to work in.</summary>
    [MethodImpl(Kernel)]
    private void Sum(in ComplexVec points, Influence* sum, ComplexVec* work)
    {
        var influences = sum + 1;
        *sum = default;
        foreach (var source in mesh.Sources)
        {
            ComplexVec anchor = ComplexVec.Of(source.Curve.Anchor), middle = ComplexVec.Of(source.Curve.Middle);
            var fromLeft = new CauchyMoments(digits, Band: 2 * Boundaries.Margin / source.Radius, Side: 1);
            source.Evaluate(points - anchor - middle, fromLeft, isImage: false, influences, work);
            if (mesh.HasGround)
                source.Evaluate(points.Conjugate - anchor - middle, new(digits), isImage: true, influences, work);
            for (var k = 0; k < source.Order; k++)
            {
                var charge = Of(coefficients[source.First + k]);
                sum->Potential = MulAdd(charge, influences[k].Potential, sum->Potential);
                sum->Field = sum->Field.PlusProduct(influences[k].Field, charge);
            }
        }
    }

    /// <summary>The panel of a metal that a point on it lies on, and the parameter there.</summary>
    private (PanelSource Source, double S) Locate(int metal, Complex point)
    {
        var (best, least) = ((panelsOf[metal][0], 0.0), double.PositiveInfinity);
        foreach (var source in panelsOf[metal])
        {
            var (local, reach) = (source.Curve.Towards(point), 1.01 * source.Radius + 4 * Boundaries.Margin);
            if (local.Norm() > reach * reach)
                continue;
            var s = Math.Clamp(source.Curve.Parameter(local).Real, -1, 1);
            if ((source.Curve.Local(s) - local).Norm() is var miss && miss < least)
                (best, least) = ((source, s), miss);
        }
        return best;
    }

    /// <summary>Free and bound charge for unit length of boundary.</summary>
    private double TotalDensity((PanelSource Source, double S) place)
    {
        var (source, s) = place;
        var (sum, below, value) = (0.0, 0.0, 1.0);
        for (var k = 0; k < source.Order; k++)
        {
            sum += coefficients[source.First + k] * value;
            (below, value) = (value, ((2 * k + 1) * s * value - k * below) / (k + 1));
        }
        return sum / (2 * source.Curve.Slope(s).Length());
    }
}

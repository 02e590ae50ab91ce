using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Bare ovals, solved by harmonics.</summary>
/// <param name="Size">The number of unknowns.</param>
/// <param name="Series">Null unless point values are wanted.</param>
/// <param name="NextOrder">0 if more harmonics would not help to meet the tolerance; else the order to try.</param>
internal sealed record HarmonicSection(int Size, HarmonicSeries? Series, int NextOrder) : CrossSection
{
    public override int Unknowns => Size;

    public override bool HasFullDetail => Series is not null;

    public override Electrostatics Excite(double[] voltages) => new HarmonicStatics(Series!, voltages);
}

/// <summary>The charge on bare ovals.</summary>
/// <param name="Plan">The geometry.</param>
/// <param name="Layout">The plan's layout, at the order that was needed.</param>
/// <param name="Harmonics">All the unknowns for 1 V on each signal conductor in turn.</param>
/// <param name="Offsets">The potential at infinity in each of those states.</param>
/// <param name="Horizon">The distance at which the potential of a line charge was taken as zero.</param>
internal sealed record HarmonicSeries(HarmonicPlan Plan, HarmonicLayout Layout, double[] Harmonics, double[] Offsets, double Horizon);

/// <summary>The harmonics of every body at given voltages. See <see cref="OvalLanes"/> for their potentials.</summary>
internal sealed class HarmonicStatics : Electrostatics
{
    private readonly HarmonicPlan plan;
    private readonly HarmonicLayout layout;
    private readonly Frame frame;
    private readonly double offset, horizon;

    /// <summary>For each body, cosine + j sine of each order.</summary>
    private readonly Complex[][] series;

    public HarmonicStatics(HarmonicSeries section, double[] voltages)
    {
        (plan, layout, horizon) = (section.Plan, section.Layout, section.Horizon);
        (frame, series) = (HarmonicPlanner.FrameOf(plan.Problem), new Complex[layout.Bodies][]);
        for (var body = 0; body < series.Length; body++)
            series[body] = new Complex[layout.Order + 1];
        for (var signal = 0; signal < voltages.Length; signal++)
        {
            // The plane between twins is at half the voltage.
            var voltage = layout.Has(HarmonicTraits.Twins) ? voltages[signal] / 2 : voltages[signal];
            offset += voltage * (layout.Has(HarmonicTraits.Twins) ? 1 : section.Offsets[signal]);
            for (var i = 0; i < layout.Unknowns; i++)
            {
                var (body, index) = Math.DivRem(i, layout.Width);
                var value = voltage * section.Harmonics[signal * layout.Unknowns + i];
                series[body][index <= layout.Order ? index : index - layout.Order] += index <= layout.Order ? value : new Complex(0, value);
            }
        }
    }

    public override double Charge(int metal) => Sign(metal) * SectionMatrices.ChargeUnit * series[plan.BodyOf(metal)][0].Real;

    public override (double Field, Complex At)? Peak(int metal)
    {
        var body = plan.BodyOf(metal);
        var peak = Numerics.Peak.OfPeriodic(t => Math.Abs(SurfaceField(body, Complex.FromPolarCoordinates(1, t))), 4 * layout.Order + 16);
        return (peak.Value, frame.Global(Reflect(plan.Body(body).At(peak.At), Sign(metal))));
    }

    public override double Density(int metal, Complex point)
    {
        var body = plan.BodyOf(metal);
        var turn = plan.Body(body).Squeeze(Reflect(frame.Local(point), Sign(metal)) - plan.Body(body).Centre).Unit();
        return Sign(metal) * Vacuum.Epsilon0 * SurfaceField(body, turn);
    }

    public override unsafe void Field(ReadOnlySpan<Complex> points, Span<double> potential, Span<Complex> field)
    {
        Sum direct = default, image = default;
        var local = stackalloc double[4 * Count];
        for (var first = 0; first < points.Length; first += Count)
        {
            for (var lane = 0; lane < Count; lane++)
            {
                var point = frame.Local(points[Math.Min(first + lane, points.Length - 1)]);
                (local[lane], local[2 * Count + lane]) = (point.Real, -point.Real);
                local[Count + lane] = local[3 * Count + lane] = point.Imaginary;
            }
            Evaluate((ComplexVec*)local, out direct);
            if (layout.Has(HarmonicTraits.Imaged))
                Evaluate((ComplexVec*)local + 1, out image);
            for (var lane = 0; lane < Count && first + lane < points.Length; lane++)
            {
                potential[first + lane] = offset + direct.Potential[lane] - image.Potential[lane];
                field[first + lane] = -frame.Axis * (Complex.Conjugate(direct.Slope[lane]) + image.Slope[lane]);
            }
        }
    }

    private static Complex Reflect(Complex local, int sign) => new(sign * local.Real, local.Imaginary);

    /// <summary>−1 for the reference of twins.</summary>
    private int Sign(int metal) => layout.Has(HarmonicTraits.Twins) && plan.Problem.Conductors[metal].Reference ? -1 : 1;

    /// <summary>The field away from the metal where e^(jt) is <paramref name="turn"/>.</summary>
    private double SurfaceField(int body, Complex turn)
    {
        var (terms, sum, back) = (series[body], Complex.Zero, Complex.Conjugate(turn));
        for (var n = terms.Length - 1; n >= 0; n--)
            sum = sum * back + terms[n];
        return sum.Real / new Complex(plan.Body(body).A * turn.Imaginary, plan.Body(body).B * turn.Real).Length();
    }

    [MethodImpl(Kernel)]
    private unsafe void Evaluate(ComplexVec* points, out Sum sum)
    {
        sum = default;
        for (var body = 0; body < series.Length; body++)
        {
            var oval = new OvalLanes(plan.Body(body));
            var isWall = layout.Has(HarmonicTraits.Enclosed) && body == series.Length - 1;
            var (zeta, flattening) = (oval.Zeta(*points), plan.Body(body).Flattening);
            var part = isWall ? Inside(series[body], zeta, flattening) : Outside(series[body], zeta, flattening);
            sum.Potential += part.Potential + Of(series[body][0].Real * Math.Log(horizon / plan.Body(body).Mean));
            sum.Slope = sum.Slope.PlusProduct(part.Slope, oval.Axis.Conjugate * (Vec.One / oval.Mean));
        }
    }

    [MethodImpl(Kernel)]
    private static Sum Outside(Complex[] terms, in ComplexVec zeta, double flattening)
    {
        var inverse = OvalLanes.InverseRoot(zeta, Of(flattening));
        var (power, weight) = (inverse, flattening);
        var (potential, slope) = (LaneLog.Of(inverse.Norm) * (terms[0].Real / 2), ComplexVec.Of(terms[0].Real));
        for (var n = 1; n < terms.Length; n++, power *= inverse, weight *= flattening)
        {
            var term = power * new ComplexVec(Of((1 + weight) * terms[n].Real / 2), Of((1 - weight) * terms[n].Imaginary / 2));
            potential = MulAdd(term.Re, Of(1.0 / n), potential);
            slope += term;
        }
        return new() { Potential = potential, Slope = slope * inverse / (inverse * inverse * flattening + -Vec.One) };
    }

    /// <summary>Inside, harmonic n has the potential Re (cosine − j sine) F/2n, where F = wⁿ + (r/w)ⁿ is a polynomial in ζ.</summary>
    [MethodImpl(Kernel)]
    private static Sum Inside(Complex[] terms, in ComplexVec zeta, double flattening)
    {
        ComplexVec below = ComplexVec.Of(2), value = zeta, slopeBelow = default, slope = ComplexVec.Of(1);
        Sum sum = default;
        for (var n = 1; n < terms.Length; n++)
        {
            var weight = ComplexVec.Of(Complex.Conjugate(terms[n]) / (2 * n));
            sum.Potential += (weight * value).Re;
            sum.Slope = sum.Slope.PlusProduct(weight, slope);
            (slopeBelow, slope) = (slope, (value - slopeBelow * flattening).PlusProduct(zeta, slope));
            (below, value) = (value, zeta * value - below * flattening);
        }
        return sum;
    }

    /// <summary>The real part of a complex potential, and its derivative.</summary>
    private struct Sum
    {
        public Vec Potential;
        public ComplexVec Slope;
    }
}

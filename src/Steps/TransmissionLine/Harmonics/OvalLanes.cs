using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>An oval in each lane, as Centre + Axis Mean (w + Flattening/w).</summary>
/// <remarks>In units where a line charge q has the potential −q ln r, the charge cos(nt) dt/2π has outside the potential
/// (1 + rⁿ) Re w⁻ⁿ/2n, where r is the flattening; sin(nt) dt/2π has −(1 − rⁿ) Im w⁻ⁿ/2n; and dt/2π has −ln|Mean w|.</remarks>
internal struct OvalLanes
{
    public ComplexVec Centre, Axis;
    public Vec Mean, Flattening;

    public OvalLanes(in Oval oval) =>
        (Centre, Axis, Mean, Flattening) = (ComplexVec.Of(oval.Centre), ComplexVec.Of(oval.Axis), Of(oval.Mean), Of(oval.Flattening));

    /// <summary>
    /// 1/w for the root w of w + r/w = ζ that lies outside the unit circle. A principal square root is wrong in half the plane.
    /// </summary>
    [MethodImpl(Inline)]
    public static ComplexVec InverseRoot(ComplexVec zeta, Vec flattening)
    {
        // The root of ζ² − 4r is (re + j im)/length, in the form in which nothing cancels. One division then serves for all.
        var square = new ComplexVec(MulAdd(zeta.Re, zeta.Re, MulSub(zeta.Im, zeta.Im, flattening * -4.0)), (zeta.Re + zeta.Re) * zeta.Im);
        var larger = Vector512.Sqrt(square.Norm) + Vector512.Abs(square.Re);
        var isRight = Vector512.GreaterThanOrEqual(square.Re, Vec.Zero);
        Vec re = Vector512.ConditionalSelect(isRight, larger, square.Im), im = Vector512.ConditionalSelect(isRight, square.Im, larger);
        var length = Vector512.Sqrt(larger + larger) | (MulAdd(re, zeta.Re, im * zeta.Im) & Of(-0.0));
        var scaled = new ComplexVec(re, im).PlusProduct(zeta, length);
        return scaled.Conjugate * ((length + length) / scaled.Norm);
    }

    /// <summary>Sets one lane with scalar stores, which need no vector code to be compiled.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Set(OvalLanes* lanes, int lane, in Oval oval)
    {
        var fields = (double*)lanes + lane;
        var (centre, axis) = (oval.Centre, oval.Axis);
        (fields[0], fields[Count], fields[2 * Count], fields[3 * Count]) = (centre.Real, centre.Imaginary, axis.Real, axis.Imaginary);
        (fields[4 * Count], fields[5 * Count]) = (oval.Mean, oval.Flattening);
    }

    /// <summary>ζ = w + r/w of a point.</summary>
    [MethodImpl(Inline)]
    public readonly ComplexVec Zeta(ComplexVec point) => (point - Centre) * (Axis.Conjugate * (Vec.One / Mean));
}

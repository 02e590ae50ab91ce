using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>Eight complex numbers. Nothing is rescaled, so magnitudes must lie between about 1e-150 and 1e150.</summary>
[method: MethodImpl(Inline)]
internal readonly struct ComplexVec(Vec re, Vec im)
{
    public readonly Vec Re = re, Im = im;

    public Complex this[int lane] => new(Re[lane], Im[lane]);

    /// <summary>|z|².</summary>
    public Vec Norm { [MethodImpl(Inline)] get => MulAdd(Re, Re, Im * Im); }

    public ComplexVec Conjugate { [MethodImpl(Inline)] get => new(Re, -Im); }

    public ComplexVec TimesJ { [MethodImpl(Inline)] get => new(-Im, Re); }

    public ComplexVec Reciprocal { [MethodImpl(Inline)] get => Conjugate * (Vec.One / Norm); }

    [MethodImpl(Inline)]
    public static ComplexVec Of(Complex value) => new(Lanes.Of(value.Real), Lanes.Of(value.Imaginary));

    /// <summary>A pointer to vectors, moved on to one of their lanes, for <see cref="ComplexRegister{T}.Load"/>.</summary>
    [MethodImpl(Inline)]
    public static unsafe ComplexVec* From(ComplexVec* vectors, int lane) => (ComplexVec*)((double*)vectors + lane);

    [MethodImpl(Inline)]
    public static ComplexVec operator +(ComplexVec a, ComplexVec b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Inline)]
    public static ComplexVec operator +(ComplexVec a, Vec b) => new(a.Re + b, a.Im);

    [MethodImpl(Inline)]
    public static ComplexVec operator -(ComplexVec a, ComplexVec b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Inline)]
    public static ComplexVec operator -(ComplexVec a) => new(-a.Re, -a.Im);

    [MethodImpl(Inline)]
    public static ComplexVec operator *(ComplexVec a, ComplexVec b) =>
        new(MulSub(a.Im, b.Im, a.Re * b.Re), MulAdd(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(Inline)]
    public static ComplexVec operator *(ComplexVec a, Vec b) => new(a.Re * b, a.Im * b);

    [MethodImpl(Inline)]
    public static ComplexVec operator *(ComplexVec a, double b) => a * Lanes.Of(b);

    [MethodImpl(Inline)]
    public static ComplexVec operator /(ComplexVec a, ComplexVec b) => a * b.Reciprocal;

    /// <summary>This plus a b.</summary>
    [MethodImpl(Inline)]
    public ComplexVec PlusProduct(ComplexVec a, ComplexVec b) =>
        new(MulSub(a.Im, b.Im, MulAdd(a.Re, b.Re, Re)), MulAdd(a.Im, b.Re, MulAdd(a.Re, b.Im, Im)));

    /// <summary>This plus a b.</summary>
    [MethodImpl(Inline)]
    public ComplexVec PlusProduct(ComplexVec a, Vec b) => new(MulAdd(a.Re, b, Re), MulAdd(a.Im, b, Im));

    /// <summary>This minus a b.</summary>
    [MethodImpl(Inline)]
    public ComplexVec MinusProduct(ComplexVec a, ComplexVec b) =>
        new(MulAdd(a.Im, b.Im, MulSub(a.Re, b.Re, Re)), MulSub(a.Im, b.Re, MulSub(a.Re, b.Im, Im)));

    /// <summary>The sum over the lanes.</summary>
    [MethodImpl(Inline)]
    public Complex Sum() => new(Vector512.Sum(Re), Vector512.Sum(Im));

    /// <summary>The principal square root; the larger part is found first, so nothing cancels.</summary>
    [MethodImpl(Inline)]
    public ComplexVec Sqrt()
    {
        var larger = Vector512.Sqrt((Vector512.Sqrt(Norm) + Vector512.Abs(Re)) * 0.5);
        var smaller = Vector512.AndNot(Im * 0.5 / larger, Vector512.Equals(larger, Vec.Zero));
        var right = Vector512.GreaterThanOrEqual(Re, Vec.Zero);
        return new(
            Vector512.ConditionalSelect(right, larger, Vector512.Abs(smaller)),
            Vector512.ConditionalSelect(right, smaller, Vector512.CopySign(larger, Im)));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>A <see cref="ComplexVec"/> of the processor's own width. Magnitudes must lie between about 1e-150 and 1e150.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct ComplexRegister<T>(T re, T im) where T : unmanaged, IRegister<T>
{
    public readonly T Re = re, Im = im;

    /// <summary>|Re| + |Im|, which is within √2 of the magnitude.</summary>
    public T Size { [MethodImpl(Inline)] get => T.Abs(Re) + T.Abs(Im); }

    public ComplexRegister<T> TimesJ { [MethodImpl(Inline)] get => new(-Im, Re); }

    [MethodImpl(Inline)]
    public static ComplexRegister<T> Of(Complex value) => new(value.Real, value.Imaginary);

    /// <summary>Reads lanes of a <see cref="ComplexVec"/>; the pointer has been moved on to the first of them.</summary>
    [MethodImpl(Inline)]
    public static ComplexRegister<T> Load(ComplexVec* part) => new(*(T*)part, *(T*)((double*)part + Count));

    [MethodImpl(Inline)]
    public static ComplexRegister<T> operator +(ComplexRegister<T> a, ComplexRegister<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Inline)]
    public static ComplexRegister<T> operator -(ComplexRegister<T> a, ComplexRegister<T> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Inline)]
    public static ComplexRegister<T> operator *(ComplexRegister<T> a, ComplexRegister<T> b) =>
        new(T.MulSub(a.Im, b.Im, a.Re * b.Re), T.MulAdd(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(Inline)]
    public static ComplexRegister<T> operator *(ComplexRegister<T> a, T b) => new(a.Re * b, a.Im * b);

    /// <summary>The reverse of <see cref="Load"/>.</summary>
    [MethodImpl(Inline)]
    public void Store(ComplexVec* part)
    {
        *(T*)part = Re;
        *(T*)((double*)part + Count) = Im;
    }

    /// <summary>This plus a b.</summary>
    [MethodImpl(Inline)]
    public ComplexRegister<T> PlusProduct(ComplexRegister<T> a, ComplexRegister<T> b) =>
        new(T.MulSub(a.Im, b.Im, T.MulAdd(a.Re, b.Re, Re)), T.MulAdd(a.Im, b.Re, T.MulAdd(a.Re, b.Im, Im)));

    /// <summary>This plus a b.</summary>
    [MethodImpl(Inline)]
    public ComplexRegister<T> PlusProduct(ComplexRegister<T> a, T b) => new(T.MulAdd(a.Re, b, Re), T.MulAdd(a.Im, b, Im));

    /// <summary>This minus a b.</summary>
    [MethodImpl(Inline)]
    public ComplexRegister<T> MinusProduct(ComplexRegister<T> a, ComplexRegister<T> b) =>
        new(T.MulAdd(a.Im, b.Im, T.MulSub(a.Re, b.Re, Re)), T.MulSub(a.Im, b.Re, T.MulSub(a.Re, b.Im, Im)));

    [MethodImpl(Inline)]
    public ComplexRegister<T> Reciprocal()
    {
        var scale = 1.0 / T.MulAdd(Re, Re, Im * Im);
        return new(Re * scale, -Im * scale);
    }

    /// <summary>The principal square root of a number that is not 0; the larger part is found first, so nothing cancels.</summary>
    [MethodImpl(Inline)]
    public ComplexRegister<T> Sqrt()
    {
        var larger = T.Sqrt((T.Sqrt(T.MulAdd(Re, Re, Im * Im)) + T.Abs(Re)) * 0.5);
        T smaller = Im * 0.5 / larger, isLeft = T.Less(Re, 0.0);
        return new(T.Select(isLeft, T.Abs(smaller), larger), T.Select(isLeft, larger | (Im & -0.0), smaller));
    }
}

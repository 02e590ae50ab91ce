using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>As many lanes of a <see cref="ComplexVec"/> as fit two registers.</summary>
/// <remarks>Without AVX-512 a kernel that keeps four whole sums would need all sixteen registers, and runs at a third of the speed.
/// Such a kernel is generic in this type, and goes over the lanes in steps. Both widths give the same bits.</remarks>
internal interface IComplexRegister<T> where T : struct, IComplexRegister<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Width { get; }

    /// <summary>The first lanes of <paramref name="at"/>; see <see cref="ComplexRegister.FromLane"/> for the others.</summary>
    static abstract T Load(ref ComplexVec at);

    void Store(ref ComplexVec at);

    /// <summary>This plus a b.</summary>
    T PlusProduct(T a, double b);

    /// <summary>This minus a b.</summary>
    T MinusProduct(T a, T b);
}

internal static class ComplexRegister
{
    /// <summary>The same storage, shifted so that a register is loaded and stored from this lane on.</summary>
    [MethodImpl(Inline)]
    public static ref ComplexVec FromLane(ref ComplexVec at, int lane) => ref Unsafe.AddByteOffset(ref at, lane * sizeof(double));
}

/// <summary>All eight lanes.</summary>
[method: MethodImpl(Inline)]
internal readonly struct WideRegister(ComplexVec value) : IComplexRegister<WideRegister>
{
    private readonly ComplexVec value = value;

    public static int Width => Count;

    [MethodImpl(Inline)]
    public static WideRegister Load(ref ComplexVec at) => new(at);

    [MethodImpl(Inline)]
    public void Store(ref ComplexVec at) => at = value;

    [MethodImpl(Inline)]
    public WideRegister PlusProduct(WideRegister a, double b) => new(value.PlusProduct(a.value, Of(b)));

    [MethodImpl(Inline)]
    public WideRegister MinusProduct(WideRegister a, WideRegister b) => new(value.MinusProduct(a.value, b.value));
}

/// <summary>Four lanes.</summary>
[method: MethodImpl(Inline)]
internal readonly struct NarrowRegister(Vector256<double> re, Vector256<double> im) : IComplexRegister<NarrowRegister>
{
    private readonly Vector256<double> re = re, im = im;

    public static int Width => Count / 2;

    [MethodImpl(Inline)]
    public static NarrowRegister Load(ref ComplexVec at) =>
        new(Vector256.LoadUnsafe(ref Doubles(ref at)), Vector256.LoadUnsafe(ref Doubles(ref at), Count));

    [MethodImpl(Inline)]
    public void Store(ref ComplexVec at)
    {
        re.StoreUnsafe(ref Doubles(ref at));
        im.StoreUnsafe(ref Doubles(ref at), Count);
    }

    [MethodImpl(Inline)]
    public NarrowRegister PlusProduct(NarrowRegister a, double b)
    {
        var factor = Vector256.Create(b);
        return new(Vector256.MultiplyAddEstimate(a.re, factor, re), Vector256.MultiplyAddEstimate(a.im, factor, im));
    }

    [MethodImpl(Inline)]
    public NarrowRegister MinusProduct(NarrowRegister a, NarrowRegister b) =>
        new(Vector256.MultiplyAddEstimate(a.im, b.im, MulSub(a.re, b.re, re)), MulSub(a.im, b.re, MulSub(a.re, b.im, im)));

    [MethodImpl(Inline)]
    private static ref double Doubles(ref ComplexVec at) => ref Unsafe.As<ComplexVec, double>(ref at);

    /// <summary>c − a b. The compiler would spend an instruction on the sign.</summary>
    [MethodImpl(Inline)]
    private static Vector256<double> MulSub(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c) : Vector256.MultiplyAddEstimate(-a, b, c);
}

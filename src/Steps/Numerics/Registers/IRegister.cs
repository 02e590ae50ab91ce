using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FieldPipe.Numerics;

/// <summary>As many doubles as one vector register holds. A comparison gives a mask, whose lanes have all bits set or none.</summary>
/// <remarks>The runtime splits a <c>Vec</c> in two on a narrower processor, and a kernel with many live values then spills them all to
/// memory. Such a kernel is written once over this interface, and called with the width that <see cref="Registers"/> names.</remarks>
internal interface IRegister<T> where T : unmanaged, IRegister<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>c − a b, fused where the processor can.</summary>
    static abstract T MulSub(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    /// <summary>What it gives for NaN depends on the processor.</summary>
    static abstract T Min(T a, T b);

    /// <summary>What it gives for NaN depends on the processor.</summary>
    static abstract T Max(T a, T b);

    static abstract T Less(T a, T b);

    static abstract T LessOrEqual(T a, T b);

    /// <summary>The lanes of <paramref name="a"/>, but 0 under the mask.</summary>
    static abstract T AndNot(T a, T mask);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    static abstract bool Any(T mask);

    static abstract bool All(T mask);

    static abstract double Sum(T a);
}

/// <summary>The width of this processor's registers.</summary>
internal static class Registers
{
    /// <summary>Whether kernels take <see cref="Register512"/>, rather than <see cref="Register256"/>.</summary>
    public static bool AreWide { [MethodImpl(Lanes.Inline)] get => Vector512.IsHardwareAccelerated; }

    public static int Count { [MethodImpl(Lanes.Inline)] get => AreWide ? Register512.Count : Register256.Count; }

    /// <summary>Where a row of <see cref="ComplexRegister{T}"/>, read as doubles, holds the real part of its n-th number. The imaginary
    /// part lies <see cref="Count"/> further on.</summary>
    [MethodImpl(Lanes.Inline)]
    public static int PlaceOf(int n) => n + (n & -Count);

    [MethodImpl(Lanes.Inline)]
    public static ref double Lane<T>(ref T register, int lane) where T : unmanaged, IRegister<T> =>
        ref Unsafe.Add(ref Unsafe.As<T, double>(ref register), lane);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>Four doubles, for a processor without AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Register256(Vector256<double> lanes) : IRegister<Register256>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Count => 4;

    [MethodImpl(Inline)]
    public static implicit operator Register256(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Register256 operator +(Register256 a, Register256 b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator -(Register256 a, Register256 b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator -(Register256 a) => new(-a.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator *(Register256 a, Register256 b) => new(a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator /(Register256 a, Register256 b) => new(a.lanes / b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator &(Register256 a, Register256 b) => new(a.lanes & b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator |(Register256 a, Register256 b) => new(a.lanes | b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator ^(Register256 a, Register256 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Inline)]
    public static Register256 operator <<(Register256 a, int bits) => new((a.lanes.AsInt64() << bits).AsDouble());

    [MethodImpl(Inline)]
    public static Register256 operator >>>(Register256 a, int bits) => new((a.lanes.AsInt64() >>> bits).AsDouble());

    [MethodImpl(Inline)]
    public static Register256 MulAdd(Register256 a, Register256 b, Register256 c) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Register256 MulSub(Register256 a, Register256 b, Register256 c) => new(
        Fma.IsSupported ? Fma.MultiplyAddNegated(a.lanes, b.lanes, c.lanes) : Vector256.MultiplyAddEstimate(-a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Register256 Sqrt(Register256 a) => new(Vector256.Sqrt(a.lanes));

    [MethodImpl(Inline)]
    public static Register256 Abs(Register256 a) => new(Vector256.Abs(a.lanes));

    [MethodImpl(Inline)]
    public static Register256 Min(Register256 a, Register256 b) => new(Vector256.MinNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register256 Max(Register256 a, Register256 b) => new(Vector256.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register256 Less(Register256 a, Register256 b) => new(Vector256.LessThan(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register256 LessOrEqual(Register256 a, Register256 b) => new(Vector256.LessThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register256 AndNot(Register256 a, Register256 mask) => new(Vector256.AndNot(a.lanes, mask.lanes));

    [MethodImpl(Inline)]
    public static Register256 Select(Register256 mask, Register256 whereSet, Register256 elsewhere) =>
        new(Vector256.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(Inline)]
    public static bool Any(Register256 mask) => mask.lanes.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static bool All(Register256 mask) => mask.lanes.ExtractMostSignificantBits() == 0xF;

    [MethodImpl(Inline)]
    public static double Sum(Register256 a) => Vector256.Sum(a.lanes);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>Eight doubles, for a processor with AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Register512(Vector512<double> lanes) : IRegister<Register512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => 8;

    [MethodImpl(Inline)]
    public static implicit operator Register512(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Register512 operator +(Register512 a, Register512 b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator -(Register512 a, Register512 b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator -(Register512 a) => new(-a.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator *(Register512 a, Register512 b) => new(a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator /(Register512 a, Register512 b) => new(a.lanes / b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator &(Register512 a, Register512 b) => new(a.lanes & b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator |(Register512 a, Register512 b) => new(a.lanes | b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator ^(Register512 a, Register512 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Inline)]
    public static Register512 operator <<(Register512 a, int bits) => new((a.lanes.AsInt64() << bits).AsDouble());

    [MethodImpl(Inline)]
    public static Register512 operator >>>(Register512 a, int bits) => new((a.lanes.AsInt64() >>> bits).AsDouble());

    [MethodImpl(Inline)]
    public static Register512 MulAdd(Register512 a, Register512 b, Register512 c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Register512 MulSub(Register512 a, Register512 b, Register512 c) =>
        new(Vector512.MultiplyAddEstimate(-a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Register512 Sqrt(Register512 a) => new(Vector512.Sqrt(a.lanes));

    [MethodImpl(Inline)]
    public static Register512 Abs(Register512 a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(Inline)]
    public static Register512 Min(Register512 a, Register512 b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register512 Max(Register512 a, Register512 b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register512 Less(Register512 a, Register512 b) => new(Vector512.LessThan(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register512 LessOrEqual(Register512 a, Register512 b) => new(Vector512.LessThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Register512 AndNot(Register512 a, Register512 mask) => new(Vector512.AndNot(a.lanes, mask.lanes));

    [MethodImpl(Inline)]
    public static Register512 Select(Register512 mask, Register512 whereSet, Register512 elsewhere) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(Inline)]
    public static bool Any(Register512 mask) => mask.lanes.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static bool All(Register512 mask) => mask.lanes.ExtractMostSignificantBits() == 0xFF;

    [MethodImpl(Inline)]
    public static double Sum(Register512 a) => Vector512.Sum(a.lanes);
}

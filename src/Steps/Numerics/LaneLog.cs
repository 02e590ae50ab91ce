using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FieldPipe.Numerics;

/// <summary>The logarithm of eight doubles. The runtime's is long to compile, and slow on a processor that has to split it.</summary>
internal static class LaneLog
{
    [MethodImpl(Lanes.Kernel | MethodImplOptions.NoInlining)]
    public static Vec Of(Vec value) => Registers.AreWide
        ? Unsafe.BitCast<Register512, Vec>(RegisterMath.Log(new Register512(value)))
        : Vector512.Create(OfHalf(value.GetLower()), OfHalf(value.GetUpper()));

    [MethodImpl(Lanes.Inline)]
    private static Vector256<double> OfHalf(Vector256<double> value) =>
        Unsafe.BitCast<Register256, Vector256<double>>(RegisterMath.Log(new Register256(value)));
}

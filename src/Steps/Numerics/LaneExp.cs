using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FieldPipe.Numerics;

/// <summary>The exponential of eight doubles, which are held between −708 and 600. See <see cref="LaneLog"/>.</summary>
internal static class LaneExp
{
    [MethodImpl(Lanes.Kernel | MethodImplOptions.NoInlining)]
    public static Vec Of(Vec value) => Registers.AreWide
        ? Unsafe.BitCast<Register512, Vec>(RegisterMath.Exp(new Register512(value)))
        : Vector512.Create(OfHalf(value.GetLower()), OfHalf(value.GetUpper()));

    [MethodImpl(Lanes.Inline)]
    private static Vector256<double> OfHalf(Vector256<double> value) =>
        Unsafe.BitCast<Register256, Vector256<double>>(RegisterMath.Exp(new Register256(value)));
}

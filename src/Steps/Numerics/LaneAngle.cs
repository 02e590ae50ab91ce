using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Numerics;

/// <summary>The arctangent, which the runtime does not vectorise.</summary>
internal static class LaneAngle
{
    private const double TanOfSixteenthTurn = 0.41421356237309503;

    /// <summary>A Chebyshev fit of atan(t)/t in t², up to tan(π/8), highest power first; its error is 4e-17.</summary>
    private static ReadOnlySpan<double> Fit =>
    [
        0.021135373157693246, -0.04348052215716462, 0.056883492268090106, -0.06640233930429408, 0.07689953496306857,
        -0.09090773074808414, 0.11111106180455946, -0.14285714180976467, 0.1999999999885511, -0.3333333333332844, 1.0,
    ];

    /// <summary>The angle of (x, y), from −π to π, for finite coordinates; 0 at the origin.</summary>
    [MethodImpl(Kernel)]
    public static Vec Atan2(Vec y, Vec x)
    {
        Vec across = Vector512.Abs(y), along = Vector512.Abs(x);
        Vec small = Vector512.MinNative(across, along), large = Vector512.MaxNative(Vector512.MaxNative(across, along), Of(1e-300));
        var isFolded = Vector512.GreaterThan(small, large * TanOfSixteenthTurn);
        var t = (small - (large & isFolded)) / (large + (small & isFolded));
        var (square, sum) = (t * t, Vec.Zero);
        foreach (var coefficient in Fit)
            sum = MulAdd(sum, square, Of(coefficient));
        var angle = MulAdd(sum, t, Of(Math.PI / 4) & isFolded);
        angle = Vector512.ConditionalSelect(Vector512.GreaterThan(across, along), Of(Math.PI / 2) - angle, angle);
        return Vector512.CopySign(Vector512.ConditionalSelect(Vector512.LessThan(x, Vec.Zero), Of(Math.PI) - angle, angle), y);
    }
}

using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>A mode, and the two zeros of Bessel functions between which its u lies whenever it is guided.</summary>
/// <param name="Name">The mode.</param>
/// <param name="IsCounted">The census has found it guided, which settles the matter when V is within rounding of the cut-off.</param>
/// <param name="Low">The lower zero. It is the cut-off too, except for HE modes of order 2 and above.</param>
/// <param name="High">The upper zero, which u nears as V grows.</param>
internal readonly record struct ModeInterval(ModeName Name, bool IsCounted, double Low, double High)
{
    public static ModeInterval Of(ModeName name) => Of(name, BesselZeros.Of, isCounted: false);

    public static ModeInterval Of(ModeName name, Func<int, int, double> zero, bool isCounted)
    {
        var (type, n, m) = name;
        return type != RodModeType.HE ? new(name, isCounted, zero(n, m), zero(n + 1, m))
            : n == 1 ? new(name, isCounted, m == 1 ? 0 : zero(1, m - 1), zero(0, m))
            : new(name, isCounted, zero(n - 2, m), zero(n - 1, m));
    }
}

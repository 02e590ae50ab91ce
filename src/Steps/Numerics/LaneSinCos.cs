using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FieldPipe.Numerics;

/// <summary>The sines and cosines of eight angles, to the rounding of 1. The runtime's are long to compile, and slow until then.</summary>
internal static class LaneSinCos
{
    private const double LargestReduced = 1e6;

    [MethodImpl(Lanes.Kernel | MethodImplOptions.NoInlining)]
    public static unsafe void Of(Vec angle, out Vec sin, out Vec cos)
    {
        var cells = stackalloc Vec[] { angle, default, default };
        if (Registers.AreWide)
            Fill((Register512*)cells, 1);
        else
            Fill((Register256*)cells, 2);
        if (Vector512.GreaterThanAny(Vector512.Abs(angle), Lanes.Of(LargestReduced)))
            MendLarge((double*)cells);
        (sin, cos) = (cells[1], cells[2]);
    }

    [MethodImpl(Lanes.Inline)]
    private static unsafe void Fill<T>(T* cells, int parts) where T : unmanaged, IRegister<T>
    {
        for (var i = 0; i < parts; i++)
            RegisterMath.SinCos(cells[i], out cells[parts + i], out cells[2 * parts + i]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe void MendLarge(double* cells)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
            if (Math.Abs(cells[lane]) > LargestReduced)
                (cells[Lanes.Count + lane], cells[2 * Lanes.Count + lane]) = Math.SinCos(cells[lane]);
    }
}

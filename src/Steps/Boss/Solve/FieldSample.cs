using System.Numerics;
using System.Runtime.InteropServices;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>u and its gradient with respect to (kx, ky) at one place.</summary>
internal readonly record struct FieldSample(Complex Value, Complex Dx, Complex Dy)
{
    public double GradientSize => double.Hypot(Dx.Magnitude, Dy.Magnitude);

    public static FieldSample operator +(FieldSample a, FieldSample b) => new(a.Value + b.Value, a.Dx + b.Dx, a.Dy + b.Dy);

    public static FieldSample operator -(FieldSample a, FieldSample b) => new(a.Value - b.Value, a.Dx - b.Dx, a.Dy - b.Dy);

    /// <summary>From ∂u/∂s and ∂u/∂v. The gradient is left at 0 on a sharp edge, where it does not exist.</summary>
    public static FieldSample Elliptic(Ellipse boss, in Site site, Complex value, Complex ds, Complex dv)
    {
        var (x, y) = boss.Outward(site);
        var square = x * x + y * y;
        return square == 0 ? new(value, 0, 0) : new(value, (x * ds - y * dv) / square, (y * ds + x * dv) / square);
    }

    /// <summary>∂u/∂s.</summary>
    public Complex Outward(Ellipse boss, in Site site) => boss.Outward(site) is var (x, y) ? Dx * x + Dy * y : default;
}

/// <summary>
/// Samples at many places, as planes of doubles that kernels read by whole vectors: the real and imaginary parts of u, ∂x and ∂y.
/// </summary>
internal readonly struct FieldPlanes(double[] cells, int count)
{
    public const int Planes = 6;

    public FieldPlanes(int count) : this(new double[CellsFor(count)], count)
    {
    }

    public double[] Cells => cells;

    /// <summary>The distance from one plane to the next.</summary>
    public int Stride { get; } = Padded(count);

    public FieldSample this[int i]
    {
        get => new(PairAt(i), PairAt(2 * Stride + i), PairAt(4 * Stride + i));
        set
        {
            (cells[i], cells[Stride + i]) = (value.Value.Real, value.Value.Imaginary);
            (cells[2 * Stride + i], cells[3 * Stride + i]) = (value.Dx.Real, value.Dx.Imaginary);
            (cells[4 * Stride + i], cells[5 * Stride + i]) = (value.Dy.Real, value.Dy.Imaginary);
        }
    }

    /// <summary>An odd number of whole vectors, so that planes do not compete for one cache set.</summary>
    public static int Padded(int count) => MatrixSpan.StrideFor(count);

    public static int CellsFor(int count) => Planes * Padded(count);

    [System.Runtime.CompilerServices.MethodImpl(Lanes.Inline)]
    public static Span<Vec> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vec>(values);

    private Complex PairAt(int cell) => new(cells[cell], cells[Stride + cell]);
}

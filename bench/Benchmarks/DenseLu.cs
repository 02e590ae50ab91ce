using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using FieldPipe.Numerics;

namespace FieldPipe.Benchmarks;

/// <summary>Our LU beside OpenBLAS's, on one thread. Each call first copies the matrix. It needs Debian's libopenblas0-pthread.</summary>
public partial class DenseLu
{
    private const string OpenBlas = "libopenblas.so.0";

    private double[] given = [], work = [];
    private int[] pivots = [];

    [Params(200, 1000)]
    public int Order { get; set; }

    [Params(false, true)]
    public bool IsComplex { get; set; }

    private int Stride => MatrixSpan.StrideFor(Order);

    [GlobalSetup]
    public void Fill()
    {
        SetThreads(1);
        var random = new Random(1);
        given = [.. Enumerable.Range(0, Order * Stride * (IsComplex ? 2 : 1)).Select(_ => random.NextDouble() - 0.5)];
        (work, pivots) = (GC.AllocateArray<double>(given.Length + Lanes.Count, pinned: true), new int[Order]);
    }

    [Benchmark(Baseline = true)]
    public int Lapack()
    {
        int order = Order, stride = Stride, info;
        if (IsComplex)
            ComplexFactor(order, order, Fresh(), stride, pivots, out info);
        else
            RealFactor(order, order, Fresh(), stride, pivots, out info);
        return info;
    }

    [Benchmark]
    public bool Ours()
    {
        var cells = Fresh();
        var real = new MatrixSpan(cells, Order, Order, Stride);
        return IsComplex
            ? Lu.Factor(new ComplexMatrixSpan(real, new(cells[(Order * Stride)..], Order, Order, Stride)), pivots)
            : Lu.Factor(real, pivots);
    }

    /// <summary>A copy of the matrix that starts on a cache line.</summary>
    private Span<double> Fresh()
    {
        var cells = work.AsSpan((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(work, 0) & 63) / sizeof(double), given.Length);
        given.CopyTo(cells);
        return cells;
    }

    [LibraryImport(OpenBlas, EntryPoint = "openblas_set_num_threads")]
    private static partial void SetThreads(int count);

    [LibraryImport(OpenBlas, EntryPoint = "dgetrf_")]
    private static partial void RealFactor(in int rows, in int columns, Span<double> a, in int stride, Span<int> pivots, out int info);

    [LibraryImport(OpenBlas, EntryPoint = "zgetrf_")]
    private static partial void ComplexFactor(in int rows, in int columns, Span<double> a, in int stride, Span<int> pivots, out int info);
}

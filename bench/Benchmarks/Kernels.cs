using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using FieldPipe.Boss;
using FieldPipe.Io;
using FieldPipe.Numerics;
using FieldPipe.Tests;
using Vec = System.Runtime.Intrinsics.Vector512<double>;

namespace FieldPipe.Benchmarks;

/// <summary>The main kernels beside this processor's peak, on data in the cache.</summary>
/// <remarks>Each is repeated until it has done <see cref="Flops"/> operations, with a multiply-add counted as two. So its ratio to
/// <see cref="Peak"/> is the reciprocal of its share of the limit. A factorisation first copies its matrix.</remarks>
public unsafe class Kernels
{
    private const double Flops = 2e8;
    private const int LdlOrder = 50, CholeskyOrder = 16, Moments = 16, Samples = 32, ProductOrder = 216, Arguments = 512, Harmonics = 24;

    private readonly Vec* noise = Filled(LaneLdl.Size(LdlOrder) * 2), work = Filled(LaneLdl.Size(LdlOrder) * 2);
    private readonly double[] factor = [.. Enumerable.Range(0, ProductOrder * ProductOrder).Select(i => Math.Sin(i))];
    private readonly double[] product = new double[ProductOrder * ProductOrder];
    private readonly LaneTransform transform = new(Moments, Samples, (row, column) => Math.Cos(row * column));
    private readonly (MapPanel Panel, ProbeSlab Slab) map = Map();
    private readonly int[] probes = [.. Enumerable.Range(0, Arguments)];
    private readonly FieldPlanes planes = new(Arguments);

    [Benchmark(Baseline = true)]
    public double Peak() => Registers.AreWide ? Chains<Register512>(factor[1]) : Chains<Register256>(factor[1]);

    /// <summary>The reduction of line-constants and power-plane: n³/6 complex multiply-adds.</summary>
    [Benchmark]
    public void ComplexLdl()
    {
        var matrix = new Span<ComplexVec>(work, LaneLdl.Size(LdlOrder));
        for (var left = Repeats(Lanes.Count * 8 * Math.Pow(LdlOrder, 3) / 6); left > 0; left--)
        {
            new Span<ComplexVec>(noise, matrix.Length).CopyTo(matrix);
            for (var i = 0; i < LdlOrder; i++)
                matrix[LaneLdl.At(i, i)] += Lanes.Of(LdlOrder);
            LaneLdl.Eliminate(matrix, LdlOrder, LdlOrder);
        }
    }

    /// <summary>The solve of elliptical-pair: n³/6 multiply-adds, and n² for its one side.</summary>
    [Benchmark]
    public void Cholesky()
    {
        const int Order = CholeskyOrder, Entries = Order * (Order + 1);
        for (var left = Repeats(Lanes.Count * 2 * (Math.Pow(Order, 3) / 6 + Order * Order)); left > 0; left--)
        {
            new Span<Vec>(noise, Entries).CopyTo(new(work, Entries));
            for (var i = 0; i < Order; i++)
                work[i * Order + i] += Lanes.Of(Order);
            LaneCholesky.Solve(work, Order, 1);
        }
    }

    /// <summary>The assembly of elliptical-pair.</summary>
    [Benchmark]
    public void Transform()
    {
        for (var left = Repeats(Lanes.Count * 2 * Moments * Samples); left > 0; left--)
            transform.Apply(noise, noise + Samples, Moments, work, 1);
    }

    /// <summary>The heart of the LU of microstrip.</summary>
    [Benchmark]
    public void Product()
    {
        var square = new MatrixSpan(factor, ProductOrder, ProductOrder);
        for (var left = Repeats(2 * Math.Pow(ProductOrder, 3)); left > 0; left--)
            MatrixProduct.Add(new MatrixSpan(product, ProductOrder, ProductOrder), square, square);
    }

    /// <summary>The spectrum of layered-earth: 90 operations for each.</summary>
    [Benchmark]
    public void ComplexExponential()
    {
        for (var left = Repeats(90 * Arguments); left > 0; left--)
            if (Registers.AreWide)
                Decay<Register512>();
            else
                Decay<Register256>();
    }

    /// <summary>The mode equation of rod-dispersion: J0 and J1 by two polynomials.</summary>
    [Benchmark]
    public void BesselJ()
    {
        for (var left = Repeats((BesselFits.JyNear.Length + 4) * Arguments); left > 0; left--)
            for (var i = 0; i < Arguments / Lanes.Count; i++)
                BesselLanes.J(noise[i], out work[2 * i], out work[2 * i + 1]);
    }

    /// <summary>The field of ridge-map, with its gathering and scattering: 88 operations a harmonic, and 85 more a probe.</summary>
    [Benchmark]
    public void MapProbes()
    {
        for (var left = Repeats((88 * Harmonics + 85) * Arguments); left > 0; left--)
            map.Panel.Fill(probes, map.Slab, planes);
    }

    private static int Repeats(double flopsEach) => (int)Math.Round(Flops / flopsEach);

    /// <summary>Twelve independent chains keep two multipliers with a latency of up to six cycles busy.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static double Chains<T>(T x) where T : unmanaged, IRegister<T>
    {
        T a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 10, k = 11, l = 12;
        for (var left = Repeats(12 * 2 * T.Count); left > 0; left--)
        {
            (a, b, c, d) = (T.MulAdd(x, x, a), T.MulAdd(x, x, b), T.MulAdd(x, x, c), T.MulAdd(x, x, d));
            (e, f, g, h) = (T.MulAdd(x, x, e), T.MulAdd(x, x, f), T.MulAdd(x, x, g), T.MulAdd(x, x, h));
            (i, j, k, l) = (T.MulAdd(x, x, i), T.MulAdd(x, x, j), T.MulAdd(x, x, k), T.MulAdd(x, x, l));
        }
        return T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }

    /// <summary>Numbers from 0 to 1, which last as long as the process.</summary>
    private static Vec* Filled(int vectors)
    {
        var random = new Random(1);
        var cells = (double*)NativeMemory.AlignedAlloc((nuint)(vectors * sizeof(Vec)), 64);
        for (var i = 0; i < vectors * Lanes.Count; i++)
            cells[i] = random.NextDouble();
        return (Vec*)cells;
    }

    private static (MapPanel, ProbeSlab) Map()
    {
        var ridge = (BossProblem)ProblemFile.Read(Repository.PathOf("bench/workloads/ridge-map.toml")).OrThrow().Case().OrThrow();
        var (scene, context) = (Scene.Of(ridge), new StageContext(1, new Memo(), CancellationToken.None));
        Complex[] harmonics = [.. Enumerable.Range(0, MapPanel.Nodes * Harmonics).Select(i => Complex.FromPolarCoordinates(1, i))];
        return (new(scene, [1, 8], 0, harmonics, harmonics, error: 0), new(new(ridge.Probes, null), 0, Arguments, scene.Outline, context));
    }

    private void Decay<T>() where T : unmanaged, IRegister<T> =>
        RegisterMath.Decay((ComplexRegister<T>*)noise, Arguments / T.Count, Complex.One, (ComplexRegister<T>*)work);
}

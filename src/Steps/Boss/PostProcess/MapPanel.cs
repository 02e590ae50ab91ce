using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>
/// The scattered field between two confocal ellipses, as e^{−jA(e^s − middle)} Σ P_n(t) cos nv (or sin nv), with t from −1 to 1.
/// </summary>
/// <remarks>
/// The derivative is interpolated at Chebyshev's points and then integrated, so that the gradient is as good as the field.
/// </remarks>
internal sealed class MapPanel
{
    public const int Nodes = 9;

    /// <summary>The doubles of one harmonic: its complex coefficients, highest power first.</summary>
    private const int Row = 2 * (Nodes + 1);

    private const int Batch = 64;

    private static readonly double[] Abscissae = [.. Enumerable.Range(0, Nodes).Select(i => double.SinPi((i - Nodes / 2) / (double)Nodes))];

    private readonly double[] polynomials;
    private readonly double middle, half, a, b;
    private readonly bool isSine;

    /// <summary>Fits the harmonics of the field and of its s-derivative, which are given node by node.</summary>
    public MapPanel(Scene scene, double[] edges, int number, ReadOnlySpan<Complex> values, ReadOnlySpan<Complex> slopes, double error)
    {
        (Number, middle, half) = (number, Node(edges, number, Nodes / 2), (edges[number + 1] - edges[number]) / 2);
        (a, b, isSine) = (scene.Boss.A, scene.Boss.B, scene.IsElectric);
        var stride = values.Length / Nodes;
        polynomials = new double[Row * Significant(values[..stride], slopes[..stride], error / 10)];
        for (var i = 0; i < Nodes; i++)
        {
            var growth = Node(edges, number, i);
            var turn = Complex.FromPolarCoordinates(half, a * (growth - middle));
            for (var n = 0; n < polynomials.Length / Row; n++)
            {
                var slope = turn * (slopes[i * stride + n] / growth + values[i * stride + n].TimesJ() * a);
                (polynomials[n * Row + 2 * i], polynomials[n * Row + 2 * i + 1]) = (slope.Real, slope.Imaginary);
            }
        }
        for (var n = 0; n < polynomials.Length / Row; n++)
        {
            Integrate(polynomials.AsSpan(n * Row), values[Nodes / 2 * stride + n].Real);
            Integrate(polynomials.AsSpan(n * Row + 1), values[Nodes / 2 * stride + n].Imaginary);
        }
    }

    public int Number { get; }

    /// <summary>e^s at a node of a panel.</summary>
    public static double Node(double[] edges, int number, int node) =>
        (edges[number] + edges[number + 1]) / 2 + (edges[number + 1] - edges[number]) / 2 * Abscissae[node];

    /// <summary>Evaluates the probes listed, which all lie in this panel.</summary>
    public void Fill(ReadOnlySpan<int> probes, ProbeSlab slab, FieldPlanes planes)
    {
        Span<double> work = stackalloc double[FieldPlanes.Planes * Batch];
        var (growth, cos, sin, cells) = (slab.Growth, slab.Cos, slab.Sin, planes.Cells);
        for (var first = 0; first < probes.Length; first += Batch)
        {
            var batch = probes.Slice(first, Math.Min(Batch, probes.Length - first));
            for (var i = 0; i < Covering(batch.Length) * Count; i++)
            {
                var probe = batch[Math.Min(i, batch.Length - 1)];
                (work[i], work[Batch + i], work[2 * Batch + i]) = (growth[probe], cos[probe], sin[probe]);
            }
            if (Registers.AreWide)
                Evaluate<Register512>(work, batch.Length);
            else
                Evaluate<Register256>(work, batch.Length);
            for (var plane = 0; plane < FieldPlanes.Planes; plane++)
            {
                Span<double> from = work.Slice(plane * Batch, batch.Length), to = cells.AsSpan(plane * planes.Stride);
                for (var i = 0; i < from.Length; i++)
                    to[batch[i]] = from[i];
            }
        }
    }

    /// <summary>The number of harmonics that matter to the field or to its gradient on the inner ellipse.</summary>
    private static int Significant(ReadOnlySpan<Complex> values, ReadOnlySpan<Complex> slopes, double error)
    {
        double value = 0, gradient = 0;
        for (var n = 0; n < values.Length; n++)
            (value, gradient) = (value + values[n].Norm(), gradient + slopes[n].Norm() + n * n * values[n].Norm());
        var last = values.Length - 1;
        for (; last > 0; last--)
        {
            var size = values[last].Norm();
            if (size > error * error * value || slopes[last].Norm() + last * last * size > error * error * gradient)
                break;
        }
        return last + 1;
    }

    /// <summary>Replaces derivatives at the nodes, in every other cell, by the polynomial (Björck and Pereyra, 1970).</summary>
    private static void Integrate(Span<double> cells, double atMiddle)
    {
        Span<double> series = stackalloc double[Nodes];
        var t = Abscissae;
        for (var i = 0; i < Nodes; i++)
            series[i] = cells[2 * i];
        for (var k = 1; k < Nodes; k++)
            for (var i = Nodes - 1; i >= k; i--)
                series[i] = (series[i] - series[i - 1]) / (t[i] - t[i - k]);
        for (var k = Nodes - 2; k >= 0; k--)
            for (var i = k; i < Nodes - 1; i++)
                series[i] -= t[k] * series[i + 1];
        for (var power = 1; power <= Nodes; power++)
            cells[2 * (Nodes - power)] = series[power - 1] / power;
        cells[2 * Nodes] = atMiddle;
    }

    /// <summary>Replaces e^s, cos v and sin v, the first three planes of the work, by the six of <see cref="FieldPlanes"/>.</summary>
    /// <remarks>Far out, the rounding of the angle's reduction is of the size of that of kρ itself, which the estimate counts.</remarks>
    [MethodImpl(Kernel)]
    private unsafe void Evaluate<T>(Span<double> work, int count) where T : unmanaged, IRegister<T>
    {
        var plane = Batch / T.Count;
        fixed (double* cells = work, first = polynomials)
            for (var at = (T*)cells; at < cells + count; at++)
            {
                T growth = at[0], cos = at[plane], sin = at[2 * plane], t = (growth - middle) * (1 / half);
                T basis = isSine ? 0.0 : 1.0, lag = isSine ? -1.0 : 0.0, minusN = 0.0;
                ComplexRegister<T> u = default, dt = default, dv = default;
                for (double* row = first, end = first + polynomials.Length; row < end; row += Row, minusN -= 1.0)
                {
                    T slopeRe = row[0], slopeIm = row[1], re = T.MulAdd(slopeRe, t, row[2]), im = T.MulAdd(slopeIm, t, row[3]);
                    for (var k = 4; k < Row; k += 4)
                    {
                        (slopeRe, slopeIm) = (T.MulAdd(slopeRe, t, re), T.MulAdd(slopeIm, t, im));
                        (re, im) = (T.MulAdd(re, t, row[k]), T.MulAdd(im, t, row[k + 1]));
                        (slopeRe, slopeIm) = (T.MulAdd(slopeRe, t, re), T.MulAdd(slopeIm, t, im));
                        (re, im) = (T.MulAdd(re, t, row[k + 2]), T.MulAdd(im, t, row[k + 3]));
                    }
                    u = u.PlusProduct(new(re, im), basis);
                    dt = dt.PlusProduct(new(slopeRe, slopeIm), basis);
                    dv = dv.PlusProduct(new(re, im), minusN * lag);
                    (basis, lag) = (T.MulSub(lag, sin, basis * cos), T.MulAdd(basis, sin, lag * cos));
                }
                RegisterMath.SinCos((middle - growth) * a, out var turnIm, out var turnRe);
                T outer = growth * a, inner = b / growth, x = (outer - inner) * cos, y = (outer + inner) * sin;
                var (turn, scale) = (new ComplexRegister<T>(turnRe, turnIm), 1.0 / T.MulAdd(x, x, y * y));
                var ds = (dt * (growth * (1 / half))).PlusProduct(u.TimesJ, -outer);
                Store(at, turn * u);
                Store(at + 2 * plane, turn * (ds * (x * scale)).PlusProduct(dv, -y * scale));
                Store(at + 4 * plane, turn * (ds * (y * scale)).PlusProduct(dv, x * scale));
            }

        [MethodImpl(Inline)]
        static void Store(T* cell, ComplexRegister<T> value) => (cell[0], cell[Batch / T.Count]) = (value.Re, value.Im);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>Green's formula u = ∮ (u ∂G/∂s − Gσ) dv, by the trapezoidal rule on a power of two of nodes round the whole ellipse.</summary>
internal sealed class SurfaceLayer
{
    /// <summary>For each vector of nodes: cos v and sin v; then u, σ and ∂u/∂v with their weights, each real and imaginary.</summary>
    private readonly double[] cells;
    private readonly Ellipse boss;
    private readonly int count;

    public SurfaceLayer(Scene scene, BoundaryTraces traces, int count)
    {
        (boss, this.count, cells) = (scene.Boss, count, new double[8 * count]);
        var turning = traces.Values.Select((value, n) => value * (scene.IsElectric ? n : -n)).ToArray();
        Complex[][] sums =
        [
            Resample(traces.Values, scene.IsElectric),
            Resample(traces.Fluxes, scene.IsElectric),
            Resample(turning, !scene.IsElectric),
        ];
        for (var i = 0; i < count; i++)
        {
            (Cell(i, 0), Cell(i, 1)) = (double.CosPi(2.0 * i / count), double.SinPi(2.0 * i / count));
            for (var k = 0; k < sums.Length; k++)
                (Cell(i, 2 + 2 * k), Cell(i, 3 + 2 * k)) = (sums[k][i].Real, sums[k][i].Imaginary);
        }
    }

    /// <remarks>The gradient of the double layer is integrated by parts (Maue, 1949), which keeps its digits near the surface.</remarks>
    [MethodImpl(Kernel)]
    public FieldSample At(double x, double y)
    {
        var nodes = FieldPlanes.Vectors(cells);
        ComplexVec value = default, dx = default, dy = default;
        for (var i = 0; i < nodes.Length; i += 8)
        {
            Vec normalX = nodes[i] * boss.Height, normalY = nodes[i + 1] * boss.HalfWidth;
            Vec offX = Of(x) - nodes[i] * boss.HalfWidth, offY = Of(y) - nodes[i + 1] * boss.Height;
            var distance = Vector512.Sqrt(MulAdd(offX, offX, offY * offY));
            BesselLanes.Hankel2(distance, out var h0, out var h1);
            ComplexVec green = h0.TimesJ * -0.25, slope = h1.TimesJ * (Of(0.25) / distance);
            ComplexVec u = new(nodes[i + 2], nodes[i + 3]), flux = new(nodes[i + 4], nodes[i + 5]);
            ComplexVec turning = new(nodes[i + 6], nodes[i + 7]);
            value = value.MinusProduct(slope, u * MulAdd(normalX, offX, normalY * offY)).MinusProduct(green, flux);
            var spread = green * u;
            dx = dx.PlusProduct(spread, normalX).PlusProduct(slope, turning * offY - flux * offX);
            dy = dy.PlusProduct(spread, normalY).MinusProduct(slope, turning * offX + flux * offY);
        }
        return new(value.Sum(), dx.Sum(), dy.Sum());
    }

    public Complex Far(double cos, double sin)
    {
        var sum = Complex.Zero;
        for (var i = 0; i < count; i++)
        {
            double along = Cell(i, 0) * cos, up = Cell(i, 1) * sin;
            Complex value = new(Cell(i, 2), Cell(i, 3)), flux = new(Cell(i, 4), Cell(i, 5));
            var strength = value.TimesJ() * (boss.Height * along + boss.HalfWidth * up) - flux;
            sum += strength * Complex.FromPolarCoordinates(1, boss.HalfWidth * along + boss.Height * up);
        }
        return FlatGround.FarGreen * sum;
    }

    private ref double Cell(int node, int plane) => ref cells[(node / Count * 8 + plane) * Count + node % Count];

    private Complex[] Resample(Complex[] harmonics, bool isSine)
    {
        var circle = new Complex[count];
        for (var n = 0; n < harmonics.Length; n++)
        {
            var half = harmonics[n] * (Math.PI / count);
            circle[n] += isSine ? -half.TimesJ() : half;
            circle[(count - n) % count] += isSine ? half.TimesJ() : half;
        }
        Fft.Synthesise(circle);
        return circle;
    }
}

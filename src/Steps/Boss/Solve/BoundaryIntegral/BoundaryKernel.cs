using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>
/// The weights of Burton and Miller's (1971) equation between the nodes v = (i + ½)π/N of the boss and of its mirror image.
/// </summary>
/// <remarks>
/// With σ = ∂u/∂s, an outgoing field obeys (½ − K)u + Sσ = 0 and (½ + K)σ − Tu = 0; on an ellipse K is its own transpose. The second is
/// added to the first, so that no interior resonance is left. Logarithms get Kress's (1991) product rule, and the finite part in T the
/// rule that is exact for harmonics, which takes alternate nodes only.
/// </remarks>
internal sealed class BoundaryKernel
{
    private readonly Ellipse boss;
    private readonly int count;
    private readonly Complex coupling;

    /// <summary>Of π/(2N) times each index.</summary>
    private readonly double[] cos, sin;

    /// <summary>What the product rule adds to the trapezoidal rule for ln(4 sin²(t/2)), by the number of steps between two nodes.</summary>
    private readonly double[] logarithm;

    public BoundaryKernel(Ellipse boss, int count)
    {
        (this.boss, this.count, coupling) = (boss, count, new(0, -1 / (boss.Size + 1)));
        (cos, sin, logarithm) = (new double[4 * count], new double[4 * count], new double[2 * count]);
        for (var i = 0; i < cos.Length; i++)
            (cos[i], sin[i]) = (double.CosPi(i / (2.0 * count)), double.SinPi(i / (2.0 * count)));
        for (var k = 0; k <= count; k++)
        {
            var sum = (k % 2 == 0 ? 0.5 : -0.5) / count;
            for (var m = count - 1; m > 0; m--)
                sum += cos[2 * m * k % cos.Length] / m;
            logarithm[k] = logarithm[(2 * count - k) % (2 * count)] = -Step * (2 * sum + (k == 0 ? 0 : Math.Log(4 * sin[k] * sin[k])));
        }
    }

    private double Step => Math.PI / count;

    public Site Node(int i) => boss.OnSurface(cos[2 * i + 1], sin[2 * i + 1]);

    /// <summary>The weights of u and of σ at node j, in the equation at node i.</summary>
    public (Complex Value, Complex Flux) Between(int i, int j)
    {
        var (single, dipole, hyper) = i == j ? OnItself(i) : Apart(i, j);
        return (-dipole - coupling * hyper + (i == j ? 0.5 : 0), single + coupling * (dipole + (i == j ? 0.5 : 0)));
    }

    /// <summary>cos nv or sin nv at node i.</summary>
    public double Harmonic(int n, int i, bool isSine) => (isSine ? sin : cos)[n * (2 * i + 1) % cos.Length];

    private double StretchSquared(int index) =>
        boss.HalfWidth * sin[index] * (boss.HalfWidth * sin[index]) + boss.Height * cos[index] * (boss.Height * cos[index]);

    private (Complex Single, Complex Dipole, Complex Hyper) Apart(int i, int j)
    {
        var (steps, a, b) = (Math.Abs(i - j), boss.Height, boss.HalfWidth);
        var chord = 4 * sin[steps] * sin[steps];
        var square = chord * StretchSquared(i + j + 1);
        var (distance, tilt) = (Math.Sqrt(square), a * b * chord / 2);
        var (j0, j1, y0, y1) = BesselLow.JY(distance);
        var log = logarithm[steps] / Math.PI;
        // G and G′/r, with their weights.
        var green = new Complex(-(Step * y0 + log * j0) / 4, -Step * j0 / 4);
        var slope = new Complex((Step * y1 + log * j1) / (4 * distance), Step * j1 / (4 * distance));
        var normals = a * a * cos[2 * i + 1] * cos[2 * j + 1] + b * b * sin[2 * i + 1] * sin[2 * j + 1];
        var finitePart = (steps % 2 == 0 ? -1 : 1) / (2 * count * chord);
        return (green, slope * tilt, finitePart - slope * (normals + 2 * tilt * tilt / square) - green * (tilt * tilt / square));
    }

    private (Complex Single, Complex Dipole, Complex Hyper) OnItself(int i)
    {
        var (square, focus) = (StretchSquared(2 * i + 1), (boss.HalfWidth - boss.Height) * (boss.HalfWidth + boss.Height));
        var (c, s) = (cos[2 * i + 1], sin[2 * i + 1]);
        var log = Step * (Math.Log(square / 4) / 2 + ComplexMath.EulerGamma) + logarithm[0] / 2;
        // The second derivative of ln Δ².
        var bend = 2 * focus * (c * c - s * s) / square - Math.Pow(2 * focus * s * c / square, 2);
        return (
            new(-log / Math.Tau, -Step / 4),
            -Step * boss.Height * boss.HalfWidth / (4 * Math.PI * square),
            Step * bend / (16 * Math.PI) - count / 4.0 - square * new Complex((log - Step / 2) / (4 * Math.PI), Step / 8));
    }
}

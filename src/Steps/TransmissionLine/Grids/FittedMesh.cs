using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The boundary-fitted grid: coordinates ξ and η that are harmonic (Cox et al., 1993, eq. 7 with P = 0).</summary>
/// <remarks>Column i runs from under the ellipse to above it, and row j from the ellipse to the plane and the outer arc. Nodes are held
/// in the elliptic coordinate ζ. That map is conformal, so the equations and the grid are the same as in x and y; but their differences
/// do not have to turn round a sharp tip. Each row has a mirrored node beyond either end.</remarks>
internal sealed class FittedMesh : IRelaxable
{
    private const double Settled = 1e-10;

    private readonly GridPlan plan;

    private FittedMesh(GridPlan plan)
    {
        (this.plan, Columns, Rows, Stride) = (plan, plan.Cells, plan.Rows, plan.Cells + 3);
        Corner = (3 * Columns + 2) / 4;
        Nodes = new Complex[Stride * (Rows + 1)];
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Stride { get; }

    /// <summary>The column at which the last row leaves the plane for the arc.</summary>
    public int Corner { get; }

    public Complex[] Nodes { get; }

    /// <summary>Null if the sweeps do not settle on a grid.</summary>
    public static FittedMesh? Generate(GridPlan plan, StageContext context)
    {
        var mesh = new FittedMesh(plan);
        mesh.Restart();
        var relaxation = Relaxation.Run(mesh, mesh.BestFactor(), Settled, 1000 + 60 * plan.Cells, context);
        return relaxation.Change <= Settled ? mesh : null;
    }

    public int Index(int i, int j) => j * Stride + i + 1;

    /// <summary>
    /// The slowest mode runs outwards, so the best K follows the weight of that direction. The constant was found by trial.
    /// </summary>
    public double BestFactor()
    {
        var weight = Enumerable.Range(0, Columns + 1).Average(i => Stencil(Index(i, Rows / 2)).Outward);
        return 2 / (1 + 3.5 * Math.Sqrt(weight) / Rows);
    }

    [MethodImpl(Lanes.Inline)]
    public NinePoint Stencil(int at)
    {
        Complex along = Nodes[at + 1] - Nodes[at - 1], outward = Nodes[at + Stride] - Nodes[at - Stride];
        var scale = 0.5 / (along.Norm() + outward.Norm());
        return new(scale * outward.Norm(), -0.5 * scale * along.Dot(outward));
    }

    /// <summary>Straight lines in ζ from each node of the ellipse to its fellow on the outer boundary.</summary>
    public void Restart()
    {
        for (var i = 0; i <= Columns; i++)
        {
            Complex inner = new(0, Math.PI * i / Columns - Math.PI / 2), outer = plan.Body.Zeta(OuterPoint(i));
            for (var j = 0; j <= Rows; j++)
                Nodes[Index(i, j)] = inner + (outer - inner) * j / Rows;
        }
        for (var j = 0; j <= Rows; j++)
            (Nodes[Index(-1, j)], Nodes[Index(Columns + 1, j)]) = (Mirror(Nodes[Index(1, j)], -1), Mirror(Nodes[Index(Columns - 1, j)], 1));
    }

    /// <summary>μ and t are harmonic too, so each obeys eq. 8. The nodes on the axis slide along it.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Sweep(double factor)
    {
        var (z, s, change) = (Nodes, Stride, 0.0);
        for (var j = 1; j < Rows; j++)
        {
            var (first, last) = (Index(0, j), Index(Columns, j));
            for (var at = first; at <= last; at++)
            {
                if (at == last)
                    z[at + 1] = Mirror(z[at - 1], 1);
                var weights = Stencil(at);
                var mean = (z[at - 1] + z[at + 1]) * weights.Along + (z[at - s] + z[at + s]) * weights.Outward
                    + (z[at + s + 1] - z[at + s - 1] - z[at - s + 1] + z[at - s - 1]) * weights.Skew;
                var step = (mean - z[at]) * factor;
                z[at] += step;
                change = Math.Max(change, step.Norm());
            }
            z[first - 1] = Mirror(z[first + 1], -1);
        }
        return Math.Sqrt(change);
    }

    /// <summary>The image in the axis below the ellipse (−1) or above it (1).</summary>
    private static Complex Mirror(Complex zeta, int side) => new(zeta.Real, side * Math.PI - zeta.Imaginary);

    /// <summary>Even in arctan(x/max(a, h)) along the plane, and then in angle round the arc.</summary>
    private Complex OuterPoint(int i)
    {
        var (radius, near) = (plan.Settings.Extent, Math.Max(plan.Body.A, plan.Body.H));
        return i < Corner
            ? near * Math.Tan(Math.Atan(radius / near) * i / Corner)
            : Complex.FromPolarCoordinates(radius, Math.PI / 2 * (i - Corner) / (Columns - Corner));
    }
}

/// <summary>
/// Eq. 8 in central differences, solved for its middle node: the weights of the neighbours along ξ, and of the diagonal ones.
/// </summary>
internal readonly record struct NinePoint(double Along, double Skew)
{
    /// <summary>The weight of the neighbours along η.</summary>
    public double Outward => 0.5 - Along;
}

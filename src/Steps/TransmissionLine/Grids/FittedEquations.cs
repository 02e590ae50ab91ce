using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// Laplace's equation on the boundary-fitted grid (Cox et al., 1993, eq. 8), with 1 V on the ellipse and 0 V on the plane.
/// </summary>
internal sealed class FittedEquations : IRelaxable
{
    private readonly FittedMesh mesh;
    private readonly NinePoint[] stencils;
    private readonly ArcNode[] arc;

    public FittedEquations(GridPlan plan, FittedMesh mesh)
    {
        (this.mesh, stencils, Potential) = (mesh, new NinePoint[mesh.Nodes.Length], new double[mesh.Nodes.Length]);
        for (var j = 1; j < mesh.Rows; j++)
            for (var i = 0; i <= mesh.Columns; i++)
                stencils[mesh.Index(i, j)] = mesh.Stencil(mesh.Index(i, j));
        arc = plan.Settings.Outer == GridBoundary.Grounded ? []
            : [.. Enumerable.Range(mesh.Corner + 1, mesh.Columns - mesh.Corner).Select(i => Weigh(plan, mesh.Index(i, mesh.Rows)))];
    }

    /// <summary>Laid out as the mesh's nodes are.</summary>
    public double[] Potential { get; }

    public void Restart()
    {
        Array.Clear(Potential);
        Potential.AsSpan(0, mesh.Stride).Fill(1);
    }

    [MethodImpl(Lanes.Kernel)]
    public double Sweep(double factor)
    {
        var (v, s, change) = (Potential, mesh.Stride, 0.0);
        for (var j = 1; j < mesh.Rows; j++)
        {
            var (first, last) = (mesh.Index(0, j), mesh.Index(mesh.Columns, j));
            for (var at = first; at <= last; at++)
            {
                if (at == last)
                    v[at + 1] = v[at - 1];
                var weights = stencils[at];
                var rest = weights.Along * v[at + 1] + weights.Outward * (v[at - s] + v[at + s]) - v[at]
                    + weights.Skew * (v[at + s + 1] - v[at + s - 1] - v[at - s + 1] + v[at - s - 1]);
                var step = factor * rest + factor * weights.Along * v[at - 1];
                v[at] += step;
                change = Math.Max(change, Math.Abs(step));
            }
            v[first - 1] = v[first + 1];
        }
        return Math.Max(change, RelaxArc(Math.Min(factor, 1)));
    }

    /// <summary>Q/ε of the whole ellipse, from the flux between two inner rows: eq. 15, but where the differences are central.</summary>
    public double Charge()
    {
        var (v, z, s, flux) = (Potential, mesh.Nodes, mesh.Stride, 0.0);
        for (var i = 0; i <= mesh.Columns; i++)
        {
            var at = mesh.Index(i, mesh.Rows / 4);
            Complex along = (z[at + 1] - z[at - 1] + z[at + s + 1] - z[at + s - 1]) / 4, outward = z[at + s] - z[at];
            var (riseAlong, riseOutward) = ((v[at + 1] - v[at - 1] + v[at + s + 1] - v[at + s - 1]) / 4, v[at + s] - v[at]);
            var share = i == 0 || i == mesh.Columns ? 1 : 2;
            flux += share * (along.Norm() * riseOutward - along.Dot(outward) * riseAlong) / along.Cross(outward);
        }
        return flux;
    }

    /// <summary>r ∂V/∂r = −V if open, or 0, to second order; eq. 13 is of first order.</summary>
    private ArcNode Weigh(GridPlan plan, int at)
    {
        var (z, s) = (mesh.Nodes, mesh.Stride);
        Complex along = (z[at + 1] - z[at - 1]) / 2, outward = (3 * z[at] - 4 * z[at - s] + z[at - 2 * s]) / 2;
        var radial = plan.Body.At(z[at]) / plan.Body.Stretch(z[at]);
        var (stepsAlong, stepsOutward) = (radial.Cross(outward) / along.Cross(outward), along.Cross(radial) / along.Cross(outward));
        var total = 3 * stepsOutward + (plan.Settings.Outer == GridBoundary.Open ? 2 : 0);
        return new(at, stepsAlong / total, stepsOutward / total);
    }

    private double RelaxArc(double factor)
    {
        var (v, s, change, last) = (Potential, mesh.Stride, 0.0, mesh.Index(mesh.Columns, mesh.Rows));
        foreach (var (at, along, outward) in arc)
        {
            v[last + 1] = v[last - 1];
            // A skewed node leans on its neighbours on the arc more than on itself, and must move more gently.
            var miss = outward * (4 * v[at - s] - v[at - 2 * s]) - along * (v[at + 1] - v[at - 1]) - v[at];
            var step = factor / (1 + 4 * along * along) * miss;
            v[at] += step;
            change = Math.Max(change, Math.Abs(step));
        }
        return change;
    }

    private readonly record struct ArcNode(int At, double Along, double Outward);
}

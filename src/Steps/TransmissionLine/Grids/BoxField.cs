using System.Numerics;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.TransmissionLine;

/// <summary>The potential on the rectangular grid, and between its nodes.</summary>
internal sealed class BoxField(GridPlan plan, Relaxation relaxation, double charge, double[] potential)
    : GridField(plan, relaxation, charge)
{
    /// <summary>The fit by the metal has so many terms, and takes the nearest so many nodes within so many cells.</summary>
    private const int Terms = 4, Neighbours = 14, Window = 4;

    public override long Bytes => 8L * potential.Length;

    private double Spacing => Plan.Settings.Extent / Plan.Cells;

    public static BoxField Solve(GridPlan plan, StageContext context)
    {
        var equations = new BoxEquations(plan);
        var relaxation = Relax(equations, equations.BestFactor, plan, context);
        return new(plan, relaxation, equations.Charge(), equations.Potential);
    }

    public override FieldSample? At(Complex point)
    {
        if (!Reaches(Math.Max(point.Real, point.Imaginary)))
            return null;
        Cubic across = Cubic.Round(point.Real / Spacing, -1, Plan.Cells), up = Cubic.Round(point.Imaginary / Spacing, 0, Plan.Cells);
        var nearest = Math.Clamp(Plan.Body.H, up.First * Spacing, (up.First + Cubic.Nodes - 1) * Spacing);
        if (Plan.Body.HalfWidth(nearest) > across.First * Spacing)
        {
            var zeta = Plan.Body.Zeta(point);
            var (drop, gradient) = FitByMetal(point, zeta);
            return new(1 - drop, Plan.Body.Field(zeta, -gradient));
        }
        var (value, alongX, alongY) = Cubic.Patch(across, up, Node);
        return new(value, new Complex(alongX, alongY) / -Spacing);
    }

    public override double[] SurfaceFlux()
    {
        var flux = new double[Plan.Cells + 1];
        for (var i = 0; i < flux.Length; i++)
        {
            var zeta = new Complex(0, Math.PI * i / Plan.Cells - Math.PI / 2);
            flux[i] = FitByMetal(Plan.Body.At(zeta), zeta).Gradient.Real;
        }
        return flux;
    }

    private double Node(int i, int j) => potential[j * (Plan.Cells + 1) + Math.Abs(i)];

    /// <summary>
    /// 1 − V and its gradient in the plane of ζ, from a least-squares fit of harmonic polynomials that vanish on the ellipse.
    /// </summary>
    /// <remarks>Differences along the grid lines would miss the field at a tip that is sharper than a cell.</remarks>
    private (double Drop, Complex Gradient) FitByMetal(Complex point, Complex zeta)
    {
        var nodes = NodesNear(point, zeta);
        var radius = 1.01 * nodes.Max(node => (node.Offset - zeta.Real).Magnitude);
        var scale = radius + zeta.Real;
        var (normal, right) = (Matrix<double>.Build.Dense(Terms, Terms), MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(Terms));
        foreach (var (offset, drop) in nodes)
        {
            var basis = right.MapIndexed((term, _) => Harmonic(term, offset / scale).Value, Zeros.Include);
            var weight = Math.Pow(1 - (offset - zeta.Real).Norm() / (radius * radius), 2);
            (normal, right) = (normal + weight * basis.OuterProduct(basis), right + weight * drop * basis);
        }
        // On a very coarse grid the nodes may not fix the higher terms.
        for (var term = 1; term < Terms; term++)
            normal[term, term] += 1e-6 * normal[0, 0];
        var (coefficients, value, gradient) = (normal.Solve(right), 0.0, Complex.Zero);
        for (var term = 0; term < Terms; term++)
        {
            var harmonic = Harmonic(term, zeta.Real / scale);
            (value, gradient) = (value + coefficients[term] * harmonic.Value, gradient + coefficients[term] * harmonic.Gradient);
        }
        return (value, gradient / scale);
    }

    /// <summary>Im (jζ)^(n + 1), which is odd in μ.</summary>
    private static (double Value, Complex Gradient) Harmonic(int n, Complex zeta)
    {
        var power = Complex.One;
        for (var k = 0; k < n; k++)
            power *= zeta.TimesJ();
        return ((power * zeta).Real, (n + 1) * Complex.Conjugate(power));
    }

    /// <summary>
    /// The nodes outside the metal that are nearest in ζ, so not those beyond a thin ellipse; t is taken from the point's.
    /// </summary>
    private (Complex Offset, double Drop)[] NodesNear(Complex point, Complex zeta)
    {
        var (column, row) = ((int)Math.Round(point.Real / Spacing), (int)Math.Round(point.Imaginary / Spacing));
        List<(Complex Offset, double Drop)> nodes = [];
        for (var j = Math.Max(0, row - Window); j <= Math.Min(Plan.Cells, row + Window); j++)
            for (var i = column - Window; i <= Math.Min(Plan.Cells, column + Window); i++)
                if (Plan.Body.Zeta(new(i * Spacing, j * Spacing)) is { Real: > 0 } at)
                    nodes.Add((new(at.Real, Math.IEEERemainder(at.Imaginary - zeta.Imaginary, Math.Tau)), 1 - Node(i, j)));
        return [.. nodes.OrderBy(node => (node.Offset - zeta.Real).Norm()).Take(Neighbours)];
    }
}

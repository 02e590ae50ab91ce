using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>The table <c>surface</c>.</summary>
internal static class SurfaceTable
{
    public static double Write(BossProblem problem, FieldModel field, Rows rows, StageContext context)
    {
        var (points, scene) = (problem.Surface!, field.Scene);
        rows.Number(BossTables.Point);
        var (sites, numbers) = (new List<Site>(), new List<int>());
        for (var i = 0; i < rows.Count; i++)
        {
            rows[BossTables.Zs].Set(i, i < points.OnBoss ? DescribeBoss(problem, i, rows) : DescribeGround(problem, i, rows));
            if (WantedSites.OnSurface(points, i, scene) is not { } site)
                continue;
            sites.Add(site);
            numbers.Add(i);
        }
        var samples = field.Sample([.. sites], context);
        for (var k = 0; k < samples.Length; k++)
        {
            var (i, current) = (numbers[k], Current(scene, sites[k], samples[k].Total, numbers[k] >= points.OnBoss));
            var resistance = rows[BossTables.Zs].Re[i];
            rows[BossTables.Js].Set(i, current);
            rows[BossTables.LossDensity][i] = current is null || Cell.IsNull(resistance) ? Cell.Null : resistance * current.Value.Norm();
        }
        return field.ErrorAt([.. sites]) + ComplexMath.Rounding * sites.Select(site => Math.Abs(site.X)).DefaultIfEmpty().Max();
    }

    /// <summary>n × H: along the surface it equals Hz, and along z it is (∂Ez/∂n)/(jωμ0), which has no value on a sharp edge.</summary>
    public static Complex? Current(Scene scene, in Site site, FieldSample total, bool isGround)
    {
        if (!scene.IsElectric)
            return scene.Amplitude * total.Value;
        var (x, y) = scene.Boss.Outward(site);
        var stretch = double.Hypot(x, y);
        return stretch == 0 ? null : -scene.Transverse * (isGround ? total.Dy : (total.Dx * x + total.Dy * y) / stretch);
    }

    private static void Set(this ComplexSpan cells, int row, Complex? value) => cells[row] = value ?? Cell.NullComplex;

    /// <summary>Labels a point of the boss, and returns its impedance.</summary>
    private static Complex? DescribeBoss(BossProblem problem, int row, Rows rows)
    {
        var (boss, v) = (problem.Boss, problem.Surface!.VDeg![row]);
        var (cos, sin) = PolarGrid.PointAt(1, v);
        (rows[BossTables.Part][row], rows[BossTables.V][row]) = ("boss", v);
        (rows[ProbeColumns.X][row], rows[ProbeColumns.Y][row]) = (boss.HalfWidth * cos + 0, boss.Height * sin);
        return boss.Surface switch
        {
            null => 0,
            UniformSurface uniform => uniform.Impedance,
            SeparableSurface separable => Separable(separable.SeparableImpedance, problem.Wave.Wavenumber * boss.Ellipse.Stretch(cos, sin)),
            var surface => Vacuum.Eta0 * surface.Relative(problem.Wave),
        };
    }

    private static Complex? DescribeGround(BossProblem problem, int row, Rows rows)
    {
        var (x, b) = (problem.Surface!.GroundX![row - problem.Surface.OnBoss], problem.Boss.HalfWidth);
        (rows[BossTables.Part][row], rows[ProbeColumns.X][row], rows[ProbeColumns.Y][row]) = ("ground", x, 0);
        if (Math.Abs(x) < b)
            return null;
        var stretch = double.Hypot(Math.Sqrt((x - b) * (x + b)), problem.Boss.Height);
        return Separable(problem.GroundSeparableImpedance, problem.Wave.Wavenumber * stretch);
    }

    private static Complex? Separable(Complex impedance, double stretch) =>
        impedance == 0 ? 0
        : stretch == 0 ? null
        : Vacuum.Eta0 * impedance / stretch;
}

namespace FieldPipe.Boss;

/// <summary>Cheap variants of a user's problem, on which invariants are judged.</summary>
internal static class Variants
{
    /// <summary>The problem with no outputs but the tables named. A thin lossy boss is slow to refine, so less is asked of it.</summary>
    public static BossProblem Bare(BossProblem problem, params Table[] tables) => problem with
    {
        Tables = tables.Select(table => table.Name).ToValueList(),
        Probes = null,
        PolarProbes = null,
        Surface = null,
        PatternAngleDeg = null,
        ModeCount = null,
        Tolerance = problem.Method == BossMethod.Series && !SurfaceLaw.Of(problem).IsSeparable && problem.Boss.Ellipse.Roundness < 0.05
            ? Math.Max(problem.Accuracy, 1e-4)
            : problem.Tolerance,
    };

    /// <summary>
    /// The problem with the table <c>field</c> only: at a few fixed places and a few of its probes, all clear of its sources.
    /// </summary>
    public static BossProblem AtWitnesses(BossProblem problem)
    {
        var scene = Scene.Of(problem);
        Point[] fixedPlaces =
        [
            PointAt(problem, 0.3, 0.71),
            PointAt(problem, 0.85, 1.93),
            PointAt(problem, 0.12, 2.41),
            PointAt(problem, 1.4, 0.33),
        ];
        var clear = fixedPlaces
            .Concat(ProbeList.Of(problem).Sample(4))
            .Where(point => scene.SiteAt(point) is { S: > 0.01 and < 6 } site && IsClear(scene, site))
            .ToArray();
        return Bare(problem, BossTables.Field) with { Probes = Probes.At(clear.Length > 0 ? clear : fixedPlaces) };
    }

    public static bool IsClear(Scene scene, Site site) => scene.Sources.All(source => source.Separation(site) > 0.15);

    /// <summary>The point of the elliptic coordinates s and v.</summary>
    public static Point PointAt(BossProblem problem, double s, double v)
    {
        var (b, a) = (problem.Boss.HalfWidth, problem.Boss.Height);
        return ((b * Math.Cosh(s) + a * Math.Sinh(s)) * Math.Cos(v), (a * Math.Cosh(s) + b * Math.Sinh(s)) * Math.Sin(v));
    }

    /// <summary>The place of the first source, or one that can stand for it.</summary>
    public static Point FirstSource(BossProblem problem) =>
        problem.Excitation is LineSources lines ? lines.Sources[0].Position : PointAt(problem, 0.6, 2.8);

    /// <summary>The problem with one unit source of its own polarisation.</summary>
    public static BossProblem LitFrom(BossProblem problem, Point place)
    {
        var type = problem.Excitation.IsElectric ? LineSourceType.Electric : LineSourceType.Magnetic;
        return problem with { Excitation = new LineSources([new() { Position = place, Type = type }]) };
    }

    /// <summary>The problem with its sources and listed probes moved.</summary>
    public static BossProblem Moved(BossProblem problem, Func<Point, Point> move) => problem with
    {
        Probes = Probes.At([.. problem.Probes!.Points.Select(move)]),
        Excitation = problem.Excitation is LineSources lines
            ? new LineSources([.. lines.Sources.Select(source => source with { Position = move(source.Position) })])
            : problem.Excitation,
    };
}

namespace FieldPipe.Boss;

/// <summary>The places at which a problem's tables need the field.</summary>
internal static class WantedSites
{
    public static IEnumerable<Site> OfProbes(BossProblem problem, Scene scene, int first = 0, int most = Probes.Most)
    {
        var probes = ProbeList.Of(problem);
        for (var (i, end) = (first, problem.Wants(BossTables.Field) ? Math.Min(probes.Count, first + most) : 0); i < end; i++)
            if (scene.SiteAt(probes[i]) is { } site)
                yield return site;
    }

    public static IEnumerable<Site> OfSurface(BossProblem problem, Scene scene)
    {
        for (var (i, count) = (0, problem.Wants(BossTables.Surface) ? problem.Surface!.Count : 0); i < count; i++)
            if (OnSurface(problem.Surface!, i, scene) is { } site)
                yield return site;
    }

    /// <summary>The site of a surface point, from 0; null under the boss and on a source.</summary>
    public static Site? OnSurface(SurfacePoints points, int index, Scene scene)
    {
        if (index >= points.OnBoss)
        {
            var x = points.GroundX![index - points.OnBoss];
            return Math.Abs(x) < scene.Outline.HalfWidth ? null : scene.SiteAt((x, 0));
        }
        var (cos, sin) = PolarGrid.PointAt(1, points.VDeg![index]);
        var site = scene.Boss.OnSurface(cos, sin);
        return scene.IsOnSource(site.X, site.Y) ? null : site;
    }
}

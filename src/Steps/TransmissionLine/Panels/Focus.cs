using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The points at which values are wanted, and how near they come to each junction.</summary>
internal sealed class Focus
{
    /// <summary>Of a large map, this many probes and the nearest to each junction stand for all.</summary>
    public const int SampledProbes = 256;

    /// <summary>For any point: a fraction of the shortest piece at a junction.</summary>
    private const double Anywhere = 1e-3;

    private readonly Dictionary<Vertex, double> clearances = [];
    private readonly Boundaries boundaries;

    public Focus(PanelPlan plan)
    {
        var (detail, space) = (plan.Key.Detail, new FieldSpace(plan.Key.Problem));
        boundaries = plan.Boundaries;
        foreach (var junction in boundaries.Junctions)
            clearances[junction] = detail.Everywhere ? Anywhere * junction.Pieces.Min(piece => piece.RoughLength) : boundaries.Extent.Size;
        for (var metal = 0; metal < space.Metals.Length; metal++)
        {
            var points = space.Metals[metal].SurfacePoints(detail.SurfacePoints);
            Surface.Add(Choose(points.Length, index => points[index]));
            var hasPeak = boundaries.Pieces.Exists(one => one is { Oval: not null, Start.Role: VertexRole.Seam } && one.Metal == metal);
            if (detail.Metals && hasPeak)
                Choose(64, index => space.Metals[metal].Oval!.Value.At(index * Math.Tau / 64));
        }
        if (detail.Probes is { } probes)
            Probes = Choose(probes.Count, index => space.Admit(probes[index]));
        if (Probes.Length > 0 && plan.Key.Problem.Cover is null)
            Remoteness = Math.Max(1, Probes.Min(probe => (probe - boundaries.Extent.Centre).Length()) / boundaries.Extent.Size);
    }

    /// <summary>The points of each metal that stand for all its surface points.</summary>
    public List<Complex[]> Surface { get; } = [];

    public Complex[] Probes { get; } = [];

    /// <summary>The distance of the nearest probe, in overall sizes and at least 1. The field there falls as its square.</summary>
    public double Remoteness { get; } = 1;

    /// <summary>The distance from a panel's junction to the nearest point wanted; 0 if it has no junction.</summary>
    public double Clearance(Panel panel) => panel.Far == 1 && panel.Opposite.Role == VertexRole.Junction
        ? Math.Min(clearances.GetValueOrDefault(panel.Anchor), clearances[panel.Opposite])
        : clearances.GetValueOrDefault(panel.Anchor);

    /// <summary>An even sample of the points that have values, and the nearest to each junction.</summary>
    private Complex[] Choose(int count, Func<int, Complex?> pointAt)
    {
        var junctions = boundaries.Junctions.ConvertAll(junction => junction.At).ToArray();
        var (nearest, least) = (new Complex[junctions.Length], new double[junctions.Length]);
        Array.Fill(least, double.PositiveInfinity);
        List<Complex> chosen = [];
        var (step, admitted) = (1 + count / SampledProbes, 0);
        for (var index = 0; index < count; index++)
        {
            if (pointAt(index) is not { } point || boundaries.IsJunction(point))
                continue;
            // The golden ratio keeps the sample from lining up with the rows of a grid.
            if (admitted++ * 0.6180339887498949 % 1 * step < 1)
                chosen.Add(point);
            for (var j = 0; j < junctions.Length; j++)
                if ((point - junctions[j]).Norm() is var square && square < least[j])
                    (nearest[j], least[j]) = (point, square);
        }
        for (var j = 0; j < junctions.Length && admitted > 0; j++)
        {
            clearances[boundaries.Junctions[j]] = Math.Min(clearances[boundaries.Junctions[j]], Math.Sqrt(least[j]));
            if (step > 1 && !chosen.Contains(nearest[j]))
                chosen.Add(nearest[j]);
        }
        return [.. chosen];
    }
}

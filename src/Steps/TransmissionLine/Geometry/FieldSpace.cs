using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The part of the plane that has a field: all but the inside of metal, and strips, whose two faces differ.</summary>
internal sealed class FieldSpace
{
    /// <summary>In overall sizes. The field this far off is nil, and squares of greater distances could overflow.</summary>
    private const double Horizon = 1e20;

    private readonly TransmissionLineProblem problem;
    private readonly Box extent;
    private readonly double margin;

    public FieldSpace(TransmissionLineProblem problem)
    {
        (this.problem, extent) = (problem, Extent.Of(problem));
        margin = Extent.Margin(extent);
        Metals = new Outline[problem.MetalCount];
        for (var metal = 0; metal < Metals.Length; metal++)
            Metals[metal] = new(problem.ShapeOf(metal), margin);
    }

    public Outline[] Metals { get; }

    /// <summary>The point, drawn in if it is beyond the horizon; null if it has no field. The surface of solid metal has one.</summary>
    public Complex? Admit(Point probe)
    {
        var isBeyondPlanes = (problem.Ground && probe.Y < -margin) || probe.Y > problem.Cover + margin;
        if (!double.IsFinite(probe.X) || !double.IsFinite(probe.Y) || isBeyondPlanes)
            return null;
        var reach = Horizon * extent.Size;
        var point = new Complex(Math.Clamp(probe.X, -reach, reach), Math.Clamp(probe.Y, -reach, reach));
        for (var metal = 0; metal < Metals.Length; metal++)
        {
            var (outline, isEnclosure) = (Metals[metal], metal == problem.Conductors.Count);
            if (outline.IsStrip ? outline.Touches(point) : outline.Contains(point) != isEnclosure && !outline.Touches(point))
                return null;
        }
        return point;
    }
}

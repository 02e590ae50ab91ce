using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The overall size of a cross-section, and so the distance within which boundaries coincide.</summary>
internal static class Extent
{
    private const double Coincidence = 1e-11;

    /// <summary>The box round every shape, and the heights of the planes and layers.</summary>
    public static Box Of(TransmissionLineProblem problem)
    {
        var box = problem.ShapeOf(0).Bounds;
        for (var metal = 1; metal < problem.MetalCount; metal++)
            box = box.With(problem.ShapeOf(metal).Bounds);
        foreach (var dielectric in problem.Dielectrics.Span)
            box = box.With(dielectric.Shape.Bounds);
        return problem.Ground ? box.With(box with { Bottom = 0, Top = problem.Cover ?? StackHeight(problem) }) : box;
    }

    [MethodImpl(Lanes.Inline)]
    public static double StackHeight(TransmissionLineProblem problem)
    {
        var height = 0.0;
        foreach (var layer in problem.Layers.Span)
            height += layer.Thickness;
        return height;
    }

    /// <summary>Far from the origin, the rounding of the coordinates is the larger part.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Margin(Box box) =>
        Math.Max(Coincidence * box.Size, 1e-15 * (Math.Abs(box.Centre.Real) + Math.Abs(box.Centre.Imaginary)));
}

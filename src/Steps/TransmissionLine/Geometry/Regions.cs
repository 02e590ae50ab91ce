using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A region that a piece bounds, and the side of the piece on which it lies.</summary>
internal readonly record struct Owner(int Region, bool IsOnLeft);

/// <summary>The regions of a cross-section, and which of them wins at a point.</summary>
/// <remarks>
/// Regions are the metals' shapes, the dielectrics', and then the half planes below the ground, each layer's top and the cover.
/// </remarks>
internal sealed class Regions
{
    /// <summary>In place of a metal's number. The ground is an image, and has no pieces.</summary>
    private const int Ground = -2;

    private readonly TransmissionLineProblem problem;

    public Regions(TransmissionLineProblem problem, double margin)
    {
        (this.problem, Shapes) = (problem, new Outline[problem.MetalCount + problem.Dielectrics.Count]);
        for (var i = 0; i < Shapes.Length; i++)
            Shapes[i] = new(i < problem.MetalCount ? problem.ShapeOf(i) : problem.Dielectrics[i - problem.MetalCount].Shape, margin);
        if (problem.Ground)
            Levels.Add(0);
        foreach (var layer in problem.Layers.Span)
            Levels.Add(Levels[^1] + layer.Thickness);
        if (problem.Cover is { } cover)
            Levels.Add(cover);
    }

    public Outline[] Shapes { get; }

    public List<double> Levels { get; } = [];

    /// <summary>Sets the media of a piece, and says whether it separates two that differ.</summary>
    /// <remarks>The side of a region that it bounds follows from the direction alone, so rounding cannot confuse the two sides.</remarks>
    public bool Classify(Piece piece, List<Owner> owners)
    {
        var count = Shapes.Length + Levels.Count;
        Span<bool> left = stackalloc bool[count], right = stackalloc bool[count], isOwner = stackalloc bool[count];
        var strip = Piece.NoMetal;
        foreach (var (region, isOnLeft) in owners)
        {
            isOwner[region] = true;
            if (region < Shapes.Length && Shapes[region].IsStrip)
                strip = region;
            else
                (isOnLeft ? left : right)[region] ^= true;
        }
        var middle = piece.Middle;
        for (var region = 0; region < count; region++)
            if (!isOwner[region])
                left[region] = right[region] =
                    region < Shapes.Length ? Shapes[region].Contains(middle) : middle.Imaginary < Levels[region - Shapes.Length];
        int onLeft = MetalIn(left), onRight = MetalIn(right);
        piece.Metal = Math.Max(strip, Math.Max(onLeft, onRight));
        (piece.Left, piece.Right) = (onLeft == Piece.NoMetal ? MediumIn(left) : 0, onRight == Piece.NoMetal ? MediumIn(right) : 0);
        return onLeft != Ground && onRight != Ground && (piece.Left != piece.Right || strip != Piece.NoMetal);
    }

    private int MetalIn(ReadOnlySpan<bool> inside)
    {
        var shell = problem.Conductors.Count;
        return inside[..shell].IndexOf(true) is var conductor and >= 0 ? conductor
            : problem.Ground && inside[Shapes.Length] ? Ground
            : (problem.Enclosure is not null && !inside[shell]) || (problem.Cover is not null && !inside[^1]) ? shell
            : Piece.NoMetal;
    }

    private Complex MediumIn(ReadOnlySpan<bool> inside)
    {
        if (inside[problem.MetalCount..Shapes.Length].LastIndexOf(true) is var shape and >= 0)
            return Permittivity.Of(problem.Dielectrics[shape].RelativePermittivity, problem.Dielectrics[shape].LossTangent);
        for (var layer = 0; layer < problem.Layers.Count; layer++)
            if (inside[Shapes.Length + 1 + layer])
                return Permittivity.Of(problem.Layers[layer].RelativePermittivity, problem.Layers[layer].LossTangent);
        return Permittivity.Of(problem.RelativePermittivity, problem.LossTangent);
    }
}

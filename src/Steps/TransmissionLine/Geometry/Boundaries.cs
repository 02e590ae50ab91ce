using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The boundaries that carry charge: pieces joined wherever nothing happens, metal first, with the field on their left.</summary>
internal sealed class Boundaries
{
    /// <summary>Seams lie at odd places, in radians and overall sizes, so that no probe is likely to fall on the end of a panel.</summary>
    private const double SeamAngle = 0.2917, SeamShift = 0.01371;

    public Boundaries(TransmissionLineProblem problem, Arrangement arrangement)
    {
        (Extent, Necks) = (TransmissionLine.Extent.Of(problem), arrangement.Necks);
        Margin = TransmissionLine.Extent.Margin(Extent);
        var joined = Join(arrangement.Pieces, problem.Ground);
        List<Piece> seamed = [];
        foreach (var piece in joined)
            seamed.AddRange(WithSeam(piece.Left == 0 ? piece.Reversed() : piece, problem.Ground));
        joined.ForEach(piece => piece.Detach());
        seamed.ForEach(piece => piece.Attach());
        Pieces = [.. seamed.FindAll(piece => piece.IsMetal), .. seamed.FindAll(piece => !piece.IsMetal)];
        Junctions = VerticesOf(Pieces).FindAll(vertex => vertex.Role == VertexRole.Junction);
        foreach (var junction in Junctions)
            junction.Exponent = Singularity.Exponent(junction, IsOnGround(junction, problem.Ground));
    }

    public Box Extent { get; }

    public double Margin { get; }

    public List<Piece> Pieces { get; }

    public List<Vertex> Junctions { get; }

    public List<Neck> Necks { get; }

    public bool IsJunction(Complex point)
    {
        foreach (var junction in Junctions)
            if (Math.Abs(junction.At.Real - point.Real) <= 2 * Margin && Math.Abs(junction.At.Imaginary - point.Imaginary) <= 2 * Margin)
                return true;
        return false;
    }

    private static bool IsOnGround(Vertex vertex, bool hasGround) => hasGround && vertex.At.Imaginary == 0;

    private static List<Vertex> VerticesOf(List<Piece> pieces)
    {
        HashSet<Vertex> seen = [];
        List<Vertex> vertices = [];
        foreach (var piece in pieces)
            foreach (var vertex in (ReadOnlySpan<Vertex>)[piece.Start, piece.End])
                if (seen.Add(vertex))
                    vertices.Add(vertex);
        return vertices;
    }

    /// <summary>Removes the vertices that hidden boundaries left, and those in the middle of a straight edge.</summary>
    private List<Piece> Join(List<Piece> pieces, bool hasGround)
    {
        List<Piece> all = [.. pieces];
        foreach (var vertex in VerticesOf(pieces))
        {
            if (vertex.Pieces is not [var first, var second] || first == second || IsOnGround(vertex, hasGround))
                continue;
            Piece before = first.End == vertex ? first : first.Reversed(), after = second.Start == vertex ? second : second.Reversed();
            if (before.Metal != after.Metal || before.Oval != after.Oval
                || (before.Oval is null && !(new Segment(before.Start.At, after.End.At).DistanceTo(vertex.At) <= Margin)))
                continue;
            first.Detach();
            second.Detach();
            all.Add(before.Between(before.Start, after.End, before.From, before.Sweep + after.Sweep));
            all[^1].Attach();
        }
        return all.FindAll(piece => piece.Start.Pieces.Contains(piece));
    }

    private Piece[] WithSeam(Piece piece, bool hasGround)
    {
        if (piece.Start.Role == VertexRole.Open && piece.End.Role == VertexRole.Open)
        {
            var middle = new Vertex(new(Extent.Centre.Real + SeamShift * Extent.Size, piece.Start.At.Imaginary), VertexRole.Seam);
            return [piece.Between(piece.Start, middle), piece.Between(middle, piece.End)];
        }
        if (piece.Oval is not { } oval || piece.Start != piece.End || piece.Start.Pieces.Count > 2 || IsOnGround(piece.Start, hasGround))
            return [piece];
        // The smallest panels of an ellipse are at its tips, so those are the places to measure from.
        var from = (oval.A < oval.B ? Math.PI / 2 : 0) + SeamAngle * oval.Minor / oval.Major;
        var sweep = Math.CopySign(Math.PI, piece.Sweep);
        Vertex first = new(oval.At(from), VertexRole.Seam), second = new(oval.At(from + sweep), VertexRole.Seam);
        return [piece.Between(first, second, from, sweep), piece.Between(second, first, from + sweep, sweep)];
    }
}

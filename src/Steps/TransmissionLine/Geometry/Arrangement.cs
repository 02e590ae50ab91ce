using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// Cuts every curve of a cross-section where it meets another, and keeps each piece once, if it separates different media.
/// </summary>
internal sealed class Arrangement
{
    /// <summary>No solvable problem comes near this many curves or vertices.</summary>
    private const int MostParts = 20_000;

    private readonly Regions regions;
    private readonly double margin;
    private readonly Contacts contacts;
    private readonly List<Curve> curves = [];
    private readonly List<Vertex> vertices = [];
    private readonly List<Piece> pieces = [];
    private readonly Dictionary<Piece, List<Owner>> owners = [];

    /// <param name="problem">A valid problem.</param>
    /// <param name="extent">Its overall box.</param>
    /// <param name="tail">How far infinite lines run beyond that box.</param>
    public Arrangement(TransmissionLineProblem problem, Box extent, double tail)
    {
        margin = Extent.Margin(extent);
        (regions, contacts) = (new(problem, margin), new(margin));
        if (regions.Shapes.Sum(shape => shape.Edges.Length) is var edges and > MostParts)
        {
            ExcessParts = edges;
            return;
        }
        for (var region = 0; region < regions.Shapes.Length; region++)
            AddCurves(regions.Shapes[region], region);
        for (var level = 0; level < regions.Levels.Count; level++)
        {
            var y = regions.Levels[level];
            var line = new Segment(new(extent.Left - tail, y), new(extent.Right + tail, y));
            Add(line, new(regions.Shapes.Length + level, false), VertexRole.Open);
        }
        for (var i = 0; i < curves.Count && vertices.Count <= MostParts; i++)
            for (var j = 0; j < i; j++)
                Intersect(curves[i], curves[j]);
        if (vertices.Count > MostParts)
            ExcessParts = vertices.Count;
        else
            Finish();
    }

    /// <summary>If there are too many edges or vertices to go on, a lower bound on their number; else 0.</summary>
    public int ExcessParts { get; }

    /// <summary>The pieces, attached to their vertices.</summary>
    public List<Piece> Pieces { get; } = [];

    public List<Neck> Necks => contacts.Necks;

    private void AddCurves(Outline shape, int region)
    {
        foreach (var edge in shape.Edges)
            Add(edge, new(region, shape.SignedArea > 0), VertexRole.Junction);
        if (shape.Oval is not { } oval)
            return;
        if (curves.Find(curve => curve.Oval?.CoincidesWith(oval, margin) == true) is not { } known)
            curves.Add(known = new(oval, default, oval.Bounds));
        known.Owners.Add(new(region, true));
    }

    private void Add(Segment edge, Owner owner, VertexRole role)
    {
        Vertex start = VertexAt(edge.Start, role), end = VertexAt(edge.End, role);
        if (start != end)
            curves.Add(new(null, new(start.At, end.At), Box.Round(start.At, end.At)) { Owners = { owner }, Stops = { start, end } });
    }

    /// <summary>The vertex within the margin of a point. One that is within the margin of a level is put exactly on it.</summary>
    private Vertex VertexAt(Complex point, VertexRole role)
    {
        foreach (var level in regions.Levels)
            if (Math.Abs(point.Imaginary - level) <= margin)
            {
                point = new(point.Real, level);
                break;
            }
        foreach (var known in vertices)
            if (Math.Abs(known.At.Real - point.Real) <= margin && Math.Abs(known.At.Imaginary - point.Imaginary) <= margin)
                return known;
        vertices.Add(new(point, role));
        return vertices[^1];
    }

    private void Intersect(Curve first, Curve second)
    {
        if (first.Oval is { } one && second.Oval is { } other)
        {
            if (first.Bounds.IsNear(second.Bounds, Math.Min(one.Major, other.Major)))
                contacts.Add(one, other);
        }
        else if ((first.Oval ?? second.Oval) is { } oval)
        {
            if (first.Bounds.IsNear(second.Bounds, oval.Major))
                contacts.Add(oval, first.Oval is null ? first.Edge : second.Edge);
        }
        else if (first.Bounds.IsNear(second.Bounds, 0))
            contacts.Add(first.Edge, second.Edge);
        foreach (var point in contacts.Meetings)
        {
            var vertex = VertexAt(point, VertexRole.Junction);
            first.Stop(vertex);
            second.Stop(vertex);
        }
        contacts.Meetings.Clear();
    }

    private void Finish()
    {
        foreach (var curve in curves)
        {
            foreach (var vertex in vertices)
                if (curve.Bounds.IsNear(vertex.At, margin) && curve.DistanceTo(vertex.At) <= margin)
                    curve.Stop(vertex);
            foreach (var piece in curve.Oval is { } oval ? Arcs(oval, curve.Stops) : Lines(curve.Edge, curve.Stops))
                Keep(piece, curve.Owners);
        }
        foreach (var piece in pieces)
            if (regions.Classify(piece, owners[piece]))
                Pieces.Add(piece);
            else
                piece.Detach();
    }

    private static List<Piece> Lines(Segment edge, List<Vertex> stops)
    {
        stops.Sort((a, b) => edge.Span.Dot(a.At - b.At).CompareTo(0));
        List<Piece> lines = [];
        for (var i = 1; i < stops.Count; i++)
            lines.Add(new() { Start = stops[i - 1], End = stops[i] });
        return lines;
    }

    private static List<Piece> Arcs(Oval oval, List<Vertex> stops)
    {
        if (stops.Count == 0)
            stops.Add(new(oval.At(0)));
        stops.Sort((a, b) => oval.AngleOf(a.At).CompareTo(oval.AngleOf(b.At)));
        List<Piece> arcs = [];
        for (var i = 0; i < stops.Count; i++)
        {
            var (from, end) = (oval.AngleOf(stops[i].At), stops[(i + 1) % stops.Count]);
            var sweep = oval.AngleOf(end.At) - from + (i + 1 == stops.Count ? Math.Tau : 0);
            arcs.Add(new() { Start = stops[i], End = end, Oval = oval, From = from, Sweep = sweep });
        }
        return arcs;
    }

    /// <summary>Adds a piece, or adds its owners to those of one that runs the same way between the same vertices.</summary>
    private void Keep(Piece piece, List<Owner> bounded)
    {
        var twin = piece.Start.Pieces.Find(known =>
            (known.Start == piece.Start ? known.End : known.Start) == piece.End && (known.Middle - piece.Middle).Length() <= 3 * margin);
        if (twin is null)
        {
            pieces.Add(twin = piece);
            owners[piece] = [];
            piece.Attach();
        }
        foreach (var owner in bounded)
            owners[twin].Add(owner with { IsOnLeft = owner.IsOnLeft == (twin.Start == piece.Start) });
    }

    /// <summary>An oval, or else an edge, with the regions that it bounds and the vertices on it.</summary>
    private sealed record Curve(Oval? Oval, Segment Edge, Box Bounds)
    {
        public List<Owner> Owners { get; } = [];

        public List<Vertex> Stops { get; } = [];

        /// <summary>Accurate near the curve.</summary>
        public double DistanceTo(Complex point) => Math.Abs(Oval?.Offset(point) ?? Edge.DistanceTo(point));

        public void Stop(Vertex vertex)
        {
            if (!Stops.Contains(vertex))
                Stops.Add(vertex);
        }
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A point where pieces of boundary end.</summary>
internal sealed class Vertex(Complex at, VertexRole role = VertexRole.Junction)
{
    public Complex At => at;

    public VertexRole Role => role;

    /// <summary>The pieces that end here; one that ends here twice is listed twice.</summary>
    public List<Piece> Pieces { get; } = [];

    /// <summary>The potential varies as the distance to this power, so the field is infinite if it is below 1.</summary>
    public double Exponent { get; set; } = 1;
}

internal enum VertexRole
{
    /// <summary>A corner, the edge of a strip, or a meeting of boundaries.</summary>
    Junction,

    /// <summary>A point picked on a smooth curve, to measure from.</summary>
    Seam,

    /// <summary>Where an infinite line is cut off.</summary>
    Open,
}

/// <summary>A smooth stretch of boundary, straight or on an oval, with one medium on each side.</summary>
internal sealed class Piece
{
    public const int NoMetal = -1;

    public required Vertex Start { get; init; }

    public required Vertex End { get; init; }

    /// <summary>Null if it is straight.</summary>
    public Oval? Oval { get; init; }

    /// <summary>The oval's t at the start.</summary>
    public double From { get; init; }

    /// <summary>The change of t along it.</summary>
    public double Sweep { get; init; }

    /// <summary>The metal whose surface it is; the position after the conductors is for the enclosure or the cover.</summary>
    public int Metal { get; set; } = NoMetal;

    /// <summary>The complex relative permittivity to the left; 0 for solid metal.</summary>
    public Complex Left { get; set; }

    /// <summary>Likewise to the right, which is where any solid metal lies once the boundaries are finished.</summary>
    public Complex Right { get; set; }

    public bool IsMetal => Metal != NoMetal;

    public bool IsStrip => IsMetal && Left != 0 && Right != 0;

    /// <summary>Exact if straight, and else within a factor of about the aspect ratio.</summary>
    public double RoughLength => Oval is { } oval ? Math.Abs(Sweep) * oval.Mean : (End.At - Start.At).Length();

    public Complex Middle => Oval?.At(From + Sweep / 2) ?? (Start.At + End.At) / 2;

    /// <summary>From one end to the point a fraction of the way along, with the precision of the distance between them.</summary>
    public Complex Offset(bool fromEnd, double fraction)
    {
        if (Oval is not { } oval)
            return (fromEnd ? Start.At - End.At : End.At - Start.At) * fraction;
        var (t, half) = fromEnd ? (From + Sweep, -Sweep * fraction / 2) : (From, Sweep * fraction / 2);
        return oval.Tangent(t + half) * (2 * Math.Sin(half));
    }

    /// <summary>The unit normal to the left, at an end.</summary>
    public Complex Normal(bool atEnd) => (Oval?.Tangent(atEnd ? From + Sweep : From) * Sweep ?? End.At - Start.At).Unit().TimesJ();

    public Piece Reversed() =>
        new() { Start = End, End = Start, Oval = Oval, From = From + Sweep, Sweep = -Sweep, Metal = Metal, Left = Right, Right = Left };

    /// <summary>The same curve and media between other ends.</summary>
    public Piece Between(Vertex start, Vertex end, double from = 0, double sweep = 0) =>
        new() { Start = start, End = end, Oval = Oval, From = from, Sweep = sweep, Metal = Metal, Left = Left, Right = Right };

    public void Attach()
    {
        Start.Pieces.Add(this);
        End.Pieces.Add(this);
    }

    public void Detach()
    {
        Start.Pieces.Remove(this);
        End.Pieces.Remove(this);
    }
}

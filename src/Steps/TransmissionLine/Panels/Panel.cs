using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A stretch of a piece on which the charge is a polynomial.</summary>
/// <remarks>It is measured from the nearer end of its piece, so that panels can shrink towards a corner far below the rounding of
/// the corner's coordinates.</remarks>
/// <param name="Piece">The piece.</param>
/// <param name="FromEnd">Whether it is measured from the end of the piece, and not the start.</param>
/// <param name="Near">The fraction of the piece at which it begins.</param>
/// <param name="Far">The fraction at which it ends.</param>
/// <param name="Order">The number of Legendre polynomials.</param>
internal sealed record Panel(Piece Piece, bool FromEnd, double Near, double Far, int Order)
{
    public const int MostOrder = 14;

    public Vertex Anchor => FromEnd ? Piece.End : Piece.Start;

    public Vertex Opposite => FromEnd ? Piece.Start : Piece.End;

    /// <summary>From the anchor to the nearer end.</summary>
    public Complex NearOffset => Piece.Offset(FromEnd, Near);

    public Complex FarOffset => Piece.Offset(FromEnd, Far);

    /// <summary>On an arc, by two chords: one would be short where the arc wraps round the tip of an ellipse.</summary>
    public double Length =>
        Piece.Oval is null ? Piece.RoughLength * (Far - Near) : Chord(Near, (Near + Far) / 2) + Chord((Near + Far) / 2, Far);

    /// <summary>Whether it ends on a junction, where the charge is no polynomial, so that only a shorter panel does better.</summary>
    public bool IsTerminal => (Near == 0 && Anchor.Role == VertexRole.Junction) || (Far == 1 && Opposite.Role == VertexRole.Junction);

    /// <summary>The exponent of the junction that it is graded towards.</summary>
    public double Exponent => Far == 1 ? Math.Min(Anchor.Exponent, Opposite.Exponent) : Anchor.Exponent;

    public static Panel Whole(Piece piece, int order) => new(piece, piece.Start.Role == VertexRole.Open, 0, 1, order);

    /// <summary>
    /// Cuts it a fraction of the way from its nearer end. Of a whole piece, the outer part is measured from the other end.
    /// </summary>
    public (Panel Inner, Panel Outer) Split(double fraction)
    {
        var cut = Near + fraction * (Far - Near);
        var turnsRound = Far == 1 && Opposite.Role != VertexRole.Open;
        return (this with { Far = cut }, turnsRound ? new(Piece, !FromEnd, 0, 1 - cut, Order) : this with { Near = cut });
    }

    private double Chord(double from, double to) => (Piece.Offset(FromEnd, to) - Piece.Offset(FromEnd, from)).Length();
}

/// <summary>
/// The curve of a panel, in the direction of its piece: Anchor + Middle + Half (s + Bend s²)/(1 + Turn² s²), for −1 ≤ s ≤ 1.
/// </summary>
/// <remarks>An arc of an ellipse is exactly such a ratio, so that every integral over it reduces to those over a straight line.</remarks>
internal readonly struct PanelCurve
{
    public readonly Complex Anchor, Middle, Half, Bend;

    /// <summary>1/Half.</summary>
    public readonly Complex PerHalf;

    /// <summary>The tangent of a quarter of the angle t that it spans; 0 if it is straight.</summary>
    public readonly double Turn;

    public PanelCurve(Panel panel)
    {
        var (piece, middle, span) = (panel.Piece, (panel.Near + panel.Far) / 2, panel.Far - panel.Near);
        (Anchor, Middle) = (panel.Anchor.At, piece.Offset(panel.FromEnd, middle));
        if (piece.Oval is { } oval)
        {
            var t = piece.From + piece.Sweep * (panel.FromEnd ? 1 - middle : middle);
            Turn = Math.Tan(piece.Sweep * span / 4);
            (Half, Bend) = (2 * Turn * oval.Tangent(t), -Turn * oval.Radius(t) / oval.Tangent(t));
        }
        else
            Half = (piece.End.At - piece.Start.At) * (span / 2);
        PerHalf = Complex.Conjugate(Half) / Half.Norm();
    }

    public bool IsStraight => Turn == 0;

    /// <summary>From the middle to the point at s.</summary>
    public Complex Local(double s) => IsStraight ? Half * s : Half * (s + Bend * (s * s)) / (1 + Turn * Turn * s * s);

    /// <summary>dz/ds.</summary>
    public Complex Slope(double s)
    {
        var square = Turn * Turn * s * s;
        return Half * (1 - square + 2 * s * Bend) / ((1 + square) * (1 + square));
    }

    /// <summary>From the middle to a point.</summary>
    public Complex Towards(Complex point) => point - Anchor - Middle;

    /// <summary>From the middle of another curve to this one's. Anchors cancel first, so a shared one loses no digits.</summary>
    [MethodImpl(Lanes.Inline)]
    public Complex From(in PanelCurve other) => Anchor - other.Anchor + (Middle - other.Middle);

    /// <summary>The same to the middle of this curve's image in the ground.</summary>
    [MethodImpl(Lanes.Inline)]
    public Complex ImageFrom(in PanelCurve other) => Complex.Conjugate(Anchor) - other.Anchor + (Complex.Conjugate(Middle) - other.Middle);

    /// <summary>The complex s, of the two the lesser, at which the curve passes through a point that is given from its middle.</summary>
    public Complex Parameter(Complex local)
    {
        var scaled = local * PerHalf;
        return IsStraight ? scaled : 2 * scaled / (1 + Complex.Sqrt(1 - 4 * scaled * (scaled * (Turn * Turn) - Bend)));
    }
}

using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The first mesh, from the geometry alone. No panel is long beside its distance from a place where the field changes quickly,
/// so the solution on it shows every feature, and can guide the refinement.</summary>
internal sealed class Mesher
{
    /// <summary>A cut near the middle, but at no round number. Equal halves would also hide every odd polynomial.</summary>
    public const double OffCentre = 0.4871;

    /// <summary>The cut towards a corner.</summary>
    public const double Grading = 0.2531;

    /// <summary>The least sum of a feature's distances from the ends of a panel, in lengths. Polynomials then converge as 2.8⁻ⁿ.</summary>
    private const double Clearance = 1.58;

    /// <summary>A junction with a greater exponent needs no panels of its own at first.</summary>
    private const double Mild = 0.9;

    /// <summary>The first length of a panel at a sharp junction, over that of the shortest piece there.</summary>
    private const double Depth = 0.045;

    private readonly Boundaries boundaries;
    private readonly List<Neck> features;
    private readonly List<Panel> panels = [];
    private readonly int most;

    private Mesher(Boundaries boundaries, int most)
    {
        (this.boundaries, this.most, features) = (boundaries, most, [.. boundaries.Necks]);
        foreach (var junction in boundaries.Junctions)
            features.Add(new(junction.At, 0));
        Oval? last = null;
        foreach (var piece in boundaries.Pieces)
            if (piece.Oval is { } oval && oval != last)
            {
                var width = oval.Major < 1.2 * oval.Minor ? 0.7 * oval.Minor : 0;
                features.AddRange(new Neck(oval.Centre + oval.Focus, width), new Neck(oval.Centre - oval.Focus, width));
                last = oval;
            }
    }

    /// <summary>The panels, metal first. Where three unknowns on each would be more than <paramref name="most"/>, each has two.</summary>
    public static Panel[] Mesh(Boundaries boundaries, int most)
    {
        var mesher = new Mesher(boundaries, most);
        foreach (var piece in boundaries.Pieces)
            mesher.Divide(Panel.Whole(piece, 3), mesher.features);
        var plain = mesher.panels.ToArray();
        if (3 * plain.Length > most)
            return Array.ConvertAll(plain, panel => panel with { Order = 2 });
        mesher.panels.Clear();
        foreach (var panel in plain)
            mesher.Grade(panel);
        return Unknowns([.. mesher.panels]) <= most / 2 ? [.. mesher.panels] : plain;
    }

    public static int Unknowns(Panel[] panels)
    {
        var unknowns = 0;
        foreach (var panel in panels)
            unknowns += panel.Order;
        return unknowns;
    }

    /// <summary>Only a feature that is too near a panel can be too near a part of it, but for the bulge of an arc.</summary>
    private void Divide(Panel panel, List<Neck> candidates)
    {
        if (panels.Count > 4 * most)
            return;
        var isWhole = panel.Near == 0 && panel.Far == 1 && panel.Opposite.Role != VertexRole.Open;
        if (Math.Abs(panel.Piece.Sweep) * (panel.Far - panel.Near) > 1.7 || (isWhole && panel.Exponent < Mild))
        {
            Cut(panel, OffCentre, candidates);
            return;
        }
        var (near, far, anchor) = (panel.NearOffset, panel.FarOffset, panel.Anchor.At);
        var (length, worst, cut) = (panel.Length, Clearance, 0.0);
        List<Neck> close = [];
        foreach (var feature in candidates)
        {
            if (feature.Width == 0 && ((panel.Near == 0 && feature.At == anchor) || (panel.Far == 1 && feature.At == panel.Opposite.At)))
            {
                close.Add(feature);
                continue;
            }
            var (toNear, toFar) = (Distance(feature, anchor, near), Distance(feature, anchor, far));
            if (toNear + toFar < 3 * length)
                close.Add(feature);
            if (toNear + toFar < worst * length)
                (worst, cut) = ((toNear + toFar) / length, Math.Sqrt(toNear) / (Math.Sqrt(toNear) + Math.Sqrt(toFar)));
        }
        if (worst < Clearance && length > boundaries.Margin)
            Cut(panel, Math.Clamp(2 * OffCentre * cut, Grading, 1 - Grading), close);
        else
            panels.Add(panel);
    }

    private static double Distance(Neck feature, Complex anchor, Complex offset) =>
        Math.Sqrt((feature.At - anchor - offset).Norm() + feature.Width * feature.Width);

    private void Cut(Panel panel, double fraction, List<Neck> candidates)
    {
        var (inner, outer) = panel.Split(fraction);
        Divide(inner, candidates);
        Divide(outer, candidates);
    }

    /// <summary>Shrinks the panels at a sharp junction, and picks the orders that usually give four digits.</summary>
    private void Grade(Panel panel)
    {
        var shortest = panel.Anchor.Pieces.Min(piece => piece.RoughLength);
        if (panel.IsTerminal && panel.Exponent < Mild && panel.Length > Depth * shortest)
        {
            var (inner, outer) = panel.Split(Grading);
            Grade(inner);
            Grade(outer);
            return;
        }
        var isRemote = !boundaries.Extent.IsNear(panel.Anchor.At + panel.NearOffset, boundaries.Extent.Size);
        panels.Add(panel with { Order = isRemote ? 2 : panel.IsTerminal ? 3 : panel.Piece.Oval is null ? 4 : 5 });
    }
}

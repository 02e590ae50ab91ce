namespace FieldPipe.TransmissionLine;

/// <summary>All that decides the panels of a cross-section, and so the key under which they and their solution are shared.</summary>
/// <param name="Geometry">The shapes and media.</param>
/// <param name="Detail">The point values wanted.</param>
/// <param name="Lossy">Which metals have resistance, the enclosure or planes last; empty if none is wanted.</param>
/// <param name="Tolerance">The problem's, if it gives one.</param>
/// <param name="Tightening">What the matrices' tolerance is divided by, for the phase along a long line.</param>
internal sealed record PanelKey(SectionGeometry Geometry, Detail Detail, ValueList<bool> Lossy, double? Tolerance, double Tightening)
{
    public TransmissionLineProblem Problem => Geometry.Problem;
}

/// <summary>Any cross-section, with its boundaries cut into a first set of panels.</summary>
/// <param name="Key">What it was made from.</param>
/// <param name="Boundaries">The boundaries.</param>
/// <param name="Panels">The panels, metal first.</param>
/// <param name="Reach">Under a cover, the distance from the shapes beyond which the field is nil; else infinite.</param>
internal sealed record PanelPlan(PanelKey Key, Boundaries Boundaries, Panel[] Panels, double Reach) : SectionPlan
{
    /// <summary>The dense matrix and the copy that gives the error estimate then take about 2 GB.</summary>
    public const int MostUnknowns = 12_000;

    public const double SharpTolerance = 1e-6;

    public override int Unknowns => Mesher.Unknowns(Panels);

    public override double Seconds =>
        (Tolerance >= 1e-4 && !Key.Detail.IsWanted ? 1 : 10) * (3e-8 + 2e-11 * Unknowns) * Unknowns * Unknowns;

    public override double DefaultTolerance => IsSmooth ? Problem.DefaultTolerance : SharpTolerance;

    public bool IsSmooth => Boundaries.Junctions.Count == 0 && PanelPlanner.HasOnlyOvals(Key.Problem);

    public double Tolerance => Key.Tolerance ?? DefaultTolerance;
}

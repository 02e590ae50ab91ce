namespace FieldPipe.TaperedLine;

/// <summary>A tapered line, cut into pieces along each of which its cross-section changes little.</summary>
public sealed record TaperedLineDiscretisation : Discretisation<TaperedLineProblem, TaperedLineSolution>
{
    internal TaperedLineDiscretisation(TaperedLineProblem problem, TaperPlan plan) : base(problem) => Plan = plan;

    /// <summary>The number of pieces to start from. The solver halves those along which the loss is not yet resolved.</summary>
    public int Pieces => Plan.Pieces.Count;

    /// <summary>The number of cross-sections from which the loss along those pieces is interpolated.</summary>
    public int Nodes => Pieces * (SectionFit.Degree + 1);

    internal TaperPlan Plan { get; init; }
}

/// <summary>A taper, and its pieces in order.</summary>
internal sealed record TaperPlan(Taper Taper, ValueList<Stretch> Pieces);

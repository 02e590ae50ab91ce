namespace FieldPipe.TransmissionLine;

/// <summary>A transmission line with its harmonics, panels or grid chosen.</summary>
public sealed record TransmissionLineDiscretisation : Discretisation<TransmissionLineProblem, TransmissionLineSolution>
{
    internal TransmissionLineDiscretisation(TransmissionLineProblem problem, SectionPlan plan) : base(problem) => Plan = plan;

    /// <summary>
    /// The number of unknowns to start from. The boundary-integral method adds more where its error estimate calls for them.
    /// </summary>
    public int Unknowns => Plan.Unknowns;

    /// <summary>The relative accuracy aimed at, no unit: the problem's, or else the default for its geometry.</summary>
    public double Tolerance => Problem.Tolerance ?? Plan.DefaultTolerance;

    internal SectionPlan Plan { get; init; }
}

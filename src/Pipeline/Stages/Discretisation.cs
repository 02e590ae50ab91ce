namespace FieldPipe;

/// <summary>A valid problem with its nodes, panels or modes chosen.</summary>
public abstract record Discretisation<TProblem, TSolution>
    where TProblem : Problem
    where TSolution : Solution
{
    private protected Discretisation(TProblem problem) => Problem = problem;

    /// <summary>The problem.</summary>
    public TProblem Problem { get; }

    /// <summary>Solves. If that proves impossible, the solution's <see cref="Solution.Assessment"/> says why.</summary>
    public TSolution Solve() => (TSolution)Problem.Kind.SolveAlone(this, StageContext.Alone());
}

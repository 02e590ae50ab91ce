namespace FieldPipe;

/// <summary>The solution of a problem of any kind.</summary>
public abstract record Solution
{
    private protected Solution(Assessment assessment) => Assessment = assessment;

    /// <summary>The status and error estimate of the solution. That of its tables, in <c>cases</c>, also covers the probes.</summary>
    public Assessment Assessment { get; internal init; }

    internal abstract Problem Source { get; }

    /// <summary>Computes the tables that the problem asks for, and <c>cases</c>.</summary>
    public Results PostProcess() => Source.Kind.PostProcessAlone(this, StageContext.Alone());
}

/// <summary>A solution, with the problem that it solves.</summary>
public abstract record Solution<TProblem> : Solution where TProblem : Problem
{
    private protected Solution(TProblem problem, Assessment assessment) : base(assessment) => Problem = problem;

    /// <summary>The problem.</summary>
    public TProblem Problem { get; }

    internal sealed override Problem Source => Problem;
}

/// <summary>Lets a stage of your own judge a solution. What it says appears in the table <c>cases</c>.</summary>
public static class Judgements
{
    /// <summary>The same solution, with a warning.</summary>
    public static TSolution WithWarning<TSolution>(this TSolution solution, string warning) where TSolution : Solution =>
        solution with { Assessment = solution.Assessment.Warn(warning) };

    /// <summary>The same solution, marked as failed: its case will have no rows.</summary>
    public static TSolution WithFailure<TSolution>(this TSolution solution, string cause) where TSolution : Solution =>
        solution with { Assessment = Assessment.Failed(cause ?? "failed by a stage") };
}

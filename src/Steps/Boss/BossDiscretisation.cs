namespace FieldPipe.Boss;

/// <summary>A valid boss problem, with its modes or nodes chosen.</summary>
public sealed record BossDiscretisation : Discretisation<BossProblem, BossSolution>
{
    internal BossDiscretisation(BossProblem problem, Scene scene) : base(problem) => Scene = scene;

    /// <summary>The number of modes in the series; 0 for the boundary integral.</summary>
    public int Modes { get; internal init; }

    /// <summary>The coupled modes or the nodes that are solved for, at first; 0 if every mode stands alone.</summary>
    public int Unknowns { get; internal init; }

    /// <summary>Those of the coarser solution from which the error is estimated.</summary>
    internal int RivalUnknowns { get; init; }

    /// <summary>Whether the series holds the sources' own field, and so is summed under a window.</summary>
    internal bool IsWindowed { get; init; }

    /// <summary>Whether the boss is so thin that the coupled modes converge only as a power of their number.</summary>
    internal bool IsAlgebraic { get; init; }

    internal Scene Scene { get; init; }
}

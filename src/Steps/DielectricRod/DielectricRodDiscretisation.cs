namespace FieldPipe.DielectricRod;

/// <summary>A rod whose modes have been enumerated, each with the interval that holds its one root.</summary>
public sealed record DielectricRodDiscretisation : Discretisation<DielectricRodProblem, DielectricRodSolution>
{
    internal readonly Guide Guide;

    internal DielectricRodDiscretisation(DielectricRodProblem problem, in Guide guide) : base(problem) => Guide = guide;

    /// <summary>The normalised frequency V = k0 a √(ε1 − ε2), no unit.</summary>
    public double VNumber => Guide.V;

    /// <summary>The number of modes that the tables wanted call for.</summary>
    public int Modes => Listed.Length + ForFields.Length + ForAntenna.Length;

    /// <summary>The modes of the <c>modes</c> table; none if it is not wanted.</summary>
    internal ModeInterval[] Listed { get; init; } = [];

    /// <summary>The modes of the <c>field</c> table; none if it is not wanted.</summary>
    internal ModeInterval[] ForFields { get; init; } = [];

    /// <summary>HE11, if there is an antenna.</summary>
    internal ModeInterval[] ForAntenna { get; init; } = [];
}

namespace FieldPipe;

/// <summary>How a case ended.</summary>
public enum CaseStatus
{
    /// <summary>Solved to the tolerance.</summary>
    Ok,

    /// <summary>Solved, but the tolerance was missed or the model is outside its range.</summary>
    Warning,

    /// <summary>Not solved.</summary>
    Failed,
}

/// <summary>How far the results of one case can be trusted.</summary>
public readonly record struct Assessment
{
    /// <summary>
    /// The relative error against the exact solution of the same model; no unit. The true error is at most ten times this, or 1e-14.
    /// </summary>
    public double ErrorEstimate { get; private init; }

    /// <summary>Whether the case solved, warns or failed.</summary>
    public CaseStatus Status =>
        Failure is not null ? CaseStatus.Failed
        : Warnings is not null || Missed ? CaseStatus.Warning
        : CaseStatus.Ok;

    /// <summary>Why the case warns or failed; null if it does neither.</summary>
    public string? Message => Failure ?? (Missed
        ? Join(Warnings, $"the tolerance {Tolerance:0.#e0} was missed: the error estimate is {ErrorEstimate:0.#e0}")
        : Warnings);

    /// <summary>Infinite for a method chosen as an approximation.</summary>
    internal double Tolerance { get; private init; }

    private string? Warnings { get; init; }

    private string? Failure { get; init; }

    private bool Missed => ErrorEstimate > Tolerance;

    /// <summary>For a method that should meet <paramref name="tolerance"/>.</summary>
    internal static Assessment Exact(double error, double tolerance) => new Assessment { Tolerance = tolerance }.AtLeast(error);

    /// <summary>For a method chosen as an approximation, which does not warn of its error.</summary>
    internal static Assessment Approximate(double error) => Exact(error, double.PositiveInfinity);

    internal static Assessment Failed(string cause) => new() { Failure = cause };

    /// <summary>Raises the estimate to <paramref name="error"/>. An estimate that is not a number means that nothing is known.</summary>
    internal Assessment AtLeast(double error) =>
        this with { ErrorEstimate = Math.Max(ErrorEstimate, double.IsFinite(error) ? error : Math.Max(1, ErrorEstimate)) };

    /// <summary>Adds a warning; null adds none.</summary>
    internal Assessment Warn(string? warning) =>
        warning is null || Warnings?.Contains(warning, StringComparison.Ordinal) == true
            ? this
            : this with
            {
                Warnings = Join(Warnings, warning),
            };

    private static string Join(string? earlier, string next) => earlier is null ? next : $"{earlier}; {next}";
}

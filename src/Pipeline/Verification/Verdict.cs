namespace FieldPipe;

/// <summary>What one physical invariant says of one problem.</summary>
public sealed record Verdict
{
    internal Verdict(string invariant, double? residual, double? bound, string? whyNot) =>
        (Invariant, Residual, Bound, WhyNotApplicable) = (invariant, residual, bound, whyNot);

    /// <summary>The invariant's name, such as <c>reciprocity</c>.</summary>
    public string Invariant { get; }

    /// <summary>By how much the invariant is missed; relative, no unit. Null if it does not apply.</summary>
    public double? Residual { get; }

    /// <summary>The largest residual that passes; no unit. Null if the invariant does not apply.</summary>
    public double? Bound { get; }

    /// <summary>Why the invariant says nothing of this problem; null if it applies.</summary>
    public string? WhyNotApplicable { get; }

    /// <summary>Whether the residual is within the bound; null if the invariant does not apply.</summary>
    public bool? Passed => Residual is { } residual ? residual <= Bound : null;

    /// <inheritdoc/>
    public override string ToString() => Passed is { } passed
        ? $"{Invariant}: {(passed ? "passed" : "FAILED")}, residual {Residual:0.0e0}, bound {Bound:0.0e0}"
        : $"{Invariant}: does not apply: {WhyNotApplicable}";
}

/// <summary>What the invariants say of one case of a sweep.</summary>
public sealed record CaseVerdicts
{
    internal CaseVerdicts(long caseId, IReadOnlyList<Verdict> verdicts, Assessment assessment) =>
        (CaseId, Verdicts, Assessment) = (caseId, verdicts, assessment);

    /// <summary>The case's number in the sweep, from 0.</summary>
    public long CaseId { get; }

    /// <summary>A verdict for each invariant of the kind; none if the case could not be solved.</summary>
    public IReadOnlyList<Verdict> Verdicts { get; }

    /// <summary>The status and error estimate of the case's solution, or why there is none.</summary>
    public Assessment Assessment { get; }

    internal string? Failure => Assessment.Status == CaseStatus.Failed ? Assessment.Message : null;
}

namespace FieldPipe;

/// <summary>A law that every solution obeys. FsCheck judges it on generated problems, and <c>verify</c> on the user's.</summary>
/// <param name="Name">Lower case with hyphens; the same law has the same name in every kind.</param>
/// <param name="Check">Must be able to fail: what holds by construction is computed another way.</param>
internal sealed record Invariant<TProblem, TSolution>(string Name, Func<Trial<TProblem, TSolution>, Finding> Check)
    where TSolution : class
{
    public Verdict Judge(Trial<TProblem, TSolution> trial)
    {
        Finding finding;
        try
        {
            finding = Check(trial);
        }
        catch (UnsolvableVariantException unsolvable)
        {
            finding = Finding.NotApplicable(unsolvable.Message);
        }
        return new(Name, finding.Residual, finding.Bound, finding.WhyNot);
    }
}

internal sealed record Finding(double? Residual, double? Bound, string? WhyNot)
{
    /// <summary>A residual that is not a number fails.</summary>
    public static Finding Of(double residual, double bound) =>
        new(double.IsNaN(residual) ? double.PositiveInfinity : residual, bound, null);

    public static Finding NotApplicable(string why) => new(null, null, why);

    /// <summary>The finding that comes nearest to its bound, among those that apply.</summary>
    public static Finding Worst(params IEnumerable<Finding> findings) =>
        findings.MaxBy(finding => finding.Residual / finding.Bound ?? -1) ?? NotApplicable("there is nothing to compare");
}

/// <summary>One problem under verification, and the stages under test, through which an invariant solves variants of it.</summary>
internal sealed class Trial<TProblem, TSolution>(
    TProblem problem,
    Func<TProblem, Faults, TSolution?> solve,
    Func<TSolution, Results> postProcess)
    where TSolution : class
{
    /// <summary>The user's problem, with every table wanted.</summary>
    public TProblem Problem => problem;

    public TSolution Solution => field ??= Solve(problem);

    /// <summary>If the variant is refused or fails, the invariant does not apply.</summary>
    public TSolution Solve(TProblem variant)
    {
        var faults = new Faults();
        return solve(variant, faults)
            ?? throw new UnsolvableVariantException($"the problem that it compares with is impossible ({faults.Found[0]})");
    }

    public Results Tables(TProblem variant) => postProcess(Solve(variant));

    public Results Tables(TSolution solution) => postProcess(solution);
}

/// <summary>Leaves an invariant from however deep it asked for a variant. It never escapes <c>Judge</c>.</summary>
internal sealed class UnsolvableVariantException(string message) : Exception(message);

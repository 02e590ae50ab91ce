extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe;

/// <summary>The stages of one kind, composed, with any of your own between them. Yours must be pure and safe on several threads.</summary>
public sealed class Stages<TProblem, TDiscretisation, TSolution> : IBlockStages
    where TProblem : Problem<TProblem, TDiscretisation, TSolution>
    where TDiscretisation : Discretisation<TProblem, TSolution>
    where TSolution : Solution<TProblem>
{
    private readonly Kind<TProblem, TDiscretisation, TSolution> kind;
    private readonly Func<TDiscretisation, TDiscretisation>? afterDiscretise;
    private readonly Func<TSolution, TSolution>? afterSolve;
    private readonly Func<Results, Results>? afterPostProcess;

    internal Stages(
        Kind<TProblem, TDiscretisation, TSolution> kind,
        Func<TDiscretisation, TDiscretisation>? afterDiscretise = null,
        Func<TSolution, TSolution>? afterSolve = null,
        Func<Results, Results>? afterPostProcess = null) =>
        (this.kind, this.afterDiscretise, this.afterSolve, this.afterPostProcess) = (kind, afterDiscretise, afterSolve, afterPostProcess);

    /// <summary>Puts a stage between discretise and solve.</summary>
    public Stages<TProblem, TDiscretisation, TSolution> AfterDiscretise(Func<TDiscretisation, TDiscretisation> stage) =>
        new(kind, Then(afterDiscretise, stage), afterSolve, afterPostProcess);

    /// <summary>Puts a stage between solve and post-process.</summary>
    public Stages<TProblem, TDiscretisation, TSolution> AfterSolve(Func<TSolution, TSolution> stage) =>
        new(kind, afterDiscretise, Then(afterSolve, stage), afterPostProcess);

    /// <summary>Validates, discretises and solves one problem.</summary>
    public Validation<Fault, TSolution> Solve(TProblem problem) => Validations.Of(faults => Solve(problem, faults, StageContext.Alone()));

    /// <summary>Runs every physical invariant of the kind on one problem, through these stages.</summary>
    public Validation<Fault, IReadOnlyList<Verdict>> Verify(TProblem problem) =>
        Validations.Of(faults => ((IBlockStages)this).Verify(problem, 0, faults, StageContext.Alone())?.Verdicts);

    /// <summary>A sweep of one case, to which axes can be added, whose cases all go through these stages.</summary>
    public Sweep<TProblem> Sweep(TProblem problem) => new(problem, stages: this);

    /// <summary>Changes the tables that invariants see: this is how a test plants an error in post-processing.</summary>
    internal Stages<TProblem, TDiscretisation, TSolution> AfterPostProcess(Func<Results, Results> stage) =>
        new(kind, afterDiscretise, afterSolve, Then(afterPostProcess, stage));

    internal TSolution? Solve(TProblem problem, Faults faults, StageContext context)
    {
        if (!faults.Present("", problem) || !kind.Admits(problem, null, faults))
            return null;
        var solution = Solve([problem], context)[0];
        if (solution.Assessment.Status != CaseStatus.Failed)
            return solution;
        faults.Add("", solution.Assessment.Message!);
        return null;
    }

    /// <summary>Starts a trial of one problem, on which any invariant can be judged.</summary>
    internal Trial<TProblem, TSolution> Trial(TProblem problem, StageContext context) => new(
        problem with { Tables = null },
        (variant, faults) => Solve(variant, faults, context),
        solution => (afterPostProcess ?? (results => results))(kind.PostProcessAlone(solution, context)));

    CaseVerdicts? IBlockStages.Verify(Problem problem, long caseId, Faults faults, StageContext context)
    {
        if (Solve((TProblem)problem, faults, context) is not { } solution)
            return null;
        var trial = Trial((TProblem)problem, context);
        return new(caseId, [.. kind.Invariants.Select(invariant => invariant.Judge(trial))], solution.Assessment);
    }

    void IBlockStages.Run(ReadOnlySpan<Problem> problems, ReadOnlySpan<int> cases, Batch batch, StageContext context)
    {
        var typed = new TProblem[problems.Length];
        for (var i = 0; i < typed.Length; i++)
            typed[i] = (TProblem)problems[i];
        kind.Tabulate(Solve(typed, context), cases, batch, context);
    }

    private TSolution[] Solve(ReadOnlySpan<TProblem> problems, StageContext context) =>
        Apply(afterSolve, kind.Solve(Apply(afterDiscretise, kind.Discretise(problems, context)), context));

    private static T[] Apply<T>(Func<T, T>? stage, T[] block) => stage is null ? block : Array.ConvertAll(block, item => stage(item));

    private static Func<T, T> Then<T>(Func<T, T>? first, Func<T, T> second) => first is null ? second : item => second(first(item));
}

/// <summary>Composed stages, as the runner sees them whatever the kind.</summary>
internal interface IBlockStages
{
    /// <summary>Solves valid problems, and adds their rows to the batch under the case numbers given.</summary>
    void Run(ReadOnlySpan<Problem> problems, ReadOnlySpan<int> cases, Batch batch, StageContext context);

    CaseVerdicts? Verify(Problem problem, long caseId, Faults faults, StageContext context);
}

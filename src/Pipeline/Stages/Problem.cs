extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe;

/// <summary>An immutable problem of any kind. Lengths, frequencies and all other values are SI.</summary>
public abstract record Problem
{
    internal const double DefaultTolerance = 1e-10;

    private string? title;
    private double? tolerance;
    private ValueList<string>? tables;

    private protected Problem()
    {
    }

    /// <summary>Free text.</summary>
    public string? Title { get => title; init => title = value; }

    /// <summary>
    /// The relative accuracy wanted, no unit; null for the kind's default, which is 1e-10 unless its page says otherwise.
    /// </summary>
    public double? Tolerance { get => tolerance; init => tolerance = value; }

    /// <summary>The names of the tables wanted; null for every table that the problem has the inputs for.</summary>
    public ValueList<string>? Tables { get => tables; init => tables = value; }

    internal abstract Kind Kind { get; }

    /// <summary>Whether a table will be written, so that earlier stages can leave out what only it needs.</summary>
    internal bool Wants(Table table) => Tables is null ? Kind.Lacks(this, table) is null : Tables.Span.Contains(table.Name);

    /// <summary>Only for a problem that nobody else has seen yet. It saves a reader one copy in every case of a sweep.</summary>
    internal Problem Completed(string? title, double? tolerance, ValueList<string>? tables)
    {
        (this.title, this.tolerance, this.tables) = (title, tolerance, tables);
        return this;
    }
}

/// <summary>A problem, with the types that its stages produce.</summary>
public abstract record Problem<TProblem, TDiscretisation, TSolution> : Problem
    where TProblem : Problem<TProblem, TDiscretisation, TSolution>
    where TDiscretisation : Discretisation<TProblem, TSolution>
    where TSolution : Solution<TProblem>
{
    private protected Problem()
    {
    }

    internal Kind<TProblem, TDiscretisation, TSolution> TypedKind => (Kind<TProblem, TDiscretisation, TSolution>)Kind;

    /// <summary>Admits the problem to the later stages, or lists all its faults.</summary>
    public Validation<Fault, Valid<TProblem, TDiscretisation>> Validate() =>
        Validations.Of(faults => Kind.Admits(this, null, faults) ? new Valid<TProblem, TDiscretisation>((TProblem)this) : null);

    /// <summary>Validates, discretises and solves. A case that cannot be solved is a fault too.</summary>
    public Validation<Fault, TSolution> Solve() => Stages().Solve((TProblem)this);

    /// <summary>Runs every physical invariant of the kind on this problem.</summary>
    public Validation<Fault, IReadOnlyList<Verdict>> Verify() => Stages().Verify((TProblem)this);

    /// <summary>The stages of this kind, ready for one of your own to be put between them.</summary>
    public Stages<TProblem, TDiscretisation, TSolution> Stages() => new(TypedKind);

    /// <summary>A sweep of this one case, to which axes can be added.</summary>
    public Sweep<TProblem> Sweep() => new((TProblem)this);
}

/// <summary>A problem that has passed validation.</summary>
public sealed class Valid<TProblem, TDiscretisation> where TProblem : Problem
{
    internal Valid(TProblem problem) => Problem = problem;

    /// <summary>The problem.</summary>
    public TProblem Problem { get; }

    /// <summary>Chooses nodes, panels or modes from the tolerance.</summary>
    public TDiscretisation Discretise() => (TDiscretisation)Problem.Kind.DiscretiseAlone(Problem, StageContext.Alone());
}

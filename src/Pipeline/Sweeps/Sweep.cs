extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe;

/// <summary>Any number of cases of one kind, from code or from a problem file.</summary>
/// <remarks>A case that is impossible is marked failed in the table <c>cases</c>; a fault that all cases share refuses the sweep.</remarks>
public abstract class Sweep
{
    private protected Sweep()
    {
    }

    /// <summary>Solves every case, and holds all the results in memory.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Validation<Fault, Results> Run(RunOptions? options = null) =>
        Validations.Of(faults => Plan(faults) is { } job ? Results.Concat([.. job.Stream(options ?? new())]) : null);

    /// <summary>
    /// Solves the cases as they are enumerated, in order, a range at a time, in memory that does not grow with the sweep.
    /// </summary>
    public Validation<Fault, IEnumerable<Results>> Stream(RunOptions? options = null) =>
        Validations.Of(faults => Plan(faults)?.Stream(options ?? new()));

    /// <summary>Runs every physical invariant on some cases, spread over the sweep.</summary>
    public Validation<Fault, IReadOnlyList<CaseVerdicts>> Verify(int cases = 5, RunOptions? options = null) =>
        Validations.Of<IReadOnlyList<CaseVerdicts>>(faults =>
            faults.AtLeast("cases", cases, 1) && Plan(faults) is { } job ? [.. job.Verify(cases, options ?? new())] : null);

    /// <summary>Checks the sweep, and fixes its tables, blocks and parts.</summary>
    internal abstract Job? Plan(Faults faults);
}

/// <summary>A sweep built in code: the Cartesian product of its axes, the last varying fastest.</summary>
public sealed class Sweep<TProblem> : Sweep where TProblem : Problem
{
    private readonly TProblem problem;
    private readonly ValueList<CodeAxis> axes;
    private readonly (GoalKey Key, Func<TProblem, double, TProblem> Set)? goal;
    private readonly IBlockStages? stages;

    internal Sweep(
        TProblem problem,
        ValueList<CodeAxis>? axes = null,
        (GoalKey, Func<TProblem, double, TProblem>)? goal = null,
        IBlockStages? stages = null
    ) => (this.problem, this.axes, this.goal, this.stages) = (problem, axes ?? [], goal, stages);

    /// <summary>Adds an axis of numbers.</summary>
    /// <param name="key">Names the column of these values, with <c>_</c> for each dot.</param>
    /// <param name="unit">The unit that the column shows, such as <c>Hz</c>; empty for none.</param>
    /// <param name="values">The values, in that unit.</param>
    /// <param name="set">Puts a value into a problem, usually by <c>with</c>. It must be pure.</param>
    public Sweep<TProblem> Vary(string key, string unit, Axis values, Func<TProblem, double, TProblem> set) => With(new(
        key, ColumnType.Real, unit, values, index => new(values[index]), set is null ? null : (given, index) => set(given, values[index])));

    /// <summary>Adds an axis of any other values, such as methods or whole conductors. Its column shows them as text.</summary>
    /// <param name="key">Names the column of these values, with <c>_</c> for each dot.</param>
    /// <param name="values">The values.</param>
    /// <param name="set">Puts a value into a problem, usually by <c>with</c>. It must be pure.</param>
    public Sweep<TProblem> Vary<T>(string key, IEnumerable<T> values, Func<TProblem, T, TProblem> set)
    {
        T[] listed = [.. values ?? []];
        var texts = Array.ConvertAll(listed, value => value is Enum choice ? choice.Word() : value?.ToString());
        return With(new(
            key, ColumnType.Text, "", Axis.Linear(1, listed.Length, listed.Length), index => new(0, 0, texts[index]),
            set is null ? null : (given, index) => set(given, listed[index])));
    }

    /// <summary>Solves in every case for the value of a key that reaches a goal. A case fails where the goal is not bracketed.</summary>
    /// <param name="key">Names the column of the values found, with <c>_</c> for each dot.</param>
    /// <param name="unit">The unit that the column shows; empty for none.</param>
    /// <param name="between">The ends of the search, in that unit.</param>
    /// <param name="set">Puts a value into a problem, usually by <c>with</c>. It must be pure.</param>
    /// <param name="goal">The result to reach.</param>
    public Sweep<TProblem> Seek(string key, string unit, (double Low, double High) between, Func<TProblem, double, TProblem> set, Goal goal)
    {
        var sought = new GoalKey(key, SweptKey.ColumnFor(key ?? "", ColumnType.Real, unit ?? ""), between.Low, between.High, goal);
        return new(problem, axes, (sought, set), stages);
    }

    internal override Job? Plan(Faults faults)
    {
        var before = faults.Count;
        faults.Limit("sweep", axes.Count, CaseCursor.MostAxes, "axes");
        foreach (var axis in axes)
            if (faults.Present("sweep", axis.Path))
                _ = faults.Axis($"sweep.{axis.Path}", axis.Values) & faults.Present($"sweep.{axis.Path}", axis.Set);
        if (goal is var (key, set))
            _ = faults.Present("goal.vary", key.Path) && faults.Present("goal.vary", set);
        if (faults.Count > before || !CaseGrid.Fits([.. axes.Select(axis => axis.Values.Count)], faults))
            return null;
        var keys = axes.Select((axis, i) =>
            new SweptKey(axis.Path, SweptKey.ColumnFor(axis.Path, axis.Type, axis.Unit ?? ""), i, axis.ValueAt)
            {
                IsLog = axis.Values.IsLog,
            });
        return Job.Plan(new Source(this, new([.. axes.Select(axis => axis.Values.Count)], [.. keys], goal?.Key)), faults);
    }

    private Sweep<TProblem> With(CodeAxis axis) => new(problem, [.. axes, axis], goal, stages);

    internal sealed record CodeAxis(
        string Path, ColumnType Type, string? Unit, Axis Values, Func<long, SweptValue> ValueAt, Func<TProblem, long, TProblem>? Set);

    private sealed class Source(Sweep<TProblem> sweep, CaseGrid grid) : CaseSource(sweep.problem.Kind, grid)
    {
        public override IBlockStages Stages => sweep.stages ?? base.Stages;

        public override CaseCursor NewCursor() => new Cursor(sweep, Grid);
    }

    private sealed class Cursor(Sweep<TProblem> sweep, CaseGrid grid) : CaseCursor(grid)
    {
        /// <summary>The problem before each axis is applied, and after the last.</summary>
        private readonly TProblem[] steps = [sweep.problem, .. sweep.axes.Select(_ => sweep.problem)];

        protected override Problem Build(ulong moved, Faults faults)
        {
            for (var axis = System.Numerics.BitOperations.TrailingZeroCount(moved); axis < Indices.Length; axis++)
                steps[axis + 1] = sweep.axes[axis].Set!(steps[axis], Indices[axis]);
            return sweep.goal is var (_, set) ? set(steps[^1], GoalValue) : steps[^1];
        }
    }
}

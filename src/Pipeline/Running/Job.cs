namespace FieldPipe;

/// <summary>A sweep that has been checked and cut into parts.</summary>
internal sealed class Job
{
    private Job(CaseSource source, IReadOnlyList<Table> tables, Layout layout, Problem? example) =>
        (Source, Tables, Layout, Example) = (source, tables, layout, example);

    public CaseSource Source { get; }

    public Kind Kind => Source.Kind;

    public CaseGrid Grid => Source.Grid;

    /// <summary>The tables written, apart from <c>cases</c>.</summary>
    public IReadOnlyList<Table> Tables { get; }

    public Layout Layout { get; }

    /// <summary>The first valid case that the survey met, if any.</summary>
    public Problem? Example { get; }

    public static Job? Plan(CaseSource source, Faults faults)
    {
        var before = faults.Count;
        source.Grid.Goal?.Check(source.Kind, faults);
        var survey = new Survey(source);
        foreach (var fault in survey.Refusals)
            faults.Add(fault);
        if (faults.Count > before)
            return null;
        var (kind, valid) = (source.Kind, survey.Valid);
        var example = valid.Count > 0 ? valid[0].Problem : null;
        Table[] tables = example is null
            ? [.. kind.Tables.Where(table => source.NewCursor().At(0, 0, new()).Tables?.Contains(table.Name) != false)]
            : [.. kind.Tables.Where(table => valid.Any(sample => sample.Problem.Wants(table)))];
        if (source.Grid.Goal is { } goal && example is not null && kind.TableNamed(goal.Goal.Table) is { } sought)
            if (valid.All(sample => kind.Lacks(sample.Problem, sought) is not null))
                faults.Add("goal.table", $"the table `{sought.Name}` {kind.Lacks(example, sought)}");
        CheckColumnNames(source.Grid, tables, faults);
        return faults.Count > before ? null : new(source, tables, Layout.For(source.Grid.Count, survey.Effort()), example);
    }

    /// <summary>Solves the parts listed, in parallel, and yields in order what a consumer makes of each.</summary>
    /// <param name="parts">The parts to solve.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    /// <param name="holdsResults">Whether what is yielded is large, so that the threads must not run far ahead of the reader.</param>
    /// <param name="newConsumer">Makes a thread's consumer, which must use each batch before it asks for the next.</param>
    public IEnumerable<T> Run<T>(
        long[] parts, RunOptions options, bool holdsResults, Func<StageContext, Func<long, PartSolver, T>> newConsumer)
    {
        var (memo, threads) = (new Memo(), Math.Max(options.Threads, 1));
        var total = 0L;
        foreach (var part in parts)
            total += Layout.CasesOf(part).End - Layout.CasesOf(part).First;
        var advance = Reporter(options.Progress, total);
        // With few parts for each thread, the last ones would leave cores idle: the stages may then use those too.
        var inner = parts.Length >= 4 * threads ? 1 : Math.Min(threads, 2 * threads / Math.Clamp(parts.Length, 1, threads));
        return OrderedParallel.Map<T>(parts.Length, threads, holdsResults ? 2L * threads : parts.Length, cancellation =>
        {
            var context = new StageContext(inner, memo, cancellation);
            var (solver, consume) = (new PartSolver(this, context, advance), newConsumer(context));
            return i => consume(parts[i], solver);
        }, options.Cancellation);
    }

    public IEnumerable<Results> Stream(RunOptions options) =>
        Run<Results[]>([.. Survey.Spread(Layout.Parts, int.MaxValue)], options, holdsResults: true, _ =>
                (part, solver) => [.. solver.Solve(part).Select(batch => batch.ToResults(Grid))])
            .SelectMany(pieces => pieces);

    /// <summary>Judges every invariant on cases spread over the sweep.</summary>
    public IEnumerable<CaseVerdicts> Verify(int cases, RunOptions options)
    {
        var context = new StageContext(Math.Max(options.Threads, 1), new Memo(), options.Cancellation);
        var ids = Survey.Spread(Grid.Count, cases).ToArray();
        var advance = Reporter(options.Progress, ids.Length);
        foreach (var id in ids)
        {
            context.StopIfCancelled();
            var faults = new Faults();
            var problem = new PartSolver(this, context, _ => { }).ProblemOf(id, faults);
            var verdicts = problem is null ? null : Source.Stages.Verify(problem, id, faults, context);
            advance(1);
            yield return verdicts ?? new(id, [], Assessment.Failed(string.Join("; ", faults.Found)));
        }
    }

    private static Action<int> Reporter(IProgress<SweepProgress>? progress, long total)
    {
        var (done, gate) = (0L, new Lock());
        return cases =>
        {
            lock (gate)
                progress?.Report(new(done += cases, total));
        };
    }

    private static void CheckColumnNames(CaseGrid grid, Table[] tables, Faults faults)
    {
        var taken = tables.Append(CasesTable.Table).SelectMany(table => table.Columns).Append(CasesTable.CaseId)
            .Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var key in grid.Keys.Where(key => !taken.Add(key.Column.Name)))
            faults.Add($"sweep.{key.Path}", $"its column `{key.Column.Name}` has the name of another column");
        if (grid.Goal is { } goal && !taken.Add(goal.Column.Name))
            faults.Add("goal.vary", $"its column `{goal.Column.Name}` has the name of another column");
    }
}

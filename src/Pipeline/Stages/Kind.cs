namespace FieldPipe;

/// <summary>A kind of problem, as the spine sees it. A kind has no state.</summary>
internal abstract class Kind
{
    /// <summary>The value of <c>kind</c> in a problem file.</summary>
    public abstract string Name { get; }

    /// <summary>Every table that the kind can write, apart from <c>cases</c>.</summary>
    public abstract IReadOnlyList<Table> Tables { get; }

    /// <summary>What a summary shows, most telling first.</summary>
    public abstract IReadOnlyList<Headline> Headlines { get; }

    public abstract IBlockStages Stages { get; }

    /// <summary>Validates the keys of every kind, then this kind's own.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="passed">An earlier case that was valid, whose shared parts need no second look.</param>
    /// <param name="faults">Where the faults go.</param>
    public bool Admits(Problem problem, Problem? passed, Faults faults)
    {
        var before = faults.Count;
        if (problem.Tolerance is { } tolerance && !(tolerance > 0 && tolerance < 1))
            faults.Add("tolerance", $"must be above 0 and below 1, not {tolerance}");
        ValidateAny(problem, passed, faults);
        if (problem.Tables is { } names)
            foreach (var name in names.Span)
                ValidateTable(problem, name, faults.Count == before, faults);
        return faults.Count == before;
    }

    /// <summary>What a valid problem lacks for a table, as in "needs [probes]"; null if the table can be written.</summary>
    public abstract string? Lacks(Problem problem, Table table);

    public abstract Effort Estimate(Problem problem);

    public abstract Sketch Draw(Problem problem);

    public abstract object DiscretiseAlone(Problem problem, StageContext context);

    public abstract Solution SolveAlone(object discretisation, StageContext context);

    public abstract Results PostProcessAlone(Solution solution, StageContext context);

    public Table? TableNamed(string? name)
    {
        var tables = Tables;
        for (var i = 0; i < tables.Count; i++)
            if (tables[i].Name == name)
                return tables[i];
        return name == CasesTable.Table.Name ? CasesTable.Table : null;
    }

    protected abstract void ValidateAny(Problem problem, Problem? passed, Faults faults);

    private void ValidateTable(Problem problem, string? name, bool isValid, Faults faults)
    {
        if (TableNamed(name) is not { } table)
            faults.Add(
                "tables",
                $"{Name} has no table `{name}`{Spelling.Suggest(name ?? "", Tables.Select(known => known.Name).ToArray())}");
        else if (isValid && table != CasesTable.Table && Lacks(problem, table) is { } lack)
            faults.Add("tables", $"the table `{name}` {lack}");
    }
}

/// <summary>What a kind supplies. Each stage takes a block of cases, in which it may share work or give each case a vector lane.</summary>
/// <remarks>A sweep's blocks are fixed by the problem alone, so a case's last digits may depend on its block but on nothing else.</remarks>
internal abstract class Kind<TProblem, TDiscretisation, TSolution> : Kind
    where TProblem : Problem<TProblem, TDiscretisation, TSolution>
    where TDiscretisation : Discretisation<TProblem, TSolution>
    where TSolution : Solution<TProblem>
{
    public abstract IReadOnlyList<Invariant<TProblem, TSolution>> Invariants { get; }

    public sealed override IBlockStages Stages => new Stages<TProblem, TDiscretisation, TSolution>(this);

    /// <summary>Gathers every fault, and survives null, NaN and infinity anywhere.</summary>
    /// <remarks>A part that is the very same object as in <paramref name="passed"/> was found valid before.</remarks>
    public abstract void Validate(TProblem problem, TProblem? passed, Faults faults);

    public abstract TDiscretisation[] Discretise(ReadOnlySpan<TProblem> problems, StageContext context);

    /// <summary>A case that cannot be solved gets a solution whose assessment is <see cref="Assessment.Failed"/>.</summary>
    public abstract TSolution[] Solve(ReadOnlySpan<TDiscretisation> discretisations, StageContext context);

    /// <summary>Adds the rows of the tables wanted. It never sees a failed solution, nor an empty block.</summary>
    public abstract void PostProcess(ReadOnlySpan<TSolution> solutions, BlockResults results, StageContext context);

    /// <inheritdoc cref="Kind.Lacks"/>
    public abstract string? Lacks(TProblem problem, Table table);

    /// <summary>The rough cost of a valid problem, from which blocks and parts are sized.</summary>
    public abstract Effort Estimate(TProblem problem);

    /// <summary>The geometry of a valid problem, for the report.</summary>
    public abstract Sketch Draw(TProblem problem);

    public sealed override string? Lacks(Problem problem, Table table) => Lacks((TProblem)problem, table);

    public sealed override Effort Estimate(Problem problem) => Estimate((TProblem)problem);

    public sealed override Sketch Draw(Problem problem) => Draw((TProblem)problem);

    public sealed override object DiscretiseAlone(Problem problem, StageContext context) => Discretise([(TProblem)problem], context)[0];

    public sealed override Solution SolveAlone(object discretisation, StageContext context) =>
        Solve([(TDiscretisation)discretisation], context)[0];

    public sealed override Results PostProcessAlone(Solution solution, StageContext context)
    {
        var batch = new Batch([.. Tables.Where(solution.Source.Wants)]);
        batch.Open(1);
        Tabulate([(TSolution)solution], [0], batch, context);
        batch.Close();
        return batch.ToResults(CaseGrid.Single);
    }

    /// <summary>Records each solution's assessment, and post-processes those that did not fail.</summary>
    public void Tabulate(TSolution[] solutions, ReadOnlySpan<int> cases, Batch batch, StageContext context)
    {
        var (solved, numbers, count) = (new TSolution[solutions.Length], new int[solutions.Length], 0);
        for (var i = 0; i < solutions.Length; i++)
        {
            batch.Assessment(cases[i]) = solutions[i].Assessment;
            if (solutions[i].Assessment.Status == CaseStatus.Failed)
                continue;
            (solved[count], numbers[count]) = (solutions[i], cases[i]);
            count++;
        }
        if (count > 0)
            PostProcess(solved.AsSpan(0, count), new BlockResults(batch, numbers), context);
    }

    protected sealed override void ValidateAny(Problem problem, Problem? passed, Faults faults) =>
        Validate((TProblem)problem, (TProblem?)passed, faults);
}

/// <summary>The rough cost of one case. A factor of three either way does no harm, but it must follow from the problem alone.</summary>
/// <param name="Seconds">The time on one core, without the shared work.</param>
/// <param name="Values">The number of cells in its tables.</param>
internal sealed record Effort(double Seconds, double Values)
{
    /// <summary>The time of work that is done once for all cases whose <see cref="SharedBy"/> are equal.</summary>
    public double SharedSeconds { get; init; }

    public object? SharedBy { get; init; }
}

/// <summary>Columns of a table that a summary shows.</summary>
internal sealed record Headline(Table Table, params Column[] Columns);

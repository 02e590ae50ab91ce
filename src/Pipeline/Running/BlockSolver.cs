namespace FieldPipe;

/// <summary>A case to solve, with the value of its goal's key; or one whose goal could not be reached.</summary>
internal readonly record struct CaseRequest(long Id, double GoalValue, string? Failure = null);

/// <summary>Takes one block of cases through every stage.</summary>
/// <param name="source">The sweep.</param>
/// <param name="context">The thread's context.</param>
/// <param name="only">The tables to compute in place of the problem's own.</param>
internal sealed class BlockSolver(CaseSource source, StageContext context, ValueList<string>? only = null)
{
    private readonly CaseCursor cursor = source.NewCursor();
    private readonly IBlockStages stages = source.Stages;
    private readonly Faults faults = new();
    private Problem? passed;

    public void Solve(ReadOnlySpan<CaseRequest> requests, Batch batch)
    {
        var first = batch.Open(requests.Length);
        var (problems, cases, count) = (new Problem[requests.Length], new int[requests.Length], 0);
        for (var i = 0; i < requests.Length; i++)
        {
            batch.GoalValue(first + i) = requests[i].GoalValue;
            if ((requests[i].Failure ?? Admit(requests[i])) is { } failure)
            {
                batch.Assessment(first + i) = Assessment.Failed(failure);
                continue;
            }
            (problems[count], cases[count]) = (passed!, first + i);
            count++;
        }
        if (count > 0)
            Run(problems.AsSpan(0, count), cases.AsSpan(0, count), batch);
        batch.Close();
    }

    /// <summary>Why a case is impossible; or null, and its problem is then <see cref="passed"/>.</summary>
    private string? Admit(CaseRequest request)
    {
        faults.Clear();
        var problem = cursor.At(request.Id, request.GoalValue, faults);
        if (only is not null)
            problem = problem with { Tables = only };
        if (faults.Count > 0 || !source.Kind.Admits(problem, passed, faults))
            return string.Join("; ", faults.Found.Take(5));
        passed = problem;
        return null;
    }

    /// <summary>An exception is a bug, but it must not cost a batch its other cases: they are solved one by one.</summary>
    private void Run(ReadOnlySpan<Problem> problems, ReadOnlySpan<int> cases, Batch batch)
    {
        try
        {
            stages.Run(problems, cases, batch, context);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            if (problems.Length == 1)
            {
                batch.Assessment(cases[0]) = Assessment.Failed($"internal error, please report it with this problem: {error.Message}");
                return;
            }
            batch.Undo();
            for (var i = 0; i < problems.Length; i++)
                Run(problems.Slice(i, 1), cases.Slice(i, 1), batch);
        }
    }
}

namespace FieldPipe;

/// <summary>One thread's way through parts: each block is bound, validated and solved into a batch whose storage is used again.</summary>
internal sealed class PartSolver(Job job, StageContext context, Action<int> advance)
{
    private readonly BlockSolver solver = new(job.Source, context);
    private readonly Batch batch = new(job.Tables);
    private GoalSeeker? seeker;

    /// <summary>The batches of a part. Each lasts until the next is asked for.</summary>
    public IEnumerable<Batch> Solve(long part, ISlabOutlet? outlet = null)
    {
        batch.Outlet = outlet;
        var (next, end) = job.Layout.CasesOf(part);
        while (next < end)
        {
            batch.Restart(next);
            while (next < end && !batch.IsFull)
            {
                context.StopIfCancelled();
                var count = (int)Math.Min(job.Layout.CasesPerBlock, end - next);
                solver.Solve(Requests(next, count), batch);
                next += count;
                advance(count);
            }
            yield return batch;
        }
    }

    /// <summary>The problem of one case, with its goal reached.</summary>
    public Problem? ProblemOf(long id, Faults faults)
    {
        var request = Requests(id, 1)[0];
        if (request.Failure is { } failure)
            faults.Add("", failure);
        var problem = request.Failure is null ? job.Source.NewCursor().At(id, request.GoalValue, faults) : null;
        return faults.Count == 0 ? problem : null;
    }

    private CaseRequest[] Requests(long first, int count)
    {
        if (job.Grid.Goal is { } goal)
            return (seeker ??= new(goal, job.Source, context)).Seek(first, count);
        var requests = new CaseRequest[count];
        for (var i = 0; i < count; i++)
            requests[i] = new(first + i, Cell.Null);
        return requests;
    }
}

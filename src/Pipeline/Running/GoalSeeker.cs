namespace FieldPipe;

/// <summary>Finds the value of a goal's key in each case of a block. The cases search in step, so every trial is still a block.</summary>
internal sealed class GoalSeeker(GoalKey key, CaseSource source, StageContext context)
{
    public const int TypicalSolves = 10;

    private readonly BlockSolver solver = new(source, context, [key.Goal.Table]);
    private readonly Batch trials = new([source.Kind.TableNamed(key.Goal.Table)!]);

    public CaseRequest[] Seek(long first, int count)
    {
        var found = new CaseRequest[count];
        var all = Enumerable.Range(0, count).ToArray();
        var lows = Measure([.. all.Select(i => new CaseRequest(first + i, key.Low))]);
        var highs = Measure([.. all.Select(i => new CaseRequest(first + i, key.High))]);
        var searches = new List<(int Case, RootSearch Search)>();
        foreach (var i in all)
        {
            found[i] = new(first + i, Cell.Null, lows[i].Failure ?? highs[i].Failure ?? NotBracketed(lows[i].Value, highs[i].Value));
            if (found[i].Failure is null)
                searches.Add(
                    (i, new(key.Low, lows[i].Value - key.Goal.Value, key.High, highs[i].Value - key.Goal.Value, lows[i].Tolerance)));
        }
        var open = searches.FindAll(item => !item.Search.IsDone);
        for (; open.Count > 0; open.RemoveAll(item => item.Search.IsDone || found[item.Case].Failure is not null))
        {
            context.StopIfCancelled();
            var readings = Measure([.. open.Select(item => new CaseRequest(first + item.Case, item.Search.Next))]);
            foreach (var ((i, search), reading) in open.Zip(readings))
            {
                found[i] = found[i] with { Failure = reading.Failure };
                search.Tell(reading.Value - key.Goal.Value);
            }
        }
        foreach (var (i, search) in searches.Where(item => found[item.Case].Failure is null))
            found[i] = search.IsJump
                ? found[i] with
                {
                    Failure = $"goal: {key.Goal.Column} jumps across the target {key.Goal.Value:G6} at {key.Path} = {search.Best:G9}",
                }
                : found[i] with
                {
                    GoalValue = search.Best,
                };
        return found;
    }

    private string? NotBracketed(double low, double high) => Math.Sign(low - key.Goal.Value) * Math.Sign(high - key.Goal.Value) <= 0
        ? null
        : $"goal: the ends do not bracket the target {key.Goal.Value:G6}: "
            + $"{key.Goal.Column} is {low:G6} at {key.Path} = {key.Low:G6}, and {high:G6} at {key.High:G6}";

    private Reading[] Measure(CaseRequest[] requests)
    {
        trials.Restart(0);
        solver.Solve(requests, trials);
        var (rows, messages) = (trials.Buffers[0], trials.Buffers[1].Store(CasesTable.Message).Texts);
        var column = RealReader.Find(rows.Stores, key.Goal.Column)!;
        var tests = key.Goal.Row.Select(match => match.Against(rows.Stores)!).ToArray();
        var picked = Enumerable
            .Range(0, rows.Count)
            .Where(row => tests.All(test => test(row)))
            .ToLookup(row => rows.Cases[row], row => column[row]);
        return
        [
            .. requests.Select(
                (request, i) =>
                {
                    var cause =
                        trials.Assessment(i).Status == CaseStatus.Failed ? messages[i]
                        : picked[i].Count() is var count and not 1 ? $"`where` must pick one row of {key.Goal.Table}, but it picks {count}"
                        : double.IsNaN(picked[i].First()) ? $"{key.Goal.Column} has no value"
                        : null;
                    return cause is null
                        ? new Reading(picked[i].First(), trials.Assessment(i).Tolerance, null)
                        : new Reading(0, 0, $"goal: the target cannot be bracketed, since at {key.Path} = {request.GoalValue:G6}: {cause}");
                }),
        ];
    }

    private readonly record struct Reading(double Value, double Tolerance, string? Failure);
}

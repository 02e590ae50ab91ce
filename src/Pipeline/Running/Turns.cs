namespace FieldPipe;

/// <summary>Pieces of work that are prepared side by side, and finished one at a time in their order.</summary>
internal sealed class Turns
{
    private readonly object gate = new();
    private int claimed, finished;
    private bool isBroken;

    private Turns()
    {
    }

    /// <param name="count">The number of pieces.</param>
    /// <param name="context">The threads. Each holds one piece at a time.</param>
    /// <param name="prepare">Prepares a piece, and returns what finishes it.</param>
    public static void Take(int count, StageContext context, Func<int, Action> prepare)
    {
        var turns = new Turns();
        // Pieces are claimed in order, whatever the order of the loop, so the one that is waited for always has a thread.
        context.For(count, _ => turns.DoNext(prepare));
    }

    private void DoNext(Func<int, Action> prepare)
    {
        var (piece, isDone) = (Interlocked.Increment(ref claimed) - 1, false);
        try
        {
            var finish = prepare(piece);
            if (Await(piece))
                finish();
            isDone = true;
        }
        finally
        {
            lock (gate)
            {
                (finished, isBroken) = (finished + 1, isBroken || !isDone);
                Monitor.PulseAll(gate);
            }
        }
    }

    /// <summary>False if another piece has thrown.</summary>
    private bool Await(int piece)
    {
        lock (gate)
        {
            while (finished < piece && !isBroken)
                Monitor.Wait(gate);
            return !isBroken;
        }
    }
}

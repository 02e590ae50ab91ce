namespace FieldPipe;

/// <summary>Pieces of work that are prepared side by side, and finished one at a time in their order.</summary>
/// <remarks>A thread whose piece is early leaves it for whichever thread finishes the one before, and goes on to another.</remarks>
internal sealed class Turns
{
    /// <summary>What finishes each prepared piece, in a ring. Its length bounds the pieces under way, and so their memory.</summary>
    private readonly Action?[] waiting;

    private int claimed, finished;
    private bool isBroken;

    private Turns(int threads) => waiting = new Action?[2 * threads];

    /// <param name="count">The number of pieces.</param>
    /// <param name="context">The threads.</param>
    /// <param name="prepare">Prepares a piece, and returns what finishes it.</param>
    public static void Take(int count, StageContext context, Func<int, Action> prepare)
    {
        var turns = new Turns(context.Threads);
        // Pieces are claimed in order, whatever the order of the loop, so the one that is waited for always has a thread.
        context.For(count, _ => turns.DoNext(prepare));
    }

    private void DoNext(Func<int, Action> prepare)
    {
        if (Claim() is not { } piece)
            return;
        try
        {
            for (var finish = Offer(piece, prepare(piece)); finish is not null; finish = Advance())
                finish();
        }
        catch
        {
            lock (waiting)
            {
                isBroken = true;
                Monitor.PulseAll(waiting);
            }
            throw;
        }
    }

    /// <summary>Null if another piece has thrown.</summary>
    private int? Claim()
    {
        lock (waiting)
        {
            while (claimed - finished == waiting.Length && !isBroken)
                Monitor.Wait(waiting);
            return isBroken ? null : claimed++;
        }
    }

    /// <summary>Hands back the action if its turn has come, and otherwise keeps it.</summary>
    private Action? Offer(int piece, Action finish)
    {
        lock (waiting)
        {
            if (piece == finished)
                return finish;
            waiting[piece % waiting.Length] = finish;
            return null;
        }
    }

    /// <summary>Ends a turn, and hands over the next piece if it is ready.</summary>
    private Action? Advance()
    {
        lock (waiting)
        {
            finished++;
            Monitor.PulseAll(waiting);
            return Interlocked.Exchange(ref waiting[finished % waiting.Length], null);
        }
    }
}

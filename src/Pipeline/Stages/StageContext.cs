using System.Runtime.ExceptionServices;

namespace FieldPipe;

/// <summary>What the runner lends to a stage: threads, and work done before. Neither may change a result.</summary>
internal sealed class StageContext(int threads, Memo memo, CancellationToken cancellation)
{
    /// <summary>For one problem solved from code.</summary>
    public static StageContext Alone() => new(Environment.ProcessorCount, new Memo(), CancellationToken.None);

    /// <summary>The most threads that <see cref="For"/> uses.</summary>
    public int Threads => threads;

    /// <summary>For work too small to share out.</summary>
    public StageContext OnOneThread() => threads == 1 ? this : new(1, memo, cancellation);

    /// <summary>Call this every tenth of a second or so in long work, so that an interrupted run stops promptly.</summary>
    public void StopIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>The value of a pure function of <paramref name="key"/>, computed once for the whole run if memory allows.</summary>
    /// <param name="key">A value that compares by content, of a type that only this function uses. A call costs about 100 ns.</param>
    /// <param name="compute">Must depend on the key alone, and give an immutable value.</param>
    /// <param name="bytes">Roughly what the value holds.</param>
    public TValue Reuse<TKey, TValue>(TKey key, Func<TKey, TValue> compute, Func<TValue, long> bytes)
        where TKey : notnull
        where TValue : class => memo.Get(key, compute, bytes);

    /// <summary>
    /// Runs independent pieces of one block on the threads that the runner can spare. The pieces must not depend on their number.
    /// </summary>
    public void For(int count, Action<int> piece)
    {
        if (threads > 1 && count > 1)
        {
            InParallel(count, piece);
            return;
        }
        for (var i = 0; i < count; i++)
        {
            StopIfCancelled();
            piece(i);
        }
    }

    private void InParallel(int count, Action<int> piece)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, piece);
        }
        catch (AggregateException several)
        {
            ExceptionDispatchInfo.Throw(several.InnerExceptions[0]);
        }
    }
}

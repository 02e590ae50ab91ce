using System.Runtime.ExceptionServices;

namespace FieldPipe;

/// <summary>Does numbered pieces of work on several threads and yields them in order, never running far ahead of the reader.</summary>
internal static class OrderedParallel
{
    /// <summary>
    /// Maps 0 to <paramref name="count"/> − 1. Each thread makes a worker of its own, which stops when its token says so.
    /// </summary>
    /// <param name="count">The number of pieces.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="ahead">The most pieces that may be started but not yet read.</param>
    /// <param name="newWorker">Makes a thread's worker.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IEnumerable<T> Map<T>(
        long count, int threads, long ahead, Func<CancellationToken, Func<long, T>> newWorker, CancellationToken cancellation)
    {
        if (threads <= 1 || count <= 1)
        {
            var work = newWorker(cancellation);
            for (var i = 0L; i < count; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                yield return work(i);
            }
            yield break;
        }
        using var crew = new Crew<T>(count, ahead, cancellation);
        crew.Start((int)Math.Min(threads, count), newWorker);
        for (var i = 0L; i < count; i++)
            yield return crew.Take();
    }

    private sealed class Crew<T>(long count, long ahead, CancellationToken cancellation) : IDisposable
    {
        private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        private readonly Dictionary<long, T> finished = [];
        private readonly List<Thread> threads = [];
        private ExceptionDispatchInfo? failure;
        private long started, taken;

        public void Start(int size, Func<CancellationToken, Func<long, T>> newWorker)
        {
            for (var i = 0; i < size; i++)
            {
                threads.Add(new Thread(() => Work(newWorker)) { IsBackground = true });
                threads[i].Start();
            }
        }

        public T Take()
        {
            lock (finished)
            {
                while (failure is null && !finished.ContainsKey(taken))
                    Monitor.Wait(finished);
                failure?.Throw();
                finished.Remove(taken++, out var piece);
                Monitor.PulseAll(finished);
                return piece!;
            }
        }

        public void Dispose()
        {
            Fail(new OperationCanceledException());
            threads.ForEach(thread => thread.Join());
            stop.Dispose();
        }

        private void Work(Func<CancellationToken, Func<long, T>> newWorker)
        {
            try
            {
                var work = newWorker(stop.Token);
                while (Claim() is { } index)
                {
                    var piece = work(index);
                    lock (finished)
                    {
                        finished[index] = piece;
                        Monitor.PulseAll(finished);
                    }
                }
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        private long? Claim()
        {
            lock (finished)
            {
                while (failure is null && started < count && started - taken >= ahead)
                    Monitor.Wait(finished);
                stop.Token.ThrowIfCancellationRequested();
                return failure is null && started < count ? started++ : null;
            }
        }

        private void Fail(Exception error)
        {
            lock (finished)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(finished);
            }
            stop.Cancel();
        }
    }
}

namespace FieldPipe;

/// <summary>Remembers the values of pure functions during a run, in bounded memory.</summary>
/// <remarks>It forgets at random: a sweep cycles through its keys, and dropping the oldest would always drop the next one needed.</remarks>
internal sealed class Memo(long mostBytes = 96 << 20)
{
    private const int LeastEntryBytes = 8192;

    private readonly Dictionary<object, Lazy<object>> values = [];
    private readonly List<Held> finished = [];
    private readonly Random victims = new(1);
    private long held;

    public TValue Get<TKey, TValue>(TKey key, Func<TKey, TValue> compute, Func<TValue, long> bytes)
        where TKey : notnull
        where TValue : class
    {
        object boxed = key;
        Lazy<object>? entry;
        lock (values)
            if (!values.TryGetValue(boxed, out entry))
                values[boxed] = entry = NewEntry(key, compute, bytes);
        return (TValue)entry.Value;
    }

    private Lazy<object> NewEntry<TKey, TValue>(TKey key, Func<TKey, TValue> compute, Func<TValue, long> bytes)
        where TKey : notnull
        where TValue : class => new(() =>
    {
        var value = compute(key);
        Keep(key, Math.Max(bytes(value), LeastEntryBytes));
        return value;
    });

    private void Keep(object key, long bytes)
    {
        lock (values)
        {
            for (held += bytes; held > mostBytes && finished.Count > 0; finished.RemoveAt(finished.Count - 1))
            {
                var victim = victims.Next(finished.Count);
                values.Remove(finished[victim].Key);
                held -= finished[victim].Bytes;
                finished[victim] = finished[^1];
            }
            finished.Add(new(key, bytes));
        }
    }

    private sealed record Held(object Key, long Bytes);
}

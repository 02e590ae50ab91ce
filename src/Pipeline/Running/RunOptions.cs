namespace FieldPipe;

/// <summary>How a sweep is run. No option changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>The most threads to use; by default, one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Stops the run, which then throws <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Told of the cases done so far, from any thread but one call at a time.</summary>
    public IProgress<SweepProgress>? Progress { get; init; }
}

/// <summary>How far a run has come.</summary>
/// <param name="Done">The cases finished in this run.</param>
/// <param name="Total">The cases that this run has to solve.</param>
public readonly record struct SweepProgress(long Done, long Total);

extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe.Io;

/// <summary>How a sweep is written.</summary>
public sealed record WriteOptions
{
    /// <summary>Threads, cancellation and progress.</summary>
    public RunOptions Run { get; init; } = new();

    /// <summary>Whether to replace earlier results in the folder. A file that fieldpipe did not write is never removed.</summary>
    public bool Force { get; init; }

    /// <summary>The share of a problem file's parts to write; by default, all.</summary>
    public Shard Shard { get; init; } = new(1, 1);
}

/// <summary>Writes sweeps to result folders.</summary>
public static class SweepFiles
{
    /// <summary>Solves a sweep into a folder of Parquet tables, in memory that does not grow with the number of cases.</summary>
    /// <remarks>A <see cref="ProblemFile"/> resumes where an earlier run stopped. A sweep built in code cannot be recognised, so it needs
    /// an empty folder or <see cref="WriteOptions.Force"/>. A failure to write is a fault too.</remarks>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static Validation<Fault, ResultFolder> WriteTo(this Sweep sweep, string folder, WriteOptions? options = null) =>
        Validations.Of(faults => IsUsable(sweep, folder, options ??= new(), faults) ? Write(sweep, folder, options, faults) : null);

    private static bool IsUsable(Sweep sweep, string folder, WriteOptions options, Faults faults) =>
        faults.Present("sweep", sweep)
        & (!string.IsNullOrEmpty(folder) || faults.Add("folder", "is required"))
        & faults.Between("shard", options.Shard.Number, 1, options.Shard.Count)
        & (options.Shard.Count == 1 || sweep is ProblemFile
            || faults.Add("shard", "needs a problem file, since sweeps built in code cannot recognise each other"));

    private static ResultFolder? Write(Sweep sweep, string folder, WriteOptions options, Faults faults)
    {
        if (sweep.Plan(faults) is not { } job)
            return null;
        try
        {
            var manifest = Manifest.Of(job, (sweep as ProblemFile)?.Origin ?? Origin.OfCode(job.Example));
            var claim = FolderClaim.Ask(folder, manifest, options.Force, faults);
            if (claim is not null)
                FolderRun.Run(job, claim, options.Shard, options.Force, options.Run ?? new());
            return claim?.Folder;
        }
        catch (Exception error) when (AtomicFile.IsWriteFailure(error))
        {
            faults.Add(new Fault("", $"could not be written: {AtomicFile.CauseOf(error)}") { File = folder });
            return null;
        }
    }
}

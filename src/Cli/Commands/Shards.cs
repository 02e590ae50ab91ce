using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>Reads <c>--shard</c>.</summary>
internal static class Shards
{
    /// <summary>The share of the parts, and the threads to use unless <c>--threads</c> says otherwise.</summary>
    public static (Shard Shard, int Threads) Read(string? given, Func<string, string?> variable, Faults faults)
    {
        if (given == "auto")
            return OfSlurm(name => int.TryParse(variable($"SLURM_{name}"), out var number) ? number : null, faults);
        if (given is null)
            return (new(1, 1), Environment.ProcessorCount);
        var (number, count) =
            given.Split('/') is [var k, var n] && int.TryParse(k, out var first) && int.TryParse(n, out var second)
                ? (first, second)
                : (0, 0);
        if (number < 1 || number > count)
            faults.Add("--shard", $"must be `auto`, or K/N with K from 1 to N, not \"{given}\"");
        return (new(number, count), Environment.ProcessorCount);
    }

    private static (Shard, int) OfSlurm(Func<string, int?> slurm, Faults faults)
    {
        // A task sees every core of its node, so its threads come from what it was allotted.
        var threads = Math.Max(slurm("CPUS_PER_TASK") ?? 1, 1);
        if (slurm("ARRAY_TASK_ID") is not { } id || (slurm("ARRAY_TASK_COUNT") ?? slurm("ARRAY_TASK_MAX")) is null)
        {
            faults.Add("--shard", "`auto` needs a Slurm job array, but SLURM_ARRAY_TASK_ID or SLURM_ARRAY_TASK_COUNT is not set");
            return (new(1, 1), threads);
        }
        var (first, step, last) = (slurm("ARRAY_TASK_MIN") ?? 1, Math.Max(slurm("ARRAY_TASK_STEP") ?? 1, 1), slurm("ARRAY_TASK_MAX"));
        var count = slurm("ARRAY_TASK_COUNT") ?? (last!.Value - first) / step + 1;
        var shard = new Shard((id - first) / step + 1, count);
        if (id < first || (id - first) % step != 0 || shard.Number > count || (last is not null && last - first != (count - 1L) * step))
            faults.Add("--shard", "`auto` needs a job array of evenly spaced tasks, such as 1-20; otherwise give K/N");
        return (shard, threads);
    }
}

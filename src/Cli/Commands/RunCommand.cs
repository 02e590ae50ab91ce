using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class RunCommand
{
    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var problems = command.Takes<string[]>("PROBLEM", "Problem files, TOML or JSON", ArgumentArity.OneOrMore);
        var output = command.Offers<string>("--out", "DIR",
            "The result folder, or with several problems the folder that holds theirs; by default results/<file stem>");
        var threads = command.Counts("--threads", "The most threads to use; by default, one for each processor");
        var shard = command.Offers<string>("--shard", "K/N|auto",
            "Compute only share K of N; `auto` takes K, N and the threads from a Slurm job array");
        var force = command.Offers<bool>("--force", null, "Replace earlier results in the folder; other files are kept");
        var quiet = command.Offers<bool>("--quiet", null, "Print only errors");
        return (parsed, terminal) =>
        {
            var faults = new Faults();
            var (share, allotted) = Shards.Read(parsed.GetValue(shard), terminal.Variable, faults);
            var options = new WriteOptions
            {
                Force = parsed.GetValue(force),
                Shard = share,
                Run = new()
                {
                    Threads = parsed.GetValue(threads) is > 0 and var asked ? asked : allotted,
                    Cancellation = terminal.Interruption,
                },
            };
            var runs = Prepare(parsed.GetValue(problems)!, parsed.GetValue(output), options.Force, faults);
            if (faults.Count > 0)
                return terminal.Refuse(faults);
            var allSolved = true;
            foreach (var run in runs)
            {
                if (!ReferenceEquals(run, runs[0]) && !parsed.GetValue(quiet))
                    terminal.Say();
                allSolved &= Run(run.File, run.Claim, options, parsed.GetValue(quiet), terminal);
            }
            return allSolved ? ExitStatus.Done : ExitStatus.Incomplete;
        };
    }

    /// <summary>Every problem and every folder is checked before anything is written.</summary>
    private static List<Prepared> Prepare(string[] paths, string? output, bool force, Faults faults)
    {
        var (runs, stems) = (new List<Prepared>(), new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase));
        foreach (var path in paths)
        {
            var stem = Path.GetFileNameWithoutExtension(path).Trim('.') is { Length: > 0 } name ? name : "problem";
            var folder = output is not null && paths.Length == 1 ? output : Path.Combine(output ?? "results", stem);
            if (path.StartsWith('-') && !File.Exists(path))
                faults.Add(path, "is not an option of `run`; see `fieldpipe run --help`");
            else if (!stems.TryAdd(stem, path))
                faults.Add(new Fault("", $"has the same file stem as {stems[stem]}, so both would be written to {folder}") { File = path });
            else if (ProblemFile.Read(path, faults) is { } file
                && FolderClaim.Ask(folder, Manifest.Of(file.Job, file.Origin), force, faults) is { } claim)
                runs.Add(new(file, claim));
        }
        return runs;
    }

    /// <summary>Whether every case solved.</summary>
    private static bool Run(ProblemFile file, FolderClaim claim, WriteOptions options, bool isQuiet, Terminal terminal)
    {
        RunOutcome outcome;
        using (var progress = isQuiet ? null : new ProgressBar(terminal))
            outcome = FolderRun.Run(file.Job, claim, options.Shard, options.Force, options.Run with { Progress = progress });
        if (!isQuiet)
            Summary.Print(file.Job, claim.Folder, outcome, terminal);
        var (failed, total) = (outcome.Tally.Failed, outcome.Tally.Total);
        if (failed > 0)
            terminal.Fail(ExitStatus.Incomplete, $"{claim.Folder.Path}: {failed} of {total} cases failed; the table `cases` says why");
        return failed == 0;
    }

    private sealed record Prepared(ProblemFile File, FolderClaim Claim);
}

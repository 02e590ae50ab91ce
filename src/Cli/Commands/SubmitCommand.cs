using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class SubmitCommand
{
    /// <summary>The script is always this. Paths reach it as its arguments, so no shell ever reads them.</summary>
    private const string Script = "#!/bin/sh\nexec \"$@\"\n";

    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var problem = command.Takes<string>("PROBLEM", Declarations.ProblemMeaning);
        var extra = command.Takes<string[]>("SBATCH_OPTIONS", "Options for sbatch, after --", ArgumentArity.ZeroOrMore);
        var output = command.Offers<string>("--out", "DIR", "The result folder, which every node must see", isRequired: true);
        var tasks = command.Counts("--tasks", "The number of tasks in the job array", isRequired: true);
        var wait = command.Offers<bool>("--wait", null, "Wait for the job, then report on the folder");
        var force = command.Offers<bool>("--force", null, "Replace another problem's results in the folder; other files are kept");
        return (parsed, terminal) =>
        {
            var (faults, path, options) = (new Faults(), parsed.GetValue(problem)!, parsed.GetValue(extra) ?? []);
            var afterDashes = parsed.Tokens.SkipWhile(token => token.Value != "--").Skip(1).Count();
            if (options.Length > afterDashes)
                faults.Add(options[0], "is not an option of `submit`; options for sbatch go after --");
            var claim = ProblemFile.Read(path, faults) is { } file
                ? FolderClaim.Ask(parsed.GetValue(output)!, Manifest.Of(file.Job, file.Origin), parsed.GetValue(force), faults)
                : null;
            return claim is null || faults.Count > 0
                ? terminal.Refuse(faults)
                : Submit(new(path, claim, parsed.GetValue(tasks), options), parsed.GetValue(wait), parsed.GetValue(force), terminal);
        };
    }

    private static ExitStatus Submit(Request request, bool wait, bool force, Terminal terminal)
    {
        var (claim, parts) = (request.Claim, request.Claim.Folder.Manifest.Parts);
        if (request.Tasks > parts)
            terminal.Say($"The problem has only {parts} parts, so {request.Tasks - parts} tasks will have nothing to do.");
        // Earlier results are removed once, here, and only when Slurm has said that it would take the job.
        if (force && !claim.Resumes)
        {
            if (Sbatch(request, ["--test-only"], terminal).Status != 0)
                return terminal.Fail(ExitStatus.Refused, "the job was not submitted");
            claim.Take();
        }
        // With --wait, sbatch exits as the tasks did, so only the job's number shows that it was taken.
        var (status, printed) = Sbatch(request, wait ? ["--wait"] : [], terminal);
        if (status != 0 && !printed)
            return terminal.Fail(ExitStatus.Refused, "the job was not submitted");
        claim.Take();
        if (wait)
            return StatusCommand.Print(claim.Folder, terminal) is { IsComplete: true, Tally.Failed: 0 }
                ? ExitStatus.Done
                : ExitStatus.Incomplete;
        terminal.Say($"Follow it with `fieldpipe status` on {claim.Folder.Path}");
        return ExitStatus.Done;
    }

    private static (int Status, bool Printed) Sbatch(Request request, string[] mode, Terminal terminal)
    {
        var script = Path.GetTempFileName();
        try
        {
            File.WriteAllText(script, Script);
            string[] arguments =
            [
                $"--array=1-{request.Tasks}",
                "--job-name=fieldpipe",
                .. mode,
                .. request.Options,
                script,
                .. TaskCommand(request),
            ];
            using var sbatch = Process.Start(new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true })!;
            var printed = false;
            for (; sbatch.StandardOutput.ReadLine() is { } line; printed = true)
                terminal.Say(line);
            sbatch.WaitForExit();
            terminal.Interruption.ThrowIfCancellationRequested();
            return (sbatch.ExitCode, printed);
        }
        catch (Win32Exception error)
        {
            terminal.Fail(
                ExitStatus.Refused,
                $"sbatch could not be started; is Slurm installed and on the PATH? ({new Win32Exception(error.NativeErrorCode).Message})");
            return (-1, false);
        }
        finally
        {
            File.Delete(script);
        }
    }

    private static string[] TaskCommand(Request request)
    {
        var host = Environment.ProcessPath!;
        string[] self = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(SubmitCommand).Assembly.Location] : [host];
        return [.. self, "run", Path.GetFullPath(request.Problem), "--out", Path.GetFullPath(request.Claim.Folder.Path), "--shard", "auto"];
    }

    private sealed record Request(string Problem, FolderClaim Claim, int Tasks, string[] Options);
}

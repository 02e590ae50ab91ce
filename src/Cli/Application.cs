using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary>The command line: its verbs, and how their failures become exit statuses.</summary>
internal static class Application
{
    private static readonly Verb[] Verbs =
    [
        new("new", "Print an example problem to start from, or list the kinds and their examples", NewCommand.Declare,
            "new half-space > line.toml",
            "new half-space pipeline > pipeline.toml",
            "new"),
        new("check", "Validate a problem, and list its cases, tables and columns, without solving it", CheckCommand.Declare,
            "check line.toml"),
        new("run", "Solve problem files, and write their tables as Parquet", RunCommand.Declare,
            "run line.toml",
            "run a.toml b.toml --out results --threads 8",
            "run sweep.toml --out results/sweep --shard 3/20"),
        new("show", "Print a table of a result folder, or list its tables", ShowCommand.Declare,
            "show results/line phase_impedance",
            "show results/sweep cases --where status=failed --rows 10",
            "show results/line"),
        new("report", "Write a result folder's geometry, headline numbers and plots as one HTML page", Report.ReportCommand.Declare,
            "report results/line",
            "report results/line --out line.html --figures figures"),
        new("export", "Write results as CSV, Touchstone, an OpenDSS line code or a SPICE subcircuit", ExportCommand.Declare,
            "export results/line --format opendss --out line.dss",
            "export results/line --format csv --table impedance --out z.csv",
            "export results/pair --format touchstone --out pair.s4p",
            "export results/pair --format spice --where frequency=1GHz --out pair.cir"),
        new("status", "Count the cases of a result folder that solved, warned, failed or are missing", StatusCommand.Declare,
            "status results/sweep"),
        new("verify", "Check the physical invariants on your own problem", VerifyCommand.Declare,
            "verify line.toml",
            "verify sweep.toml --cases 20 --out results/checks"),
        new("submit", "Check a problem, then run it as a Slurm job array", SubmitCommand.Declare,
            "submit sweep.toml --out results/sweep --tasks 50 --wait -- --partition=short --cpus-per-task=8"),
        new("schema", "Print the JSON Schema of problem files, for completion in editors", SchemaCommand.Declare,
            "schema > problem.schema.json"),
    ];

    public static ExitStatus Run(string[] args, Terminal terminal)
    {
        if (args is [[not '-' and not '[', ..] name, ..] && !Array.Exists(Verbs, verb => verb.Name == name))
        {
            var suggestion = Spelling.Suggest(name, Array.ConvertAll(Verbs, verb => verb.Name));
            terminal.Fail(ExitStatus.Refused, $"there is no command `{name}`{suggestion}");
            terminal.Error.WriteLine("See `fieldpipe --help`.");
            return ExitStatus.Refused;
        }
        // With response files on, a path that starts with @ would be read as more arguments.
        var parsed = Root(args, terminal).Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                terminal.Fail(ExitStatus.Refused, error.Message);
            var verb = parsed.CommandResult.Parent is null ? "" : $"{parsed.CommandResult.Command.Name} ";
            terminal.Error.WriteLine($"See `fieldpipe {verb}--help`.");
            return ExitStatus.Refused;
        }
        var status = Guarded(parsed, terminal);
        return args.Length == 0 ? ExitStatus.Refused : status;
    }

    private static RootCommand Root(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Solves canonical electromagnetic problems to near machine precision, and writes Parquet.");
        // Declaring only the verb that is named keeps the others' code from being loaded.
        var named = Array.FindAll(Verbs, verb => args.Length > 0 && verb.Name == args[0]);
        foreach (var verb in named.Length > 0 ? named : Verbs)
        {
            var command = new Command(verb.Name, verb.Summary);
            var act = verb.Declare(command);
            command.SetAction(parsed => (int)act(parsed, terminal));
            root.Subcommands.Add(command);
        }
        Help.Install(root, Verbs, terminal);
        return root;
    }

    private static ExitStatus Guarded(ParseResult parsed, Terminal terminal)
    {
        try
        {
            var streams = new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error };
            streams.EnableDefaultExceptionHandler = false;
            return (ExitStatus)parsed.Invoke(streams);
        }
        catch (OperationCanceledException)
        {
            return terminal.Fail(ExitStatus.Interrupted, "interrupted; the parts written so far are whole, and the same command resumes");
        }
        catch (Exception error) when (AtomicFile.IsWriteFailure(error))
        {
            return terminal.Fail(ExitStatus.CannotWrite, $"the output could not be written: {AtomicFile.CauseOf(error)}");
        }
        catch (OutOfMemoryException)
        {
            const string Advice = "try fewer --threads, probes or tables";
            return terminal.Fail(ExitStatus.CannotWrite, $"the output could not be written: out of memory; {Advice}");
        }
        catch (Exception error)
        {
            var cause = $"{error.GetType().Name}: {error.Message}";
            return terminal.Fail(ExitStatus.CannotWrite, $"internal error, please report it with this problem: {cause}");
        }
    }
}

/// <summary>A verb of the command.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Declare">Adds its arguments and options to a command, and returns what it does with them.</param>
/// <param name="Examples">Whole command lines, after the program's name.</param>
internal sealed record Verb(
    string Name, string Summary, Func<Command, Func<ParseResult, Terminal, ExitStatus>> Declare, params string[] Examples);

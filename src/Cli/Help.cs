using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FieldPipe.Io;

namespace FieldPipe.Cli;

/// <summary><c>--help</c> with examples and exit statuses, and <c>--version</c> with the result format.</summary>
internal static class Help
{
    private const string Statuses = """
        Exit status:
          0    done
          1    some cases or invariants failed, or parts are missing; the rest is written
          2    the input or the usage was refused; nothing is written
          3    the output could not be written
          130  interrupted; the same command resumes
        """;

    public static void Install(RootCommand root, Verb[] verbs, Terminal terminal)
    {
        foreach (var option in root.Options)
            option.Action = option.Action is HelpAction standard
                ? new Reply(parsed => Print(standard, parsed, verbs, terminal))
                : new Reply(_ => terminal.Say($"fieldpipe {Manifest.ThisVersion} (result format {Manifest.FormatVersion})"));
    }

    private static void Print(HelpAction standard, ParseResult parsed, Verb[] verbs, Terminal terminal)
    {
        standard.Invoke(parsed);
        var named = Array.Find(verbs, verb => verb.Name == parsed.CommandResult.Command.Name);
        terminal.Say("Examples:");
        foreach (var example in named?.Examples ?? verbs.Select(verb => verb.Examples[0]))
            terminal.Say($"  fieldpipe {example}");
        if (named is null)
            terminal.Out.WriteLine($"\nKinds of problem:\n  {string.Join(", ", KindFormats.Names)}");
        terminal.Out.WriteLine($"\n{Statuses}");
    }

    private sealed class Reply(Action<ParseResult> print) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            print(parseResult);
            return 0;
        }
    }
}

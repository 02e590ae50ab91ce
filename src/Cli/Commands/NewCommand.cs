using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class NewCommand
{
    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command command)
    {
        var kind = command.Takes<string?>("KIND", "The kind of problem; with none, all are listed", ArgumentArity.ZeroOrOne);
        var example = command.Takes<string?>("EXAMPLE", "One of its examples; by default, the first listed", ArgumentArity.ZeroOrOne);
        return (parsed, terminal) => parsed.GetValue(kind) is { } name ? Print(name, parsed.GetValue(example), terminal) : List(terminal);
    }

    private static ExitStatus Print(string kind, string? name, Terminal terminal)
    {
        if (!KindFormats.Names.Contains(kind))
            return terminal.Fail(ExitStatus.Refused, $"there is no kind `{kind}`{Spelling.Suggest(kind, KindFormats.Names)}");
        var examples = Examples.Of(kind);
        if (examples.Find(example => name is null || example.Name == name) is not { } found)
        {
            var suggestion = Spelling.Suggest(name ?? "", examples.ConvertAll(known => known.Name));
            return terminal.Fail(ExitStatus.Refused, $"{kind} has no example `{name}`{suggestion}");
        }
        terminal.Out.Write(found.Text);
        return ExitStatus.Done;
    }

    private static ExitStatus List(Terminal terminal)
    {
        foreach (var format in KindFormats.All)
        {
            var examples = Examples.Of(format.Kind.Name);
            terminal.Say($"{format.Kind.Name}: {format.Summary}");
            new TextGrid()
                .Left([.. examples.Select(example => example.Name)])
                .Left([.. examples.Select(example => example.Summary)])
                .Print(terminal);
            terminal.Say();
        }
        terminal.Say("Start from one with `fieldpipe new KIND [EXAMPLE] > problem.toml`. The first of each kind is its default.");
        return ExitStatus.Done;
    }
}

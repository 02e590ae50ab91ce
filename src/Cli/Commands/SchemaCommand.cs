using System.CommandLine;
using FieldPipe.Io;

namespace FieldPipe.Cli;

internal static class SchemaCommand
{
    public static Func<ParseResult, Terminal, ExitStatus> Declare(Command _) => (_, terminal) =>
    {
        terminal.Out.Write(ProblemSchema.Json());
        return ExitStatus.Done;
    };
}

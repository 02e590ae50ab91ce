using System.Text;

namespace FieldPipe.Cli;

/// <summary>The exit statuses of every command.</summary>
internal enum ExitStatus
{
    Done = 0,

    /// <summary>Some cases or invariants failed, or some parts are missing.</summary>
    Incomplete = 1,

    /// <summary>The input or the usage was refused, and nothing was written.</summary>
    Refused = 2,
    CannotWrite = 3,
    Interrupted = 130,
}

/// <summary>All that a command knows of the process that runs it, so that tests can run commands in theirs.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<string, string?> Variable, CancellationToken Interruption)
{
    /// <summary>Whether a person is watching the error stream, where progress goes.</summary>
    public bool IsWatched { get; init; }

    public static Terminal OfProcess(CancellationToken interruption) =>
        new(Writer(Console.OpenStandardOutput()), Writer(Console.OpenStandardError()), Environment.GetEnvironmentVariable, interruption)
        {
            IsWatched = !Console.IsErrorRedirected,
        };

    /// <summary>A user's text must not move the cursor or start a line of its own.</summary>
    public static string Inert(string text) => string.Create(text.Length, text, (inert, given) =>
    {
        for (var i = 0; i < inert.Length; i++)
            inert[i] = char.IsControl(given[i]) ? ' ' : given[i];
    });

    public void Say(string line = "") => Out.WriteLine(Inert(line));

    public ExitStatus Fail(ExitStatus status, string message)
    {
        Error.WriteLine($"error: {Inert(message)}");
        return status;
    }

    public ExitStatus Refuse(Faults faults)
    {
        foreach (var fault in faults.Found)
            Fail(ExitStatus.Refused, fault.ToString());
        return ExitStatus.Refused;
    }

    private static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };
}

using FieldPipe.Cli;

namespace FieldPipe.Tests;

/// <summary>Runs the command in the test's own process.</summary>
internal sealed record Command(int Exit, string Out, string Error)
{
    public string Printed => Out + Error;

    public static Command Run(params string[] args) => Run(new Dictionary<string, string>(), args);

    public static Command Run(IReadOnlyDictionary<string, string> variables, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var status = Application.Run(args, new(output, error, name => variables.GetValueOrDefault(name), CancellationToken.None));
        return new((int)status, output.ToString(), error.ToString());
    }

    /// <summary>Fails the test, showing what was printed, unless the exit status is this and every word was printed.</summary>
    public Command Expect(int exit, params string[] words)
    {
        Assert.True(Exit == exit, $"exit {Exit}, wanted {exit}:\n{Printed}");
        foreach (var word in words)
            Assert.True(Printed.Contains(word, StringComparison.OrdinalIgnoreCase), $"\"{word}\" is not in:\n{Printed}");
        return this;
    }
}

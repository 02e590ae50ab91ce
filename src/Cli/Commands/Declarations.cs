using System.CommandLine;

namespace FieldPipe.Cli;

/// <summary>Short ways to give a command its arguments and options.</summary>
internal static class Declarations
{
    public const string ProblemMeaning = "A problem file, TOML or JSON", FolderMeaning = "A result folder";

    public static Argument<T> Takes<T>(this Command command, string name, string meaning, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = meaning, Arity = arity ?? ArgumentArity.ExactlyOne };
        command.Arguments.Add(argument);
        return argument;
    }

    /// <summary>An option; <paramref name="value"/> names its value in the help, and is null for a flag.</summary>
    public static Option<T> Offers<T>(this Command command, string name, string? value, string meaning, bool isRequired = false)
    {
        var option = new Option<T>(name) { Description = meaning, HelpName = value, Required = isRequired };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
                result.AddError($"{name} must not be empty");
        });
        command.Options.Add(option);
        return option;
    }

    /// <summary>An option that is a count from 1; it reads as 0 when absent.</summary>
    public static Option<int> Counts(this Command command, string name, string meaning, bool isRequired = false)
    {
        var option = command.Offers<int>(name, "N", meaning, isRequired);
        option.CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var count) || count < 1)
                result.AddError($"{name} must be a whole number from 1, not \"{result.Tokens[0].Value}\"");
            return count;
        };
        return option;
    }
}

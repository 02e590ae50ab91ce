extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe.Tests;

internal static class Validated
{
    /// <summary>The value; a refusal fails the test with its faults.</summary>
    public static T Value<T>(this Validation<Fault, T> result) => result.OrThrow();

    /// <summary>The faults; none if there is a value.</summary>
    public static Fault[] Faults<T>(this Validation<Fault, T> result) => [.. Outcomes.Faults(result)];
}

extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe.Tests;

/// <summary>Takes the library's results apart in tests.</summary>
internal static class Validated
{
    /// <summary>The value; a refusal fails the test with its faults.</summary>
    public static T Value<T>(this Validation<Fault, T> result) =>
        result.Match(value => value, faults => throw new InvalidOperationException($"refused: {string.Join("; ", faults.AsEnumerable())}"));

    /// <summary>The faults; none if there is a value.</summary>
    public static Fault[] Faults<T>(this Validation<Fault, T> result) => result.Match(_ => [], faults => faults.ToArray());
}

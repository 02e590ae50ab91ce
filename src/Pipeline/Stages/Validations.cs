extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe;

/// <summary>Turns gathered faults into the library's public result type.</summary>
/// <remarks>Loading LanguageExt costs as much as a small job, so it appears only at the public boundary.</remarks>
internal static class Validations
{
    /// <summary>The value that <paramref name="attempt"/> gives, or its faults if it gives none.</summary>
    public static Validation<Fault, T> Of<T>(Func<Faults, T?> attempt) where T : class
    {
        var faults = new Faults();
        return attempt(faults) is { } value
            ? Validation<Fault, T>.Success(value)
            : Validation<Fault, T>.Fail(Prelude.toSeq(faults.Found.ToArray()));
    }
}

extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe;

/// <summary>Takes the library's results apart, for programs that do not otherwise use LanguageExt.</summary>
public static class Outcomes
{
    /// <summary>The value, where a fault would be the program's own mistake.</summary>
    /// <exception cref="FaultException">There are faults.</exception>
    public static T OrThrow<T>(this Validation<Fault, T> result) =>
        result.Match(value => value, faults => throw new FaultException(faults.ToArray()));

    /// <summary>Every fault; none if there is a value.</summary>
    public static IReadOnlyList<Fault> Faults<T>(this Validation<Fault, T> result) => result.Match(_ => [], faults => faults.ToArray());
}

/// <summary>Thrown by <see cref="Outcomes.OrThrow"/> alone: everywhere else a fault is a value.</summary>
public sealed class FaultException : Exception
{
    internal FaultException(Fault[] faults) : base(string.Join('\n', faults.AsEnumerable())) => Faults = faults.AsReadOnly();

    /// <summary>Every fault.</summary>
    public IReadOnlyList<Fault> Faults { get; }
}

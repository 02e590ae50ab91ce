namespace FieldPipe;

/// <summary>One reason why a problem is refused, or why a job could not be done.</summary>
/// <param name="Key">The dotted path of the value, as in a problem file (<c>conductors.a.radius</c>); empty if no one key is at
/// fault.</param>
/// <param name="Cause">What is wrong.</param>
public sealed record Fault(string Key, string Cause)
{
    /// <summary>The file or folder, if the fault is in one.</summary>
    public string? File { get; init; }

    /// <summary>The line in <see cref="File"/>, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The fault as <c>file:line: key: cause</c>.</summary>
    public override string ToString() =>
        (File is null ? "" : Line is null ? $"{File}: " : $"{File}:{Line}: ") + (Key.Length == 0 ? "" : $"{Key}: ") + Cause;
}

namespace FieldPipe.Io;

/// <summary>What a value may look like in a file. The JSON Schema and the reference page are written from this.</summary>
internal abstract record Syntax
{
    /// <summary>A number in <paramref name="Unit"/>, or text with a number and a unit.</summary>
    public sealed record Quantity(string Unit) : Syntax;

    public sealed record Whole : Syntax;

    public sealed record Flag : Syntax;

    public sealed record Text : Syntax;

    public sealed record Choice(IReadOnlyList<string> Words) : Syntax;

    public sealed record List(Syntax Item) : Syntax;

    /// <summary>A list of fixed length.</summary>
    public sealed record Tuple(params Syntax[] Items) : Syntax;

    public sealed record Section(IReadOnlyList<Key> Keys) : Syntax;

    public sealed record AnyOf(params Syntax[] Forms) : Syntax;

    /// <summary>A form that the manual explains once, such as "complex" or "axis".</summary>
    public sealed record Named(string Name, string Unit, Syntax Form) : Syntax;

    /// <summary>Checked elsewhere.</summary>
    public sealed record Anything : Syntax;
}

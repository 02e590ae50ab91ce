using System.Text.Json.Nodes;

namespace FieldPipe.Io;

/// <summary>The JSON Schema of problem files, from the declarations of their keys. It is draft 7, which TOML editors read.</summary>
/// <remarks>It never rejects a file that runs. Units, ranges and conflicts between keys are left to the reader.</remarks>
internal sealed class ProblemSchema
{
    private readonly JsonObject definitions = new()
    {
        ["quantity"] = new JsonObject { ["type"] = Words("number", "string"), ["pattern"] = @"^\s*[-+−]?([0-9.,∞]|\s*[iI][nN][fF])" },
    };

    private ProblemSchema()
    {
    }

    public static string Json() => JsonText.Of(writer => new ProblemSchema().Root().WriteTo(writer)) + "\n";

    private static JsonArray Words(params IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    private static JsonArray Many(IEnumerable<JsonNode> nodes) => [.. nodes];

    private static JsonObject Requiring(params IEnumerable<string> names) => new() { ["required"] = Words(names) };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    /// <summary>Only which keys are required, at every depth; null if none is.</summary>
    private static JsonObject? Requirements(Syntax syntax) => syntax switch
    {
        Syntax.Section section => Requirements(section.Keys),
        Syntax.List list => Requirements(list.Item) is { } item ? new() { ["items"] = item } : null,
        Syntax.Named named => Requirements(named.Form),
        // Each of these keywords applies to one type of value, and the forms of a key differ in type.
        Syntax.AnyOf any => any.Forms.Select(Requirements).OfType<JsonObject>().FirstOrDefault(),
        _ => null,
    };

    private static JsonObject? Requirements(IReadOnlyList<Key> keys)
    {
        var schema = keys.Any(key => key.IsRequired) ? Requiring(keys.Where(key => key.IsRequired).Select(key => key.Name)) : [];
        var inner = keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Requirements(key.Format.Syntax)))
            .Where(key => key.Value is not null);
        if (new JsonObject(inner) is { Count: > 0 } properties)
            schema["properties"] = properties;
        return schema.Count > 0 ? schema : null;
    }

    private static IEnumerable<Syntax> Forms(Syntax syntax) => syntax is Syntax.AnyOf any ? any.Forms.SelectMany(Forms) : [syntax];

    private JsonObject Root() => new()
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = "A fieldpipe problem",
        ["type"] = "object",
        ["required"] = Words("kind"),
        ["properties"] = new JsonObject
        {
            ["kind"] = new JsonObject { ["description"] = "The kind of problem", ["enum"] = Words(KindFormats.Names) },
            ["sweep"] = Sweep(),
            ["goal"] = Requirements(GoalReader.Syntax),
        },
        ["allOf"] = Many(KindFormats.All.Select(Kind)),
        ["definitions"] = definitions,
    };

    private static JsonObject Sweep() => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject
        {
            ["cases"] = new JsonObject { ["description"] = "A CSV or Parquet file with a case in each row", ["type"] = "string" },
        },
        ["additionalProperties"] = new JsonObject { ["description"] = "The key's values: one, a list, or { from, to, points, scale }" },
    };

    private JsonObject Kind(KindFormat format)
    {
        var (name, body) = (format.Kind.Name, Of(format.Root.Syntax));
        body.Insert(0, "description", format.Summary);
        // A sweep or a goal can supply any key, and a list of cases does so from another file.
        body["if"] = new JsonObject { ["anyOf"] = Many([Requiring("sweep"), Requiring("goal")]) };
        body["else"] = Requirements([.. format.Root.Keys.Where(key => key.Name != "goal")]);
        definitions[name] = body;
        var isKind = Requiring("kind");
        isKind["properties"] = new JsonObject { ["kind"] = new JsonObject { ["const"] = name } };
        return new() { ["if"] = isKind, ["then"] = Reference(name) };
    }

    private JsonObject Of(Syntax syntax) => syntax switch
    {
        Syntax.Quantity => Reference("quantity"),
        Syntax.Whole => new() { ["type"] = Words("integer", "string"), ["pattern"] = @"^\s*[-+−]?[0-9.,]" },
        Syntax.Flag => new() { ["type"] = "boolean" },
        Syntax.Text => new() { ["type"] = Words("string", "number") },
        Syntax.Choice choice => new() { ["enum"] = Words(choice.Words) },
        Syntax.List list => new() { ["type"] = "array", ["items"] = Of(list.Item) },
        Syntax.Tuple { Items: var items } =>
            new() { ["type"] = "array", ["items"] = Many(items.Select(Of)), ["minItems"] = items.Length, ["maxItems"] = items.Length },
        Syntax.Section section => new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(section.Keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Of(key)))),
            ["additionalProperties"] = false,
        },
        Syntax.AnyOf => new() { ["anyOf"] = Many(Forms(syntax).Select(Of)) },
        Syntax.Named named => Defined(named),
        _ => [],
    };

    private JsonObject Defined(Syntax.Named named)
    {
        var name = string.Concat($"{named.Name} {named.Unit}".Trim().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        definitions[name] ??= Of(named.Form);
        return Reference(name);
    }

    private JsonObject Of(Key key)
    {
        var (syntax, schema) = (key.Format.Syntax, Of(key.Format.Syntax));
        // Draft 7 ignores whatever stands beside a reference.
        schema = schema.ContainsKey("$ref") ? new() { ["allOf"] = Many([schema]) } : schema;
        var unit = (syntax as Syntax.Quantity)?.Unit ?? (syntax as Syntax.Named)?.Unit;
        schema.Insert(0, "description", string.IsNullOrEmpty(unit) ? key.Meaning : $"{key.Meaning} [{unit}]");
        if (key.DefaultAsJson() is { } byDefault)
            schema["default"] = byDefault;
        return schema;
    }
}

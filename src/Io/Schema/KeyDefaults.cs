using System.Collections;
using System.Numerics;
using System.Text.Json.Nodes;

namespace FieldPipe.Io;

internal static class KeyDefaults
{
    /// <summary>A key's default as a JSON problem would give it; null if it has none, or only its meaning can say what it is.</summary>
    public static JsonNode? DefaultAsJson(this Key key) => AsJson(key.Default);

    private static JsonNode? AsJson(object? value) => value switch
    {
        double number => double.IsFinite(number) ? number : number > 0 ? "inf" : (JsonNode)"-inf",
        int whole => whole,
        bool flag => flag,
        string text => text,
        Enum choice => choice.Word(),
        Complex { Imaginary: 0 } real => real.Real,
        IEnumerable items when items.Cast<object>().Select(AsJson).ToArray() is [not null, ..] nodes => new JsonArray(nodes),
        _ => null,
    };
}

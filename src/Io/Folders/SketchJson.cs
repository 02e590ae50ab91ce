using System.Text.Json;

namespace FieldPipe.Io;

/// <summary>The manifest's <c>sketch</c>.</summary>
internal static class SketchJson
{
    public static void Write(Utf8JsonWriter writer, Sketch? sketch)
    {
        if (sketch is null)
            return;
        writer.WriteStartObject("sketch");
        writer.WriteString("horizontal", sketch.Horizontal);
        writer.WriteString("vertical", sketch.Vertical);
        writer.WriteList("figures", sketch.Figures, figure =>
        {
            var (shape, numbers) = Describe(figure);
            writer.WriteString("shape", shape);
            writer.WriteString("name", figure.Name);
            writer.WriteString("substance", figure.Substance.Word());
            writer.WritePropertyName("numbers");
            writer.WriteRawValue($"[{string.Join(", ", Numbers(numbers))}]", skipInputValidation: true);
        });
        writer.WriteEndObject();
    }

    public static Sketch? Read(JsonElement root) =>
        root.TryGetProperty("sketch", out var sketch)
            ? new(sketch.List("figures", Figure), sketch.Text("horizontal"), sketch.Text("vertical"))
            : null;

    private static IEnumerable<string> Numbers(double[] values)
    {
        foreach (var value in values)
            yield return double.IsFinite(value) ? value.ToString(System.Globalization.CultureInfo.InvariantCulture) : "null";
    }

    private static (string Shape, double[] Numbers) Describe(Figure figure) => figure switch
    {
        Figure.Ellipse ellipse => ("ellipse", [ellipse.X, ellipse.Y, ellipse.A, ellipse.B, ellipse.AngleDeg]),
        Figure.Band band => ("band", [band.Bottom ?? double.NaN, band.Top ?? double.NaN]),
        _ => ("polygon", [.. ((Figure.Polygon)figure).Vertices.SelectMany(vertex => new[] { vertex.X, vertex.Y })]),
    };

    private static Figure Figure(JsonElement figure)
    {
        var (name, substance) = (figure.GetProperty("name").GetString(), figure.Choice<Substance>("substance"));
        var numbers = figure.List<double?>("numbers", number => number.ValueKind == JsonValueKind.Null ? null : number.GetDouble());
        return (figure.Text("shape"), numbers) switch
        {
            ("ellipse", [var x, var y, var a, var b, var angle]) => new Figure.Ellipse(
                name,
                substance,
                x ?? 0,
                y ?? 0,
                a ?? 0,
                b ?? 0,
                angle ?? 0),
            ("band", [var bottom, var top]) => new Figure.Band(name, substance, bottom, top),
            ("polygon", _) => new Figure.Polygon(
                name,
                substance,
                [.. numbers.Chunk(2).Select(vertex => (vertex[0] ?? 0, vertex[^1] ?? 0))]),
            _ => throw new FormatException("a figure of the sketch is not known"),
        };
    }
}

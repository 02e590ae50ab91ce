using System.Numerics;

namespace FieldPipe.Io;

internal sealed class QuantityFormat(string unit) : Format<double>
{
    public override Syntax Syntax => new Syntax.Quantity(unit);

    public override NumberRoute<double> Numbers => new(unit, ColumnType.Real, number => number);

    public override double Placeholder(Place place) => double.NaN;

    public override Bound<double>? Read(Node node, Place place)
    {
        string? cause = null;
        var value = node switch
        {
            NumberNode number => number.Value,
            TextNode text => Quantity.Parse(text.Value, unit, out cause),
            _ => null,
        };
        if (value is not { } read || double.IsNaN(read))
            return Refused(
                place,
                node,
                cause
                    ?? $"must be a number{(unit.Length == 0 ? "" : $" in {unit}, or a number with a unit in quotes")}, not {node.Described}"
            );
        node.Resolved = read;
        return new Constant<double>(read);
    }
}

/// <summary>A quantity, <c>{ re, im }</c> or <c>{ abs, deg }</c>.</summary>
internal sealed class ComplexFormat(string unit) : Format<Complex>
{
    private readonly Format<Complex> real = new QuantityFormat(unit).Select(value => new Complex(value, 0));

    private Format<Complex> Parts =>
        field ??= Formats.Section<Complex>(keys =>
        {
            var part = new QuantityFormat(unit);
            var (re, im) = (keys.Optional("re", part, "Real part", 0), keys.Optional("im", part, "Imaginary part", 0));
            var (abs, deg) = (keys.Optional("abs", part, "Magnitude"), keys.Optional("deg", Formats.Angle, "Phase", 0));
            return values =>
            {
                if (!values.Has(abs) && !values.Has(deg) && (values.Has(re) || values.Has(im)))
                    return new(values.Get(re), values.Get(im));
                values.Exclude("cannot be given with `abs` or `deg`", re, im);
                if (values.Get(abs) < 0)
                    values.Refuse(abs, "must not be negative");
                // Sines of multiples of π are exact at right angles.
                return new(
                    values.Get(abs) * double.CosPi(values.Get(deg) / 180) + 0,
                    values.Get(abs) * double.SinPi(values.Get(deg) / 180) + 0);
            };
        });

    public override Syntax Syntax => new Syntax.Named("complex", unit, new Syntax.AnyOf(real.Syntax, Parts.Syntax));

    public override NumberRoute<Complex> Numbers => new(unit, ColumnType.Complex, number => number);

    public override Complex Placeholder(Place place) => Complex.NaN;

    public override Bound<Complex>? Read(Node node, Place place)
    {
        var bound = (node is TableNode ? Parts : real).Read(node, place);
        if (bound is { Axes: 0 })
            node.Resolved = place.Binder.Evaluate(bound.Get);
        return bound;
    }
}

internal sealed class WholeFormat(double largest) : Format<long>
{
    public override Syntax Syntax => new Syntax.Whole();

    public override NumberRoute<long> Numbers => new("", ColumnType.Whole, number => (long)number);

    public override long Placeholder(Place place) => 2;

    public override Bound<long>? Read(Node node, Place place)
    {
        var value = node is TextNode text ? Quantity.Parse(text.Value, "", out _) : (node as NumberNode)?.Value;
        if (value is not { } read || !double.IsInteger(read))
            return Refused(place, node, $"must be a whole number, not {node.Described}");
        if (Math.Abs(read) > largest)
            return Refused(place, node, $"{read:N0} is far over the limit");
        node.Resolved = (long)read;
        return new Constant<long>((long)read);
    }
}

internal sealed class FlagFormat : Format<bool>
{
    public override Syntax Syntax => new Syntax.Flag();

    public override bool Placeholder(Place place) => false;

    public override Bound<bool>? Read(Node node, Place place)
    {
        // A spreadsheet has only text and numbers to say it with.
        node.Resolved = node is FlagNode || node.File is not null
            ? node.ToString()!.ToLowerInvariant() switch { "true" or "yes" or "1" => true, "false" or "no" or "0" => false, _ => null }
            : null;
        return node.Resolved is bool flag ? new Constant<bool>(flag) : Refused(place, node, $"must be true or false, not {node.Described}");
    }
}

internal sealed class TextFormat : Format<string>
{
    public override Syntax Syntax => new Syntax.Text();

    public override string Placeholder(Place place) => $"?{place.Path}";

    public override Bound<string>? Read(Node node, Place place)
    {
        if (node is not (TextNode or NumberNode))
            return Refused(place, node, $"must be text, not {node.Described}");
        node.Resolved = node.ToString();
        return new Constant<string>(node.ToString()!);
    }
}

internal sealed class ChoiceFormat<T>(string[] words, T[] values) : Format<T>
{
    public override Syntax Syntax => new Syntax.Choice(words);

    public override T Placeholder(Place place) => values[0];

    public override Bound<T>? Read(Node node, Place place)
    {
        if (node is not TextNode text)
            return Refused(place, node, $"must be one of {string.Join(", ", words)}, not {node.Described}");
        var comparison = node.File is null ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var index = Array.FindIndex(words, word => word.Equals(text.Value, comparison));
        if (index < 0)
            return Refused(place, node, $"{TextNode.Quote(text.Value)} is not a choice{Spelling.Suggest(text.Value, words)}");
        node.Resolved = words[index];
        return new Constant<T>(values[index]);
    }
}

/// <summary>A value that is read later, once its unit is known.</summary>
internal sealed class RawFormat(Syntax syntax) : Format<Node>
{
    public override Syntax Syntax => syntax;

    public override Node Placeholder(Place place) => new OtherNode(1, "nothing");

    public override Bound<Node> Read(Node node, Place place) => new Constant<Node>(node);
}

/// <summary>The name of a CSV or Parquet file, whose content is the value.</summary>
internal sealed class SheetFormat<T>(string[] headers, Func<Sheet, T?> read, T placeholder) : Format<T> where T : class
{
    public override Syntax Syntax => new Syntax.Text();

    public override T Placeholder(Place place) => placeholder;

    public override Bound<T>? Read(Node node, Place place) =>
        node is not TextNode name ? Refused(place, node, $"must be the name of a file, not {node.Described}")
        : place.Binder.ReadSheet(name, place.Path, header => headers.Contains(header, StringComparer.OrdinalIgnoreCase)) is { } sheet
        && read(sheet) is { } value
            ? new Constant<T>(value)
            : null;
}

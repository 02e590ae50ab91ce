using System.Numerics;

namespace FieldPipe.Io;

/// <summary>The formats from which each kind declares its keys.</summary>
internal static class Formats
{
    public static readonly Format<double> Number = Quantity(""),
        Length = Quantity("m"),
        Frequency = Quantity("Hz"),
        Angle = Quantity("deg");

    public static readonly Format<double> Conductivity = Quantity("S/m"), Resistance = Quantity("ohm");

    public static readonly Format<int> Whole = new WholeFormat(int.MaxValue).Select(value =>
        (int)Math.Clamp(value, int.MinValue, int.MaxValue));

    public static readonly Format<bool> Flag = new FlagFormat();

    public static readonly Format<string> Text = new TextFormat();

    public static readonly Format<Point> Point = Pair("[x, y]", Length, Length, (x, y) => new Point(x, y));

    public static readonly Format<Probes> Probes = Section(DeclareProbes);

    /// <summary>A real value in a unit written as in a problem file, such as <c>ohm*m</c>.</summary>
    public static Format<double> Quantity(string unit) => new QuantityFormat(unit);

    public static Format<Complex> Complex(string unit) => new ComplexFormat(unit);

    /// <summary>One value, a list, or a range.</summary>
    public static Format<Axis> Axis(string unit) => Quantity(unit).Select(value => FieldPipe.Axis.Of(value))
        .Or(List(Quantity(unit)).Select(values => FieldPipe.Axis.Of(values.Span)), node => node is ListNode)
        .Or(Range(unit), node => node is TableNode)
        .Named("axis", unit);

    public static Format<Axis> Range(string unit) => Section<Axis>(keys =>
    {
        var from = keys.Required("from", Quantity(unit), "The first value");
        var to = keys.Required("to", Quantity(unit), "The last value");
        var points = keys.Required("points", new WholeFormat(1e18), "The number of values, both ends included");
        var scale = keys.Optional("scale", Words("linear", "log"), "Equal steps, or equal ratios", "linear");
        return values => values.Get(scale) == "log"
            ? FieldPipe.Axis.Log(values.Get(from), values.Get(to), values.Get(points))
            : FieldPipe.Axis.Linear(values.Get(from), values.Get(to), values.Get(points));
    });

    /// <summary>One of an enum's values, written in lower case with hyphens.</summary>
    public static Format<T> Choice<T>() where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var words = new string[values.Length];
        for (var i = 0; i < words.Length; i++)
            words[i] = values[i].Word();
        return new ChoiceFormat<T>(words, values);
    }

    public static Format<string> Words(params string[] words) => new ChoiceFormat<string>(words, words);

    public static Format<ValueList<T>> List<T>(Format<T> item) => new ListFormat<T>(item);

    /// <summary>A list of two; <paramref name="looks"/> shows it in messages, as in "[x, y]".</summary>
    public static Format<T> Pair<T1, T2, T>(string looks, Format<T1> first, Format<T2> second, Func<T1, T2, T> make) =>
        new TupleFormat<T>(looks, [first, second], (items, at) => make(((Bound<T1>)items[0]).Get(at), ((Bound<T2>)items[1]).Get(at)));

    public static Format<T> Triple<T1, T2, T3, T>(
        string looks,
        Format<T1> first,
        Format<T2> second,
        Format<T3> third,
        Func<T1, T2, T3, T> make
    ) =>
        new TupleFormat<T>(looks, [first, second, third], (items, at) =>
            make(((Bound<T1>)items[0]).Get(at), ((Bound<T2>)items[1]).Get(at), ((Bound<T3>)items[2]).Get(at)));

    /// <summary>
    /// A table. <paramref name="declare"/> runs once, and the function that it returns runs for each case in which a key changes.
    /// </summary>
    public static Format<T> Section<T>(Func<Keys, Func<Values, T>> declare) => new SectionFormat<T>(declare);

    /// <summary>
    /// The name of a CSV or Parquet file that has some of these headers. <paramref name="read"/> gives null after refusing it.
    /// </summary>
    public static Format<T> Sheet<T>(string[] headers, Func<Sheet, T?> read, T placeholder) where T : class =>
        new SheetFormat<T>(headers, read, placeholder);

    /// <summary>Declares the keys of <c>[probes]</c>, for a kind that adds its own to them.</summary>
    public static Func<Values, Probes> DeclareProbes(Keys keys)
    {
        var points = keys.Optional("points", List(Point), "Single points, numbered first", []);
        var x = keys.Optional("x", Axis("m"), "The grid's x, which varies fastest");
        var y = keys.Optional("y", Axis("m"), "The grid's y");
        return values => new() { Points = values.Get(points), X = values.OrNull(x), Y = values.OrNull(y) };
    }

    /// <summary>Declares <c>frequency</c> and <c>wavelength</c>, of which one is required.</summary>
    public static Func<Values, Wave> DeclareWave(Keys keys)
    {
        var frequency = keys.Optional("frequency", Frequency, "The frequency; this or `wavelength` is required");
        var wavelength = keys.Optional("wavelength", Length, "The wavelength in vacuum");
        return values => values.ExactlyOne(frequency, wavelength) == frequency
            ? Wave.OfFrequency(values.Get(frequency))
            : Wave.OfWavelength(values.Get(wavelength));
    }
}

using System.Numerics;

namespace FieldPipe.Io;

/// <summary>
/// Stands in the document where a swept value belongs. The format of the key found there decides how its values are read.
/// </summary>
internal abstract class SweptNode(int line, int axis) : Node(line)
{
    /// <summary>The key's path, as its column is named.</summary>
    public string Path { get; set; } = "";

    /// <summary>The value that the body gave.</summary>
    public Node? Replaced { get; set; }

    /// <summary>Known once the values have been read.</summary>
    public SweptKey? Key { get; private set; }

    public long Length { get; private set; } = 1;

    public int Axis => axis;

    public override string Described => "a swept value";

    /// <summary>Reads every value once; null if any is refused.</summary>
    public abstract Bound<T>? Bind<T>(Format<T> format, Place place);

    protected Bound<T>? OfNumbers<T>(NumberRoute<T> route, long count, Func<long, double> number, bool isLog, Place place)
    {
        if (route.Type == ColumnType.Whole)
        {
            var given = number;
            // The steps of a range are whole only to rounding.
            number = index => Math.Round(given(index));
            var odd = Survey.Spread(count, Sheet.MostRows).FirstOrDefault(index => !(Math.Abs(given(index) - number(index)) <= 1e-9), -1);
            if (odd >= 0)
                return Refused<T>(place, this, $"must be a whole number in every case, not {given(odd)}");
        }
        Key = new(Path, SweptKey.ColumnFor(Path, route.Type, route.Unit), axis, index => new(number(index))) { IsLog = isLog };
        Length = count;
        return place.Binder.Compose(1UL << axis, at => route.Make(number(at.Indices[axis])));
    }

    /// <summary>Case <c>i</c> along the axis takes the node <c>picks[i]</c>, or the node <c>i</c> if there are no picks.</summary>
    protected Bound<T>? OfNodes<T>(Format<T> format, IReadOnlyList<Node> nodes, int[]? picks, Place place)
    {
        var (values, typed, before) = (new T[nodes.Count], nodes.Select(node => node.ToString()).ToArray(), place.Binder.Faults.Count);
        for (var i = 0; i < values.Length; i++)
            values[i] = place.Binder.Evaluate(format.Bind(nodes[i], place).Get);
        if (place.Binder.Faults.Count > before)
            return null;
        var type = nodes.All(node => TypeOf(node) == TypeOf(nodes[0])) ? TypeOf(nodes[0]) : ColumnType.Text;
        var shown = nodes.Select((node, i) => Shown(node.Resolved, type, typed[i])).ToArray();
        var column = SweptKey.ColumnFor(Path, type, type == ColumnType.Text ? "" : format.Numbers?.Unit ?? "");
        (Key, Length) = (new(Path, column, axis, index => shown[picks?[index] ?? index]), picks?.Length ?? nodes.Count);
        return new Varying<T>(1UL << axis, at => values[picks?[at.Indices[axis]] ?? at.Indices[axis]]);
    }

    protected static Bound<T>? Refused<T>(Place place, Node node, string cause)
    {
        place.Refuse(node, cause);
        return null;
    }

    private static ColumnType TypeOf(Node node) => node.Resolved switch
    {
        double => ColumnType.Real,
        Complex => ColumnType.Complex,
        long => ColumnType.Whole,
        bool => ColumnType.Flag,
        _ => ColumnType.Text,
    };

    private static SweptValue Shown(object? resolved, ColumnType type, string? typed) => resolved switch
    {
        _ when type == ColumnType.Text => new(0, 0, resolved as string ?? typed),
        Complex value => new(value.Real, value.Imaginary),
        _ => new(Convert.ToDouble(resolved, System.Globalization.CultureInfo.InvariantCulture)),
    };
}

/// <summary>An axis of <c>[sweep]</c>: one value, a list, or a range.</summary>
internal sealed class AxisNode(Node values, int line, int axis) : SweptNode(line, axis)
{
    public static bool IsRange(Node node) =>
        node is TableNode table
        && table.Entries.Any(entry => entry is { Key: "from" or "to" or "points" or "scale", Value: not (ListNode or TableNode) });

    public override Bound<T>? Bind<T>(Format<T> format, Place place)
    {
        if (!IsRange(values))
            return values is ListNode { Items: [] }
                ? Refused<T>(place, this, "is swept over an empty list")
                : OfNodes(format, (values as ListNode)?.Items ?? [values], null, place);
        if (format.Numbers is not { } route)
            return Refused<T>(place, this, "is not a number, so it is swept by a list, not a range");
        var before = place.Binder.Faults.Count;
        var range = place.Binder.Evaluate(Formats.Range(route.Unit).Bind(values, place).Get);
        if (place.Binder.Faults.Count > before)
            return null;
        return range.Flaw(double.NegativeInfinity, double.PositiveInfinity) is { } flaw
            ? Refused<T>(place, this, $"its sweep is unusable: {flaw}")
            : OfNumbers(route, range.Count, index => range[index], range.IsLog, place);
    }
}

/// <summary>A column of a list of cases.</summary>
internal sealed class ColumnNode(Sheet sheet, SheetColumn column, int axis) : SweptNode(sheet.HeaderLine, axis)
{
    public override Bound<T>? Bind<T>(Format<T> format, Place place)
    {
        var rows = Enumerable.Range(0, sheet.RowCount);
        var empty = rows.Where(row => column[row] is (double.NaN, null)).Take(5).ToList();
        const string NoValue = "has no value in this row of the list of cases (an empty cell or null)";
        empty.ForEach(row => place.Binder.Refuse(place.Path, sheet.LineOf(row), NoValue, sheet.File));
        if (empty.Count > 0)
            return null;
        // Only a key that also takes words, such as `far_side`, can have them among its numbers.
        var takesWords = format.Syntax is Syntax.AnyOf && rows.Any(row => column[row].Text is { } text && !text.Any(char.IsAsciiDigit));
        if (format.Numbers is { } route && !takesWords)
            return sheet.Numbers(column, route.Unit) is { } numbers
                ? OfNumbers(route, numbers.Length, index => numbers[index], false, place)
                : null;
        var (nodes, known, picks) = (new List<Node>(), new Dictionary<string, int>(), new int[sheet.RowCount]);
        foreach (var row in rows)
        {
            var text = column[row].Text ?? $"{column[row].Number} {column.Unit}".Trim();
            if (known.TryAdd(text, nodes.Count))
                nodes.Add(new TextNode(sheet.LineOf(row), text) { File = sheet.File });
            picks[row] = known[text];
        }
        return OfNodes(format, nodes, picks, place);
    }
}

/// <summary>The key that a goal varies.</summary>
internal sealed class GoalNode(int line) : SweptNode(line, CaseCursor.MostAxes)
{
    /// <summary>The key's unit, once its format is known.</summary>
    public string? Unit { get; private set; }

    public override Bound<T>? Bind<T>(Format<T> format, Place place)
    {
        if (format.Numbers is not { Type: not ColumnType.Whole } route)
            return Refused<T>(place, this, "cannot be varied by a goal, which needs a key that takes any number");
        Unit = route.Unit;
        return place.Binder.Compose(CaseCursor.GoalBit, at => route.Make(at.GoalValue));
    }
}

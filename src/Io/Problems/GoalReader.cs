namespace FieldPipe.Io;

/// <summary>Reads <c>[goal]</c>. Its ends and its target are read last, since their units are those of the key and the column.</summary>
internal sealed class GoalReader
{
    private static readonly Format<Node> Raw = new RawFormat(new Syntax.Quantity(""));

    private static readonly Format<Given> Section = Formats.Section<Given>(keys =>
    {
        var vary = keys.Required("vary", Formats.Text, "The dotted path of the key to solve for");
        var between = keys.Required(
            "between",
            new RawFormat(new Syntax.Tuple(Raw.Syntax, Raw.Syntax)),
            "The ends of the search, in that key's unit");
        var table = keys.Required("table", Formats.Text, "The table that holds the result");
        var column = keys.Required("column", Formats.Text, "A real column, or `_re`, `_im` or `_abs` of a complex one");
        var where = keys.Optional(
            "where",
            new RawFormat(new Syntax.Anything()),
            "Columns and their values, which pick one row of each case");
        var value = keys.Required("value", Raw, "The target, in the column's unit");
        return values =>
            new(values.Get(vary), values.Get(between), values.Get(table), values.Get(column), values.OrNull(where), values.Get(value));
    });

    private readonly Given given;
    private readonly GoalNode node;
    private readonly Place place;

    private GoalReader(Given given, GoalNode node, Place place) => (this.given, this.node, this.place) = (given, node, place);

    public static Syntax Syntax => Section.Syntax;

    /// <summary>Puts the goal's key in its place in the document; null if there is no usable goal.</summary>
    public static GoalReader? Insert(TableNode root, Binder binder)
    {
        if (root["goal"] is not { } goal)
            return null;
        var place = new Place(binder, "goal");
        var given = binder.Evaluate(Section.Bind(goal, place).Get);
        if ((goal as TableNode)?["vary"] is not TextNode vary)
            return null;
        var node = new GoalNode(vary.Line);
        if (KeyPath.Insert(root, given.Vary, node) is not { } cause)
            return new(given, node, place);
        place["vary"].Refuse(vary, $"{given.Vary}: {cause}");
        return null;
    }

    /// <summary>Reads the rest, once the body has been read.</summary>
    public GoalKey? Finish(Kind kind)
    {
        var faults = new Faults();
        var column = Goal.FindColumn(kind, given.Table, given.Column, faults);
        foreach (var fault in faults.Found.Where(fault => !place.Binder.IsEcho(fault)))
            place.Binder.Faults.Add(place.Binder.Locate(fault));
        if (column is null || node.Unit is not { } unit || IsAbsent(given.Between) || IsAbsent(given.Value))
            return null;
        var ends = Formats.Pair("[low, high]", Formats.Quantity(unit), Formats.Quantity(unit), (a, b) => (a, b));
        var (low, high) = Read(ends, given.Between, place["between"]);
        var goal = new Goal(given.Table, given.Column, Read(Formats.Quantity(column.Unit), given.Value, place["value"]))
        {
            Row = Row(kind.TableNamed(given.Table)!),
        };
        return new(node.Path, SweptKey.ColumnFor(node.Path, ColumnType.Real, unit), low, high, goal);
    }

    private static bool IsAbsent(Node value) => value is OtherNode { Described: "nothing" };

    private static T Read<T>(Format<T> format, Node value, Place at) => at.Binder.Evaluate(format.Bind(value, at).Get);

    private ValueList<Match> Row(Table table)
    {
        if (given.Where is not (null or TableNode))
            place["where"].Refuse(given.Where, $"must be a table, such as {{ i = 1, j = 1 }}, not {given.Where.Described}");
        return ((given.Where as TableNode)?.Entries ?? []).Select(entry => MatchOf(table, entry.Key, entry.Value)).ToValueList();
    }

    private Match MatchOf(Table table, string name, Node value)
    {
        var at = place["where"][name];
        var column = table.Columns.FirstOrDefault(known => known.Name == name || RealReader.Names(known).Contains(name));
        if (column is null)
            at.Refuse(value, $"{table.Name} has no such column{Spelling.Suggest(name, [.. table.Columns.Select(known => known.Name)])}");
        object wanted = column?.Type switch
        {
            null => "",
            ColumnType.Text => Read(Formats.Text, value, at),
            ColumnType.Flag => Read(Formats.Flag, value, at),
            _ => Read(Formats.Quantity(column.Unit), value, at),
        };
        return new(name, wanted);
    }

    private sealed record Given(string Vary, Node Between, string Table, string Column, Node? Where, Node Value);
}

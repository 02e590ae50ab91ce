namespace FieldPipe.Io;

internal sealed class ListFormat<T>(Format<T> item) : Format<ValueList<T>>
{
    public override Syntax Syntax => new Syntax.List(item.Syntax);

    public override ValueList<T> Placeholder(Place place) => [];

    public override Bound<ValueList<T>>? Read(Node node, Place place)
    {
        if (node is not ListNode list)
            return Refused(place, node, $"must be a list, not {node.Described}{(node is TableNode ? $": write [[{place.Path}]]" : "")}");
        var (bounds, axes) = (new Bound<T>[list.Items.Count], 0UL);
        for (var i = 0; i < bounds.Length; i++)
        {
            var entry = place[Faults.EntryName(i, list.NameOf(i))];
            if (list.Items[i] is TableNode or SweptNode)
            {
                place.Binder.Note(entry.Path, list.Items[i].Line);
                place.Binder.Note(Faults.Entry(place.Path, i, null), list.Items[i].Line);
            }
            bounds[i] = item.Bind(list.Items[i], entry);
            axes |= bounds[i].Axes;
        }
        return place.Binder.Compose(axes, at =>
        {
            var items = new T[bounds.Length];
            for (var i = 0; i < items.Length; i++)
                items[i] = bounds[i].Get(at);
            return new ValueList<T>(items);
        });
    }
}

/// <summary>A list of fixed length, whose entries have their own formats.</summary>
internal sealed class TupleFormat<T>(string looks, Format[] items, Func<Bound[], FileCursor, T> make) : Format<T>
{
    public override Syntax Syntax => new Syntax.Tuple([.. items.Select(item => item.Syntax)]);

    public override T Placeholder(Place place) => place.Binder.Evaluate(at => make([.. items.Select(item => item.Unread(place))], at));

    public override Bound<T>? Read(Node node, Place place)
    {
        if (node is not ListNode list || list.Items.Count != items.Length)
            return Refused(place, node, $"must be {looks}, not {node.Described}");
        var (bounds, axes) = (new Bound[items.Length], 0UL);
        for (var i = 0; i < items.Length; i++)
        {
            bounds[i] = items[i].BindAny(list.Items[i], place[$"{i + 1}"]);
            axes |= bounds[i].Axes;
        }
        return place.Binder.Compose(axes, at => make(bounds, at));
    }
}

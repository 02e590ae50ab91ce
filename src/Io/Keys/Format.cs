namespace FieldPipe.Io;

/// <summary>
/// How a value of a problem file is read. Reading, sweeping and the schema all follow from it; <see cref="Formats"/> makes them.
/// </summary>
internal abstract class Format
{
    public abstract Syntax Syntax { get; }

    public abstract Bound BindAny(Node node, Place place);

    public abstract Bound Unread(Place place);
}

internal abstract class Format<T> : Format
{
    /// <summary>How a plain number becomes this value, if it can: ranges, goals and numeric columns need it.</summary>
    public virtual NumberRoute<T>? Numbers => null;

    /// <summary>What stands in for a value that could not be read, so that the rest of the problem can still be checked.</summary>
    public abstract T Placeholder(Place place);

    public Bound<T> Bind(Node node, Place place) =>
        (node is SweptNode swept ? swept.Bind(this, place) : Read(node, place)) ?? new Constant<T>(Placeholder(place));

    /// <summary>Reads a value that is not itself swept; null if that was refused.</summary>
    public abstract Bound<T>? Read(Node node, Place place);

    public sealed override Bound BindAny(Node node, Place place) => Bind(node, place);

    public sealed override Bound Unread(Place place) => new Constant<T>(Placeholder(place));

    /// <summary>The same syntax, converted. The conversion must accept any value, NaN too.</summary>
    public Format<TResult> Select<TResult>(Func<T, TResult> convert) => new Converted<TResult>(this, convert, Syntax);

    /// <summary>The same format, under the name by which the manual explains it.</summary>
    public Format<T> Named(string name, string unit) => new Converted<T>(this, null, new Syntax.Named(name, unit, Syntax));

    /// <summary>This format, or <paramref name="other"/> for the values that <paramref name="isOther"/> picks out.</summary>
    public Format<T> Or(Format<T> other, Func<Node, bool> isOther) => new Either(this, other, isOther);

    protected static Bound<T>? Refused(Place place, Node node, string cause)
    {
        place.Refuse(node, cause);
        return null;
    }

    private sealed class Converted<TResult>(Format<T> inner, Func<T, TResult>? convert, Syntax syntax) : Format<TResult>
    {
        private readonly Func<T, TResult> apply = convert ?? (value => (TResult)(object)value!);

        public override Syntax Syntax => syntax;

        public override NumberRoute<TResult>? Numbers =>
            inner.Numbers is { } route ? new(route.Unit, route.Type, number => apply(route.Make(number))) : null;

        public override TResult Placeholder(Place place) => apply(inner.Placeholder(place));

        public override Bound<TResult>? Read(Node node, Place place) =>
            inner.Read(node, place) is { } bound ? place.Binder.Compose(bound.Axes, at => apply(bound.Get(at))) : null;
    }

    private sealed class Either(Format<T> usual, Format<T> other, Func<Node, bool> isOther) : Format<T>
    {
        public override Syntax Syntax => new Syntax.AnyOf(usual.Syntax, other.Syntax);

        public override NumberRoute<T>? Numbers => usual.Numbers ?? other.Numbers;

        public override T Placeholder(Place place) => usual.Placeholder(place);

        public override Bound<T>? Read(Node node, Place place) => (isOther(node) ? other : usual).Read(node, place);
    }
}

/// <summary>How a number in <paramref name="Unit"/> becomes a value, and the type of the column that shows it.</summary>
internal sealed record NumberRoute<T>(string Unit, ColumnType Type, Func<double, T> Make);

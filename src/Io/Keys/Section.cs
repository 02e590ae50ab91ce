using System.Runtime.CompilerServices;

namespace FieldPipe.Io;

/// <summary>The one declaration of an input key: its name, format, meaning and default.</summary>
internal abstract class Key(int index, string name, Format format, string meaning, bool isRequired, object? shownDefault)
{
    public int Index => index;

    public string Name => name;

    public Format Format => format;

    public string Meaning => meaning;

    public bool IsRequired => isRequired;

    /// <summary>The value of an absent key, for the manual; null if it has none.</summary>
    public object? Default => shownDefault;

    /// <summary>What an absent key reads as; null if it has no default.</summary>
    public Bound? Fallback { get; init; }
}

internal sealed class Key<T>(int index, string name, Format<T> format, string meaning, bool isRequired, object? shownDefault)
    : Key(index, name, format, meaning, isRequired, shownDefault);

/// <summary>Collects the keys of one table as they are declared.</summary>
internal sealed class Keys
{
    private readonly List<Key> declared = [];

    public IReadOnlyList<Key> Declared => declared;

    public Key<T> Required<T>(string name, Format<T> format, string meaning) =>
        Add(new Key<T>(declared.Count, name, format, meaning, true, null));

    /// <summary>
    /// A key with no default. Ask for it by <see cref="Values.Has"/>, <see cref="Values.Maybe"/> or <see cref="Values.OrNull"/>.
    /// </summary>
    public Key<T> Optional<T>(string name, Format<T> format, string meaning) =>
        Add(new Key<T>(declared.Count, name, format, meaning, false, null));

    public Key<T> Optional<T>(string name, Format<T> format, string meaning, T byDefault) =>
        Add(new Key<T>(declared.Count, name, format, meaning, false, byDefault) { Fallback = new Constant<T>(byDefault) });

    private Key<T> Add<T>(Key<T> key)
    {
        declared.Add(key);
        return key;
    }
}

/// <summary>The values of one table's keys, in one case. Conflicts between keys are refused here; ranges are left to validation.</summary>
/// <remarks>A value that could not be read arrives as a stand-in (NaN, or an empty list), so building must never throw.</remarks>
internal readonly struct Values(Place place, Bound?[] given, FileCursor at)
{
    /// <summary>The value, or the default. A key with neither is refused as missing.</summary>
    public T Get<T>(Key<T> key) => Unsafe.As<Bound<T>>(given[key.Index] ?? key.Fallback ?? Missing(key)).Get(at);

    public bool Has(Key key) => given[key.Index] is not null;

    public T? Maybe<T>(Key<T> key) where T : struct => Has(key) ? Get(key) : null;

    public T? OrNull<T>(Key<T> key) where T : class => Has(key) ? Get(key) : null;

    public void Refuse(Key key, string cause) => at.Faults.Add(new Fault(place[key.Name].Path, cause));

    /// <summary>Refuses each of the keys that is given.</summary>
    public void Exclude(string cause, params ReadOnlySpan<Key> keys)
    {
        foreach (var key in keys)
            if (Has(key))
                Refuse(key, cause);
    }

    /// <summary>The one of the keys that is given, or null. Two together are refused, naming both.</summary>
    public Key? AtMostOne(params ReadOnlySpan<Key> keys)
    {
        Key? first = null;
        foreach (var key in keys)
            if (Has(key) && (first ??= key) != key)
                Refuse(key, $"cannot be given together with {place[first.Name].Path}: the two exclude each other");
        return first;
    }

    /// <summary>The one of the keys that is given. Two together are refused, and so is none, for which the first key is returned.</summary>
    public Key ExactlyOne(params ReadOnlySpan<Key> keys) => AtMostOne(keys) ?? NoneOf(keys.ToArray());

    private Key NoneOf(Key[] keys)
    {
        Refuse(keys[0], $"is required, or else {string.Join(" or ", keys.Skip(1).Select(key => $"`{key.Name}`"))}");
        return keys[0];
    }

    private Bound Missing(Key key)
    {
        if (!at.Faults.Found.Any(IsOn(place[key.Name].Path)))
            Refuse(key, "is required");
        return key.Format.Unread(place[key.Name]);
    }

    private static Func<Fault, bool> IsOn(string path) => fault => fault.Key == path;
}

/// <summary>A table of declared keys, and the function that builds its value from them.</summary>
internal sealed class SectionFormat<T> : Format<T>
{
    private readonly Lazy<Declaration> declaration;

    /// <summary>Keys are declared on first use, so that a small job pays only for the tables that it has.</summary>
    public SectionFormat(Func<Keys, Func<Values, T>> declare) => declaration = new(() =>
    {
        var keys = new Keys();
        var build = declare(keys);
        return new(keys.Declared, build);
    });

    public IReadOnlyList<Key> Keys => declaration.Value.Keys;

    public override Syntax Syntax => new Syntax.Section(Keys);

    public override T Placeholder(Place place) =>
        declaration.Value.Build(new(place, new Bound?[Keys.Count], new(CaseGrid.Single, null, []) { Faults = new() }));

    public override Bound<T>? Read(Node node, Place place)
    {
        if (node is not TableNode table)
            return Refused(place, node, $"must be a table, not {node.Described}");
        var (given, axes, build) = (new Bound?[Keys.Count], 0UL, declaration.Value.Build);
        foreach (var entry in table.Entries)
        {
            place.Binder.Note(place[entry.Key].Path, entry.Line);
            if (Keys.FirstOrDefault(key => key.Name == entry.Key) is { } known)
                axes |= (given[known.Index] = known.Format.BindAny(entry.Value, place[entry.Key])).Axes;
            else if (Misspelt(entry, place) is { } meant && table[meant.Name] is null)
                given[meant.Index] = place.Binder.Excuse(place[meant.Name].Path, meant.Format.Unread(place[meant.Name]));
        }
        foreach (var key in Keys.Where(key => key.IsRequired && given[key.Index] is null))
        {
            place[key.Name].Refuse(table, "is required");
            given[key.Index] = key.Format.Unread(place[key.Name]);
        }
        return place.Binder.Compose(axes, at => build(new(place, given, at)));
    }

    /// <summary>Refuses an unknown key, and returns the one that was probably meant.</summary>
    private Key? Misspelt(Entry entry, Place place)
    {
        var names = Keys.Select(key => key.Name).ToArray();
        place.Binder.Refuse(place[entry.Key].Path, entry.Line, $"unknown key{Spelling.Suggest(entry.Key, names)}", entry.Value.File);
        return Keys.FirstOrDefault(key => key.Name == Spelling.Nearest(entry.Key, names));
    }

    private sealed record Declaration(IReadOnlyList<Key> Keys, Func<Values, T> Build);
}

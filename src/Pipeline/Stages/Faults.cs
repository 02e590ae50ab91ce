using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace FieldPipe;

/// <summary>Gathers every fault of a problem. Each check returns whether it passed, and refuses NaN and infinity.</summary>
/// <remarks>A sweep checks every case, so no text is built until something is wrong.</remarks>
internal sealed class Faults
{
    /// <summary>More would bury the first ones, and a hostile file could make millions.</summary>
    private const int MostKept = 200;

    private readonly List<Fault> found = [];
    private readonly (string Key, int Index, string? Name)[] scopes = new (string, int, string?)[8];
    private int depth;

    public IReadOnlyList<Fault> Found => found;

    /// <summary>All faults so far, kept or not: compare it before and after a group of checks.</summary>
    public int Count { get; private set; }

    /// <summary>The path of a list's entry: by its name, or else by its position from 1.</summary>
    public static string Entry(string list, int index, string? name) => $"{list}.{EntryName(index, name)}";

    public static string EntryName(int index, string? name) => name ?? $"{index + 1}";

    /// <summary>Until the scope is disposed, keys lie under <paramref name="key"/>.</summary>
    public Scope Within(string key) => Within(key, -1, null);

    /// <summary>Until the scope is disposed, keys lie under one entry of a list.</summary>
    public Scope Within(string list, int index, string? name = null)
    {
        scopes[depth++] = (list, index, name);
        return new(this);
    }

    /// <summary>Records a fault and returns false. An empty key means the scope itself.</summary>
    public bool Add(string key, string cause)
    {
        var path = scopes[..depth].Select(scope => scope.Index < 0 ? scope.Key : Entry(scope.Key, scope.Index, scope.Name));
        return Add(new Fault(string.Join('.', path.Append(key).Where(part => part.Length > 0)), cause));
    }

    public bool Add(Fault fault)
    {
        if (found.Count < MostKept && !found.Contains(fault))
            found.Add(fault);
        Count++;
        return false;
    }

    public void Clear()
    {
        found.Clear();
        Count = 0;
    }

    public bool Present(string key, [NotNullWhen(true)] object? value) => value is not null || Add(key, "is required");

    /// <summary>A list and all its items are there, and it has from <paramref name="least"/> to <paramref name="most"/> of them.</summary>
    public bool Entries<T>(string key, [NotNullWhen(true)] ValueList<T>? list, int least, int most)
    {
        if (!Present(key, list) || !Limit(key, list.Count, most, "entries"))
            return false;
        var before = Count;
        for (var i = 0; i < list.Count; i++)
            if (list[i] is null)
                Add(Entry(key, i, null), "is required");
        return Count == before && (list.Count >= least || Add(key, $"needs at least {least} {(least == 1 ? "entry" : "entries")}"));
    }

    /// <summary>No two entries of a list answer to the same name, where one without a name answers to its position.</summary>
    public bool DistinctNames<T>(string key, ValueList<T> list, Func<T, string?> nameOf)
    {
        var before = Count;
        var seen = list.Count > 1 ? new HashSet<string>(list.Count) : null;
        for (var i = 0; i < list.Count; i++)
        {
            var name = nameOf(list[i]);
            if (name is not null && string.IsNullOrWhiteSpace(name))
                Add($"{Entry(key, i, null)}.name", "must not be empty");
            else if (seen?.Add(EntryName(i, name)) == false)
                Add($"{Entry(key, i, null)}.name", $"duplicate name: {Entry(key, i, name)} is already an earlier entry");
        }
        return Count == before;
    }

    public bool Finite(string key, double value) => double.IsFinite(value) || Wanted(key, "a finite number", value);

    public bool Finite(string key, Complex value) => Finite(key, value.Real) && Finite(key, value.Imaginary);

    public bool Positive(string key, double value) => (value > 0 && double.IsFinite(value)) || Wanted(key, "above 0", value);

    public bool NonNegative(string key, double value) => AtLeast(key, value, 0);

    public bool AtLeast(string key, double value, double least) =>
        (value >= least && double.IsFinite(value)) || Wanted(key, $"at least {least}", value);

    /// <summary>Both ends are allowed.</summary>
    public bool Between(string key, double value, double least, double most) =>
        (value >= least && value <= most) || Wanted(key, $"from {least} to {most}", value);

    public bool Limit(string key, double count, double most, string things) =>
        count <= most || Add(key, $"{count:N0} {things} are over the limit of {most:N0}");

    public bool Defined<T>(string key, T value) where T : struct, Enum => Enum.IsDefined(value) || Add(key, $"{value} is not a choice");

    public bool Axis(
        string key,
        [NotNullWhen(true)] Axis? axis,
        double least = double.NegativeInfinity,
        double most = double.PositiveInfinity
    ) => Present(key, axis) && (axis.Flaw(least, most) is not { } flaw || Add(key, flaw));

    private bool Wanted(string key, string wanted, double value) =>
        Add(key, double.IsFinite(value) ? $"must be {wanted}, not {value}" : $"must be a finite number, not {value}");

    public readonly ref struct Scope(Faults faults)
    {
        public void Dispose() => faults.depth--;
    }
}

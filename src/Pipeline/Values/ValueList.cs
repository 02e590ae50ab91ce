using System.Collections;
using System.Runtime.CompilerServices;

namespace FieldPipe;

/// <summary>An immutable list that compares by its items, so that a record which holds one is still a value.</summary>
/// <remarks>Write one as <c>[a, b]</c> in C#, or convert an array.</remarks>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Of))]
public sealed class ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private readonly T[] items;
    private int hash;

    /// <summary>Takes ownership of the array.</summary>
    internal ValueList(T[] items) => this.items = items;

    /// <summary>The number of items.</summary>
    public int Count => items.Length;

    internal ReadOnlySpan<T> Span => items;

    /// <summary>The item at a position, from 0.</summary>
    public T this[int index] => items[index];

    /// <summary>Copies an array.</summary>
    public static implicit operator ValueList<T>(T[] items) => new([.. items]);

    /// <summary>A copy in which the item at <paramref name="index"/>, from 0, is changed.</summary>
    public ValueList<T> With(int index, Func<T, T> change)
    {
        T[] copy = [.. items];
        copy[index] = change(copy[index]);
        return new(copy);
    }

    /// <inheritdoc/>
    public bool Equals(ValueList<T>? other) => ReferenceEquals(this, other) || (other is not null && Span.SequenceEqual(other.Span));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        if (hash != 0)
            return hash;
        var combined = new HashCode();
        foreach (var item in items)
            combined.Add(item);
        return hash = combined.ToHashCode();
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => $"[{string.Join(", ", items)}]";
}

/// <summary>Makes a <see cref="ValueList{T}"/>.</summary>
public static class ValueList
{
    /// <summary>A list of the items given.</summary>
    public static ValueList<T> Of<T>(params ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>A list of the items of a sequence.</summary>
    public static ValueList<T> ToValueList<T>(this IEnumerable<T> items) => new([.. items]);
}

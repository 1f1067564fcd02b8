using System.Collections;

namespace PmProd.Model.Parameters;

/// <summary>A copy of a list that compares by its items, so that a record which holds one still compares by value.</summary>
internal sealed class ValueList<T>(IEnumerable<T> source) : IReadOnlyList<T>
{
    private readonly T[] items = [.. source];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();

    public override bool Equals(object? obj) => obj is ValueList<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", items)}]";
}

internal static class ValueList
{
    public static ValueList<T>? Of<T>(IEnumerable<T>? items) => items is null ? null : items as ValueList<T> ?? new ValueList<T>(items);
}

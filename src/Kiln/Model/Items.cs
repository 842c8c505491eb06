using System.Collections.Immutable;

namespace Kiln;

/// <summary>
/// An immutable array that equals any with the same items. A record compares its fields, so one that keeps its lists in these compares
/// by content, whatever properties it gains.
/// </summary>
internal readonly record struct Items<T>(ImmutableArray<T> Array)
{
    public bool Equals(Items<T> other) => Array.AsSpan().SequenceEqual(other.Array.AsSpan(), EqualityComparer<T>.Default);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var item in Array.AsSpan())
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    public override string ToString() => Array.IsDefault ? "" : string.Join(", ", Array);
}

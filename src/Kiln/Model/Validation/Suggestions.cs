namespace Kiln.Validation;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Suggestions
{
    /// <summary>
    /// The first of the nearest candidates, or null if none is near. Case is free; a short word may be one slip away and a longer one two,
    /// where a slip is a letter added, left out, changed or swapped with its neighbour.
    /// </summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        var upper = word.ToUpperInvariant();
        var slips = word.Length switch { <= 1 => 0, <= 4 => 1, _ => 2 };
        string? closest = null;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - word.Length) > slips)
            {
                continue;
            }

            var other = candidate.ToUpperInvariant();
            while (IsWithin(upper, other, slips))
            {
                closest = candidate;
                if (--slips < 0)
                {
                    return closest;
                }
            }
        }

        return closest;
    }

    /// <summary>The end of a message about an unknown name: <c>; did you mean "release"?</c>, or nothing if no candidate is near.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Closest(word, candidates) is { } closest ? $"; did you mean {closest.Quoted()}?" : "";

    /// <summary>Like <see cref="Hint"/>, for a few fixed choices, which are listed if none is near.</summary>
    public static string HintOrChoices(string word, IReadOnlyCollection<string> choices) =>
        Hint(word, choices) is { Length: > 0 } hint ? hint : $"; the choices are {string.Join(", ", choices)}";

    /// <summary>
    /// <see cref="Closest"/> for a name that may well be meant as it stands. Numbered names (F1, F2) and very short ones (A, B) are near
    /// each other by design, so they count only if they differ in case alone.
    /// </summary>
    public static string? NearMiss(string word, IEnumerable<string> candidates)
    {
        var letters = WithoutDigits(word);
        return Closest(word, candidates.Where(candidate =>
            candidate.Equals(word, StringComparison.OrdinalIgnoreCase)
            || (WithoutDigits(candidate) is var other && other != letters && Math.Max(other.Length, letters.Length) > 2)));
    }

    private static string WithoutDigits(string name) =>
        name.AsSpan().ContainsAnyInRange('0', '9') ? string.Concat(name.Where(letter => !char.IsAsciiDigit(letter))) : name;

    /// <summary>With so few slips, trying each kind at the first difference takes linear time, unlike a table of distances.</summary>
    private static bool IsWithin(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int slips)
    {
        if (Math.Abs(one.Length - other.Length) > slips)
        {
            return false;
        }

        var common = one.CommonPrefixLength(other);
        one = one[common..];
        other = other[common..];
        if (one.IsEmpty || other.IsEmpty)
        {
            return true;
        }

        var swapped = one.Length > 1 && other.Length > 1 && one[0] == other[1] && one[1] == other[0];
        return slips > 0
            && (IsWithin(one[1..], other[1..], slips - 1)
                || IsWithin(one[1..], other, slips - 1)
                || IsWithin(one, other[1..], slips - 1)
                || (swapped && IsWithin(one[2..], other[2..], slips - 1)));
    }
}

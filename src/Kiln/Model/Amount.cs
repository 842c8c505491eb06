using System.Collections.Immutable;
using System.Globalization;

namespace Kiln;

/// <summary>A size or a capacity: one bare number, or a number for each named dimension.</summary>
public sealed record Amount
{
    /// <summary>A bare number.</summary>
    public Amount(decimal value) => Dimensions = [new("", value)];

    /// <summary>A number for each named dimension, such as kilograms and trays.</summary>
    public Amount(params IEnumerable<(string Name, decimal Value)> dimensions) =>
        Dimensions = [.. dimensions.Select(dimension => KeyValuePair.Create(dimension.Name, dimension.Value))];

    /// <summary>The values by dimension. A bare number is one dimension with the empty name.</summary>
    public ImmutableArray<KeyValuePair<string, decimal>> Dimensions { get; }

    /// <summary>Whether this is a bare number.</summary>
    public bool IsBare => Dimensions is [{ Key: "" }];

    /// <summary>The size of a job that states none.</summary>
    internal static Amount One { get; } = new(1);

    /// <summary>The value in a dimension, or null if this amount does not name it.</summary>
    public decimal? this[string dimension]
    {
        get
        {
            foreach (var (name, value) in Dimensions)
            {
                if (name == dimension)
                {
                    return value;
                }
            }

            return null;
        }
    }

    /// <summary>A bare number.</summary>
    public static implicit operator Amount(decimal value) => new(value);

    /// <summary>Whether both have the same values for the same dimensions, in any order.</summary>
    public bool Equals(Amount? other) => other is not null && Dimensions.Length == other.Dimensions.Length
        && Dimensions.All(pair => other[pair.Key] == this[pair.Key]) && other.Dimensions.All(pair => this[pair.Key] is not null);

    /// <inheritdoc/>
    public override int GetHashCode() => IsBare ? Dimensions[0].Value.GetHashCode() : Dimensions.Length;

    /// <summary>For example "450" or "900 kg, 6 trays".</summary>
    public override string ToString() =>
        string.Join(", ", Dimensions.Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Value} {pair.Key}").TrimEnd()));
}

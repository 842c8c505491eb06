using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Kiln.Formats.Json;

/// <summary>The keys that one kind of JSON object has.</summary>
/// <param name="what">What messages call it, such as "a job".</param>
/// <param name="required">The keys that it must have.</param>
/// <param name="optional">The keys that it may have.</param>
internal sealed class Shape(string what, string[] required, string[] optional)
{
    private readonly byte[][] encoded = Array.ConvertAll([.. required, .. optional], (string key) => Encoding.UTF8.GetBytes(key));

    public string What => what;

    /// <summary>The required keys, then the optional ones.</summary>
    public string[] Keys { get; } = required.Length + optional.Length <= FieldValues.Room
        ? [.. required, .. optional]
        : throw new ArgumentException($"{nameof(FieldValues)} has no room for so many keys.", nameof(optional));

    public int RequiredCount { get; } = required.Length;

    /// <summary>Whether other keys are passed over, rather than being errors.</summary>
    public bool AllowsOthers { get; init; }

    /// <summary>The index of a key, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> key)
    {
        for (var index = 0; index < encoded.Length; index++)
        {
            if (key.SequenceEqual(encoded[index]))
            {
                return index;
            }
        }

        return -1;
    }
}

/// <summary>Room for one object's values on the stack. An array for each job and step would be a third of what reading allocates.</summary>
[InlineArray(Room)]
internal struct FieldValues
{
    public const int Room = 24;

    private JsonElement first;
}

/// <summary>The values of one object, by key.</summary>
internal readonly struct Fields(Shape shape, in FieldValues given, List<string?>? misspelt = null)
{
    private readonly FieldValues values = given;

    /// <summary>The value; <see cref="JsonValueKind.Undefined"/> if it is absent or null.</summary>
    public JsonElement this[string key] => this[Array.IndexOf(shape.Keys, key)];

    /// <summary>The same, by the index of the key in the shape.</summary>
    public JsonElement this[int index] => values[index].ValueKind == JsonValueKind.Null ? default : values[index];

    public bool Has(string key) => this[key].ValueKind != JsonValueKind.Undefined;

    /// <summary>Whether an error has already suggested this key, so that its absence needs no second one.</summary>
    public bool Misspelt(string key) => misspelt?.Contains(key) == true;
}

using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>
/// Takes typed values from a JSON file and collects its mistakes. A value that is absent gives null; so does one that is wrong, after
/// the error has been noted, so that reading goes on and finds the others.
/// </summary>
internal sealed class JsonInput : IDisposable
{
    private readonly JsonDocument document;
    private readonly List<InputError> errors = [];

    /// <exception cref="InputException">The file is not JSON.</exception>
    public JsonInput(TextFile file)
    {
        document = JsonSyntax.Parse(file);
        Locator = new JsonLocator(file, Root);
    }

    public JsonElement Root => document.RootElement;

    public JsonLocator Locator { get; }

    public void Dispose() => document.Dispose();

    /// <exception cref="InputException">The list of errors is full.</exception>
    public void Error(JsonElement element, string message)
    {
        if (errors.Count == Findings.MostErrors)
        {
            throw new InputException([.. errors, Locator.At(new ProblemError("", Findings.Stopped))]);
        }

        errors.Add(Locator.At(element, message));
    }

    /// <summary>Notes that a value is of the wrong kind, unless it is absent.</summary>
    public void Expected(JsonElement element, string what)
    {
        if (element.ValueKind != JsonValueKind.Undefined)
        {
            Error(element, $"expected {what}, but found {Describe(element)}");
        }
    }

    public void ThrowIfErrors()
    {
        if (errors.Count > 0)
        {
            throw new InputException([.. errors]);
        }
    }

    /// <summary>Sorts an object's values by key, noting unknown, repeated and missing keys.</summary>
    public Fields Fields(JsonElement element, Shape shape)
    {
        var values = default(FieldValues);
        if (element.ValueKind != JsonValueKind.Object)
        {
            Expected(element, $"{shape.What} as an object {{...}}");
            return new Fields(shape, values);
        }

        List<string?>? misspelt = null;
        foreach (var property in element.EnumerateObject())
        {
            // Comparing the raw bytes spares a string for every key; only one with an escape in it needs decoding.
            var index = shape.IndexOf(JsonMarshal.GetRawUtf8PropertyName(property));
            index = index >= 0 ? index : Array.IndexOf(shape.Keys, Key(property));
            if (index >= 0)
            {
                if (values[index].ValueKind != JsonValueKind.Undefined)
                {
                    Error(property.Value, "is given twice");
                }

                values[index] = property.Value;
            }
            else if (!shape.AllowsOthers)
            {
                var key = Key(property);
                Error(property.Value, $"{shape.What} has no key {key.Quoted()}{Suggestions.HintOrChoices(key, shape.Keys)}");
                (misspelt ??= []).Add(Suggestions.Closest(key, shape.Keys));
            }
        }

        var fields = new Fields(shape, values, misspelt);
        foreach (var key in shape.Keys.AsSpan(0, shape.RequiredCount))
        {
            if (!fields.Has(key) && !fields.Misspelt(key))
            {
                Error(element, $"{shape.What} needs \"{key}\"");
            }
        }

        return fields;
    }

    /// <summary>The entries of an object whose keys are names, such as machines or dimensions.</summary>
    public List<(string Name, JsonElement Value)> Entries(JsonElement element)
    {
        var entries = new List<(string, JsonElement)>(element.GetPropertyCount());
        foreach (var property in element.EnumerateObject())
        {
            if (Key(property) is { Length: > 0 } key)
            {
                entries.Add((key, property.Value));
            }
            else
            {
                Error(property.Value, "a name must not be empty");
            }
        }

        return entries;
    }

    /// <summary>The items of a list; none if it is absent.</summary>
    public ImmutableArray<T> List<T>(JsonElement element, Func<JsonElement, T> read)
    {
        if (element.ValueKind != JsonValueKind.Array)
        {
            Expected(element, "a list [...]");
            return [];
        }

        var items = ImmutableArray.CreateBuilder<T>(element.GetArrayLength());
        foreach (var item in element.EnumerateArray())
        {
            items.Add(read(item));
        }

        return items.MoveToImmutable();
    }

    public string Key(JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            throw new InputException(Locator.At(property.Value, "the key has half of a \\u surrogate pair"));
        }
    }

    /// <summary>Text, or a whole number as its digits, since order numbers often are exported as numbers.</summary>
    public string? Name(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.String:
                try
                {
                    return element.GetString();
                }
                catch (InvalidOperationException)
                {
                    Error(element, "the text has half of a \\u surrogate pair");
                    return null;
                }

            case JsonValueKind.Number when !JsonMarshal.GetRawUtf8Value(element).ContainsAny(".eE"u8):
                return element.GetRawText();
            default:
                Expected(element, "a name in quotation marks");
                return null;
        }
    }

    public decimal? Number(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Number)
        {
            Expected(element, element.ValueKind == JsonValueKind.String ? "a number without quotation marks" : "a number");
            return null;
        }

        var number = element.TryGetInt64(out var whole) ? whole : ExactNumber.Parse(element.GetRawText());
        if (number is null)
        {
            Error(element, $"{Raw(element)} is too large or has too many digits to be held exactly");
        }

        return number;
    }

    public bool Flag(JsonElement element)
    {
        if (element.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
        {
            Expected(element, "true or false");
        }

        return element.ValueKind == JsonValueKind.True;
    }

    /// <summary>The value that a name spells; the first if it is absent.</summary>
    public T Choice<T>(JsonElement element, string what)
        where T : struct, Enum => Name(element) is { } name ? Choice<T>(element, name, what) : default;

    public T Choice<T>(JsonElement element, string name, string what)
        where T : struct, Enum
    {
        var choice = Spelling<T>.Parse(name);
        if (choice is null)
        {
            Error(element, $"there is no {what} {name.Quoted()}{Suggestions.HintOrChoices(name, Spelling<T>.All)}");
        }

        return choice ?? default;
    }

    public int? Whole(JsonElement element)
    {
        var number = Number(element);
        if (number is { } value && (!decimal.IsInteger(value) || Math.Abs(value) > int.MaxValue))
        {
            Expected(element, "a whole number of up to nine digits");
            return null;
        }

        return (int?)number;
    }

    private static string Describe(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => $"a list of {element.GetArrayLength()}",
        _ => Raw(element),
    };

    private static string Raw(JsonElement element) => element.GetRawText().Shortened().Visible();
}

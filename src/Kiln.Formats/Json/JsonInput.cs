using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;
using Kiln.Formats.Files;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>Walks a JSON file's objects and lists. It collects the mistakes, so that reading goes on and finds the others.</summary>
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

    /// <summary>A value as the file spells it, fit for a message.</summary>
    public static string Raw(JsonElement element) => element.GetRawText().Shortened().Visible();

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

    /// <summary>False, after noting an error, for a list that is too long to be worth reading.</summary>
    public bool HasAtMost(JsonElement element, int limit, string what)
    {
        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() <= limit)
        {
            return true;
        }

        Error(element, Findings.TooMany(what, element.GetArrayLength(), limit));
        return false;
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

    private static string Describe(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => $"a list of {element.GetArrayLength()}",
        _ => Raw(element),
    };
}

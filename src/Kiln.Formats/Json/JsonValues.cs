using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Json;

/// <summary>
/// Names, numbers and choices in JSON. A value that is absent gives null; so does one that is wrong, after the error has been noted.
/// </summary>
internal static class JsonValues
{
    /// <summary>Text, or a whole number as its digits, since order numbers often are exported as numbers.</summary>
    public static string? Name(this JsonInput input, JsonElement element)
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
                    input.Error(element, "the text has half of a \\u surrogate pair");
                    return null;
                }

            case JsonValueKind.Number when !JsonMarshal.GetRawUtf8Value(element).ContainsAny(".eE"u8):
                return element.GetRawText();
            default:
                input.Expected(element, "a name in quotation marks");
                return null;
        }
    }

    public static decimal? Number(this JsonInput input, JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Number)
        {
            input.Expected(element, element.ValueKind == JsonValueKind.String ? "a number without quotation marks" : "a number");
            return null;
        }

        var number = element.TryGetInt64(out var whole) ? whole : ExactNumber.Parse(element.GetRawText());
        if (number is null)
        {
            input.Error(element, $"{JsonInput.Raw(element)} is too large or has too many digits to be held exactly");
        }

        return number;
    }

    /// <summary>One name, or a list of at least one.</summary>
    public static ImmutableArray<string> Names(this JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Array && element.GetArrayLength() > 0)
        {
            return input.List(element, name => input.Name(name) ?? "");
        }

        return input.Name(element) is { } only ? [only] : [];
    }

    /// <summary>A number, or an object of dimension: number.</summary>
    public static Amount? Amount(this JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            return new Amount(input.Entries(element).Select(entry => (entry.Name, input.Number(entry.Value) ?? 0)));
        }

        return input.Number(element) is { } bare ? new Amount(bare) : null;
    }

    public static void Amount(this JsonOutput output, Amount amount)
    {
        if (amount.IsBare)
        {
            output.Number(amount[""]);
        }
        else
        {
            output.Numbers(amount.Dimensions);
        }
    }

    public static bool Flag(this JsonInput input, JsonElement element)
    {
        if (element.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
        {
            input.Expected(element, "true or false");
        }

        return element.ValueKind == JsonValueKind.True;
    }

    /// <summary>The value that a name spells; the first if it is absent.</summary>
    public static T Choice<T>(this JsonInput input, JsonElement element, string what)
        where T : struct, Enum => input.Name(element) is { } name ? input.Choice<T>(element, name, what) : default;

    public static T Choice<T>(this JsonInput input, JsonElement element, string name, string what)
        where T : struct, Enum
    {
        var choice = Spelling<T>.Parse(name);
        if (choice is null)
        {
            input.Error(element, $"there is no {what} {name.Quoted()}{Suggestions.HintOrChoices(name, Spelling<T>.All)}");
        }

        return choice ?? default;
    }

    public static int? Whole(this JsonInput input, JsonElement element)
    {
        var number = input.Number(element);
        if (number is { } value && (!decimal.IsInteger(value) || Math.Abs(value) > int.MaxValue))
        {
            input.Expected(element, "a whole number of up to nine digits");
            return null;
        }

        return (int?)number;
    }
}

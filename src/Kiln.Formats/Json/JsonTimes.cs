using System.Text.Json;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>Dates, durations and windows in JSON, read and written.</summary>
internal static class JsonTimes
{
    public static Moment? Moment(this JsonInput input, JsonElement element) =>
        IsWords(input, element) ? Parsed(input, element, TimeText.ParseMoment, TimeText.MomentForms) : input.Number(element);

    public static Length? Length(this JsonInput input, JsonElement element) =>
        IsWords(input, element) ? Parsed(input, element, TimeText.ParseLength, TimeText.LengthForms) : input.Number(element);

    public static TimeUnit? Unit(this JsonInput input, JsonElement element) =>
        element.ValueKind == JsonValueKind.Undefined ? null : Parsed(input, element, TimeText.ParseUnit, TimeText.UnitForms);

    public static ShopWindow Window(this JsonInput input, JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != 2)
        {
            input.Expected(element, "a window [from, to], as in [[0, 480], [540, null]]");
            return new ShopWindow(0m, null);
        }

        return new ShopWindow(input.Moment(element[0]) ?? 0m, element[1].ValueKind == JsonValueKind.Null ? null : input.Moment(element[1]));
    }

    public static void Moment(this JsonOutput output, Moment? moment) =>
        output.Literal(moment?.Local is null ? moment?.ToString() : $"\"{moment}\"");

    public static void Length(this JsonOutput output, Length length) =>
        output.Literal(length.Unit is null ? length.ToString() : $"\"{length}\"");

    /// <summary>A number in quotation marks is a mistake here as it is anywhere else.</summary>
    private static bool IsWords(JsonInput input, JsonElement element) =>
        element.ValueKind == JsonValueKind.String && ExactNumber.Parse(input.Name(element)) is null;

    public static T? Parsed<T>(this JsonInput input, JsonElement element, Func<string, T?> parse, string forms)
    {
        var text = element.ValueKind == JsonValueKind.String ? input.Name(element) ?? "" : "";
        var value = parse(text);
        if (value is null)
        {
            input.Expected(element, forms);
        }

        return value;
    }
}

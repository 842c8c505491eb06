using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Formats.Plant;

namespace Kiln.Formats.Json;

/// <summary>Dates, durations, shifts and closures in JSON, read and written.</summary>
internal static class JsonTimes
{
    private static readonly Shape ShiftShape = new("a shift", ["days", "from", "to"], ["on", "kind"]);
    private static readonly Shape HolidayShape = new("a holiday", ["from"], ["to", "on"]);
    private static readonly Shape DowntimeShape = new("a downtime", ["from"], ["to", "on"]);

    public static Moment? Moment(this JsonInput input, JsonElement element) =>
        IsWords(input, element) ? Parsed(input, element, TimeText.ParseMoment, TimeText.MomentForms) : input.Number(element);

    public static Length? Length(this JsonInput input, JsonElement element) =>
        IsWords(input, element) ? Parsed(input, element, TimeText.ParseLength, TimeText.LengthForms) : input.Number(element);

    public static TimeUnit? Unit(this JsonInput input, JsonElement element) =>
        element.ValueKind == JsonValueKind.Undefined ? null : Parsed(input, element, TimeText.ParseUnit, TimeText.UnitForms);

    public static Shift Shift(this JsonInput input, JsonElement element)
    {
        var shift = input.Fields(element, ShiftShape);
        return new Shift(
            Parsed(input, shift["days"], TimeText.ParseDays, TimeText.DayForms) ?? [],
            Parsed(input, shift["from"], TimeText.ParseTimeOfDay, TimeText.TimeOfDayForms) ?? default,
            Parsed(input, shift["to"], TimeText.ParseTimeOfDay, TimeText.TimeOfDayForms) ?? default)
        {
            On = Names(input, shift["on"]),
            Kind = input.Choice<ShiftKind>(shift["kind"], "kind of shift"),
        };
    }

    public static Closure Holiday(this JsonInput input, JsonElement element) => element.ValueKind == JsonValueKind.String
        ? new Closure(input.Moment(element) ?? 0m, null)
        : Closure(input, input.Fields(element, HolidayShape));

    public static Closure Downtime(this JsonInput input, JsonElement element) => Closure(input, input.Fields(element, DowntimeShape));

    public static void Moment(this JsonOutput output, Moment? moment) =>
        output.Literal(moment?.Local is null ? moment?.ToString() : $"\"{moment}\"");

    public static void Length(this JsonOutput output, Length length) =>
        output.Literal(length.Unit is null ? length.ToString() : $"\"{length}\"");

    public static void Shift(this JsonOutput output, Shift shift)
    {
        Open(output, shift.On);
        output.Key("days").Text(TimeText.Format(shift.Days));
        output.Key("from").Text(TimeText.Format(shift.From));
        output.Key("to").Text(TimeText.Format(shift.To));
        output.Key("kind").Text(Spelling<ShiftKind>.Of(shift.Kind));
        output.Close('}');
    }

    public static void Closure(this JsonOutput output, Closure closure)
    {
        Open(output, closure.On);
        output.Key("from").Moment(closure.From);
        if (closure.To is not null)
        {
            output.Key("to").Moment(closure.To);
        }

        output.Close('}');
    }

    private static void Open(JsonOutput output, ImmutableArray<string> on)
    {
        output.Open('{');
        if (!on.IsEmpty)
        {
            output.Key("on").List(on, output.Text);
        }
    }

    private static Closure Closure(JsonInput input, Fields closure) =>
        new(input.Moment(closure["from"]) ?? 0m, input.Moment(closure["to"])) { On = Names(input, closure["on"]) };

    private static ImmutableArray<string> Names(JsonInput input, JsonElement element) =>
        element.ValueKind == JsonValueKind.Array && element.GetArrayLength() > 0 ? input.List(element, name => input.Name(name) ?? "")
        : input.Name(element) is { } only ? [only]
        : [];

    /// <summary>A number in quotation marks is a mistake here as it is anywhere else.</summary>
    private static bool IsWords(JsonInput input, JsonElement element) =>
        element.ValueKind == JsonValueKind.String && ExactNumber.Parse(input.Name(element)) is null;

    private static T? Parsed<T>(JsonInput input, JsonElement element, Func<string, T?> parse, string forms)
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

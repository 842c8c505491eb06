using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Formats.Descriptions;

/// <summary>The types of value that fields have. Ranges stand only in the schema here, since the model checks them.</summary>
internal static class ValueFormats
{
    public static readonly ValueFormat<string> Name = new(Defined("name"), JsonValues.Name, (output, name) => output.Text(name))
    {
        Kind = ColumnKind.Name,
        ReadCell = (row, key, _) => row.Name(key),
        ToCell = (name, _) => NameText.Write(name),
    };

    /// <summary>One machine or group.</summary>
    public static readonly ValueFormat<string> Place = Name with { Kind = ColumnKind.Machines };

    /// <summary>Any number of machines or groups.</summary>
    public static readonly ValueFormat<ImmutableArray<string>> Places =
        new(Defined("machines"), (input, element) => input.Names(element), (output, names) => output.List(names, output.Text))
        {
            Kind = ColumnKind.Machines,
            ReadCell = (row, key, places) => row.Names(key, places),
            ToCell = NameText.WriteList,
        };

    public static readonly ValueFormat<bool> Flag = new(
        """{"type": "boolean"}""", (input, element) => input.Flag(element), (output, flag) => output.Literal(flag ? "true" : "false"))
    {
        Choices = ["yes", "no"],
        ReadCell = (row, key, _) => row.Flag(key),
        ToCell = (flag, _) => flag ? "yes" : "no",
    };

    public static readonly ValueFormat<decimal> NotNegative =
        new(Defined("notNegative"), (input, element) => input.Number(element), (output, number) => output.Number(number))
        {
            Kind = ColumnKind.Number,
            ReadCell = (row, key, _) => row.Decimal(key),
        };

    public static readonly ValueFormat<decimal> Positive = NotNegative with { Schema = Defined("positive") };

    public static readonly ValueFormat<decimal> Money =
        NotNegative with { Kind = ColumnKind.Price, ReadCell = (row, key, _) => row.Money(key) };

    public static readonly ValueFormat<decimal> Kilowatts =
        NotNegative with { Kind = ColumnKind.Power, ReadCell = (row, key, _) => row.Power(key) };

    public static readonly ValueFormat<decimal> Temperature =
        NotNegative with { Schema = Defined("number"), Kind = ColumnKind.Temperature, ReadCell = (row, key, _) => row.Temperature(key) };

    /// <summary>A step of a route, counted from 1.</summary>
    public static readonly ValueFormat<int> StepNumber =
        new("""{"type": "integer", "minimum": 1}""", (input, element) => input.Whole(element), (output, step) => output.Number(step));

    public static readonly ValueFormat<TemperatureRange> Temperatures =
        new(Defined("temperature"), (input, element) => JsonTemperatures.Range(input, element), JsonTemperatures.Write)
        {
            Kind = ColumnKind.Temperature,
            ReadCell = (row, key, _) => row.Temperatures(key),

            // With a dash, a spreadsheet program would take 10-20 for a date.
            ToCell = (range, _) => range.Lowest == range.Highest ? range.Lowest : $"{range.Lowest.Text()} to {range.Highest.Text()}",
        };

    public static readonly ValueFormat<Ramp> RateOfChange =
        new(Defined("ramp"), (input, element) => JsonTemperatures.Ramp(input, element), JsonTemperatures.Write)
        {
            Kind = ColumnKind.Ramp,
            ReadCell = (row, key, _) => row.Ramp(key),
            ToCell = (ramp, _) => ramp.DegreesPerHour ?? (object)$"{ramp.TimePerDegree} per degree",
        };

    /// <summary>The room that something takes, in one dimension or several.</summary>
    public static readonly ValueFormat<Amount> Size = new(Defined("size"), JsonValues.Amount, JsonValues.Amount)
    {
        Kind = ColumnKind.Size,
        ReadCell = (row, key, _) => row.Amount(key),
        ToCell = (amount, _) => amount.IsBare ? amount[""] : AmountText.Write(amount),
    };

    /// <summary>A size that is above 0 in every dimension.</summary>
    public static readonly ValueFormat<Amount> Capacity = Size with { Schema = Defined("capacity") };

    public static readonly ValueFormat<Length> TimeLength =
        new(Defined("length"), (input, element) => input.Length(element), JsonTimes.Length)
        {
            Kind = ColumnKind.Period,
            ReadCell = (row, key, _) => row.Length(key),
        };

    public static readonly ValueFormat<Moment> Time = new(Defined("moment"), JsonTimes.Moment, JsonTimes.Moment)
    {
        Kind = ColumnKind.Instant,
        ReadCell = (row, key, _) => row.Moment(key),
    };

    /// <summary>A date, or a number that is not negative.</summary>
    public static readonly ValueFormat<Moment> TimeFromStart = Time with { Schema = Defined("momentFromStart") };

    public static readonly ValueFormat<TimeSpan> TimeOfDay = new(
        """{"type": "string", "examples": ["06:00"]}""",
        (input, element) => input.Parsed(element, TimeText.ParseTimeOfDay, TimeText.TimeOfDayForms),
        (output, time) => output.Text(TimeText.Format(time)))
    {
        Kind = ColumnKind.TimeOfDay,
        ReadCell = (row, key, _) => row.TimeOfDay(key),
    };

    public static readonly ValueFormat<ImmutableArray<DayOfWeek>> Weekdays = new(
        """{"type": "string", "examples": ["Mon-Fri", "Sat, Sun", "daily"]}""",
        (input, element) => input.Parsed(element, TimeText.ParseDays, TimeText.DayForms),
        (output, days) => output.Text(TimeText.Format(days)))
    {
        Choices = ["Mon-Fri", "Mon-Sat", "daily", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
        ReadCell = (row, key, _) => row.Choice(key, TimeText.DayForms, TimeText.ParseDays),
        ToCell = (days, _) => TimeText.Format(days),
    };

    public static readonly ValueFormat<ImmutableArray<ShopWindow>> Windows = new(
        $$"""{"type": "array", "items": {{Defined("window")}}}""",
        (input, element) => input.List(element, input.Window),
        (output, windows) => output.List(windows, window => output.List<Moment?>([window.From, window.To], output.Moment)));

    /// <summary>The schema of one of the <c>$defs</c> in docs/problem.schema.json.</summary>
    public static string Defined(string name) => $$"""{"$ref": "#/$defs/{{name}}"}""";

    /// <summary>The schema of some words.</summary>
    public static string OneOf(IEnumerable<string> words) => $$"""{"enum": ["{{string.Join("\", \"", words)}}"]}""";

    /// <summary>The values of an enumeration by their names in camel case. A cell may spell them in any case, and with spaces.</summary>
    /// <param name="what">What messages call a value, such as "flow rule".</param>
    public static ValueFormat<T> Choice<T>(string what)
        where T : struct, Enum
    {
        var names = Spelling<T>.All;
        T? Parse(string text) => Spelling<T>.Parse(Array.Find(names, name => Heading.Letters(name) == Heading.Letters(text)) ?? "");

        return new(OneOf(names), (input, element) => input.Choice<T>(element, what), (output, value) => output.Text(Spelling<T>.Of(value)))
        {
            Choices = names,
            ReadCell = (row, key, _) => row.Choice(key, string.Join(" or ", names), Parse),
            ToCell = (value, _) => Spelling<T>.Of(value),
        };
    }

    /// <summary>A list of records.</summary>
    /// <param name="format">The format of each.</param>
    /// <param name="onLines">Whether each is written on a line of its own.</param>
    /// <param name="limits">More keywords for the list's schema, each after a comma.</param>
    public static ValueFormat<ImmutableArray<T>> ListOf<T>(RecordFormat<T> format, bool onLines, string limits = "")
        where T : class => new(
        $$"""{"type": "array", "items": {{Defined(format.SchemaName)}}{{limits}}}""",
        (input, element) => ReadList(input, element, format),
        (output, items) => output.List(items, item => format.WriteJson(output, item), onLines))
        {
            VersionOf = items => items.Select(format.VersionOf).Append(FormatVersion.First).Max(),
        };

    private static ImmutableArray<T> ReadList<T>(JsonInput input, JsonElement element, RecordFormat<T> format)
        where T : class => input.List(element, item => format.ReadJson(input, item));
}

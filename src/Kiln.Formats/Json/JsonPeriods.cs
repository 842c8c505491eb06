using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>The amounts of a resource and the prices of a tariff in JSON. Dated entries are lists, and weekly ones are objects.</summary>
internal static class JsonPeriods
{
    private static readonly Shape WeeklySupply = new("a weekly amount", ["days", "from", "amount"], ["to"]);
    private static readonly Shape PriceAsObject = new("a price", ["from", "price"], ["days", "to"]);

    public static ImmutableArray<ShopSupply> ReadSupply(JsonInput input, JsonElement element) => element.ValueKind == JsonValueKind.Array
        ? input.List(element, period => ReadPeriod(input, period))
        : [new ShopSupply(input.Number(element) ?? 0)];

    public static ShopPrice ReadPrice(JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            var values = input.Fields(element, PriceAsObject);
            var price = input.Number(values["price"]) ?? 0;
            return values.Has("days")
                ? new ShopPrice(ReadHours(input, values), price)
                : new ShopPrice(input.Moment(values["from"]) ?? 0m, price, input.Moment(values["to"]));
        }

        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != 2)
        {
            input.Expected(element, "a price [from, price], as in [[0, 0.3], [840, 0.1]]");
            return new ShopPrice(0m, 0);
        }

        return new ShopPrice(input.Moment(element[0]) ?? 0m, input.Number(element[1]) ?? 0);
    }

    public static void WriteSupply(JsonOutput output, ImmutableArray<ShopSupply> supply)
    {
        if (supply is [{ Window: null, Hours: null } constant])
        {
            output.Number(constant.Amount);
        }
        else
        {
            output.List(supply, period => WritePeriod(output, period));
        }
    }

    public static void WritePrice(JsonOutput output, ShopPrice price)
    {
        if (price is { Hours: null, To: null })
        {
            output.Open('[');
            output.Moment(price.From);
            output.Number(price.Price);
            output.Close(']');
            return;
        }

        output.Open('{');
        if (price.Hours is { } hours)
        {
            WriteHours(output, hours);
        }
        else
        {
            output.Key("from").Moment(price.From);
            output.Key("to").Moment(price.To);
        }

        output.Key("price").Number(price.Price);
        output.Close('}');
    }

    private static ShopSupply ReadPeriod(JsonInput input, JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            var values = input.Fields(element, WeeklySupply);
            return new ShopSupply(input.Number(values["amount"]) ?? 0, ReadHours(input, values));
        }

        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != 3)
        {
            input.Expected(element, "a period [from, to, amount], as in [[0, 960, 2], [960, null, 1]]");
            return new ShopSupply(0);
        }

        var from = input.Moment(element[0]) ?? 0m;
        var to = element[1].ValueKind == JsonValueKind.Null ? null : input.Moment(element[1]);
        var amount = input.Number(element[2]) ?? 0;
        return from.Number == 0 && to is null ? new ShopSupply(amount) : new ShopSupply(amount, new ShopWindow(from, to));
    }

    private static WeeklyHours ReadHours(JsonInput input, Fields values) => new(
        input.Parsed(values["days"], TimeText.ParseDays, TimeText.DayForms) ?? [],
        input.Parsed(values["from"], TimeText.ParseTimeOfDay, TimeText.TimeOfDayForms) ?? TimeSpan.Zero,
        input.Parsed(values["to"], TimeText.ParseTimeOfDay, TimeText.TimeOfDayForms));

    private static void WritePeriod(JsonOutput output, ShopSupply period)
    {
        if (period.Hours is { } hours)
        {
            output.Open('{');
            WriteHours(output, hours);
            output.Key("amount").Number(period.Amount);
            output.Close('}');
            return;
        }

        output.Open('[');
        output.Moment(period.Window?.From ?? 0m);
        output.Moment(period.Window?.To);
        output.Number(period.Amount);
        output.Close(']');
    }

    private static void WriteHours(JsonOutput output, WeeklyHours hours)
    {
        output.Key("days").Text(TimeText.Format(hours.Shift.Weekdays));
        output.Key("from").Text(TimeText.Format(hours.Shift.Start));
        if (hours.HasEnd)
        {
            output.Key("to").Text(TimeText.Format(hours.Shift.End));
        }
    }
}

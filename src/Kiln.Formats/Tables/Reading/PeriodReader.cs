using System.Collections.Immutable;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads the shared resources and the tariff, whose rows hold either between dates or at the same hours of every week.</summary>
internal sealed class PeriodReader(Origins origins)
{
    private static readonly ImmutableArray<DayOfWeek> EveryDay = TimeText.ParseDays("daily")!.Value;

    /// <summary>Whether a row states weekly hours: it names days, or starts at a time of day.</summary>
    public static bool IsWeekly(Table table, GridRow row) => table.Layout.Columns.Any(column => column.Key == "days")
        && (table["days"].Any(days => !row[days.Index].IsEmpty && !table["from"].Any(from => IsDate(row[from.Index])))
            || table["from"].Any(from => TimeText.ParseTimeOfDay(row[from.Index].Text) is not null));

    public ImmutableArray<ShopResource> Resources(List<Row> rows) => origins.List(
        "resources",
        rows.Where(row => row.IsComplete()).GroupBy(row => row.Name("id") ?? "").Select((same, index) => (same.First(), new ShopResource(
            same.Key, origins.List($"resources[{index}].amount", same.Select(row => (row, Supply(row, same.Key))))))));

    public ImmutableArray<ShopPrice> Tariff(List<Row> rows) => origins.List("tariff", rows.Where(row => row.IsComplete()), row =>
    {
        var price = row.Price("price") ?? 0;
        if (Hours(row) is { } hours)
        {
            return new ShopPrice(hours, price);
        }

        // Beside weekly prices, one without any times is the price of all other hours.
        return !row.Has("from") && !row.Has("to") && rows.Exists(other => other.IsWeekly)
            ? new ShopPrice(new WeeklyHours(EveryDay, TimeSpan.Zero, TimeSpan.Zero), price)
            : new ShopPrice(row.Moment("from") ?? 0m, price, row.Moment("to"));
    });

    private static bool IsDate(Cell cell) => cell.Kind == CellKind.Date || DateText.LooksLikeDate(cell.Text);

    private static ShopSupply Supply(Row row, string resource)
    {
        var amount = row.AmountOf(resource) ?? 1;
        if (Hours(row) is { } hours)
        {
            return new ShopSupply(amount, hours);
        }

        var window = new ShopWindow(row.Moment("from") ?? 0m, row.Moment("to"));
        return window is { From.Number: 0, To: null } ? new ShopSupply(amount) : new ShopSupply(amount, window);
    }

    /// <summary>Null for a row that is not weekly. Days without times are whole days.</summary>
    private static WeeklyHours? Hours(Row row)
    {
        if (!row.IsWeekly)
        {
            if (row.Has("days"))
            {
                row.Error("from", $"with Days, this must be a time of day such as \"06:00\", not {row.Text("from").Quoted()}");
            }

            return null;
        }

        var days = row.Choice("days", TimeText.DayForms, TimeText.ParseDays) ?? EveryDay;
        var end = row.TimeOfDay("to") ?? (row.Has("from") ? null : TimeSpan.Zero);
        return new WeeklyHours(days, row.TimeOfDay("from") ?? TimeSpan.Zero, end);
    }
}

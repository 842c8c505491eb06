using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>The weekly entries of a tariff as one price for each moment of the week. <see cref="ShopPrice"/> has the rules.</summary>
internal sealed class WeeklyPrices
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    /// <summary>Where the price may change, counted from a Sunday's midnight and in order.</summary>
    private readonly List<(TimeSpan From, decimal? Price)> changes = [];

    public WeeklyPrices(Shop shop, Findings findings)
    {
        var spans = SpansOf(shop);
        var reported = new HashSet<int>();
        var times = spans.SelectMany(span => new[] { span.From, InWeek(span.From + (span.Length ?? TimeSpan.Zero)) });
        foreach (var time in times.Distinct().Order())
        {
            var holding = spans.Where(span => InWeek(time - span.From) < span.Length).GroupBy(span => span.WeeklyLength)
                .MinBy(alike => alike.Key)
                ?? spans.Where(span => span.Length is null).GroupBy(span => InWeek(time - span.From)).MinBy(alike => alike.Key);
            var first = holding?.First();
            if (holding?.FirstOrDefault(span => span.Price != first!.Price) is { } rival && reported.Add(rival.Index))
            {
                var fault = $"the price for {Spell(time)} is already given by tariff[{first!.Index}]";
                findings.Add(new Place("tariff", rival.Index), "", fault);
            }

            changes.Add((time, first?.Price));
        }

        if (changes.FindIndex(change => change.Price is null) is >= 0 and var gap)
        {
            findings.Add(new Place("tariff", spans[0].Index), "", $"the weekly tariff has no price from {Spell(changes[gap].From)} on");
        }
    }

    public bool IsEmpty => changes.Count == 0;

    /// <summary>The changes of price from over a week before one instant until the end of the week of another.</summary>
    public IEnumerable<(DateTimeOffset From, decimal Price)> Around(PlantZone zone, DateTimeOffset first, DateTimeOffset last)
    {
        var day = zone.Show(first).Date;
        for (var sunday = day.AddDays(-(int)day.DayOfWeek) - Week; sunday <= zone.Show(last).Date; sunday += Week)
        {
            foreach (var (from, price) in changes)
            {
                yield return (zone.FirstReaching(sunday + from), price ?? 0);
            }
        }
    }

    private static List<PricedSpan> SpansOf(Shop shop)
    {
        var entries = shop.Tariff.Index().Where(entry => entry.Item.Hours is not null).ToArray();
        var shifts = LastMinute.Include(Array.ConvertAll(entries, entry => entry.Item.Hours!.Shift));
        var spans = new List<PricedSpan>();
        foreach (var ((index, entry), shift) in entries.Zip(shifts))
        {
            var length = shift.End - shift.Start + TimeSpan.FromDays(shift.End > shift.Start ? 0 : 1);
            spans.AddRange(shift.Weekdays.Select(day => new PricedSpan(
                index,
                entry.Price,
                InWeek(TimeSpan.FromDays((int)day) + shift.Start),
                entry.Hours!.HasEnd ? length : null,
                length * shift.Weekdays.Length)));
        }

        return spans;
    }

    private static TimeSpan InWeek(TimeSpan time) => TimeSpan.FromTicks((time.Ticks + Week.Ticks) % Week.Ticks);

    private static string Spell(TimeSpan time) => $"{(DayOfWeek)time.Days} {TimeText.Format(time - TimeSpan.FromDays(time.Days))}";

    /// <summary>One day of the entry with some index. It has no length if it lasts until the next.</summary>
    private sealed record PricedSpan(int Index, decimal Price, TimeSpan From, TimeSpan? Length, TimeSpan WeeklyLength);
}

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
                findings.Add(new Place("tariff", rival.Index), "", $"tariff[{first!.Index}] gives another price for {Spell(time)}");
            }

            changes.Add((time, first?.Price));
        }

        if (changes.FindIndex(change => change.Price is null) is >= 0 and var gap)
        {
            findings.Add(new Place("tariff", spans[0].Index), "", $"the weekly tariff has no price from {Spell(changes[gap].From)} on");
        }
    }

    public bool IsEmpty => changes.Count == 0;

    /// <summary>The prices from the week before time 0 until after a horizon.</summary>
    public List<TariffStep> UpTo(decimal horizon, Timeline timeline)
    {
        var steps = new List<TariffStep>();
        if (IsEmpty)
        {
            return steps;
        }

        var clock = timeline.Clock!;
        var last = clock.ToDate(horizon).Date;
        for (var sunday = clock.Start.Date.AddDays(-(int)clock.Start.DayOfWeek) - Week; sunday <= last; sunday += Week)
        {
            foreach (var (from, price) in changes)
            {
                steps.Add(new TariffStep(timeline.Of(clock.PlantZone.FirstReaching(sunday + from)), price ?? 0));
            }
        }

        return steps;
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

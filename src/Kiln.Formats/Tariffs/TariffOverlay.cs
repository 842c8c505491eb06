using System.Collections.Immutable;
using Kiln.Planning;

namespace Kiln.Formats.Tariffs;

/// <summary>Lays day-ahead prices over a shop's own tariff, which goes on holding before, between and after them.</summary>
/// <param name="shop">The shop.</param>
/// <param name="clock">Its clock.</param>
/// <param name="planStart">The plan's start, which is after time 0 if the shop's progress reaches further back.</param>
/// <param name="prices">The day-ahead prices.</param>
internal sealed class TariffOverlay(Shop shop, PlantClock clock, decimal planStart, DayAheadPrices prices)
{
    private readonly ShopPrice[] weekly = [.. shop.Tariff.Where(price => price.Hours is not null)];
    private readonly List<PricedPeriod> dated = [];

    /// <exception cref="InputException">Some time from the plan's start on is left without a price.</exception>
    public ImmutableArray<ShopPrice> Entries()
    {
        var periods = prices.Periods;
        var start = clock.ToDate(planStart);
        if (periods.Count == 0 || periods[^1].To <= start)
        {
            throw prices.Failure(periods.Count == 0
                ? "the file holds no prices"
                : $"the prices end at {Spell(periods[^1].To)}, before the plan starts at {clock.Format(planStart)}");
        }

        var own = OwnPeriods();
        var covered = start;
        foreach (var period in periods.Where(period => period.To > start))
        {
            if (period.From > covered && !FillFrom(own, covered, period.From))
            {
                throw prices.Failure($"there is no price from {Spell(covered)} to {Spell(period.From)}; "
                    + "add those prices, or give the problem a weekly tariff for the times that the file leaves out");
            }

            dated.Add(period);
            covered = period.To;
        }

        prices.Note($"these prices hold from {Spell(periods[0].From)} to {Spell(covered)}");
        if (!FillFrom(own, covered, DateTimeOffset.MaxValue))
        {
            prices.Warn($"the prices end at {Spell(covered)}, and the last is taken to hold for ever; "
                + "give the problem a weekly tariff for the days after that");
            dated[^1] = dated[^1] with { To = DateTimeOffset.MaxValue };
        }

        return [.. weekly, .. dated.Select(ToEntry)];
    }

    private ShopPrice ToEntry(PricedPeriod period, int index)
    {
        var lastsUntilNext = period.To == (index + 1 < dated.Count ? dated[index + 1].From : DateTimeOffset.MaxValue);
        return new ShopPrice(MomentOf(period.From), period.Price, lastsUntilNext ? null : MomentOf(period.To));
    }

    /// <summary>Adds the shop's own dated prices between two instants, and says whether the shop has a tariff for that time.</summary>
    private bool FillFrom(List<PricedPeriod> own, DateTimeOffset from, DateTimeOffset to)
    {
        dated.AddRange(own.Where(period => period.From < to && period.To > from)
            .Select(period => period with { From = period.From > from ? period.From : from, To = period.To < to ? period.To : to }));
        return !shop.Tariff.IsEmpty;
    }

    /// <summary>The shop's dated prices with their ends. Its compiling has shown that they are sound.</summary>
    private List<PricedPeriod> OwnPeriods()
    {
        DateTimeOffset Instant(Moment moment, bool isEnd) => moment.Number is { } number
            ? clock.ToDate(planStart + (number * (shop.TimeUnit ?? TimeUnit.Minutes).Seconds() / clock.Unit.Seconds()))
            : Timeline.Resolve(clock.PlantZone, moment, isEnd, out _)!.Value;

        ShopPrice[] entries = [.. shop.Tariff.Where(price => price.Hours is null)];
        return [.. entries.Select((entry, index) =>
        {
            var next = index + 1 < entries.Length ? Instant(entries[index + 1].From!, isEnd: false) : DateTimeOffset.MaxValue;
            var end = LastMinute.Include(entry.To) is { } stated ? Instant(stated, isEnd: true) : next;
            var from = Instant(entry.From!, isEnd: false);
            return new PricedPeriod(from, end == DateTimeOffset.MaxValue && weekly.Length > 0 ? NextWeeklyChange(from) : end, entry.Price);
        })];
    }

    private DateTimeOffset NextWeeklyChange(DateTimeOffset after) =>
        new WeeklyPrices(shop, new()).Around(clock.PlantZone, after, after.AddDays(7)).First(change => change.From > after).From;

    private Moment MomentOf(DateTimeOffset instant) => Moment.At(clock.PlantZone.Show(instant));

    private string Spell(DateTimeOffset instant) => clock.Format(clock.ToTime(instant));
}

using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Turns a tariff's dated and weekly entries into the model's steps. <see cref="ShopPrice"/> has the rules.</summary>
internal sealed class Prices
{
    private readonly Timeline timeline;
    private readonly WeeklyPrices weekly;

    /// <summary>The dated prices in order. A price of null hands over to the weekly ones.</summary>
    private readonly List<(decimal From, decimal? Price)> dated = [];

    public Prices(Shop shop, Timeline timeline, Findings findings)
    {
        this.timeline = timeline;
        weekly = new WeeklyPrices(shop, findings);
        var entries = new List<DatedPrice>();
        foreach (var (index, entry) in shop.Tariff.Index())
        {
            var place = new Place("tariff", index);
            findings.Number(place, "", entry.Price, Sign.Any);
            if (timeline.Of(entry.From, place, "") is { } from)
            {
                findings.Number(place, "", from, entry.From!.Number is null ? Sign.Any : Sign.NotNegative);
                entries.Add(new DatedPrice(entry, place, from, timeline.Of(LastMinute.Include(entry.To), place, "", isEnd: true)));
            }
        }

        Chain(entries, findings);
    }

    /// <summary>The last time at which a dated price starts or ends.</summary>
    public decimal LastDated => dated.Count == 0 ? 0 : dated[^1].From;

    /// <summary>The steps from time 0 on, with the weekly prices laid out up to a horizon.</summary>
    public ImmutableArray<TariffStep> UpTo(decimal horizon)
    {
        var recurring = WeeklySteps(horizon);
        var steps = new List<TariffStep>();
        decimal? datedPrice = null;
        decimal? weeklyPrice = null;
        var nextDated = 0;
        var nextWeekly = 0;
        while (nextDated < dated.Count || nextWeekly < recurring.Count)
        {
            decimal time;
            if (nextWeekly == recurring.Count || (nextDated < dated.Count && dated[nextDated].From < recurring[nextWeekly].From))
            {
                (time, datedPrice) = dated[nextDated++];
            }
            else
            {
                time = recurring[nextWeekly].From;
                weeklyPrice = recurring[nextWeekly++].Price;
                if (nextDated == dated.Count)
                {
                    datedPrice = null;
                }
            }

            if ((datedPrice ?? weeklyPrice) is { } price && Findings.Fault(price, Sign.Any) is null)
            {
                Append(steps, time, price);
            }
        }

        return [.. steps];
    }

    private List<TariffStep> WeeklySteps(decimal horizon)
    {
        if (weekly.IsEmpty || timeline.Clock is not { } clock)
        {
            return [];
        }

        var changes = weekly.Around(clock.PlantZone, clock.Start, clock.ToDate(horizon));
        return [.. changes.Select(change => new TariffStep(timeline.Of(change.From), change.Price))];
    }

    private void Append(List<TariffStep> steps, decimal time, decimal price)
    {
        if (steps.Count > 0 && time <= steps[^1].From)
        {
            steps.RemoveAt(steps.Count - 1);
        }

        // The first price also covers what a replan keeps from before the plan's start. Stated steps all stay, even with equal prices.
        if (steps.Count == 0 || weekly.IsEmpty || steps[^1].Price != price)
        {
            steps.Add(new TariffStep(steps.Count == 0 ? 0 : time, price));
        }
    }

    private void Chain(List<DatedPrice> entries, Findings findings)
    {
        if (weekly.IsEmpty && entries is [var first, ..] && first.From > timeline.Start)
        {
            var start = timeline.Clock?.Format(timeline.Start) ?? "time 0";
            findings.Add(first.Place, "", $"the tariff begins at {first.Stated.From}, so there is no price at the plan's start, {start}");
        }

        foreach (var (index, entry) in entries.Index())
        {
            var next = index + 1 < entries.Count ? entries[index + 1] : null;
            if (entry.To <= entry.From)
            {
                findings.Add(entry.Place, "", $"the price must end after its start {entry.Stated.From}, not at {entry.Stated.To}");
            }
            else if (next?.From <= entry.From || next?.From < entry.To)
            {
                var earlier = entry.To is null ? $"starts at {entry.Stated.From}" : $"lasts until {entry.Stated.To}";
                findings.Add(next!.Place, "", $"the times must rise, but this price starts at {next.Stated.From} and the last {earlier}");
            }

            dated.Add((entry.From, entry.Stated.Price));
            if (entry.To is not { } end || next?.From <= end)
            {
                continue;
            }

            dated.Add((end, null));
            if (weekly.IsEmpty && (end > timeline.Start || next is null || next.From > timeline.Start))
            {
                findings.Add(entry.Place, "", $"there is no price after {entry.Stated.To}; leave out this end, or add a weekly tariff");
            }
        }
    }

    private sealed record DatedPrice(ShopPrice Stated, Place Place, decimal From, decimal? To);
}

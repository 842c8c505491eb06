using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Decides whether a shop runs on dates and, if so, in which zone and from when.</summary>
internal static class PlanStart
{
    public static bool IsNeeded(Shop shop) =>
        shop.PlanStart is not null || shop.TimeZoneName is not null || shop.IsWeekly
        || Moments(shop).Any(moment => moment?.Local is not null);

    /// <summary>Dates the timeline, and returns the notes on what was assumed.</summary>
    public static List<string> Fix(Shop shop, Past? past, Timeline timeline, Findings findings)
    {
        var notes = new List<string>();
        var zone = shop.TimeZoneName is null ? PlantZone.Unnamed : PlantZone.Find(shop.TimeZoneName);
        if (zone is null)
        {
            findings.Add(new Place("timeZone"), "", PlantZone.Unknown(shop.TimeZoneName!));
            zone = PlantZone.Unnamed;
        }
        else if (zone.Name is null)
        {
            notes.Add("no time zone is given, so the clocks never change; name one, such as Europe/Berlin, to allow for daylight saving");
        }

        var start = Stated(shop, zone, findings);
        var former = past?.Plan.StartIn(zone);
        var (assumed, reason) = former is { } then ? (then, "as the schedule does") : Assumed(shop, past?.Now, zone);
        start ??= assumed;
        var origin = past?.IsReplan == true && former < start ? former.Value : start.Value;
        timeline.Date(zone, origin.AddSeconds(-(double)(past?.LeadSeconds ?? 0)), start.Value);
        if (shop.PlanStart is null)
        {
            notes.Add($"no plan start is given, so the plan starts at {timeline.Clock!.Format(timeline.Start)}, {reason}");
        }

        return notes;
    }

    private static DateTimeOffset? Stated(Shop shop, PlantZone zone, Findings findings)
    {
        var fault = shop.PlanStart is null ? null : $"must be a date such as \"2027-03-01 06:00\", not {shop.PlanStart}";
        var start = shop.PlanStart?.Local is null ? null : Timeline.Resolve(zone, shop.PlanStart, isEnd: false, out fault);
        if (fault is not null)
        {
            findings.Add(new Place("planStart"), "", fault);
        }

        return start;
    }

    private static (DateTimeOffset Start, string Reason) Assumed(Shop shop, Moment? replan, PlantZone zone)
    {
        if (replan?.Local is not null && shop.Pinned.IsEmpty && Timeline.Resolve(zone, replan, isEnd: false, out _) is { } stated)
        {
            return (stated, "the time of the replan");
        }

        var dates = shop.Orders.Select(job => job.Release).Concat(shop.Pinned.Select(pin => pin.Start));
        if (dates.Where(date => date?.Local?.Year > 1900).Min(date => Timeline.Resolve(zone, date!, isEnd: false, out _)) is { } earliest)
        {
            return (earliest, shop.Pinned.IsEmpty ? "the earliest release" : "the earliest release or pinned batch");
        }

        var now = zone.Show(DateTimeOffset.UtcNow);
        return (now.AddTicks(TimeSpan.TicksPerHour - (now.Ticks % TimeSpan.TicksPerHour)), $"the next full hour in {zone.Name ?? "UTC"}");
    }

    private static IEnumerable<Moment?> Moments(Shop shop)
    {
        foreach (var job in shop.Orders)
        {
            yield return job.Release;
            yield return job.Due;
            yield return job.Deadline;
            yield return job.DesiredStart;
        }

        foreach (var entry in shop.Progress)
        {
            yield return entry.Started;
            yield return entry.Finished;
        }

        var windows = shop.Machines.SelectMany(machine => (machine.Available ?? []).Concat(machine.Staffed ?? []))
            .Concat(shop.Holidays.Concat(shop.Downtime).Select(closure => new ShopWindow(closure.From, closure.To)))
            .Concat(shop.Resources.SelectMany(resource => resource.Supply).Select(supply => supply.Window).OfType<ShopWindow>())
            .Concat(shop.Tariff.Where(price => price.From is not null).Select(price => new ShopWindow(price.From!, price.To)))
            .Concat(shop.Pinned.Select(pin => new ShopWindow(pin.Start, null)));
        foreach (var window in windows)
        {
            yield return window.From;
            yield return window.To;
        }
    }
}

using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Turns the shared resources' windows and weekly hours into the model's periods.</summary>
internal sealed class Supplies
{
    private readonly Shop shop;
    private readonly Calendars? calendars;

    /// <summary>For each resource, the periods that follow no weekly pattern.</summary>
    private readonly SupplyPeriod[][] dated;

    /// <param name="shop">The shop.</param>
    /// <param name="calendars">Lays out weekly hours; null in a shop that has none.</param>
    /// <param name="timeline">Converts the times.</param>
    /// <param name="findings">Takes the mistakes.</param>
    public Supplies(Shop shop, Calendars? calendars, Timeline timeline, Findings findings)
    {
        this.shop = shop;
        this.calendars = calendars;
        dated = [.. shop.Resources.Select((resource, index) => Read(resource, new Place("resources", index), timeline, findings))];
    }

    /// <summary>The periods that follow no weekly pattern.</summary>
    public IEnumerable<TimeWindow> Irregular => dated.SelectMany(periods => periods, (_, period) => new TimeWindow(period.From, period.To));

    /// <summary>The resources, with their weekly hours laid out up to a horizon.</summary>
    public ImmutableArray<Resource> UpTo(decimal horizon) =>
        [.. shop.Resources.Select((resource, index) => new Resource(resource.Id, [.. dated[index], .. Weekly(resource, horizon)]))];

    private static SupplyPeriod[] Read(ShopResource resource, Place place, Timeline timeline, Findings findings)
    {
        var periods = new List<SupplyPeriod>();
        foreach (var (index, supply) in resource.Supply.Index())
        {
            // The model's periods are numbered differently, so their mistakes are found here.
            var entry = resource.Supply is [{ Window: null, Hours: null }] ? place with { InnerList = null } : place.Inner("amount", index);
            var key = entry.InnerList is null ? "amount" : "";
            findings.Number(entry, key, supply.Amount);
            var window = supply.Window is { } stated ? timeline.Window(stated, entry) : Intervals.Always[0];
            if (supply.Hours is not null || window is not { } time || !IsSound(supply))
            {
                continue;
            }

            var before = findings.Errors.Count;
            findings.Number(entry, key, time.From);
            findings.Number(entry, key, time.To, Sign.Any);
            if (time.To < time.From)
            {
                findings.Add(entry, key, $"the period ends at {supply.Window!.To}, before it starts at {supply.Window.From}");
            }

            if (findings.Errors.Count == before && time.To != time.From)
            {
                periods.Add(new SupplyPeriod(time.From, time.To, supply.Amount));
            }
        }

        return [.. periods];
    }

    private static bool IsSound(ShopSupply supply) => Findings.Fault(supply.Amount, Sign.NotNegative) is null;

    private IEnumerable<SupplyPeriod> Weekly(ShopResource resource, decimal horizon)
    {
        ShopSupply[] weekly = [.. resource.Supply.Where(supply => supply.Hours is not null && IsSound(supply))];
        var shifts = LastMinute.Include(Array.ConvertAll(weekly, supply => supply.Hours!.Shift));
        return weekly.Zip(shifts)
            .SelectMany(
                entry => calendars!.LayOut([entry.Second], on => on.IsEmpty, horizon),
                (entry, window) => new SupplyPeriod(window.From, window.To, entry.First.Amount))
            .OrderBy(period => period.From);
    }
}

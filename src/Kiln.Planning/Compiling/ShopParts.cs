using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>A shop's machines, jobs, setups and pins as the model has them, before shifts and closures.</summary>
internal sealed class ShopParts(Shop shop, Timeline timeline, Findings findings)
{
    /// <summary>For each job, the index of its order.</summary>
    private readonly List<int> orders = [];

    private readonly PieceTimes pieceTimes = new(shop, timeline, findings);

    public Ramps Ramps { get; } = new(timeline, findings);

    /// <summary>By job, for the orders that have a quantity or may be split.</summary>
    public Dictionary<string, Lot> Lots { get; } = [];

    /// <summary>The jobs whose orders allow splitting.</summary>
    public HashSet<string> Splittable { get; } = [];

    public int OrderOf(int job) => job < orders.Count ? orders[job] : job;

    public Machine[] Machines() =>
        [.. shop.Machines.Select((machine, index) => machine.ToModel(timeline, Ramps, new Place("machines", index)))];

    public ImmutableArray<Setup> Setups() => [.. shop.Setups.Select(setup => setup.ToModel(timeline))];

    public ImmutableArray<Link> Links() => [.. shop.Links.Select(link => link.ToModel(timeline))];

    public PinnedBatch[] Pins() => [.. shop.Pinned.Select((pin, index) =>
    {
        var start = timeline.Of(pin.Start, new Place("pinned", index), "start") ?? 0;
        if (start < 0 && pin.Start.Local is not null)
        {
            findings.Add(new Place("pinned", index), "start", $"{pin.Start} is before the plan's start, {timeline.Clock!.Format(0)}");
        }

        return new PinnedBatch(pin.Machine, start, pin.Operations);
    })];

    public List<Job> Jobs(Machine[] machines, ILookup<string, (Lot Lot, bool IsFixed)>? former, Scrap scrap)
    {
        var jobs = new List<Job>(shop.Orders.Length);
        var hasSoundMachines = Array.TrueForAll(machines, machine => IsSound(machine.Capacity));
        var reported = shop.Progress.Where(entry => !entry.HasNotStarted)
            .SelectMany(entry => new[] { entry.Job, ShopProgress.OrderOfLot(entry.Job) }).ToHashSet();
        LotSplitter? splitter = null;
        for (var index = 0; index < shop.Orders.Length; index++)
        {
            var (order, place) = (shop.Orders[index], new Place("jobs", index));
            var whole = order.ToModel(timeline, pieceTimes, place);
            if (order is { Quantity: null, MayBeSplit: false } || !CanCount(order, whole, place) || !hasSoundMachines)
            {
                if (order.Quantity is null)
                {
                    scrap.RefuseUncounted(order);
                }

                jobs.Add(whole);
                orders.Add(index);
                continue;
            }

            splitter ??= new LotSplitter(machines, former);
            var lots = splitter.Split(order, whole, isUnderWay: order.NextStep > 1 || reported.Contains(order.Id));
            AddLots(jobs, order, place, lots is null ? null : scrap.TakeFrom(order, lots));
        }

        CheckSplitIds();
        return jobs;
    }

    private void AddLots(List<Job> jobs, ShopOrder order, Place place, (Job Job, Lot Lot)[]? lots)
    {
        if (lots is null)
        {
            findings.Add(place, "quantity", FormattableString.Invariant(
                $"gives too many lots; Kiln takes at most {Limits.Jobs:N0}, with {Limits.Operations:N0} steps in all"));
        }

        foreach (var (job, lot) in lots ?? [])
        {
            jobs.Add(job);
            orders.Add(place.Index);
            Lots[job.Id] = lot;
            if (order.MayBeSplit)
            {
                Splittable.Add(job.Id);
            }
        }
    }

    /// <summary>The model sees only the lots' ids, so it would miss an order that shares its id with one that is split.</summary>
    private void CheckSplitIds()
    {
        var split = Lots.Values.Where(lot => lot.Job != lot.Order).Select(lot => lot.Order).ToHashSet();
        var first = new Dictionary<string, int>();
        for (var index = 0; split.Count > 0 && index < shop.Orders.Length; index++)
        {
            if (shop.Orders[index].Id is var id && split.Contains(id) && !first.TryAdd(id, index))
            {
                findings.Add(new Place("jobs", index), "id", $"{id.Quoted()} is already the id of jobs[{first[id]}]");
            }
        }
    }

    /// <summary>Whether the numbers that splitting computes with are sound. The model reports all but the quantities.</summary>
    private bool CanCount(ShopOrder order, Job whole, Place place)
    {
        var before = findings.Errors.Count;
        findings.Number(place, "quantity", order.Quantity, Sign.Positive);
        findings.Number(place, "minLot", order.MinLot, Sign.Positive);
        findings.Number(place, "lotSize", order.LotSize, Sign.Positive);
        return findings.Errors.Count == before && !whole.Operations.IsEmpty && IsSound(whole.Weight) && IsSound(whole.EarlinessWeight)
            && IsSound(whole.Size) && whole.Operations.All(step => IsSound(step.Size));
    }

    private static bool IsSound(decimal number) => Findings.Fault(number, Sign.NotNegative) is null;

    private static bool IsSound(Amount? amount) =>
        amount is null || (!amount.Dimensions.IsEmpty && amount.Dimensions.All(dimension => IsSound(dimension.Value)));
}

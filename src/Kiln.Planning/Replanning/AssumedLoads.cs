using Kiln.Checking;

namespace Kiln.Planning.Replanning;

/// <summary>
/// The loads that are taken to have started only because the earlier plan said so. Where progress, a pin or a longer pause shows that
/// one cannot have started on time, it slides to the first time at which it could, and so do the loads behind it. One that slides to now
/// has not started.
/// </summary>
internal sealed class AssumedLoads
{
    private readonly ShopIndex shop;

    /// <summary>By machine, the loads that push others: facts, pins that differ from the earlier plan, and loads that slid.</summary>
    private readonly Dictionary<string, List<Batch>> displaced = [];

    private readonly Dictionary<JobStep, Batch> displacedSteps = [];

    /// <summary>What warnings name as the cause.</summary>
    private readonly string obstacle;

    public AssumedLoads(ShopIndex shop, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        obstacle = shop.Facts.Loads.Length > 0 ? "what really happened" : shop.Pins.Length > 0 ? "a pinned load" : "a paused load";
        var places = shop.Past.Loads.SelectMany(load => load.Operations, (load, member) => (member, load.Machine, load.Start, load.End))
            .ToHashSet();
        Array.ForEach(shop.Facts.Loads, Displace);
        foreach (var pin in shop.Pins.Where(pin => !places.Contains((pin.Operations[0], pin.Machine, pin.Start, pin.End))))
        {
            Displace(pin);
        }

        foreach (var load in shop.Planned.Where(load => load.Start < shop.Past.Now))
        {
            if (conceded.Contains(Concession.OfLoad(ConcessionKind.AssumedLoad, load)))
            {
                Warn(load, "is taken not to have started, and is planned anew: Kiln found no plan that has it there and keeps "
                    + "the pins and rules of the problem");
            }
            else
            {
                Place(load, isPaused: !places.Contains((load.Operations[0], load.Machine, load.Start, load.End)));
            }
        }
    }

    /// <summary>The loads that have started, at the times when they can have run.</summary>
    public List<Batch> Started { get; } = [];

    public List<string> Warnings { get; } = [];

    private void Place(Batch load, bool isPaused)
    {
        var placed = Earliest(load);
        if (!(placed?.Start < shop.Past.Now))
        {
            Warn(load, $"is planned anew: {obstacle} held it up, so it cannot have started yet");
            return;
        }

        Started.Add(placed);
        if (placed.Start != load.Start)
        {
            Displace(placed);
            Warn(load, $"is taken to have started at {shop.Loaded.FormatTime(placed.Start)}, as {obstacle} held it up");
        }
        else if (isPaused)
        {
            Displace(placed);
            Warn(load, $"now ends at {shop.Loaded.FormatTime(placed.End)}, as its machine's hours or its work have changed");
        }
    }

    /// <summary>The load at the first time that nothing displaced rules out; null if its machine has no time for it.</summary>
    private Batch? Earliest(Batch load)
    {
        var state = shop.StateOf(load);
        var rivals = displaced.GetValueOrDefault(load.Machine) ?? [];
        decimal FreeAfter(Batch rival) => SetupEnd(rival, shop.SetupTime(load, shop.StateOf(rival), state));

        var placed = load;
        var from = load.Operations.Where(shop.IsKnown).Select(ReadyAt).Append(load.Start).Max();
        while (true)
        {
            if (from > placed.Start)
            {
                if (shop.HoursOf(load).FirstRun(from, shop.WorkAsTimed(load)) is not var (start, end))
                {
                    return null;
                }

                // A load that was held is not unloaded earlier for having started later.
                placed = load with { Start = start, End = shop.MachineOf(load)?.Holds == true ? Math.Max(end, load.End) : end };
            }

            var rival = rivals.Find(other => other.Start < placed.End && placed.Start < FreeAfter(other));
            if (rival is null || placed.Start >= shop.Past.Now)
            {
                return placed;
            }

            from = FreeAfter(rival);
        }
    }

    /// <summary>When a setup that follows a load is done. On a machine that pauses it takes open time.</summary>
    private decimal SetupEnd(Batch load, decimal setup) => setup > 0 && shop.MachineOf(load)?.Pauses == true
        ? shop.HoursOf(load).FirstRun(load.End, setup)?.End ?? Limits.Magnitude
        : load.End + setup;

    private decimal ReadyAt(JobStep member)
    {
        decimal After(JobStep before, decimal wait) => displacedSteps.GetValueOrDefault(before)?.End + wait ?? 0;

        return shop.LinksInto(member).Select(pair => After(pair.From, pair.Link.MinWait))
            .Append(After(member with { Step = member.Step - 1 }, shop.StepOf(member).MinWait)).Max();
    }

    private void Displace(Batch load)
    {
        displaced.TryAdd(load.Machine, []);
        displaced[load.Machine].Add(load);
        foreach (var member in load.Operations)
        {
            displacedSteps[member] = load;
        }
    }

    private void Warn(Batch load, string fate)
    {
        if (load.Operations.Any(shop.IsKnown))
        {
            Warnings.Add($"{shop.Name(load)}{Findings.Jobs(load.Operations)} {fate}.");
        }
    }
}

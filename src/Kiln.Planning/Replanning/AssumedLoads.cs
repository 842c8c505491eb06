using Kiln.Checking;

namespace Kiln.Planning.Replanning;

/// <summary>
/// The loads that are taken to have started only because the earlier plan said so. Where a pin shows that one cannot have started on
/// time, it slides to the first time at which it could, and so do the loads behind it. One that slides to now has not started.
/// </summary>
internal sealed class AssumedLoads
{
    private readonly ShopIndex shop;

    /// <summary>The pins that differ from the earlier plan and the loads that slid, by machine. Only these push other loads.</summary>
    private readonly Dictionary<string, List<Batch>> displaced = [];

    private readonly Dictionary<JobStep, Batch> displacedSteps = [];

    public AssumedLoads(ShopIndex shop, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        var places = shop.Past.Loads.SelectMany(load => load.Operations, (load, member) => (member, load.Machine, load.Start, load.End))
            .ToHashSet();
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
                Place(load);
            }
        }
    }

    /// <summary>The loads that have started, at the times when they can have run.</summary>
    public List<Batch> Started { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The first start from a time on at which the machine's windows and staffed hours take a load; null if none does.</summary>
    private static decimal? FirstOpening(Machine? machine, decimal from, decimal duration)
    {
        var available = machine?.Available ?? [.. Intervals.Always];
        var staffed = machine?.Staffed ?? [.. Intervals.Always];
        bool IsStaffed(decimal time) => staffed.Any(window => window.Holds(time, time));

        return available.Select(window => window.From)
            .Concat(staffed.SelectMany(window => new[] { window.From, window.From - duration }))
            .Append(from).Where(start => start >= from).Order()
            .Where(start => available.Any(window => window.Holds(start, start + duration)))
            .Where(start => IsStaffed(start) && IsStaffed(start + duration))
            .Select(start => (decimal?)start).FirstOrDefault();
    }

    private void Place(Batch load)
    {
        var start = EarliestStart(load);
        if (start == load.Start)
        {
            Started.Add(load);
        }
        else if (start < shop.Past.Now)
        {
            var slid = load with { Start = start.Value, End = start.Value + load.End - load.Start };
            Started.Add(slid);
            Displace(slid);
            Warn(load, $"is taken to have started at {shop.Loaded.FormatTime(slid.Start)}, as a pinned load held it up");
        }
        else
        {
            Warn(load, "is planned anew: a pinned load held it up, so it cannot have started yet");
        }
    }

    private decimal? EarliestStart(Batch load)
    {
        var duration = load.End - load.Start;
        var family = shop.FamilyOf(load);
        var rivals = displaced.GetValueOrDefault(load.Machine) ?? [];
        decimal FreeAfter(Batch rival) => rival.End + shop.SetupTime(load, shop.FamilyOf(rival), family);

        decimal? start = load.Operations.Where(shop.IsKnown).Select(ReadyAt).Append(load.Start).Max();
        while (start < shop.Past.Now)
        {
            if (start > load.Start)
            {
                start = FirstOpening(shop.MachineOf(load), start.Value, duration);
            }

            if (rivals.Find(rival => rival.Start < start + duration && start < FreeAfter(rival)) is not { } obstacle)
            {
                break;
            }

            start = FreeAfter(obstacle);
        }

        return start;
    }

    private decimal ReadyAt(JobStep member) =>
        displacedSteps.TryGetValue(member with { Step = member.Step - 1 }, out var before) ? before.End + shop.StepOf(member).MinWait : 0;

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

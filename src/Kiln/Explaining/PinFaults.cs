using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds pinned batches that break a rule whatever the rest of the plan does.</summary>
internal static class PinFaults
{
    public static Validity Validity { get; } = Validity.Version1;

    public static IEnumerable<string> Find(Instance instance) =>
        Validity.HoldsFor(instance) ? InvalidBatches(instance).Concat(Overlaps(instance)).Concat(SplitBatches(instance)) : [];

    private static IEnumerable<string> InvalidBatches(Instance instance) =>
        from pin in instance.Pins
        let fault = ContentFault(instance, pin) ?? TimeFault(instance, pin)
        where fault is not null
        select $"{instance.Name(pin)} {fault}";

    private static string? ContentFault(Instance instance, PlannedBatch pin)
    {
        var machine = instance.Problem.Machines[pin.Machine];
        var members = pin.Operations;
        if (members.Where(member => instance.Stated(member).DurationOn(machine) is null).ToArray() is [var stranger, ..])
        {
            return $"holds {instance.Name(stranger)}, which runs only on {instance.Stated(stranger).Places()}";
        }

        if (machine.Capacity is null && members.Length > 1)
        {
            return $"holds {members.Length} operations, but {machine.Id} takes one at a time";
        }

        foreach (var (dimension, limit) in machine.Capacity?.Dimensions ?? [])
        {
            if (members.Sum(member => instance.SizeOf(member)[dimension] ?? 0) is var load && load > limit)
            {
                return $"holds a load of {new Amount((dimension, Decimals.Trim(load)))}, but {machine.Id} takes {machine.Capacity}";
            }
        }

        var family = instance.Operations[members[0]].Family;
        if (members.Where(member => instance.Operations[member].Family != family).ToArray() is [var other, ..])
        {
            return $"holds {instance.Name(members[0])} and {instance.Name(other)}, which are of different families";
        }

        if (members.GroupBy(member => instance.Operations[member].Job).Where(steps => steps.Count() > 1).ToArray() is [var steps, ..])
        {
            return $"holds two steps of job {instance.JobOf(steps.First()).Id}";
        }

        var duration = members.Max(member => instance.Stated(member).DurationOn(machine)) ?? 0;
        if (members.Where(member => instance.Stated(member).MaxDuration < duration).ToArray() is [var overstayer, ..])
        {
            var spell = instance.Problem.Phrasing.Length;
            var most = instance.Stated(overstayer).MaxDuration ?? 0;
            return $"lasts {spell(duration)}, but {instance.Name(overstayer)} may stay at most {spell(most)}";
        }

        return instance.Has(Rules.SameBatches) && members.DistinctBy(member => instance.Operations[member].Step).Count() > 1
            ? "mixes different steps, but jobs must keep their batches from step to step"
            : null;
    }

    private static string? TimeFault(Instance instance, PlannedBatch pin)
    {
        var machine = instance.Machines[pin.Machine];
        if (Calendar.EarliestStart(machine, pin.Start, 0, pin.End - pin.Start) == pin.Start)
        {
            return null;
        }

        var available = machine.Available?.Any(window => window.From <= pin.Start && pin.End <= window.To) ?? true;
        return $"runs until {instance.Time(pin.End)}, and so "
            + (available ? "starts or ends while the machine is not staffed" : "lies in none of the machine's windows");
    }

    private static IEnumerable<string> Overlaps(Instance instance)
    {
        var pins = instance.Pins.OrderBy(pin => pin.Machine).ThenBy(pin => pin.Start).ToArray();
        return pins.Zip(pins.Skip(1))
            .Where(pair => pair.First.Machine == pair.Second.Machine && pair.Second.Start < pair.First.End)
            .Select(pair => $"{instance.Name(pair.First)} runs until {instance.Time(pair.First.End)}, into {instance.Name(pair.Second)}");
    }

    /// <summary>Where batches are kept, all the pins that hold a job must hold the same jobs.</summary>
    private static IEnumerable<string> SplitBatches(Instance instance)
    {
        if (!instance.Has(Rules.SameBatches))
        {
            yield break;
        }

        // Sets of jobs are numbered, so that comparing two takes no longer for large batches.
        var jobSets = new Dictionary<string, int>();
        var firstPins = new Dictionary<int, (PlannedBatch Pin, int JobSet)>();
        foreach (var pin in instance.Pins)
        {
            int[] jobs = [.. pin.Operations.Select(member => instance.Operations[member].Job).Order()];
            var key = string.Join(' ', jobs);
            jobSets.TryAdd(key, jobSets.Count);
            var jobSet = jobSets[key];
            foreach (var job in jobs)
            {
                firstPins.TryAdd(job, (pin, jobSet));
                if (firstPins[job].JobSet != jobSet)
                {
                    yield return $"job {instance.Problem.Jobs[job].Id} must keep its batch from step to step, but "
                        + $"{instance.Name(firstPins[job].Pin)} and {instance.Name(pin)} hold different jobs";
                }
            }
        }
    }
}

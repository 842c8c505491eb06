using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds pinned batches that break a rule whatever the rest of the plan does.</summary>
internal static class PinFaults
{
    public static Validity Validity { get; } = Validity.Version2;

    public static IEnumerable<string> Find(Instance instance) =>
        Validity.HoldsFor(instance) ? InvalidBatches(instance).Concat(Overlaps(instance)).Concat(SplitBatches(instance)) : [];

    private static IEnumerable<string> InvalidBatches(Instance instance) =>
        from pin in instance.Pins
        let fault = ContentFault(instance, pin) ?? TemperatureFault(instance, pin) ?? Underload(instance, pin) ?? TimeFault(instance, pin)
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
            if (Load(instance, pin, dimension) is var load && (load - limit).Sign > 0)
            {
                return $"holds a load of {new Amount((dimension, load.ToDecimal()))}, but {machine.Id} takes {machine.Capacity}";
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

        var duration = instance.WorkOn(machine, members);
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

    private static Fraction Load(Instance instance, PlannedBatch pin, string dimension) => pin.Operations.Aggregate(
        default(Fraction), (sum, member) => sum + StepSize.Of(instance.JobOf(member), instance.Operations[member].Step, dimension).Exact);

    /// <summary>Ranges have a temperature in common unless the highest lower end is above the lowest upper end.</summary>
    private static string? TemperatureFault(Instance instance, PlannedBatch pin)
    {
        TemperatureRange? RangeOf(int member) => instance.Stated(member).Temperature;

        var machine = instance.Problem.Machines[pin.Machine];
        if (pin.Operations.Where(member => RangeOf(member).IsApartFrom(machine.Temperature)).ToArray() is [var misfit, ..])
        {
            return $"holds {instance.Name(misfit)}, which needs {RangeOf(misfit).Words()}, "
                + $"but {machine.Id} runs at {machine.Temperature.Words()}";
        }

        var hottest = pin.Operations.MaxBy(member => RangeOf(member)?.Lowest ?? decimal.MinValue);
        var coolest = pin.Operations.MinBy(member => RangeOf(member)?.Highest ?? decimal.MaxValue);
        return RangeOf(hottest).IsApartFrom(RangeOf(coolest))
            ? $"has no set point that suits both {instance.Name(coolest)} ({RangeOf(coolest).Words()}) "
                + $"and {instance.Name(hottest)} ({RangeOf(hottest).Words()})"
            : null;
    }

    private static string? Underload(Instance instance, PlannedBatch pin)
    {
        var machine = instance.Problem.Machines[pin.Machine];
        var minima = pin.Operations.Select(member => instance.Stated(member).MinLoad).Append(machine.MinLoad);
        foreach (var (dimension, least) in instance.AllowsUnderload ? [] : minima.SelectMany(minimum => minimum?.Dimensions ?? []))
        {
            if (Load(instance, pin, dimension) is var load && (load - least).Sign < 0)
            {
                return $"holds a load of {new Amount((dimension, load.ToDecimal()))}, "
                    + $"which is under the minimum load of {new Amount((dimension, least))}";
            }
        }

        return null;
    }

    private static string? TimeFault(Instance instance, PlannedBatch pin)
    {
        var machine = instance.Machines[pin.Machine];
        var summary = BatchSummary.Of(instance.Operations, pin.Machine, pin.Operations);
        if (Calendar.EarliestStart(machine, pin.Start, 0, summary.Duration) == pin.Start)
        {
            return pin.End - pin.Start > summary.MaxDuration
                ? $"cannot end before {instance.Time(pin.End)}, but may stay at most {instance.Length(summary.MaxDuration)}"
                : null;
        }

        if (machine.Pauses)
        {
            return pin.End < Instance.Never ? "starts while the machine pauses" : "is not done when the machine closes for the last time";
        }

        if (pin.End >= Instance.Never)
        {
            return "is not done until after the last staffed hours, and so is never unloaded";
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
            .Where(pair => pair.First.End < Instance.Never)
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

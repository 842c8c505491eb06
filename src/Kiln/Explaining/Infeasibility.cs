using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds the reasons for having no schedule that need no search.</summary>
internal static class Infeasibility
{
    private const int MostReasons = 20;

    /// <summary>Sentences in the problem's own names and units, each a proof by itself; empty if there is no such reason.</summary>
    public static string[] FindDirect(Instance instance)
    {
        var clauses = Misfits(instance).Concat(PinFaults.Find(instance)).Take(MostReasons + 1).ToArray();

        // Times mean nothing while an operation has no machine or a pin is not a valid batch.
        clauses = clauses.Length > 0 ? clauses : [.. TimingFaults(instance).Take(MostReasons + 1)];
        return [.. clauses.Select((clause, index) => Naming.Sentence(index < MostReasons ? clause : "there are more reasons like these"))];
    }

    private static IEnumerable<string> Misfits(Instance instance) => Enumerable.Range(0, instance.Operations.Length)
        .Where(operation => instance.Operations[operation].Machines.Length == 0)
        .Select(operation => ExplainMisfit(instance, operation));

    private static string ExplainMisfit(Instance instance, int index)
    {
        var (operation, size) = (instance.Stated(index), instance.SizeOf(index));
        var named = instance.Problem.Machines.Where(machine => operation.DurationOn(machine) is not null).ToArray();
        var roomy = named.Where(machine => machine.Capacity?.Dimensions.All(limit => (size[limit.Key] ?? 0) <= limit.Value) ?? true);
        if (roomy.Min(operation.DurationOn) is { } shortest)
        {
            return $"{instance.Name(index)} needs at least {instance.Problem.Phrasing.Length(shortest)} on a machine that it fits, "
                + $"but may stay at most {instance.Problem.Phrasing.Length(operation.MaxDuration ?? 0)}";
        }

        var subject = $"{instance.Name(index)} (size {size})";
        var remedy = instance.Problem.Phrasing.Remedy?.Invoke(instance.JobOf(index).Id) is { } clause ? $"; {clause}" : "";
        var capacities = named.Select(machine => machine.Capacity!).ToArray();
        if (named is [var only])
        {
            return $"{subject} does not fit {only.Id}, which takes {only.Capacity}{remedy}";
        }

        var place = operation.On is [var group] ? $"no {group.Name}" : $"none of {string.Join(", ", operation.On.Select(on => on.Name))}";
        return size.IsBare
            ? $"{subject} fits {place}; the largest takes {capacities.MaxBy(capacity => capacity[""])}{remedy}"
            : $"{subject} fits {place}; they take {string.Join(" or ", capacities.Select(capacity => capacity.ToString()).Distinct())}"
                + remedy;
    }

    private static IEnumerable<string> TimingFaults(Instance instance)
    {
        if (!instance.Has(Rules.Available | Rules.Staffed | Rules.Deadlines | Rules.Pins))
        {
            return instance.Has(Rules.MaxWait) && instance.Has(Rules.Setups) ? LoneJobs(instance) : [];
        }

        var relaxation = new Relaxation(instance);
        var latest = LatestEnds.Of(instance, relaxation.Times);
        string[] faults = [.. instance.Jobs
            .Select(job => FirstTimingFault(instance, relaxation.Times, job) ?? FirstLongWait(instance, relaxation.Times, latest, job))
            .OfType<string>().Take(MostReasons + 1)];
        if (faults.Length == 0 && instance.Has(Rules.MaxWait | Rules.Setups))
        {
            faults = LoneJobs(instance);
        }

        return faults.Length > 0 ? faults : Overloads.Find(relaxation, latest);
    }

    private static string[] LoneJobs(Instance instance) =>
        [.. instance.Jobs.Select(new LoneJobFaults(instance).Find).OfType<string>().Take(MostReasons + 1)];

    private static string? FirstLongWait(Instance instance, JobTimes times, long[] latest, JobData job)
    {
        for (var o = job.First + 1; o <= job.Last; o++)
        {
            if (times.Head[o] - latest[o - 1] > instance.Operations[o].MaxWait)
            {
                var start = times.Pins[o] is { } pin ? $"is in {instance.Name(pin)}"
                    : $"cannot start before {instance.Time(times.Head[o])}";
                return $"{instance.Name(o)} {start} and may wait at most {instance.Length(instance.Operations[o].MaxWait)}, "
                    + $"but the step before must end by {instance.Time(latest[o - 1])}";
            }
        }

        return null;
    }

    private static string? FirstTimingFault(Instance instance, JobTimes times, JobData job)
    {
        for (var o = job.First; o <= job.Last; o++)
        {
            var operation = instance.Operations[o];
            if (times.End[o] >= Instance.Never)
            {
                var staffed = operation.Machines.Any(machine => instance.Machines[machine].Staffed is not null);
                return $"{instance.Name(o)} takes {instance.Length(operation.Shortest)} and is ready at {instance.Time(times.Ready[o])}, "
                    + $"but from then on {instance.Stated(o).Places()} has no window that long"
                    + (staffed ? " with a staffed start and end" : "");
            }

            if (times.Pins[o] is { } pin && pin.Start < times.Ready[o])
            {
                return $"{instance.Name(pin)} holds {instance.Name(o)}, which cannot start before {instance.Time(times.Ready[o])}";
            }

            if (!operation.IsFirst && times.Pins[o - 1] is { } before && times.Head[o] - before.End > operation.MaxWait)
            {
                return $"{instance.Name(o)} may wait at most {instance.Length(operation.MaxWait)} after {instance.Name(before)} ends at "
                    + $"{instance.Time(before.End)}, but cannot start before {instance.Time(times.Head[o])}";
            }
        }

        return times.End[job.Last] <= job.Deadline ? null
            : $"job {instance.JobOf(job.Last).Id} cannot be complete before {instance.Time(times.End[job.Last])} even with the shop to "
                + $"itself, but its deadline is {instance.Time(job.Deadline)}";
    }
}

using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>
/// Finds jobs whose own waiting limits, setups and working hours contradict each other, whatever the other jobs do. The other jobs may
/// only help here: they may lengthen a batch, or run in between to shorten a setup.
/// </summary>
internal sealed class LoneJobFaults(Instance instance)
{
    /// <summary>Limits the work for all jobs together to a fraction of a second. Beyond it nothing more is proved.</summary>
    private const long MostWork = 2_000_000;

    /// <summary>Listing each machine's work takes a look at every operation.</summary>
    private const long MostOperationsTimesMachines = 20_000_000;

    private readonly SetupBounds setups = new(instance);
    private long work;

    public static Validity Validity { get; } = Validity.Version2;

    /// <summary>For each job that is proved unable to run, a clause that says why.</summary>
    public static IEnumerable<string> Find(Instance instance) =>
        Validity.HoldsFor(instance) ? instance.Jobs.Select(new LoneJobFaults(instance).FaultOf).OfType<string>() : [];

    private string? FaultOf(JobData job)
    {
        if (work > MostWork || (long)instance.Operations.Length * instance.Machines.Length > MostOperationsTimesMachines)
        {
            return null;
        }

        var changeovers = OwnChangeovers(job);
        return changeovers.Select(ChangeoverFault).FirstOrDefault(fault => fault is not null) ?? FindsNoTime(job, changeovers);
    }

    /// <summary>The setups that the job forces by coming back to the only machine that can take it.</summary>
    private List<OwnChangeover> OwnChangeovers(JobData job)
    {
        var changeovers = new List<OwnChangeover>();
        if (!instance.Has(Rules.Setups))
        {
            return changeovers;
        }

        var lastVisits = new Dictionary<int, int>();
        for (var later = job.First; later != OperationData.None; later = instance.Operations[later].Next)
        {
            if (instance.Operations[later].Machines is not [var machine])
            {
                continue;
            }

            if (lastVisits.TryGetValue(machine, out var earlier))
            {
                var time = setups.Between(machine, instance.Operations[earlier].Family, instance.Operations[later].Family);
                changeovers.Add(new OwnChangeover(earlier, later, machine, time));
            }

            lastVisits[machine] = later;
        }

        return changeovers;
    }

    private string? ChangeoverFault(OwnChangeover changeover)
    {
        if (changeover.Time >= Instance.Never)
        {
            return $"{instance.Name(changeover.Later)} must follow step {instance.Operations[changeover.Earlier].Step + 1} on "
                + $"{instance.Problem.Machines[changeover.Machine].Id}, but that change is forbidden, and no other work can bridge it";
        }

        var longestGap = instance.Operations[changeover.Later].MaxWait;
        var between = instance.Operations[changeover.Earlier].Next;
        while (between != changeover.Later && longestGap < changeover.Time)
        {
            var operation = instance.Operations[between];
            longestGap += operation.MaxWait + operation.Machines.Max(machine => LongestBatch(operation, machine));
            between = operation.Next;
        }

        if (longestGap >= changeover.Time)
        {
            return null;
        }

        return $"{instance.Name(changeover.Later)} must start within {instance.Length(longestGap)} of the end of step "
            + $"{instance.Operations[changeover.Earlier].Step + 1}, but both run on {instance.Problem.Machines[changeover.Machine].Id}, "
            + $"which needs at least {instance.Length(changeover.Time)} to change over between them";
    }

    /// <summary>Times the route as early as possible. A step that would wait too long sends the one before it to a later time.</summary>
    private string? FindsNoTime(JobData job, List<OwnChangeover> changeovers)
    {
        var ends = new long[job.Steps];
        for (var step = 0; step < job.Steps;)
        {
            if (++work > MostWork)
            {
                return null;
            }

            var operation = instance.Operations[job.First + step];
            var ready = step == 0 ? job.Release : ends[step - 1] + operation.MinWait;
            foreach (var changeover in changeovers.Where(changeover => changeover.Later == job.First + step))
            {
                ready = Math.Max(ready, ends[changeover.Earlier - job.First] + changeover.Time);
            }

            (var start, ends[step]) = Earliest(operation, ready, ends[step]);
            if (start >= Instance.Never)
            {
                return $"job {instance.JobOf(job.First).Id} finds no time for all its steps in its machines' working hours, "
                    + $"given its {NameLimits(job)}, even with the shop to itself";
            }

            if (step > 0 && start - ends[step - 1] > operation.MaxWait)
            {
                step--;
                ends[step] = start - operation.MaxWait;
            }
            else if (ends[step] > job.Deadline)
            {
                return $"job {instance.JobOf(job.First).Id} cannot meet its deadline of {instance.Time(job.Deadline)}, "
                    + $"given its {NameLimits(job)}, even with the shop to itself";
            }
            else
            {
                step++;
            }
        }

        return null;
    }

    private string NameLimits(JobData job)
    {
        var limitsWaits = instance.Operations[job.First..(job.Last + 1)].Any(operation => operation.MaxWait != Instance.Never);
        return (limitsWaits, instance.Has(Rules.Setups)) switch
        {
            (true, true) => "waiting limits and setups",
            (true, false) => "waiting limits",
            (false, true) => "setups",
            (false, false) => "durations",
        };
    }

    /// <summary>Lower bounds on the start and the end of a batch with this operation, on any of its machines.</summary>
    private (long Start, long End) Earliest(OperationData operation, long ready, long leastEnd)
    {
        var start = Instance.Never;
        var end = Instance.Never;
        foreach (var index in operation.Machines)
        {
            work++;
            var machine = instance.Machines[index];
            var duration = operation.DurationOn(index);
            var longest = LongestBatch(operation, index);

            // A longer member can carry the operation to a staffed end that it would miss alone.
            var rules = longest > duration && machine.Staffed is not null ? machine with { Staffed = null } : machine;
            var from = Math.Max(ready, leastEnd - longest);
            var there = Calendar.EarliestStart(rules, from, setups.Into(index, operation.Family), duration);
            if (there < Instance.Never)
            {
                start = Math.Min(start, there);
                end = Math.Min(end, Math.Max(leastEnd, Calendar.End(machine, there, duration)));
            }
        }

        return (start, end);
    }

    /// <summary>The longest that the operation can stay on a machine.</summary>
    private long LongestBatch(OperationData operation, int index)
    {
        var machine = instance.Machines[index];
        if (machine.Pauses || machine.Holds || (machine.Batches && instance.Has(Rules.PerPiece)))
        {
            return operation.MaxDuration;
        }

        return machine.Batches
            ? Math.Min(operation.MaxDuration, setups.WorkOn(index, operation.Family).Longest)
            : operation.DurationOn(index);
    }

    private readonly record struct OwnChangeover(int Earlier, int Later, int Machine, long Time);
}

namespace Kiln.Instances;

/// <summary>The exact value of every term for a whole plan.</summary>
internal static class Costing
{
    /// <summary>The terms, indexed by <see cref="Term"/>, of batches that are sorted by machine and then by start.</summary>
    public static Int128[] Terms(Instance instance, PlannedBatch[] batches)
    {
        var terms = new Int128[Kiln.Terms.Count];
        AddBatches(terms, instance, batches);
        AddOrders(terms, instance, batches);
        return terms;
    }

    /// <summary>Adds what a job's first start contributes to the sums over the jobs.</summary>
    public static void AddBeginning(Int128[] terms, JobData job, long start)
    {
        if (job.DesiredStart - start is > 0 and var early)
        {
            terms[(int)Term.SquaredEarliness] += Math.BigMul(early, early) * job.EarlinessWeight;
        }
    }

    /// <summary>Adds what a job's completion contributes to the sums over the jobs.</summary>
    public static void AddCompletion(Int128[] terms, JobData job, long end)
    {
        terms[(int)Term.TotalCompletion] += Math.BigMul(job.Weight, end);
        if (end - job.Due is > 0 and var late)
        {
            terms[(int)Term.TardyJobs] += job.Weight;
            terms[(int)Term.TotalTardiness] += Math.BigMul(job.Weight, late);
            terms[(int)Term.SquaredTardiness] += Math.BigMul(late, late) * job.Weight;
        }
    }

    private static void AddBatches(Int128[] terms, Instance instance, PlannedBatch[] batches)
    {
        var needsAllMembers = instance.Has(Rules.Pauses | Rules.Holds | Rules.Temperatures);
        var family = Instance.NoFamily;
        var setPoint = Temperatures.NoSetPoint;
        for (var index = 0; index < batches.Length; index++)
        {
            var batch = batches[index];
            var machine = instance.Machines[batch.Machine];
            if (index == 0 || batches[index - 1].Machine != batch.Machine)
            {
                family = machine.InitialFamily;
                setPoint = machine.InitialSetPoint;
            }

            var summary = needsAllMembers
                ? BatchSummary.Of(instance.Operations, batch.Machine, batch.Operations)
                : BatchSummary.Empty with { Family = instance.Operations[batch.Operations[0]].Family, Duration = batch.End - batch.Start };
            var setup = machine.Changeover(family, setPoint, summary.Family, summary.SetPointOn(machine));
            family = summary.Family;
            setPoint = summary.SetPointOn(machine);

            terms[(int)Term.Makespan] = Int128.Max(terms[(int)Term.Makespan], batch.End);
            terms[(int)Term.BatchCount]++;
            terms[(int)Term.BusyTime] += summary.Duration;
            terms[(int)Term.SetupTime] += setup.IsForbidden ? 0 : setup.Time;
            terms[(int)Term.SetupCost] += setup.Cost;
            terms[(int)Term.RunningCost] += machine.LoadCost;
            if (machine.Power > 0)
            {
                terms[(int)Term.RunningCost] += machine.Power * instance.Tariff.OfWork(machine, batch.Start, summary.Duration);
            }

            if (instance.Has(Rules.MinLoads))
            {
                terms[(int)Term.Underload] += BatchSummary.Underload(instance, batch.Machine, batch.Operations);
            }
        }
    }

    /// <summary>An order starts with its first lot and is complete with its last.</summary>
    private static void AddOrders(Int128[] terms, Instance instance, PlannedBatch[] batches)
    {
        var beginnings = Times(instance, batches, operation => operation.IsFirst, batch => batch.Start);
        var completions = Times(instance, batches, operation => operation.IsLast, batch => batch.End);
        if (instance.HasLots)
        {
            beginnings = beginnings.GroupBy(lot => lot.Job.Order, (_, lots) => lots.MinBy(lot => lot.Time));
            completions = completions.GroupBy(lot => lot.Job.Order, (_, lots) => lots.MaxBy(lot => lot.Time));
        }

        foreach (var (job, start) in beginnings)
        {
            AddBeginning(terms, job, start);
        }

        long? lateness = null;
        foreach (var (job, end) in completions)
        {
            AddCompletion(terms, job, end);
            if (job.HasDue)
            {
                lateness = Math.Max(lateness ?? long.MinValue, end - job.Due);
            }
        }

        terms[(int)Term.MaxLateness] = lateness ?? 0;
        terms[(int)Term.MaxTardiness] = Math.Max(0, lateness ?? 0);
    }

    /// <summary>For each of some operations, its job and one of its batch's times.</summary>
    private static IEnumerable<(JobData Job, long Time)> Times(
        Instance instance, PlannedBatch[] batches, Func<OperationData, bool> counts, Func<PlannedBatch, long> time)
    {
        foreach (var batch in batches)
        {
            foreach (var member in batch.Operations)
            {
                var operation = instance.Operations[member];
                if (counts(operation))
                {
                    yield return (instance.Jobs[operation.Job], time(batch));
                }
            }
        }
    }
}

namespace Kiln.Instances;

/// <summary>The exact value of every term for a whole plan.</summary>
internal static class Costing
{
    /// <summary>The terms, indexed by <see cref="Term"/>, of batches that are sorted by machine and then by start.</summary>
    public static Int128[] Terms(Instance instance, PlannedBatch[] batches)
    {
        var terms = new Int128[Kiln.Terms.Count];
        long? lateness = null;
        for (var index = 0; index < batches.Length; index++)
        {
            var batch = batches[index];
            var machine = instance.Machines[batch.Machine];
            var before = index > 0 && batches[index - 1].Machine == batch.Machine ? Family(batches[index - 1]) : machine.InitialFamily;
            var setup = machine.Setups[before, Family(batch)];
            Add(Term.BatchCount, 1);
            Add(Term.BusyTime, batch.End - batch.Start);
            Add(Term.SetupTime, setup.Time);
            Add(Term.SetupCost, setup.Cost);
            terms[(int)Term.Makespan] = Int128.Max(terms[(int)Term.Makespan], batch.End);
            foreach (var member in batch.Operations)
            {
                AddOperation(instance.Operations[member], batch);
            }
        }

        Add(Term.MaxLateness, lateness ?? 0);
        Add(Term.MaxTardiness, Math.Max(0, lateness ?? 0));
        return terms;

        int Family(PlannedBatch batch) => instance.Operations[batch.Operations[0]].Family;

        void Add(Term term, Int128 value) => terms[(int)term] += value;

        void AddOperation(OperationData operation, PlannedBatch batch)
        {
            var job = instance.Jobs[operation.Job];
            if (operation.IsFirst)
            {
                AddBeginning(terms, job, batch.Start);
            }

            if (operation.IsLast)
            {
                AddCompletion(terms, job, batch.End);
                if (job.HasDue)
                {
                    lateness = Math.Max(lateness ?? long.MinValue, batch.End - job.Due);
                }
            }
        }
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
}

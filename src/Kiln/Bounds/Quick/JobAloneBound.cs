namespace Kiln.Bounds.Quick;

/// <summary>
/// No job is complete sooner than it would be alone, and no term of completion falls as a job gets later. Nor can a job start later
/// than its pin, or than its deadline less its route, which may force earliness. Valid under every rule.
/// </summary>
internal static class JobAloneBound
{
    public static void Raise(Relaxation relaxation, TermFloors floors)
    {
        var (instance, times) = (relaxation.Instance, relaxation.Times);
        Int128 completion = 0, tardiness = 0, squaredTardiness = 0, tardyJobs = 0, earliness = 0;
        long makespan = 0;
        long? lateness = null;
        foreach (var job in instance.Jobs)
        {
            var end = times.End[job.Last];
            var late = end - job.Due;
            makespan = Math.Max(makespan, end);
            completion += Math.BigMul(job.Weight, end);
            lateness = job.HasDue ? Math.Max(lateness ?? late, late) : lateness;
            if (late > 0)
            {
                tardyJobs += job.Weight;
                tardiness += Math.BigMul(job.Weight, late);
                squaredTardiness += Math.BigMul(late, late) * job.Weight;
            }

            var latestStart = times.Pins[job.First]?.Start
                ?? job.Deadline - times.Tail[job.First] - instance.Operations[job.First].Shortest;
            if (job.DesiredStart - latestStart is > 0 and var early)
            {
                earliness += Math.BigMul(early, early) * job.EarlinessWeight;
            }
        }

        floors.Raise(Term.Makespan, makespan);
        floors.Raise(Term.TotalCompletion, completion);
        floors.Raise(Term.TotalTardiness, tardiness);
        floors.Raise(Term.SquaredTardiness, squaredTardiness);
        floors.Raise(Term.SquaredEarliness, earliness);
        floors.Raise(Term.TardyJobs, tardyJobs);
        floors.Raise(Term.MaxLateness, lateness ?? 0);
        floors.Raise(Term.MaxTardiness, lateness ?? 0);
    }
}

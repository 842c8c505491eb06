using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// No job is complete sooner than it would be alone, and no term of completion falls as a job gets later. Nor can a job start later
/// than its pin, or than its deadline less its route, which may force earliness.
/// </summary>
internal static class JobAloneBound
{
    public static Validity Validity { get; } = Validity.Version1;

    public static void Raise(Relaxation relaxation, TermBounds floors)
    {
        var (instance, times) = (relaxation.Instance, relaxation.Times);
        var (sums, makespan) = (new Int128[Terms.Count], 0L);
        long? lateness = null;
        foreach (var job in instance.Jobs)
        {
            var end = times.End[job.Last];
            var latestStart = times.Pins[job.First]?.Start
                ?? job.Deadline - times.Tail[job.First] - instance.Operations[job.First].Shortest;
            Costing.AddBeginning(sums, job, latestStart);
            Costing.AddCompletion(sums, job, end);
            makespan = Math.Max(makespan, end);
            lateness = job.HasDue ? Math.Max(lateness ?? long.MinValue, end - job.Due) : lateness;
        }

        foreach (var term in JobCost.Terms)
        {
            floors.Raise(term, sums[(int)term]);
        }

        floors.Raise(Term.Makespan, makespan);
        floors.Raise(Term.MaxLateness, lateness ?? 0);
        floors.Raise(Term.MaxTardiness, lateness ?? 0);
    }
}

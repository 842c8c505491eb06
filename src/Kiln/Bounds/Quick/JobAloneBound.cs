using Kiln.Instances;

namespace Kiln.Bounds.Quick;

/// <summary>
/// No job is complete sooner than it would be alone, and no term of completion falls as a job gets later. Nor can a job start later
/// than its pin, or than its deadline less its route, which may force earliness.
/// </summary>
internal static class JobAloneBound
{
    public static Validity Validity { get; } = Validity.Version2;

    public static void Raise(Relaxation relaxation, TermBounds bounds)
    {
        var instance = relaxation.Instance;
        var times = relaxation.Times;
        var sums = new Int128[Terms.Count];
        var makespan = 0L;
        long? lateness = null;
        foreach (var order in instance.Orders)
        {
            var job = instance.Jobs[order[0]];
            var end = 0L;
            var latestStart = long.MaxValue;
            foreach (var lot in order)
            {
                end = Math.Max(end, times.End[instance.Jobs[lot].Last]);
                latestStart = Math.Min(latestStart, LatestStart(relaxation, instance.Jobs[lot]));
            }

            Costing.AddBeginning(sums, job, latestStart);
            Costing.AddCompletion(sums, job, end);
            makespan = Math.Max(makespan, end);
            if (job.HasDue)
            {
                lateness = Math.Max(lateness ?? long.MinValue, end - job.Due);
            }
        }

        foreach (var term in JobCost.Terms)
        {
            bounds.Raise(term, sums[(int)term]);
        }

        bounds.Raise(Term.Makespan, makespan);
        bounds.Raise(Term.MaxLateness, lateness ?? 0);
        bounds.Raise(Term.MaxTardiness, lateness ?? 0);
    }

    private static long LatestStart(Relaxation relaxation, JobData job) => relaxation.Times.Pins[job.First]?.Start
        ?? job.Deadline - relaxation.Times.Tail[job.First] - relaxation.Instance.Operations[job.First].Shortest;
}

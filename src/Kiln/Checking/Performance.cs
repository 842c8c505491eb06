using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>Computes the shop's figures, as <see cref="ShopFigures"/> defines them.</summary>
internal static class Performance
{
    public static ShopFigures Of(
        Problem problem, IReadOnlyDictionary<Term, decimal> terms, ImmutableArray<BatchDetail> batches, ImmutableArray<JobDetail> jobs)
    {
        var makespan = terms[Term.Makespan];
        var leadTime = jobs.Sum(job => job.LeadTime);
        var available = problem.Machines.Sum(machine => new WindowSet(machine.Available).TimeUntil(makespan));
        return new ShopFigures
        {
            Makespan = makespan,
            LateJobs = jobs.Count(job => job.Lateness > 0),
            Utilisation = Ratio(terms[Term.BusyTime], available),
            MeanBatchFill = batches.Average(batch => batch.Fill),
            MeanWorkInProcess = Ratio(leadTime, makespan),
            PeakWorkInProcess = PeakWorkInProcess(jobs),
            MeanLeadTime = Ratio(leadTime, jobs.Length),
            ProcessingOverLeadTime = Ratio(jobs.Sum(job => job.ProcessingTime), leadTime),
        };
    }

    private static double? Ratio(decimal part, decimal whole) => whole > 0 ? (double)part / (double)whole : null;

    private static int PeakWorkInProcess(ImmutableArray<JobDetail> jobs)
    {
        var (starts, ends) = (new decimal[jobs.Length], new decimal[jobs.Length]);
        for (var job = 0; job < jobs.Length; job++)
        {
            (starts[job], ends[job]) = (jobs[job].Start, jobs[job].Completion);
        }

        Array.Sort(starts);
        Array.Sort(ends);
        var (peak, ended) = (0, 0);
        for (var started = 0; started < starts.Length; started++)
        {
            while (ended < ends.Length && ends[ended] <= starts[started])
            {
                ended++;
            }

            peak = Math.Max(peak, started + 1 - ended);
        }

        return peak;
    }
}

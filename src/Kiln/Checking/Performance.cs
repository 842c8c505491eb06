using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>Computes the shop's figures, as <see cref="ShopFigures"/> defines them.</summary>
internal static class Performance
{
    public static ShopFigures Of(
        Problem problem,
        IReadOnlyDictionary<Term, decimal> terms,
        ImmutableArray<BatchDetail> batches,
        ImmutableArray<JobDetail> jobs,
        ImmutableArray<JobDetail> orders)
    {
        var makespan = terms[Term.Makespan];
        var leadTime = 0m;
        var processing = 0m;
        foreach (var job in jobs)
        {
            leadTime += job.LeadTime;
            processing += job.ProcessingTime;
        }

        var available = problem.Machines.Sum(machine => new WindowSet(machine.Available).TimeUntil(makespan));
        return new ShopFigures
        {
            Makespan = makespan,
            LateJobs = orders.Count(order => order.Completion > order.Job.Due),
            Utilisation = Ratio(terms[Term.BusyTime], available),
            MeanBatchFill = batches.Average(batch => batch.Fill),
            MeanWorkInProcess = Ratio(leadTime, makespan),
            PeakWorkInProcess = PeakWorkInProcess(jobs),
            MeanLeadTime = Ratio(leadTime, jobs.Length),
            ProcessingOverLeadTime = Ratio(processing, leadTime),
        };
    }

    private static double? Ratio(decimal part, decimal whole) => whole > 0 ? (double)part / (double)whole : null;

    private static int PeakWorkInProcess(ImmutableArray<JobDetail> jobs)
    {
        // Doubles sort several times faster than decimals, and keep apart all times of up to 15 digits.
        var starts = new double[jobs.Length];
        var ends = new double[jobs.Length];
        for (var job = 0; job < jobs.Length; job++)
        {
            starts[job] = (double)jobs[job].Start;
            ends[job] = (double)jobs[job].Completion;
        }

        Array.Sort(starts);
        Array.Sort(ends);
        var peak = 0;
        var ended = 0;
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

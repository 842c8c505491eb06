using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>
/// Where jobs keep their batches, a load that suits one step may waste time at another. For any set of jobs, each of two steps needs
/// its least head, then its loads spread over its machines, then its least tail; <see cref="BatchProgram"/> bounds the longer of the two.
/// For lateness the sets are the jobs due by some time.
/// </summary>
internal static class CoupledBatchesBound
{
    private const int MostJobs = 120;
    private const int MostDueTimes = 6;

    public static Validity Validity { get; } = Validity.Version1;

    public static bool Applies(Relaxation relaxation) =>
        Validity.HoldsFor(relaxation.Instance) && relaxation.Instance.Has(Rules.SameBatches) && relaxation.Instance.Jobs.Length <= MostJobs;

    public static void Raise(Relaxation relaxation, TermBounds floors, TimeLimit timeLimit)
    {
        var jobs = relaxation.Instance.Jobs;
        var program = new BatchProgram(relaxation, timeLimit);
        var prices = program.Solve([.. Enumerable.Range(0, jobs.Length)]);
        floors.Raise(Term.Makespan, Rounding.Up(prices.Offset + prices.Jobs.Sum()));
        if (!relaxation.WeighsAny(Term.MaxLateness, Term.MaxTardiness))
        {
            return;
        }

        // The prices of one set hold for its subsets too, and so point to the set to solve next.
        int[] order = [.. Enumerable.Range(0, jobs.Length).Where(job => jobs[job].HasDue).OrderBy(job => jobs[job].Due)];
        var lateness = Array.ConvertAll(order, _ => long.MinValue);
        var solved = new HashSet<int>();
        for (var count = order.Length; count > 0;)
        {
            var end = prices.Offset;
            for (var index = 0; index < count; index++)
            {
                end += prices.Jobs[order[index]];
                lateness[index] = Math.Max(lateness[index], Rounding.UpToLong(end) - jobs[order[index]].Due);
            }

            floors.Raise(Term.MaxLateness, lateness.Max());
            floors.Raise(Term.MaxTardiness, lateness.Max());
            var open = Enumerable.Range(1, order.Length).Where(size => !solved.Contains(size))
                .OrderByDescending(size => lateness[size - 1]);
            count = solved.Count < MostDueTimes && !timeLimit.HasPassed ? open.FirstOrDefault() : 0;
            prices = count > 0 && solved.Add(count) ? program.Solve(order[..count]) : prices;
        }
    }
}

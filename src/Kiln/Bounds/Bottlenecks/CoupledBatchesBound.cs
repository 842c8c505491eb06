using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>
/// Where jobs keep their batches, a batch that suits one step may waste time at another. For any set of jobs, each of two steps needs
/// its least head, then its batches spread over its machines, then its least tail; <see cref="BatchProgram"/> bounds the longer of the two.
/// For lateness the sets are the jobs due by some time.
/// </summary>
internal static class CoupledBatchesBound
{
    /// <summary>A batch is held as one of the <see cref="JobSets"/>, which take at most 128 jobs.</summary>
    private const int MostJobs = 120;

    /// <summary>Each due time costs a whole linear program, and they are tried in order of promise.</summary>
    private const int MostDueTimes = 6;

    public static Validity Validity { get; } = Validity.PlainBatches.And(Rules.ForbiddenSetups | Rules.Orders);

    public static bool Applies(Relaxation relaxation) =>
        Validity.HoldsFor(relaxation.Instance) && relaxation.Instance.Has(Rules.SameBatches) && relaxation.Instance.Jobs.Length <= MostJobs;

    public static void Raise(Relaxation relaxation, TermBounds bounds, TimeLimit timeLimit)
    {
        var jobs = relaxation.Instance.Jobs;
        var program = new BatchProgram(relaxation, timeLimit);
        var prices = program.Solve([.. Enumerable.Range(0, jobs.Length)]);
        bounds.Raise(Term.Makespan, Rounding.Up(prices.Offset + prices.Jobs.Sum()));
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

            bounds.Raise(Term.MaxLateness, lateness.Max());
            bounds.Raise(Term.MaxTardiness, lateness.Max());
            var open = Enumerable.Range(1, order.Length).Where(size => !solved.Contains(size))
                .OrderByDescending(size => lateness[size - 1]);
            count = open.FirstOrDefault();
            if (count == 0 || solved.Count >= MostDueTimes || timeLimit.HasPassed)
            {
                return;
            }

            solved.Add(count);
            prices = program.Solve(order[..count]);
        }
    }
}

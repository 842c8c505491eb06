using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Papers.Iise;

/// <summary>Section 4: Johnson's rule orders the jobs, first or next fit batches them, and Johnson's rule orders the batches.</summary>
internal sealed class JohnsonHeuristic(bool firstFit) : Method
{
    public override string Name => firstFit ? "jrffjr" : "jrnfjr";

    public override string Summary =>
        $"Johnson's rule on the jobs, {(firstFit ? "first" : "next")} fit, then Johnson's rule on the batches.";

    public override string Scope => WaitingShop.Scope;

    public override string Paper => WaitingShop.Paper;

    public static Plan Build(FlowShop shop, bool firstFit)
    {
        var jobs = JohnsonOrder(shop.Jobs, shop.Duration); // Step 1
        var batches = firstFit ? shop.FirstFit(jobs) : shop.NextFit(jobs); // Step 2
        var sequence = JohnsonOrder(batches, shop.Duration); // Step 3
        return new Plan(shop.Instance, Timetable(shop, sequence)); // Steps 4 to 6
    }

    public override string? Refusal(Instance instance) => WaitingShop.Refusal(instance);

    public override void Solve(Run run) => run.Incumbent.Offer(Build(new FlowShop(run.Instance), firstFit));

    /// <summary>Those quicker on the first machine go first, by rising time there; the rest follow by falling time on the second.</summary>
    private static IEnumerable<T> JohnsonOrder<T>(IEnumerable<T> items, Func<T, int, long> duration)
    {
        var quickerOnFirst = items.ToLookup(item => duration(item, 0) < duration(item, 1));
        return quickerOnFirst[true].OrderBy(item => duration(item, 0))
            .Concat(quickerOnFirst[false].OrderByDescending(item => duration(item, 1)));
    }

    /// <summary>Steps 4 and 5. As printed, 5a forgets that the second machine may be idle and must wait for the batch.</summary>
    private static IEnumerable<PlannedBatch> Timetable(FlowShop shop, IEnumerable<int[]> sequence)
    {
        var firstEnd = 0L;
        var secondEnd = 0L;
        foreach (var batch in sequence)
        {
            // 5a starts the batch at once; 5b holds it back so that it waits just as long as it may.
            firstEnd = Math.Max(firstEnd + shop.Duration(batch, 0), secondEnd - shop.WaitingLimit());
            secondEnd = Math.Max(secondEnd, firstEnd) + shop.Duration(batch, 1);
            yield return Ending(batch, 0, firstEnd);
            yield return Ending(batch, 1, secondEnd);
        }

        PlannedBatch Ending(int[] batch, int stage, long end) =>
            new(shop.Machine(stage), end - shop.Duration(batch, stage), end, shop.Load(batch, stage).Operations);
    }
}

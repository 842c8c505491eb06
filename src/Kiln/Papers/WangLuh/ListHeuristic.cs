using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Instances;

namespace Kiln.Papers.WangLuh;

/// <summary>Turns the solutions of the part subproblems into a schedule (the paper's "Obtaining a Feasible Schedule").</summary>
internal sealed class ListHeuristic
{
    /// <summary>An operation that a batch operation follows counts this many times, as its delay would delay a whole batch.</summary>
    private const double FeederPriority = 2;

    /// <summary>How far down the list rivals are sought, so that long lists take linear time.</summary>
    private const int MostRivals = 64;

    private readonly JobShop shop;
    private readonly JobCost cost;
    private readonly Visit[] visits;

    /// <summary>For each operation, when it may begin; <see cref="Instance.Never"/> until the one before it is scheduled.</summary>
    private readonly long[] ready;
    private readonly List<PlannedBatch>[] timelines;

    private ListHeuristic(JobShop shop, JobCost cost, Visit[] visits)
    {
        this.shop = shop;
        this.cost = cost;
        this.visits = visits;
        timelines = Array.ConvertAll(shop.Instance.Machines, _ => new List<PlannedBatch>());
        ready = new long[visits.Length];
        Array.Fill(ready, Instance.Never);
        foreach (var (part, job) in shop.Instance.Jobs.Index())
        {
            // A part waits as long as its subproblem chose to, but only while waiting saves earliness.
            var waits = cost.OfBeginning(part, job.Release) > 0;
            ready[job.First] = waits ? Math.Min(job.DesiredStart, visits[job.First].Begin) : job.Release;
        }
    }

    /// <summary>A valid plan; null if something fits no window that is left.</summary>
    /// <param name="shop">The problem.</param>
    /// <param name="cost">The objective.</param>
    /// <param name="visits">The solutions of the part subproblems.</param>
    /// <param name="period">Within how many processing times operations must begin to share a batch.</param>
    /// <param name="reach">Within how many processing times of the list's first entry another must begin to compete with it.</param>
    public static Plan? Schedule(JobShop shop, JobCost cost, ReadOnlySpan<Visit> visits, double period, double reach) =>
        new ListHeuristic(shop, cost, visits.ToArray()).Schedule(period, reach);

    private Plan? Schedule(double period, double reach)
    {
        var list = BatchFormation.List(shop, visits, [.. visits.Select((visit, operation) => DelayCost(operation, visit.Begin))], period);
        for (var position = 0; position < list.Length; position++)
        {
            var winner = Winner(list, position, reach);
            var entry = list[winner];
            Array.Copy(list, position, list, position + 1, winner - position);
            if (!Place(entry))
            {
                return null;
            }
        }

        return new Plan(shop.Instance, timelines.SelectMany(timeline => timeline));
    }

    /// <summary>
    /// The greedy rule. Of the entries that want the first one's machine type when it does, the one whose delay by one time unit
    /// would add most to J, for the machine time that it takes, begins; the others are delayed.
    /// </summary>
    private int Winner(Entry[] list, int position, double reach)
    {
        var first = list[position];
        var time = Earliest(Ready(first), first.Choice).Start;
        if (time >= Instance.Never)
        {
            return position;
        }

        var winner = position;
        var highest = Priority(first);
        var end = Math.Min(list.Length, position + MostRivals);
        var latest = first.Begin + (reach * first.Choice.Duration);
        for (var index = position + 1; index < end && list[index].Begin <= latest; index++)
        {
            if (list[index].Choice.Type == first.Choice.Type && Ready(list[index]) <= time
                && Priority(list[index]) is var rival && rival > highest)
            {
                winner = index;
                highest = rival;
            }
        }

        return winner;

        double Priority(Entry entry) => entry.Operations.Sum(operation => DelayCost(operation, time)) / entry.Choice.Duration;
    }

    /// <summary>The incremental change in J if the operation began one unit later and its part never waited again.</summary>
    private double DelayCost(int operation, long begin)
    {
        var data = shop.Instance.Operations[operation];
        var completion = begin + visits[operation].Choice.Duration - data.Shortest + shop.Tails[operation];
        var feeds = !data.IsLast && shop.Instance.Machines[shop.Types[visits[operation + 1].Choice.Type][0]].Batches;
        return (cost.OfCompletion(data.Job, completion + 1) - cost.OfCompletion(data.Job, completion)) * (feeds ? FeederPriority : 1);
    }

    private long Ready(Entry entry) => entry.Operations.Max(operation => ready[operation]);

    private bool Place(Entry entry)
    {
        var batch = Earliest(Ready(entry), entry.Choice);
        if (batch.Start >= Instance.Never)
        {
            return entry.Operations.TrueForAll(PlaceAloneAnywhere);
        }

        Book(batch with { Operations = [.. entry.Operations] });
        return true;
    }

    /// <summary>The way out when the chosen type has no window left, which the paper does not meet.</summary>
    private bool PlaceAloneAnywhere(int operation)
    {
        var batch = shop.Choices[operation].Select(choice => Earliest(ready[operation], choice)).MinBy(each => each.End);
        if (batch.Start < Instance.Never)
        {
            Book(batch with { Operations = [operation] });
        }

        return batch.Start < Instance.Never;
    }

    private void Book(PlannedBatch batch)
    {
        timelines[batch.Machine].Insert(FirstEndingAfter(timelines[batch.Machine], batch.Start), batch);
        foreach (var operation in batch.Operations.Where(operation => !shop.Instance.Operations[operation].IsLast))
        {
            ready[operation + 1] = batch.End + shop.TimeoutAfter(operation);
        }
    }

    /// <summary>An empty batch in the first gap on any machine of the type; at <see cref="Instance.Never"/> if none.</summary>
    private PlannedBatch Earliest(long from, Choice choice)
    {
        var best = 0;
        var earliest = Instance.Never;
        foreach (var machine in shop.Types[choice.Type])
        {
            var data = shop.Instance.Machines[machine];
            var timeline = timelines[machine];
            var start = Calendar.EarliestStart(data, from, 0, choice.Duration);
            for (var next = FirstEndingAfter(timeline, start);
                next < timeline.Count && timeline[next].Start < start + choice.Duration && start < earliest;
                next++)
            {
                start = Calendar.EarliestStart(data, Math.Max(start, timeline[next].End), 0, choice.Duration);
            }

            if (start < earliest)
            {
                best = machine;
                earliest = start;
            }
        }

        return new PlannedBatch(best, earliest, earliest + choice.Duration, []);
    }

    private static int FirstEndingAfter(List<PlannedBatch> timeline, long time)
    {
        var low = 0;
        var high = timeline.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (timeline[middle].End <= time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

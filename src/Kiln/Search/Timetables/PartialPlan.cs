using System.Runtime.InteropServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>A timetable that keeps every rule for the jobs that it holds, the jobs that it lacks, and the tools that work on it.</summary>
internal sealed class PartialPlan
{
    /// <summary>A first plan looks at about so many batches for all its operations together, which takes a fraction of a second.</summary>
    private const int LooksForFirstPlan = 2_000_000;

    /// <summary>However large the plan, a job may go among so many of a machine's last batches.</summary>
    private const int LeastDepth = 48;

    /// <summary>In a first plan a step waits up to so many mean durations for a batch to join.</summary>
    private const int LookaheadDurations = 64;

    /// <summary>In a first plan, later jobs often make up a shortfall from the minimum load, so it counts only for this share.</summary>
    private const double UnderloadShare = 0.25;

    private readonly Instance instance;
    private readonly Shop shop;
    private readonly List<int> firsts = [];

    /// <summary>A plan of only the pinned batches.</summary>
    public PartialPlan(Shop shop, TimetablePrices prices, Rng rng)
    {
        this.shop = shop;
        instance = shop.Instance;
        Timetable = new Timetable(shop);
        Propagator = new Propagator(Timetable);
        Inserter = new Inserter(Timetable, Propagator, prices, rng);
        Compactor = new Compactor(Timetable, Propagator, prices);
        Prices = prices;
        Absent = [.. Enumerable.Range(0, instance.Jobs.Length).Where(job => LeaderOf(job) == job)];
    }

    public Timetable Timetable { get; }

    public Propagator Propagator { get; }

    public Inserter Inserter { get; }

    public Compactor Compactor { get; }

    public TimetablePrices Prices { get; }

    /// <summary>The jobs of which only pinned steps are placed. Jobs that must travel together are listed by their leader.</summary>
    public List<int> Absent { get; }

    /// <summary>The job that stands for all those which a pin and the flow rule bind to this one.</summary>
    public int LeaderOf(int job) => shop.PinnedLoad(job)?[0] ?? job;

    /// <summary>Takes out all steps of a job that are not pinned, and those of the jobs that are bound to it.</summary>
    public void RemoveJob(int leader)
    {
        foreach (var job in shop.PinnedLoad(leader) ?? new ReadOnlySpan<int>(in leader))
        {
            for (var index = instance.Jobs[job].First; index != OperationData.None; index = instance.Operations[index].Next)
            {
                if (shop.IsPinned[index])
                {
                    Timetable.Unorder(Timetable.BatchOf(index)!);
                }
                else if (Timetable.BatchOf(index) is not null)
                {
                    Timetable.Remove(index);
                }
            }
        }
    }

    /// <summary>Inserts the whole route of a job, with the jobs that are bound to it.</summary>
    public bool InsertJob(int leader, in InsertionPolicy policy)
    {
        firsts.Clear();
        foreach (var job in shop.PinnedLoad(leader) ?? new ReadOnlySpan<int>(in leader))
        {
            firsts.Add(instance.Jobs[job].First);
        }

        return Inserter.Insert(CollectionsMarshal.AsSpan(firsts), instance.Jobs[leader].Steps, policy);
    }

    /// <summary>
    /// Inserts the absent jobs one by one, each where it costs least. Those with pins go first, as they have least choice, and
    /// no job goes before one that it waits for.
    /// </summary>
    /// <param name="order">All operations, the most pressing first.</param>
    /// <param name="tolerance">By how much a step may delay other batches.</param>
    public void InsertAbsent(IEnumerable<int> order, long tolerance)
    {
        var absent = Absent.ToHashSet();
        var jobs = order.Select(operation => instance.Operations[operation]).Where(operation => operation.IsFirst)
            .Select(operation => operation.Job).Where(absent.Contains).OrderBy(job => shop.PinnedLoad(job) is null).ToList();
        var policy = new InsertionPolicy
        {
            Lookahead = LookaheadDurations * shop.MeanDuration,
            Tolerance = tolerance,
            IsJustInTime = !Prices.PricesStarts,
            MindsTiedHours = true,
            DelayPrice = Prices.TimeValue,
            UnderloadShare = UnderloadShare,
        };
        Absent.Clear();
        foreach (var job in shop.Links?.WithAwaitedFirst(jobs) ?? jobs)
        {
            // A search that gives up among the early gaps still finds room behind everything. A link may have to pull other work along.
            var from = FirstTimeToTry(job);
            if (!InsertJob(job, policy with { From = from })
                && !(from > 0 && InsertJob(job, policy))
                && !InsertJob(job, policy with { From = Timetable.LastEnd() })
                && !(shop.Links is not null && InsertJob(job, policy with { Tolerance = Timetable.LastEnd() + instance.Horizon })))
            {
                Absent.Add(job);
            }

            Timetable.Keep();
        }
    }

    /// <summary>
    /// The batches with the absent jobs inserted as if there were no deadlines, to show what goes wrong. The plan itself stays as it is.
    /// </summary>
    public PlannedBatch[] WithAbsentJobsLate()
    {
        var checkpoint = Timetable.Checkpoint;
        Propagator.IgnoresDeadlines = true;
        foreach (var job in Absent)
        {
            InsertJob(job, new InsertionPolicy { From = FirstTimeToTry(job), MovesNothing = true });
        }

        Propagator.IgnoresDeadlines = false;
        var batches = Timetable.ToPlanned();
        Timetable.UndoTo(checkpoint);
        Timetable.ForgetChanges();
        return batches;
    }

    /// <summary>
    /// The steps before a pin go shortly before it, which leaves the early hours to others. In a large plan any other job looks only at
    /// the last batches of its first machines.
    /// </summary>
    private long FirstTimeToTry(int job)
    {
        var first = instance.Jobs[job].First;
        for (var index = first; index != OperationData.None && shop.PinnedLoad(job) is not null; index = instance.Operations[index].Next)
        {
            if (shop.IsPinned[index])
            {
                return Math.Max(0, shop.EarliestStart[index] - shop.Lead(first, index) - (shop.MeanDuration / 2));
            }
        }

        var depth = Math.Max(LeastDepth, LooksForFirstPlan / instance.Operations.Length);
        var from = Instance.Never;
        foreach (var machine in instance.Operations[first].Machines)
        {
            var lane = Timetable.Lanes[machine];
            from = Math.Min(from, lane.At(lane.Count - depth)?.Start ?? 0);
        }

        return from;
    }
}

using System.Runtime.InteropServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>How much of a job's route goes when one of its operations is taken out.</summary>
internal enum Extent
{
    Step,

    /// <summary>The steps that waiting limits tie to it.</summary>
    TiedSteps,

    /// <summary>Those, and all later steps.</summary>
    TiedStepsOnward,

    Route,
}

/// <summary>Consecutive steps that are waiting to be inserted.</summary>
/// <param name="Offset">Where its jobs' first operations begin in <see cref="Removal"/>'s list of them.</param>
/// <param name="Jobs">How many jobs share a batch at each of its steps.</param>
/// <param name="Steps">How many steps it has.</param>
/// <param name="FormerStart">When its first step started, or is now meant to.</param>
/// <param name="Turn">Segments are inserted in rising order of this, then of their depth, and then of their key.</param>
/// <param name="Depth">It is higher for a job than for those that it waits for.</param>
/// <param name="Key">Orders the rest.</param>
internal readonly record struct Segment(int Offset, int Jobs, int Steps, long FormerStart, int Turn = 0, int Depth = 0, double Key = 0);

/// <summary>Where an operation was before it was taken out.</summary>
internal readonly record struct TakenStep(int Operation, int Machine, long End);

/// <summary>The work that one move has taken out of a plan. No job is taken twice.</summary>
internal sealed class Removal(PartialPlan plan)
{
    /// <summary>A longer route is not planned anew as a whole, but only so many steps to either side of the one that was drawn.</summary>
    private const int MostStepsEachWay = 12;

    /// <summary>Jobs with pins and jobs that were absent have least choice, so they go back first.</summary>
    private const int FirstTurn = -1;

    /// <summary>The later steps of a load's jobs go back after the load.</summary>
    private const int LastTurn = 1;

    private readonly Timetable timetable = plan.Timetable;
    private readonly Instance instance = plan.Timetable.Instance;
    private readonly OperationData[] operations = plan.Timetable.Instance.Operations;
    private readonly Shop shop = plan.Timetable.Shop;
    private readonly long[] takenIn = new long[plan.Timetable.Instance.Jobs.Length];
    private readonly List<int> firsts = [];
    private readonly List<int> members = [];
    private long move;

    public List<Segment> Segments { get; } = [];

    public List<TakenStep> Taken { get; } = [];

    public int JobCount { get; private set; }

    /// <summary>The first operation of each job of a segment.</summary>
    public ReadOnlySpan<int> FirstsOf(in Segment segment) => CollectionsMarshal.AsSpan(firsts).Slice(segment.Offset, segment.Jobs);

    public void Begin()
    {
        move++;
        JobCount = 0;
        firsts.Clear();
        Segments.Clear();
        Taken.Clear();
        plan.Inserter.FreedMachines.Clear();
    }

    /// <summary>Adds the route of an absent job to the work to insert, starting near a time.</summary>
    public void AddAbsent(int leader, long start, bool goesFirst) => AddRoute(leader, start, goesFirst ? FirstTurn : LastTurn);

    /// <summary>Adds one step of an absent job to the work to insert, starting near a time.</summary>
    public void AddAbsentStep(int operation, long start, bool goesFirst)
    {
        Mark(operations[operation].Job);
        Segments.Add(new Segment(firsts.Count, Jobs: 1, Steps: 1, start, goesFirst ? FirstTurn : LastTurn));
        firsts.Add(operation);
    }

    /// <summary>Adds the route of a job of which only this operation is placed.</summary>
    public void AddAround(int operation)
    {
        var job = operations[operation].Job;
        AddRoute(job, timetable.BatchOf(operation)!.Start - shop.Lead(instance.Jobs[job].First, operation), FirstTurn);
    }

    /// <summary>Takes out an operation with some of its job's other steps.</summary>
    public void Take(int operation, Extent extent)
    {
        var job = operations[operation].Job;
        if (IsTaken(job) || timetable.BatchOf(operation) is null)
        {
            return;
        }

        if (shop.PinnedLoad(job) is not null)
        {
            if (extent != Extent.Step)
            {
                TakePinnedLoad(plan.LeaderOf(job));
            }

            return;
        }

        var (first, steps) = Around(operation, extent);
        Mark(job);
        Segments.Add(new Segment(firsts.Count, Jobs: 1, steps, timetable.BatchOf(first)!.Start));
        firsts.Add(first);
        RemoveSteps(first, steps);
    }

    /// <summary>Takes out each member of a batch with some chance.</summary>
    public void TakeMembers(TimedBatch batch, Extent extent, double chance, Rng rng)
    {
        members.Clear();
        members.AddRange(batch.Members);
        foreach (var member in members)
        {
            if (chance >= 1 || rng.Fraction() <= chance)
            {
                Take(member, extent);
            }
        }
    }

    /// <summary>
    /// Takes out a batch as one piece, with the batches before and after it that hold the same jobs. False if some member is not free to
    /// go.
    /// </summary>
    public bool TakeLoad(TimedBatch batch, Extent extent)
    {
        foreach (var member in batch.Members)
        {
            if (IsTaken(operations[member].Job) || shop.PinnedLoad(operations[member].Job) is not null)
            {
                return false;
            }
        }

        var first = batch;
        var last = batch;
        var steps = 1;
        var isAlone = extent == Extent.Step && !instance.Has(Rules.SameBatches);
        for (; !isAlone && SameJobs(first, forwards: false) is { } before; steps++)
        {
            first = before;
        }

        for (; !isAlone && SameJobs(last, forwards: true) is { } after; steps++)
        {
            last = after;
        }

        var load = new Segment(firsts.Count, first.Members.Length, steps, first.Start);
        Segments.Add(load);
        firsts.AddRange(first.Members);
        members.Clear();
        members.AddRange(last.Members);
        foreach (var member in members)
        {
            Mark(operations[member].Job);
            if (extent >= Extent.TiedStepsOnward && !operations[member].IsLast)
            {
                TakeLaterSteps(operations[member].Next);
            }
        }

        foreach (var operation in FirstsOf(load))
        {
            RemoveSteps(operation, steps);
        }

        return true;
    }

    /// <summary>Takes out the steps before an operation, or after it, or both. It stays, but may be delayed for them.</summary>
    public void TakeAround(int operation, bool earlier, bool later)
    {
        var step = operations[operation].Step;
        var before = earlier ? Math.Min(step, MostStepsEachWay) : 0;
        var after = later ? Math.Min(instance.Jobs[operations[operation].Job].Steps - step - 1, MostStepsEachWay) : 0;
        if (before + after == 0)
        {
            return;
        }

        var first = operation;
        for (var count = 0; count < before; count++)
        {
            first = operations[first].Previous;
        }

        var start = Math.Min(timetable.BatchOf(first)!.Start, timetable.BatchOf(operation)!.Start - shop.Lead(first, operation));
        Segments.Add(new Segment(firsts.Count, Jobs: 1, before + 1 + after, start));
        firsts.Add(first);
        RemoveSteps(first, before);
        RemoveSteps(operations[operation].Next, after);
    }

    private bool IsTaken(int job) => takenIn[job] == move;

    private void Mark(int job)
    {
        takenIn[job] = move;
        JobCount++;
    }

    /// <summary>The batch that holds exactly the next, or the previous, steps of a batch's members; null if there is none.</summary>
    private TimedBatch? SameJobs(TimedBatch batch, bool forwards)
    {
        TimedBatch? shared = null;
        foreach (var member in batch.Members)
        {
            var other = forwards ? operations[member].Next : operations[member].Previous;
            if (other == OperationData.None || (shared ??= timetable.BatchOf(other)) != timetable.BatchOf(other))
            {
                return null;
            }
        }

        return shared?.Members.Length == batch.Members.Length ? shared : null;
    }

    private void TakeLaterSteps(int first)
    {
        var job = instance.Jobs[operations[first].Job];
        var steps = Math.Min(MostStepsEachWay, job.Steps - operations[first].Step);
        Segments.Add(new Segment(firsts.Count, Jobs: 1, steps, timetable.BatchOf(first)!.Start, LastTurn));
        firsts.Add(first);
        RemoveSteps(first, steps);
    }

    private void TakePinnedLoad(int leader)
    {
        if (!plan.Absent.Contains(leader))
        {
            AddRoute(leader, timetable.BatchOf(instance.Jobs[leader].First)!.Start, FirstTurn);
            plan.RemoveJob(leader);
        }
    }

    private void AddRoute(int leader, long start, int turn)
    {
        var jobs = shop.PinnedLoad(leader) ?? new ReadOnlySpan<int>(in leader);
        Segments.Add(new Segment(firsts.Count, jobs.Length, instance.Jobs[leader].Steps, start, turn));
        foreach (var job in jobs)
        {
            Mark(job);
            firsts.Add(instance.Jobs[job].First);
        }
    }

    private (int First, int Steps) Around(int operation, Extent extent)
    {
        var job = instance.Jobs[operations[operation].Job];
        if (instance.Has(Rules.SameBatches) || (extent == Extent.Route && job.Steps <= 2 * MostStepsEachWay))
        {
            return (job.First, job.Steps);
        }

        var first = operation;
        for (var count = 0; count < MostStepsEachWay && !operations[first].IsFirst; count++)
        {
            if (extent == Extent.Step || (extent != Extent.Route && operations[first].MaxWait == Instance.Never))
            {
                break;
            }

            first = operations[first].Previous;
        }

        var last = operation;
        for (var count = 0; count < MostStepsEachWay && !operations[last].IsLast; count++)
        {
            if (extent == Extent.Step || (extent == Extent.TiedSteps && operations[operations[last].Next].MaxWait == Instance.Never))
            {
                break;
            }

            last = operations[last].Next;
        }

        return (first, operations[last].Step - operations[first].Step + 1);
    }

    private void RemoveSteps(int operation, int steps)
    {
        for (var count = 0; count < steps; count++)
        {
            var batch = timetable.BatchOf(operation)!;
            Taken.Add(new TakenStep(operation, batch.Machine, batch.End));
            plan.Inserter.FreedMachines.Add(batch.Machine);
            timetable.Remove(operation);
            operation = operations[operation].Next;
        }

        timetable.Work += 4 * steps;
    }
}

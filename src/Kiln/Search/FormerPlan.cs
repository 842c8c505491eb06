using Kiln.Instances;

namespace Kiln.Search;

/// <summary>
/// The schedule that a run starts from, carried over to a problem that may have changed since: jobs may have come and gone, machines may
/// be down, and there may be other pins.
/// </summary>
internal sealed class FormerPlan
{
    /// <summary>What any change of an operation's machine or start costs. How far it moves matters less than whether it does.</summary>
    public const int CostOfMoving = 4;

    /// <summary>An old plan may idle past the horizon, but only as far as no cost can overflow.</summary>
    private const long LatestStart = 100_000_000;

    private readonly Instance instance;
    private readonly PlannedBatch?[] batchOf;

    public FormerPlan(Instance instance, Schedule schedule)
    {
        this.instance = instance;
        batchOf = new PlannedBatch?[instance.Operations.Length];
        var steps = new StepIndex(instance.Problem, instance.Jobs);
        var machines = instance.Problem.Machines.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var taken = instance.Pins.SelectMany(pin => pin.Operations).ToHashSet();
        foreach (var batch in schedule.Batches.Where(batch => machines.ContainsKey(batch.Machine)).OrderBy(batch => batch.Start))
        {
            CarryOver(machines[batch.Machine], new Interval(Ticks(batch.Start), Ticks(batch.End)), batch.Operations.Select(steps.Find)
                .OfType<int>(), taken);
        }
    }

    /// <summary>The old batches without their pinned members, and without those that could no longer run in them.</summary>
    public List<PlannedBatch> Batches { get; } = [];

    /// <summary>Whether every move costs the same, so that the least deviation is the fewest moved steps.</summary>
    public bool CountsMovesOnly { get; init; }

    /// <summary>Null for an operation that is in none of <see cref="Batches"/>.</summary>
    public PlannedBatch? BatchOf(int operation) => batchOf[operation];

    /// <summary>0 in its former place. Elsewhere it costs more on another machine, and more again far from its former time.</summary>
    public int Deviation(int operation, int machine, long start)
    {
        if (batchOf[operation] is not { } former || (former.Machine == machine && former.Start == start))
        {
            return 0;
        }

        if (CountsMovesOnly)
        {
            return CostOfMoving;
        }

        var isFar = Math.Abs(start - former.Start) > former.End - former.Start;
        return CostOfMoving + (former.Machine == machine ? 0 : 1) + (isFar ? 1 : 0);
    }

    public long Deviation(Plan plan) =>
        plan.Batches.Sum(batch => batch.Operations.Sum(operation => (long)Deviation(operation, batch.Machine, batch.Start)));

    /// <summary>The operations that a plan has in their former places.</summary>
    public IEnumerable<int> Unmoved(Plan plan) => plan.Batches.SelectMany(batch =>
        batch.Operations.Where(operation => batchOf[operation] is not null && Deviation(operation, batch.Machine, batch.Start) == 0));

    private long Ticks(decimal time) =>
        (long)(Math.Clamp(time, 0, instance.ToTime(Math.Max(instance.Horizon, LatestStart))) / instance.Tick);

    private void CarryOver(int machine, Interval times, IEnumerable<int> operations, HashSet<int> taken)
    {
        var summary = BatchSummary.Empty;
        var members = new List<int>();
        foreach (var operation in operations)
        {
            var joined = summary;
            joined.Add(new Demand(instance.Operations[operation]), machine);
            if (joined.FitsOn(instance.Machines[machine]) && BatchSummary.FitsOtherDimensions(instance, machine, [.. members], [operation])
                && taken.Add(operation))
            {
                summary = joined;
                members.Add(operation);
            }
        }

        if (members.Count > 0)
        {
            var data = instance.Machines[machine];
            var end = Calendar.End(data, times.From, summary.Duration);
            Batches.Add(new PlannedBatch(machine, times.From, data.Holds ? Math.Max(end, times.To) : end, [.. members]));
            members.ForEach(operation => batchOf[operation] = Batches[^1]);
        }
    }
}

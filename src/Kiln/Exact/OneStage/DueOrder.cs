using Kiln.Instances;

namespace Kiln.Exact.OneStage;

/// <summary>A job of a <see cref="DueOrder"/>, with its shortest duration and its size in the one dimension that counts.</summary>
internal readonly record struct DueJob(int Operation, long Due, long Duration, long Size, int Family);

/// <summary>
/// One-step jobs in due order, for the largest lateness; a batch's first job in this order is its leader. Makespan is the same problem
/// with time running backwards: a job released at r is due at −r. It keeps one dimension, the roomiest machine, and the families, and
/// drops every other rule, so it is a relaxation.
/// </summary>
internal sealed class DueOrder
{
    private readonly Instance instance;
    private readonly Term term;

    public DueOrder(Instance instance)
    {
        this.instance = instance;
        term = instance.Levels[0].Terms.Single();
        var ovens = instance.Machines.Where(machine => machine.Batches).ToArray();
        long Limit(int dimension) => ovens.Length == 0 ? 1 : ovens.Max(oven => oven.Capacity[dimension]);
        var tightest = Enumerable.Range(0, instance.Dimensions)
            .MaxBy(dimension => instance.Operations.Sum(operation => (double)operation.Size[dimension]) / Math.Max(1, Limit(dimension)));
        Capacity = Limit(tightest);
        Jobs = [.. instance.Operations.Select((operation, index) => new DueJob(
                index,
                term == Term.Makespan ? -instance.Jobs[index].Release : instance.Jobs[index].Due,
                operation.Shortest,
                ovens.Length == 0 ? 1 : Math.Min(Capacity, operation.Size[tightest]),
                operation.Family))
            .Where(job => job.Due != Instance.Never).OrderBy(job => job.Due).ThenByDescending(job => job.Duration)];
        Mates = [.. Jobs.Select((leader, first) => Enumerable.Range(first + 1, Jobs.Length - first - 1)
            .Where(job => Jobs[job].Family == leader.Family && Jobs[job].Size + leader.Size <= Capacity)
            .OrderBy(job => Jobs[job].Duration).ToArray())];
    }

    public DueJob[] Jobs { get; }

    public long Capacity { get; }

    /// <summary>For each job, the later ones that could join a batch that it leads, shortest first.</summary>
    public int[][] Mates { get; }

    public int Machines => instance.Machines.Length;

    /// <summary>Whether no rule was dropped and there is one machine, so that batches in their leaders' order are a plan.</summary>
    public bool IsExact => Machines == 1 && Jobs.Length == instance.Jobs.Length
        && instance.HasOnly(Rules.Families | (term == Term.Makespan ? Rules.Releases : Rules.None));

    public static bool Suits(Instance instance) => instance.Levels[0].Terms.ToArray() switch
    {
        [Term.Makespan] => instance.Has(Rules.Releases),
        [Term.MaxLateness or Term.MaxTardiness] => instance.Jobs.Any(job => job.HasDue),
        _ => false,
    };

    /// <summary>The first level's cost at this lateness.</summary>
    public Int128 Cost(long lateness) => instance.Levels[0][term] * (term == Term.MaxTardiness ? Math.Max(0, lateness) : lateness);

    /// <summary>The largest lateness that is better than the plan's.</summary>
    public long Below(Plan? plan) => plan is null ? instance.Horizon - Jobs[0].Due : (long)(plan.Costs[0] / instance.Levels[0][term]) - 1;

    /// <summary>Times batches, given in their leaders' order, on the one machine.</summary>
    public Plan ToPlan(IEnumerable<int[]> batches)
    {
        var inTime = term == Term.Makespan ? batches.Reverse() : batches;
        return Sequencing.Earliest(
            instance, inTime.Select(batch => new UntimedBatch(0, Array.ConvertAll(batch, job => Jobs[job].Operation))))!;
    }
}

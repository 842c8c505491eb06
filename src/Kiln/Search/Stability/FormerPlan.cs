using Kiln.Instances;
using Kiln.Search.Construction;
using Kiln.Search.State;

namespace Kiln.Search.Stability;

/// <summary>Where and when each operation ran in the schedule that a run started from.</summary>
internal sealed class FormerPlan
{
    private readonly OpenBatch?[] homes;

    public FormerPlan(Instance instance, Schedule schedule)
    {
        homes = new OpenBatch?[instance.Operations.Length];
        foreach (var open in StartingPlan.Salvage(instance, schedule))
        {
            open.Members.ForEach(operation => homes[operation] = open);
        }
    }

    /// <summary>Null for an operation that is new or pinned, or whose machine is gone.</summary>
    public OpenBatch? BatchOf(int operation) => homes[operation];

    /// <summary>0 at home; otherwise 4, and more for another machine and for a start more than one batch length away.</summary>
    public int Deviation(int operation, int machine, long start) =>
        homes[operation] is not { } home || (home.Machine == machine && home.Start == start) ? 0
        : 4 + (home.Machine == machine ? 0 : 1) + (Math.Abs(start - home.Start) > home.Duration ? 1 : 0);

    public long Deviation(Plan plan) =>
        plan.Batches.Sum(batch => batch.Operations.Sum(operation => (long)Deviation(operation, batch.Machine, batch.Start)));

    public int Deviation(OperationNode[] operations, in BatchNode node, long start)
    {
        var sum = 0;
        foreach (var member in new Members(operations, node.First))
        {
            sum += Deviation(member, node.Machine, start);
        }

        return sum;
    }
}

using Kiln.Instances;
using Kiln.Search.Construction;
using Kiln.Search.State;

namespace Kiln.Search.Steadying;

/// <summary>Where and when each operation ran in the schedule that a run started from.</summary>
internal sealed class FormerPlan
{
    private readonly Draft?[] homes;

    public FormerPlan(Instance instance, Schedule schedule)
    {
        homes = new Draft?[instance.Operations.Length];
        foreach (var draft in StartingPlan.Salvage(instance, schedule))
        {
            draft.Members.ForEach(operation => homes[operation] = draft);
        }
    }

    /// <summary>Null for an operation that is new or pinned, or whose machine is gone.</summary>
    public Draft? HomeOf(int operation) => homes[operation];

    /// <summary>0 at home; otherwise 4, and more for another machine and for a start more than one batch length away.</summary>
    public int Upheaval(int operation, int machine, long start) =>
        homes[operation] is not { } home || (home.Machine == machine && home.Start == start) ? 0
        : 4 + (home.Machine == machine ? 0 : 1) + (Math.Abs(start - home.Start) > home.Duration ? 1 : 0);

    public long Upheaval(Plan plan) =>
        plan.Batches.Sum(batch => batch.Operations.Sum(operation => (long)Upheaval(operation, batch.Machine, batch.Start)));

    public int Upheaval(Item[] items, in Node node, long start)
    {
        var sum = 0;
        foreach (var member in new Members(items, node.First))
        {
            sum += Upheaval(member, node.Machine, start);
        }

        return sum;
    }
}

using System.Collections.Immutable;

namespace Kiln.Instances;

/// <summary>A <see cref="Batch"/> in indices and ticks. It includes its pauses, and ends when it is unloaded.</summary>
internal readonly record struct PlannedBatch(int Machine, long Start, long End, int[] Operations);

/// <summary>A <see cref="Schedule"/> in indices and ticks, with its exact cost. Never modified.</summary>
internal sealed class Plan
{
    private readonly Instance instance;

    public Plan(Instance instance, IEnumerable<PlannedBatch> batches)
    {
        this.instance = instance;
        Batches = [.. batches];
        Array.Sort(Batches, static (a, b) => a.Machine != b.Machine ? a.Machine.CompareTo(b.Machine) : a.Start.CompareTo(b.Start));
        var terms = Costing.Terms(instance, Batches);
        Costs = Array.ConvertAll(instance.Levels, level => level.Cost(terms));
    }

    /// <summary>By machine, then by start.</summary>
    public PlannedBatch[] Batches { get; }

    /// <summary>The cost at each of <see cref="Instance.Levels"/>.</summary>
    public Int128[] Costs { get; }

    /// <summary>When the last batch ends. There must be one.</summary>
    public long Makespan => Batches.Max(batch => batch.End);

    /// <summary>A valid schedule with the instance's own lots as a plan; null if one of its times lies between two ticks.</summary>
    public static Plan? Of(Instance instance, Schedule schedule)
    {
        if (schedule.Batches.Any(batch => batch.Start % instance.Tick != 0 || batch.End % instance.Tick != 0))
        {
            return null;
        }

        var steps = new StepIndex(instance.Problem, instance.Jobs);
        var machines = instance.Problem.Machines.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        return new Plan(instance, schedule.Batches.Select(batch => new PlannedBatch(
            machines[batch.Machine],
            (long)(batch.Start / instance.Tick),
            (long)(batch.End / instance.Tick),
            [.. batch.Operations.Select(steps.Find).OfType<int>()])));
    }

    /// <summary>Whether this is strictly better, level by level. Any plan is better than none.</summary>
    public bool Beats(Plan? other) => other is null || Costs.AsSpan().SequenceCompareTo(other.Costs) < 0;

    public Schedule ToSchedule() => new([.. Batches.Select(ToBatch)]) { Lots = Lots.In(instance.Problem) };

    private Batch ToBatch(PlannedBatch batch) =>
        new(instance.Problem.Machines[batch.Machine].Id, instance.ToTime(batch.Start), instance.ToTime(batch.End), Steps(batch));

    private ImmutableArray<JobStep> Steps(PlannedBatch batch) => [.. batch.Operations.Order()
        .Select(index => new JobStep(instance.Problem.Jobs[instance.Operations[index].Job].Id, instance.Operations[index].Step + 1))];
}

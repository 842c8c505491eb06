using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Search.State;

/// <summary>Prices the annealer's batches under a goal.</summary>
internal sealed class CostEvaluator(Instance instance, SearchGoal goal)
{
    private readonly TermWeights weights = goal.All;

    public Surrogate Surrogate { get; } =
        goal.Level is { } level ? Surrogate.For(instance, instance.Levels[level]) : Surrogate.ForValidity;

    public TermWeights Weights => weights;

    public double Makespan => weights.Makespan;

    public double MaxLateness => weights.MaxLateness;

    public double MaxTardiness => weights.MaxTardiness;

    public bool PricesEarliness => weights.Earliness > 0;

    public bool PricesLateness => MaxLateness + MaxTardiness > 0;

    /// <summary>Whether the cost is a sum over batches, none of which gains by running later.</summary>
    public bool IsRegularSum => weights.OfMaxima == 0 && !PricesEarliness;

    public double FixedCost(long duration, Changeover setup) => weights.OfBatch(duration) + weights.OfSetup(setup);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeCost(OperationNode[] operations, in BatchNode batch, long start, long end)
    {
        var cost = weights.Completion * batch.Weight * end;
        if (end > batch.Due && weights.PricesLateJobs)
        {
            for (var member = batch.First; member != Solution.None;)
            {
                ref var operation = ref operations[member];
                cost += operation.Weight * weights.OfLateness(unchecked(end - operation.Due));
                member = operation.Next;
            }
        }

        return PricesEarliness ? cost + Earliness(operations, batch.First, start) : cost;
    }

    private double Earliness(OperationNode[] operations, int first, long start)
    {
        var sum = 0.0;
        foreach (var member in new Members(operations, first))
        {
            if (operations[member].IsFirst)
            {
                sum += weights.OfBeginning(instance.Jobs[instance.Operations[member].Job], start);
            }
        }

        return sum;
    }
}

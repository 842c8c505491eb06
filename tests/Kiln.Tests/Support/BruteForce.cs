using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>
/// The optimum of a tiny problem, found by trying every way to batch and order its operations. It reads the <see cref="Instance"/> and
/// shares no timing or costing with the solvers.
/// </summary>
internal sealed class BruteForce
{
    private readonly Instance instance;
    private readonly List<List<int>>[] sequences;
    private readonly BruteForceTiming timing;

    private BruteForce(Instance instance)
    {
        this.instance = instance;
        sequences = [.. instance.Machines.Select(_ => new List<List<int>>())];
        timing = new BruteForceTiming(instance);
    }

    /// <summary>The best plan and its cost at each level; null if there is no schedule.</summary>
    public static Optimum Solve(Problem problem)
    {
        var search = new BruteForce(problem.Instance);
        search.Place(0);
        return search.timing.Best;
    }

    private void Place(int next)
    {
        if (next == instance.Operations.Length)
        {
            if (KeepsPins() && KeepsBatches())
            {
                timing.TryAll(sequences);
            }

            return;
        }

        foreach (var machine in instance.Operations[next].Machines)
        {
            var sequence = sequences[machine];

            // It cannot run with or before an earlier step of its own job.
            var from = sequence.FindLastIndex(batch => instance.Operations[batch[^1]].Job == instance.Operations[next].Job) + 1;
            for (var place = from; place <= sequence.Count; place++)
            {
                sequence.Insert(place, [next]);
                Place(next + 1);
                sequence.RemoveAt(place);
                if (place < sequence.Count)
                {
                    sequence[place].Add(next);
                    if (MayShare(machine, sequence[place]))
                    {
                        Place(next + 1);
                    }

                    sequence[place].Remove(next);
                }
            }
        }
    }

    private bool MayShare(int machine, List<int> batch)
    {
        var members = batch.ConvertAll(member => instance.Operations[member]);
        var capacity = instance.Machines[machine].Capacity;
        return instance.Machines[machine].Batches
            && members.All(member => member.Family == members[0].Family)
            && members.Max(member => member.DurationOn(machine) - member.PieceTimeOn(machine))
                + members.Sum(member => member.PieceTimeOn(machine)) <= members.Min(member => member.MaxDuration)
            && members.Max(member => member.Temperatures.Lowest) <= members.Min(member => member.Temperatures.Highest)
            && capacity.Index().All(limit => members.Sum(member => member.Size[limit.Index]) <= limit.Item);
    }

    private bool KeepsPins() => instance.Pins.All(pin =>
        sequences[pin.Machine].Any(batch => batch.Count == pin.Operations.Length && pin.Operations.All(batch.Contains)));

    private bool KeepsBatches()
    {
        if (instance.Problem.Flow == Flow.Free)
        {
            return true;
        }

        var batches = sequences.SelectMany(sequence => sequence).ToList();
        return batches.All(batch => batch.All(member => instance.Operations[member].Step == instance.Operations[batch[0]].Step)
            && (instance.Operations[batch[0]].IsLast || batches.Any(other => other.SequenceEqual(batch.Select(member => member + 1)))));
    }
}

/// <summary>What <see cref="BruteForce"/> found.</summary>
/// <param name="Plan">An optimal plan.</param>
/// <param name="Costs">Its cost at each level in the instance's units, by the brute force's own sums.</param>
/// <param name="Values">The same in the problem's units, as <see cref="CheckReport.Levels"/> has them.</param>
internal sealed record Optimum(Plan Plan, Int128[] Costs, decimal[] Values);

using Kiln.Instances;

namespace Kiln.Bounds.Stage;

/// <summary>One family and one duration on one machine, in real time.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Duration">The batch's duration.</param>
/// <param name="Setup">The least setup time before it.</param>
/// <param name="Cost">The least that it costs, with its setup and without its members' penalties.</param>
/// <param name="Room">The capacity, at most <see cref="MostRoom"/>. Every real load fits.</param>
/// <param name="Members">Whoever can join, as yet without a penalty, with the earliest start of a batch that holds it.</param>
internal sealed record BatchTemplate(
    MachineData Machine, long Duration, long Setup, double Cost, int Room, (Candidate Candidate, long Start)[] Members)
{
    /// <summary>
    /// Larger capacities are scaled down to this, which keeps each knapsack small and loses under 1% of a batch for each member.
    /// </summary>
    public const int MostRoom = 127;

    /// <summary>From the operations of one family that the machine can run; null if none of them can be in such a batch.</summary>
    public static BatchTemplate? Of(Instance instance, int index, IEnumerable<OperationData> family, long duration, long setup, double cost)
    {
        var machine = instance.Machines[index];
        var waiting = new List<(OperationData Operation, long Start)>();
        foreach (var operation in family)
        {
            var job = instance.Jobs[operation.Job];
            var own = operation.DurationOn(index);
            var mayLastThatLong = (own == duration || (own < duration && machine.Batches)) && duration <= operation.MaxDuration;
            if (!mayLastThatLong)
            {
                continue;
            }

            var start = Calendar.EarliestStart(machine, job.Release, setup, duration);
            if (Calendar.End(machine, start, duration) <= job.Deadline)
            {
                waiting.Add((operation, start));
            }
        }

        if (waiting.Count == 0)
        {
            return null;
        }

        var (room, sizes) = Sizes(machine, [.. waiting.Select(each => each.Operation)]);
        var members = waiting.Select((each, place) =>
            (new Candidate(each.Operation.Job, sizes[place], Penalty: 0, Leads: each.Operation.DurationOn(index) == duration), each.Start));
        return new BatchTemplate(machine, duration, setup, cost, room, [.. members]);
    }

    /// <summary>When such a batch ends, given its start.</summary>
    public long End(long start) => Calendar.End(Machine, start, Duration);

    /// <summary>Keeps only the tightest dimension. Sizes that fit together still do after they are scaled and rounded down.</summary>
    private static (int Room, int[] Sizes) Sizes(MachineData machine, OperationData[] operations)
    {
        if (!machine.Batches)
        {
            return (1, Array.ConvertAll(operations, _ => 1));
        }

        double Total(int dimension) => operations.Sum(operation => (double)operation.Size[dimension]);

        var tightest = Enumerable.Range(0, machine.Capacity.Length)
            .MaxBy(dimension => Total(dimension) / Math.Max(1, machine.Capacity[dimension]));
        var capacity = Math.Max(1, machine.Capacity[tightest]);
        var room = Total(tightest) < capacity ? 0 : (int)Math.Min(capacity, MostRoom);
        return (room, Array.ConvertAll(operations, operation => (int)(Math.BigMul(operation.Size[tightest], room) / capacity)));
    }
}

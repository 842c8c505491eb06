using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>The time by which each operation ends in every valid plan, from deadlines, pins and the machines' last windows.</summary>
internal static class LatestEnds
{
    public static Validity Validity { get; } = Validity.Version2;

    /// <summary><see cref="Instance.Never"/> where nothing limits it, and everywhere beyond the <see cref="Validity"/>.</summary>
    public static long[] Of(Instance instance, JobTimes times)
    {
        var latest = new long[instance.Operations.Length];
        Array.Fill(latest, Instance.Never);
        if (!Validity.HoldsFor(instance))
        {
            return latest;
        }

        var closings = new Dictionary<Eligibility, long>();
        var order = instance.Precedences.TopologicalOrder;
        for (var position = order.Length - 1; position >= 0; position--)
        {
            var index = order[position];
            var operation = instance.Operations[index];
            var limit = operation.IsLast ? instance.Jobs[operation.Job].Deadline : Instance.Never;
            foreach (var arc in instance.Precedences.OutOf(index))
            {
                if (latest[arc.To] != Instance.Never)
                {
                    limit = Math.Min(limit, LatestStart(arc.To) - arc.MinWait);
                }
            }

            latest[index] = Math.Min(limit, times.Pins[index] is { } pin ? LatestEnd(pin) : LastClosing(operation));
        }

        return latest;

        long LatestEnd(PlannedBatch pin) =>
            instance.Machines[pin.Machine].Holds ? Calendar.Closing(instance.Machines[pin.Machine]) : pin.End;

        long LatestStart(int index) =>
            Math.Min(times.Pins[index]?.Start ?? Instance.Never, latest[index] - instance.Operations[index].Shortest);

        long LastClosing(OperationData operation)
        {
            if (!closings.TryGetValue(operation.Eligibility, out var closing))
            {
                closing = operation.Machines.Max(machine => Calendar.Closing(instance.Machines[machine]));
                closings[operation.Eligibility] = closing;
            }

            return closing;
        }
    }
}

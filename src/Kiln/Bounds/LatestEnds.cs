using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>The time by which each operation ends in every valid plan, from deadlines, pins and the machines' last windows.</summary>
internal static class LatestEnds
{
    /// <summary><see cref="Instance.Never"/> where nothing limits it.</summary>
    public static long[] Of(Instance instance, JobTimes times)
    {
        var closings = new Dictionary<Eligibility, long>();
        var latest = new long[instance.Operations.Length];
        foreach (var job in instance.Jobs)
        {
            var limit = job.Deadline;
            for (var o = job.Last; o >= job.First; o--)
            {
                var operation = instance.Operations[o];
                if (!closings.TryGetValue(operation.Eligibility, out var closing))
                {
                    closings[operation.Eligibility] = closing =
                        operation.Machines.Max(machine => Calendar.Closing(instance.Machines[machine]));
                }

                latest[o] = Math.Min(limit, times.Pins[o]?.End ?? closing);
                var start = Math.Min(times.Pins[o]?.Start ?? Instance.Never, latest[o] - operation.Shortest);
                limit = latest[o] == Instance.Never ? Instance.Never : start - operation.MinWait;
            }
        }

        return latest;
    }
}

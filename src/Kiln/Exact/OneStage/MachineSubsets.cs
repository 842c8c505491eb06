using System.Numerics;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.OneStage;

/// <summary>
/// The earliest time at which one machine can be through with each set of one-step jobs, a set being a bit for each job. Without setups,
/// all that earlier batches leave to the next is the time at which they end, and sooner is never worse.
/// </summary>
internal sealed class MachineSubsets
{
    /// <summary>Reading the clock costs more than most sets do.</summary>
    public const int SetsPerClockCheck = 256;

    private readonly Instance instance;
    private readonly int machine;

    /// <summary>For each set as one batch. Null where it cannot be one, and then no larger set can.</summary>
    private readonly Summary?[] summaries;
    private readonly int[] lastBatch;

    public MachineSubsets(Instance instance, int machine)
    {
        this.instance = instance;
        this.machine = machine;
        var sets = 1 << instance.Jobs.Length;
        summaries = new Summary?[sets];
        lastBatch = new int[sets];
        End = new long[sets];
        summaries[0] = new Summary(0, 0, Instance.Never, Instance.Never, new long[instance.Dimensions]);
        for (var set = 1; set < sets; set++)
        {
            summaries[set] = Join(set & (set - 1), BitOperations.TrailingZeroCount(set));
            End[set] = Instance.Never;
        }
    }

    /// <summary><see cref="Instance.Never"/> for a set that the machine cannot run.</summary>
    public long[] End { get; }

    /// <summary>Fills in <see cref="End"/>, unless the time limit comes first.</summary>
    public bool Solve(TimeLimit timeLimit)
    {
        for (var done = 0; done < End.Length; done++)
        {
            if (done % SetsPerClockCheck == 0 && timeLimit.HasPassed)
            {
                return false;
            }

            if (End[done] < Instance.Never)
            {
                Extend(done);
            }
        }

        return true;
    }

    public IEnumerable<PlannedBatch> Batches(int set)
    {
        for (; set != 0; set ^= lastBatch[set])
        {
            var batch = lastBatch[set];
            var start = Calendar.StartToEndAt(instance.Machines[machine], End[set], summaries[batch]!.Duration);
            yield return new PlannedBatch(machine, start, End[set], JobSets.Members((uint)batch));
        }
    }

    private void Extend(int done)
    {
        var oven = instance.Machines[machine];
        var left = End.Length - 1 - done;
        for (var batch = left & -left; batch != 0;)
        {
            // Counting up through the subsets of what is left, a step of the lowest bit passes over sets that only add to this one.
            var step = batch & -batch;
            if (summaries[batch] is { } summary)
            {
                step = 1;
                var start = Calendar.EarliestStart(oven, Math.Max(End[done], summary.Release), 0, summary.Duration);
                var end = Calendar.End(oven, start, summary.Duration);
                if (end < End[done | batch] && end <= summary.Deadline)
                {
                    End[done | batch] = end;
                    lastBatch[done | batch] = batch;
                }
            }

            batch = ((batch | ~left) + step) & left;
        }
    }

    private Summary? Join(int others, int added)
    {
        var oven = instance.Machines[machine];
        var operation = instance.Operations[added];
        var job = instance.Jobs[added];
        if (summaries[others] is not { } summary || operation.DurationOn(machine) == 0
            || (others != 0 && (!oven.Batches || instance.Operations[BitOperations.TrailingZeroCount(others)].Family != operation.Family)))
        {
            return null;
        }

        var joined = new Summary(
            Math.Max(summary.Duration, operation.DurationOn(machine)),
            Math.Max(summary.Release, job.Release),
            Math.Min(summary.Deadline, job.Deadline),
            Math.Min(summary.MaxDuration, operation.MaxDuration),
            [.. summary.Size.Zip(operation.Size, (held, size) => held + size)]);
        var fits = others == 0 || joined.Size.Zip(oven.Capacity).All(pair => pair.First <= pair.Second);
        return fits && joined.Duration <= joined.MaxDuration ? joined : null;
    }

    private sealed record Summary(long Duration, long Release, long Deadline, long MaxDuration, long[] Size);
}

using System.Runtime.InteropServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// Branch and bound over the sequences of batches of a line that keeps its order. No term falls as a job ends later, so each batch goes
/// as early as it can, and a prefix is dropped if another of the same jobs frees every machine as soon and costs no more.
/// </summary>
internal sealed class BatchSequenceSearch(Run run, FlowBatches batches, RemainingTimes finish, RemainingTimes? lateness)
{
    private const string Name = "load sequences";

    /// <summary>Each is remembered for the dominance test, so this limits the memory.</summary>
    private const int MostPrefixes = 1_000_000;

    /// <summary>About how many batches one core times in a second, for runs that are paced by counted work.</summary>
    private const double TriesPerSecond = 5e6;

    private readonly Instance instance = run.Instance;
    private readonly int[] line = [.. run.Instance.Operations[..run.Instance.Jobs[0].Steps].Select(operation => operation.Machines[0])];
    private readonly Dictionary<int, List<Prefix>> seen = [];
    private readonly Stack<(FlowBatch Batch, long[] Ends)> path = [];
    private readonly Int128[] lowerBounds = new Int128[run.Instance.Levels.Length];
    private readonly bool sumsJobs = new[] { Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.TardyJobs }
        .Any(run.Instance.Weighs);

    private int prefixes;
    private double triesLeft = (run.DeterministicSeconds * TriesPerSecond) ?? double.PositiveInfinity;

    private MachineData[] Machines => field ??= Array.ConvertAll(line, machine => instance.Machines[machine]);

    /// <summary>Offers plans and raises bounds. True if every sequence has been ruled out or tried.</summary>
    public bool Exhaust()
    {
        var all = (1 << instance.Jobs.Length) - 1;
        var free = new long[line.Length];
        var empty = new Prefix(free, lateness?.After(free, all) ?? 0, new Int128[lowerBounds.Length]);
        WorkOutLowerBounds(empty, all);
        Report(lowerBounds);
        if (!Extend(empty, all))
        {
            return false;
        }

        Report(run.Incumbent.Plan?.Costs ?? []);
        return true;
    }

    private void Report(Int128[] bounds)
    {
        foreach (var (level, bound) in bounds.Index())
        {
            run.Incumbent.RaiseBound(level, bound, Name);
        }
    }

    private bool Extend(Prefix before, int rest)
    {
        if (rest == 0)
        {
            run.Incumbent.Offer(new Plan(instance, path.SelectMany(entry => OnEveryMachine(entry.Batch, entry.Ends))));
            return true;
        }

        if (++prefixes > MostPrefixes || triesLeft < 0 || run.TimeLimit.HasPassed)
        {
            return false;
        }

        var ends = new long[line.Length];
        var sums = new Int128[lowerBounds.Length];
        var count = batches.All.Length;
        for (var index = batches.NextWithin(rest, 0); index < count; index = batches.NextWithin(rest, index + 1), triesLeft--)
        {
            var batch = batches.All[index];
            if (!batch.TryTime(Machines, before.Free, ends))
            {
                continue;
            }

            // Lateness that is sure to come counts as incurred, which makes more prefixes comparable.
            var left = rest ^ batch.Jobs;
            var late = lateness is null ? 0 : Math.Max(Math.Max(before.Lateness, ends[^1] - batch.Due), lateness.After(ends, left));
            AddUp(before.Sums, batch, ends[^1], sums);
            if (Promising(new Prefix(ends, late, sums), left) is { } next)
            {
                path.Push((batch, next.Free));
                if (!Extend(next, left))
                {
                    return false;
                }

                path.Pop();
            }
        }

        return true;
    }

    /// <summary>A lasting copy of the prefix, unless it cannot lead to a better plan than is known or has been tried.</summary>
    private Prefix? Promising(Prefix prefix, int rest)
    {
        WorkOutLowerBounds(prefix, rest);
        if (run.Incumbent.Plan is { } known && lowerBounds.AsSpan().SequenceCompareTo(known.Costs) >= 0)
        {
            return null;
        }

        var rivals = CollectionsMarshal.GetValueRefOrAddDefault(seen, rest, out _) ??= [];
        foreach (var rival in rivals)
        {
            if (rival.IsAsGoodAs(prefix))
            {
                return null;
            }
        }

        rivals.Add(new Prefix([.. prefix.Free], prefix.Lateness, [.. prefix.Sums]));
        return rivals[^1];
    }

    private void WorkOutLowerBounds(Prefix prefix, int rest)
    {
        var makespan = rest == 0 ? prefix.Free[^1] : finish.After(prefix.Free, rest);
        for (var index = 0; index < lowerBounds.Length; index++)
        {
            var level = instance.Levels[index];
            lowerBounds[index] = prefix.Sums[index] + (level[Term.Makespan] * makespan)
                + (level[Term.MaxLateness] * prefix.Lateness) + (level[Term.MaxTardiness] * Math.Max(0, prefix.Lateness));
            for (var job = 0; sumsJobs && rest >> job != 0; job++)
            {
                if (((rest >> job) & 1) != 0)
                {
                    lowerBounds[index] += Charge(level, instance.Jobs[job], finish.After(prefix.Free, 1 << job));
                }
            }
        }
    }

    private void AddUp(Int128[] before, FlowBatch batch, long completion, Int128[] sums)
    {
        for (var index = 0; index < sums.Length; index++)
        {
            var level = instance.Levels[index];
            sums[index] = before[index] + (level[Term.BatchCount] * line.Length) + (level[Term.BusyTime] * batch.Durations.Sum());
            foreach (var job in sumsJobs ? batch.Members : [])
            {
                sums[index] += Charge(level, instance.Jobs[job], completion);
            }
        }
    }

    private static Int128 Charge(Level level, JobData job, long completion)
    {
        var tardiness = Math.Max(0, completion - job.Due);
        return job.Weight * ((level[Term.TotalCompletion] * completion) + (level[Term.TardyJobs] * Math.Sign(tardiness))
            + (level[Term.TotalTardiness] * tardiness) + (level[Term.SquaredTardiness] * tardiness * tardiness));
    }

    private IEnumerable<PlannedBatch> OnEveryMachine(FlowBatch batch, long[] ends) => line.Select((machine, step) =>
    {
        var start = Calendar.StartToEndAt(instance.Machines[machine], ends[step], batch.Durations[step]);
        return new PlannedBatch(machine, start, ends[step], Array.ConvertAll(batch.Members, job => instance.Jobs[job].First + step));
    });

    /// <summary>
    /// What the first batches of a sequence leave behind: when each machine is free, and what each level's sums have cost.
    /// </summary>
    private readonly record struct Prefix(long[] Free, long Lateness, Int128[] Sums)
    {
        public bool IsAsGoodAs(Prefix other)
        {
            for (var step = 0; step < Free.Length; step++)
            {
                if (Free[step] > other.Free[step])
                {
                    return false;
                }
            }

            return Lateness <= other.Lateness && Sums.AsSpan().SequenceCompareTo(other.Sums) <= 0;
        }
    }
}

using System.Runtime.InteropServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// Branch and bound over the sequences of loads of a line that keeps its order. No term falls as a job ends later, so each load goes
/// as early as it can, and a beginning is dropped if another of the same jobs frees every machine as soon and costs no more.
/// </summary>
internal sealed class BatchSequenceSearch(Run run, FlowBatches loads, RemainingTimes finish, RemainingTimes? lateness)
{
    private const string Name = "load sequences";
    private const int MostBeginnings = 1_000_000;

    private readonly Instance instance = run.Instance;
    private readonly int[] line = [.. run.Instance.Operations[..run.Instance.Jobs[0].Steps].Select(operation => operation.Machines[0])];
    private readonly Dictionary<int, List<Beginning>> seen = [];
    private readonly Stack<(FlowBatch Load, long[] Ends)> path = [];
    private readonly Int128[] floors = new Int128[run.Instance.Levels.Length];
    private readonly bool sumsJobs = new[] { Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.TardyJobs }
        .Any(run.Instance.Weighs);

    private int beginnings;
    private double triesLeft = (run.DeterministicSeconds * 5e6) ?? double.PositiveInfinity;

    private MachineData[] Machines => field ??= Array.ConvertAll(line, machine => instance.Machines[machine]);

    /// <summary>Offers plans and raises bounds. True if every sequence has been ruled out or tried.</summary>
    public bool Exhaust()
    {
        var (all, free) = ((1 << instance.Jobs.Length) - 1, new long[line.Length]);
        var empty = new Beginning(free, lateness?.After(free, all) ?? 0, new Int128[floors.Length]);
        WorkOutFloors(empty, all);
        Report(floors);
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

    private bool Extend(Beginning before, int rest)
    {
        if (rest == 0)
        {
            run.Incumbent.Offer(new Plan(instance, path.SelectMany(entry => Batches(entry.Load, entry.Ends))));
            return true;
        }

        if (++beginnings > MostBeginnings || triesLeft < 0 || run.TimeLimit.HasPassed)
        {
            return false;
        }

        var (ends, sums) = (new long[line.Length], new Int128[floors.Length]);
        for (var index = loads.NextWithin(rest, 0); index < loads.All.Length; index = loads.NextWithin(rest, index + 1), triesLeft--)
        {
            var load = loads.All[index];
            if (!load.TryTime(Machines, before.Free, ends))
            {
                continue;
            }

            // Lateness that is sure to come counts as incurred, which makes more beginnings comparable.
            var left = rest ^ load.Jobs;
            var late = lateness is null ? 0 : Math.Max(Math.Max(before.Lateness, ends[^1] - load.Due), lateness.After(ends, left));
            AddUp(before.Sums, load, ends[^1], sums);
            if (Promising(new Beginning(ends, late, sums), left) is { } next)
            {
                path.Push((load, next.Free));
                if (!Extend(next, left))
                {
                    return false;
                }

                path.Pop();
            }
        }

        return true;
    }

    /// <summary>A lasting copy of the beginning, unless it cannot lead to a better plan than is known or has been tried.</summary>
    private Beginning? Promising(Beginning beginning, int rest)
    {
        WorkOutFloors(beginning, rest);
        if (run.Incumbent.Plan is { } known && floors.AsSpan().SequenceCompareTo(known.Costs) >= 0)
        {
            return null;
        }

        var rivals = CollectionsMarshal.GetValueRefOrAddDefault(seen, rest, out _) ??= [];
        foreach (var rival in rivals)
        {
            if (rival.IsAsGoodAs(beginning))
            {
                return null;
            }
        }

        rivals.Add(new Beginning([.. beginning.Free], beginning.Lateness, [.. beginning.Sums]));
        return rivals[^1];
    }

    private void WorkOutFloors(Beginning beginning, int rest)
    {
        var makespan = rest == 0 ? beginning.Free[^1] : finish.After(beginning.Free, rest);
        for (var index = 0; index < floors.Length; index++)
        {
            var level = instance.Levels[index];
            floors[index] = beginning.Sums[index] + (level[Term.Makespan] * makespan)
                + (level[Term.MaxLateness] * beginning.Lateness) + (level[Term.MaxTardiness] * Math.Max(0, beginning.Lateness));
            for (var job = 0; sumsJobs && rest >> job != 0; job++)
            {
                floors[index] += ((rest >> job) & 1) == 0 ? 0 : Charge(level, instance.Jobs[job], finish.After(beginning.Free, 1 << job));
            }
        }
    }

    private void AddUp(Int128[] before, FlowBatch load, long completion, Int128[] sums)
    {
        for (var index = 0; index < sums.Length; index++)
        {
            var level = instance.Levels[index];
            sums[index] = before[index] + (level[Term.BatchCount] * line.Length) + (level[Term.BusyTime] * load.Durations.Sum());
            foreach (var job in sumsJobs ? load.Members : [])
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

    private IEnumerable<PlannedBatch> Batches(FlowBatch load, long[] ends) => line.Select((machine, step) =>
    {
        var start = Calendar.StartToEndAt(instance.Machines[machine], ends[step], load.Durations[step]);
        return new PlannedBatch(machine, start, ends[step], Array.ConvertAll(load.Members, job => instance.Jobs[job].First + step));
    });

    /// <summary>What the first loads of a sequence leave behind: when each machine is free, and what each level's sums have cost.</summary>
    private readonly record struct Beginning(long[] Free, long Lateness, Int128[] Sums)
    {
        public bool IsAsGoodAs(Beginning other)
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

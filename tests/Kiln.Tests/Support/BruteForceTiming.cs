using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>
/// Finds the best start times for given batches in a given order. Every rule on times either pushes a start later or caps it, so there
/// is one earliest timing, which is best for every term but earliness. Overtaking and earliness are settled by trying each choice.
/// </summary>
internal sealed class BruteForceTiming(Instance instance)
{
    private readonly int[] batchOf = new int[instance.Operations.Length];
    private readonly List<Load> loads = [];

    /// <summary>Each says: start[To] ≥ start[From] + Gap.</summary>
    private readonly List<(int From, int To, long Gap)> lags = [];

    public Optimum Best { get; private set; }

    public void TryAll(List<List<int>>[] sequences)
    {
        ReadSequences(sequences);
        Span<long> starts = stackalloc long[loads.Count];
        Span<long> latest = stackalloc long[loads.Count];

        // Twice the horizon, so that a horizon which is too short shows up as a disagreement.
        latest.Fill(2 * instance.Horizon);
        foreach (var job in instance.Jobs)
        {
            var (first, last) = (batchOf[job.First], batchOf[job.Last]);
            starts[first] = Math.Max(starts[first], job.Release);
            latest[last] = Math.Min(latest[last], job.Deadline - loads[last].Length);
            for (var step = job.First + 1; step <= job.Last; step++)
            {
                var (before, after) = (batchOf[step - 1], batchOf[step]);
                lags.Add((before, after, loads[before].Length + instance.Operations[step].MinWait));
                lags.Add((after, before, -loads[before].Length - instance.Operations[step].MaxWait));
            }
        }

        foreach (var pin in instance.Pins)
        {
            var batch = batchOf[pin.Operations[0]];
            (starts[batch], latest[batch]) = (Math.Max(starts[batch], pin.Start), Math.Min(latest[batch], pin.Start));
        }

        Branch(starts, latest, 0);
    }

    private void ReadSequences(List<List<int>>[] sequences)
    {
        loads.Clear();
        lags.Clear();
        for (var machine = 0; machine < sequences.Length; machine++)
        {
            var family = instance.Machines[machine].InitialFamily;
            foreach (var members in sequences[machine])
            {
                var (length, desired) = (0L, 0L);
                foreach (var member in members)
                {
                    var operation = instance.Operations[member];
                    batchOf[member] = loads.Count;
                    length = Math.Max(length, operation.DurationOn(machine));
                    desired = Math.Max(desired, operation.IsFirst ? instance.Jobs[operation.Job].DesiredStart : 0);
                }

                var setup = instance.Machines[machine].Setups[family, family = instance.Operations[members[0]].Family];
                if (members != sequences[machine][0])
                {
                    lags.Add((loads.Count - 1, loads.Count, loads[^1].Length + setup.Time));
                }

                loads.Add(new Load(machine, members, length, setup, desired));
            }
        }
    }

    /// <summary>The batches before <paramref name="settled"/> have their final earliness.</summary>
    private void Branch(ReadOnlySpan<long> floors, ReadOnlySpan<long> caps, int settled)
    {
        Span<long> starts = stackalloc long[floors.Length];
        floors.CopyTo(starts);
        if (!PushLater(starts, caps) || !Improves(Costs(starts, settled)))
        {
            return;
        }

        if (FindOvertaking(starts) is var (one, other))
        {
            foreach (var (ahead, behind) in new[] { (one, other), (other, one) })
            {
                lags.AddRange(Enumerable.Range(0, one.Steps)
                    .Select(step => (batchOf[ahead.First + step], batchOf[behind.First + step], 0L)));
                Branch(starts, caps, settled);
                lags.RemoveRange(lags.Count - one.Steps, one.Steps);
            }
        }
        else if (settled < loads.Count && instance.Weighs(Term.SquaredEarliness))
        {
            Span<long> latest = stackalloc long[caps.Length];
            caps.CopyTo(latest);
            var earliest = starts[settled];
            starts[settled] = Math.Max(earliest, loads[settled].Desired);
            Branch(starts, caps, settled + 1);
            for (var start = Math.Min(loads[settled].Desired - 1, caps[settled]); start >= earliest; start--)
            {
                starts[settled] = latest[settled] = start;
                Branch(starts, latest, settled + 1);
            }
        }
        else
        {
            var (times, costs) = (starts.ToArray(), Costs(starts, loads.Count));
            var batches = loads.Select((load, b) => new PlannedBatch(load.Machine, times[b], times[b] + load.Length, [.. load.Members]));
            Best = new Optimum(new Plan(instance, batches), costs, [.. instance.Levels.Zip(costs, (level, cost) => level.ToValue(cost))]);
        }
    }

    private bool Improves(Int128[] costs) => Best is null || costs.AsSpan().SequenceCompareTo(Best.Costs) < 0;

    private bool PushLater(Span<long> starts, ReadOnlySpan<long> caps)
    {
        for (var moved = true; moved;)
        {
            for (var batch = 0; batch < starts.Length; batch++)
            {
                while (starts[batch] <= caps[batch] && !MayStart(loads[batch], starts[batch]))
                {
                    starts[batch]++;
                }

                if (starts[batch] > caps[batch])
                {
                    return false;
                }
            }

            moved = false;
            foreach (var (from, to, gap) in lags)
            {
                moved |= starts[to] < starts[from] + gap;
                starts[to] = Math.Max(starts[to], starts[from] + gap);
            }
        }

        return true;
    }

    private bool MayStart(Load load, long start)
    {
        var (machine, end) = (instance.Machines[load.Machine], start + load.Length);
        return start >= load.Setup.Time && Inside(machine.Available, start - load.Setup.Time, end)
            && Inside(machine.Staffed, start, start) && Inside(machine.Staffed, end, end);
    }

    private static bool Inside(Interval[] windows, long from, long to)
    {
        foreach (var window in windows ?? [])
        {
            if (window.From <= from && to <= window.To)
            {
                return true;
            }
        }

        return windows is null;
    }

    private (JobData, JobData)? FindOvertaking(ReadOnlySpan<long> starts)
    {
        foreach (var one in instance.Problem.Flow == Flow.SameOrder ? instance.Jobs : [])
        {
            foreach (var other in instance.Jobs)
            {
                var (sooner, later) = (false, false);
                for (var step = 0; step < one.Steps; step++)
                {
                    sooner |= starts[batchOf[one.First + step]] < starts[batchOf[other.First + step]];
                    later |= starts[batchOf[one.First + step]] > starts[batchOf[other.First + step]];
                }

                if (sooner && later)
                {
                    return (one, other);
                }
            }
        }

        return null;
    }

    /// <summary>Counts the earliness of settled batches only, so no later timing costs less.</summary>
    private Int128[] Costs(ReadOnlySpan<long> starts, int settled)
    {
        Span<long> terms = stackalloc long[Terms.Count];
        terms[(int)Term.BatchCount] = loads.Count;
        foreach (var load in loads)
        {
            terms[(int)Term.BusyTime] += load.Length;
            terms[(int)Term.SetupTime] += load.Setup.Time;
            terms[(int)Term.SetupCost] += load.Setup.Cost;
        }

        long? lateness = null;
        foreach (var job in instance.Jobs)
        {
            var end = starts[batchOf[job.Last]] + loads[batchOf[job.Last]].Length;
            var early = batchOf[job.First] < settled ? Math.Max(0, job.DesiredStart - starts[batchOf[job.First]]) : 0;
            var tardy = Math.Max(0, end - job.Due);
            lateness = job.HasDue ? Math.Max(lateness ?? long.MinValue, end - job.Due) : lateness;
            terms[(int)Term.Makespan] = Math.Max(terms[(int)Term.Makespan], end);
            terms[(int)Term.TotalCompletion] += job.Weight * end;
            terms[(int)Term.TotalTardiness] += job.Weight * tardy;
            terms[(int)Term.SquaredTardiness] += job.Weight * tardy * tardy;
            terms[(int)Term.SquaredEarliness] += job.EarlinessWeight * early * early;
            terms[(int)Term.TardyJobs] += job.Weight * Math.Sign(tardy);
        }

        terms[(int)Term.MaxLateness] = lateness ?? 0;
        terms[(int)Term.MaxTardiness] = Math.Max(0, lateness ?? 0);
        var costs = new Int128[instance.Levels.Length];
        for (var level = 0; level < costs.Length; level++)
        {
            for (var term = 0; term < terms.Length; term++)
            {
                costs[level] += (long)instance.Levels[level][(Term)term] * terms[term];
            }
        }

        return costs;
    }

    private readonly record struct Load(int Machine, List<int> Members, long Length, Changeover Setup, long Desired);
}

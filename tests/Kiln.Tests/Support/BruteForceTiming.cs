using Kiln.Instances;

namespace Kiln.Tests.Support;

/// <summary>
/// Finds the best times for given batches in a given order. Every rule on times either pushes a start or an end later or caps it, so there
/// is one earliest timing, which is best for every term but earliness and the running cost. Overtaking, the order in which a resource is
/// used, and the starts that those two terms depend on are settled by trying each choice.
/// </summary>
internal sealed class BruteForceTiming(Instance instance)
{
    private readonly int[] batchOf = new int[instance.Operations.Length];
    private readonly List<BruteForceLoad> loads = [];
    private readonly List<BruteForceHolding> holdings = [];
    private readonly bool weighsEarliness = instance.Weighs(Term.SquaredEarliness);
    private readonly bool weighsRunningCost = instance.Weighs(Term.RunningCost);

    /// <summary>Each says that an instant is not before the earlier of two others, or else not before a fixed time.</summary>
    private readonly List<(Instant Later, Instant[] Earlier, long Fixed)> lags = [];

    public Optimum Best { get; private set; }

    public void TryAll(List<List<int>>[] sequences)
    {
        ReadSequences(sequences);
        if (loads.Exists(load => load.Setup.IsForbidden || (load.Underload > 0 && !instance.AllowsUnderload)))
        {
            return;
        }

        Span<long> floors = stackalloc long[2 * loads.Count];
        Span<long> caps = stackalloc long[2 * loads.Count];

        // Twice the horizon, so that a horizon which is too short shows up as a disagreement.
        caps.Fill(2 * instance.Horizon);
        foreach (var job in instance.Jobs)
        {
            floors[Start(job.First)] = Math.Max(floors[Start(job.First)], job.Release);
            caps[End(job.Last)] = Math.Min(caps[End(job.Last)], job.Deadline);
            foreach (var need in job.Needs)
            {
                holdings.Add(new(need.Resource, need.Amount, [new(Start(need.From))], [new(End(need.To), need.After)]));
            }
        }

        foreach (var arc in instance.Precedences.All)
        {
            Require(new(Start(arc.To)), new(End(arc.From), arc.MinWait));
            if (arc.MaxWait != Instance.Never)
            {
                Require(new(End(arc.From)), new(Start(arc.To), -arc.MaxWait));
            }
        }

        foreach (var pin in instance.Pins)
        {
            var start = Start(pin.Operations[0]);
            floors[start] = Math.Max(floors[start], pin.Start);
            caps[start] = Math.Min(caps[start], pin.Start);
        }

        Branch(floors, caps, 0);
    }

    private int Start(int operation) => 2 * batchOf[operation];

    private int End(int operation) => Start(operation) + 1;

    private void Require(Instant later, Instant earlier) => lags.Add((later, [earlier], 0));

    private void ReadSequences(List<List<int>>[] sequences)
    {
        loads.Clear();
        lags.Clear();
        holdings.Clear();
        for (var machine = 0; machine < sequences.Length; machine++)
        {
            BruteForceLoad before = null;
            foreach (var members in sequences[machine])
            {
                var load = new BruteForceLoad(instance, machine, members, before);
                var start = 2 * loads.Count;
                members.ForEach(member => batchOf[member] = loads.Count);
                if (before is not null)
                {
                    Require(new(start, -load.Setup.Time, load), new(start - 1));
                }

                holdings.AddRange(load.Machine.Needs.Select(need => BruteForceHolding.Of(need, load, start, start + 1)));
                loads.Add(load);
                before = load;
            }
        }
    }

    /// <summary>The batches before <paramref name="settled"/> have their final earliness and running cost.</summary>
    private void Branch(ReadOnlySpan<long> floors, ReadOnlySpan<long> caps, int settled)
    {
        Span<long> times = stackalloc long[floors.Length];
        floors.CopyTo(times);
        if (!PushLater(times, caps) || !Improves(Costs(times, settled)))
        {
            return;
        }

        if ((WaysToKeepOrder(times) ?? WaysToShare(times)) is { } ways)
        {
            foreach (var way in ways)
            {
                lags.AddRange(way);
                Branch(times, caps, settled);
                lags.RemoveRange(lags.Count - way.Length, way.Length);
            }
        }
        else if (settled < loads.Count && (weighsEarliness || instance.Has(Rules.Tariff)))
        {
            Span<long> latest = stackalloc long[caps.Length];
            caps.CopyTo(latest);
            var start = 2 * settled;
            var earliest = times[start];
            var steady = Math.Max(weighsEarliness ? loads[settled].Desired : 0, LastPriceChange(loads[settled]));
            times[start] = Math.Max(earliest, steady);
            Branch(times, caps, settled + 1);
            for (var time = Math.Min(steady - 1, caps[start]); time >= earliest; time--)
            {
                times[start] = time;
                latest[start] = time;
                Branch(times, latest, settled + 1);
            }
        }
        else
        {
            var found = times.ToArray();
            var costs = Costs(times, loads.Count);
            var batches = loads.Select((load, b) => new PlannedBatch(load.Index, found[2 * b], found[(2 * b) + 1], [.. load.Members]));
            Best = new Optimum(new Plan(instance, batches), costs, [.. instance.Levels.Zip(costs, (level, cost) => level.ToValue(cost))]);
        }
    }

    private long LastPriceChange(BruteForceLoad load) => weighsRunningCost && load.Machine.Power > 0 ? instance.Tariff.Starts[^1] : 0;

    private bool Improves(Int128[] costs) => Best is null || costs.AsSpan().SequenceCompareTo(Best.Costs) < 0;

    private bool PushLater(Span<long> times, ReadOnlySpan<long> caps)
    {
        for (var moved = true; moved;)
        {
            for (var batch = 0; batch < loads.Count; batch++)
            {
                if (!Fit(loads[batch], times.Slice(2 * batch, 2), caps.Slice(2 * batch, 2)))
                {
                    return false;
                }
            }

            moved = false;
            foreach (var (later, earlier, fixedTime) in lags)
            {
                var least = earlier is [] ? fixedTime : Math.Min(earlier[0].In(times), earlier[^1].In(times));
                while (times[later.Time] <= caps[later.Time] && later.In(times) < least)
                {
                    times[later.Time] += later.Clock is { Machine.Pauses: true } ? 1 : least - later.In(times);
                    moved = true;
                }
            }
        }

        return true;
    }

    /// <summary>Raises one batch's start and end, a tick at a time, until its machine allows them.</summary>
    private static bool Fit(BruteForceLoad load, Span<long> times, ReadOnlySpan<long> caps)
    {
        while (true)
        {
            times[1] = Math.Max(times[1], load.After(times[0], load.Work));
            if (times[0] > caps[0] || times[1] > caps[1])
            {
                return false;
            }

            if (!load.MayEnd(times[1]))
            {
                times[1]++;
            }
            else if (!load.MayStart(times[0], times[1]))
            {
                times[0]++;
            }
            else
            {
                return true;
            }
        }
    }

    /// <summary>Where one job overtakes another, the two orders that they could keep; otherwise null.</summary>
    private List<(Instant, Instant[], long)[]> WaysToKeepOrder(ReadOnlySpan<long> times)
    {
        foreach (var one in instance.Problem.Flow == Flow.SameOrder ? instance.Jobs : [])
        {
            foreach (var other in instance.Jobs)
            {
                var sooner = false;
                var later = false;
                for (var step = 0; step < one.Steps; step++)
                {
                    sooner |= times[Start(one.First + step)] < times[Start(other.First + step)];
                    later |= times[Start(one.First + step)] > times[Start(other.First + step)];
                }

                if (sooner && later)
                {
                    return [Behind(one, other), Behind(other, one)];
                }
            }
        }

        return null;

        (Instant, Instant[], long)[] Behind(JobData behind, JobData ahead) => [.. Enumerable.Range(0, behind.Steps)
            .Select(step => (new Instant(Start(behind.First + step)), new Instant[] { new(Start(ahead.First + step)) }, 0L))];
    }

    /// <summary>
    /// Where too much of a resource is in use, the ways out; otherwise null. No holding can end sooner. So either two of them no longer
    /// overlap, or all still share an instant, which must then lie beyond the next change of the supply or of a holder's pauses.
    /// </summary>
    private List<(Instant, Instant[], long)[]> WaysToShare(ReadOnlySpan<long> times)
    {
        var periods = new List<(BruteForceHolding Holding, Interval Period)>();
        foreach (var holding in holdings)
        {
            periods.Add((holding, holding.In(times)));
        }

        var end = periods.Count == 0 ? 0 : periods.Max(each => each.Period.To);
        for (var time = 0L; time < end; time++)
        {
            for (var resource = 0; resource < instance.Resources.Length; resource++)
            {
                var supply = instance.Resources[resource].Supply;
                var spare = Array.FindLast(supply, step => step.From <= time).Amount;
                var holders = new List<BruteForceHolding>();
                foreach (var (holding, (from, to)) in periods)
                {
                    if (spare >= 0 && holding.Resource == resource && from <= time && time < to && holding.Clock?.IsOpen(time) != false)
                    {
                        holders.Add(holding);
                        spare -= holding.Amount;
                    }
                }

                if (spare < 0)
                {
                    var pauses = holders.Where(holder => holder.Clock is { Machine.Pauses: true })
                        .SelectMany(holder => holder.Clock.Machine.Available).Select(window => window.To);
                    var change = supply.Select(step => step.From).Concat(pauses).Where(each => each > time).Append(Instance.Never).Min();
                    return WaysApart(holders, change);
                }
            }
        }

        return null;
    }

    private static List<(Instant, Instant[], long)[]> WaysApart(List<BruteForceHolding> holders, long change)
    {
        var ways = new List<(Instant, Instant[], long)[]>();
        foreach (var (index, holder) in holders.Index())
        {
            foreach (var from in holder.From)
            {
                ways.AddRange(holders.Where((_, other) => other != index).Select(other => new[] { (from, other.To, 0L) }));
                if (change < Instance.Never)
                {
                    ways.Add([(from, [], change)]);
                }
            }
        }

        return ways;
    }

    /// <summary>
    /// Counts the earliness of settled batches only, and the cheapest later start of the others, so no later timing costs less.
    /// </summary>
    private Int128[] Costs(ReadOnlySpan<long> times, int settled)
    {
        Span<long> terms = stackalloc long[Terms.Count];
        terms[(int)Term.BatchCount] = loads.Count;
        foreach (var (batch, load) in loads.Index())
        {
            terms[(int)Term.BusyTime] += load.Work;
            terms[(int)Term.SetupTime] += load.Setup.Time;
            terms[(int)Term.SetupCost] += load.Setup.Cost;
            terms[(int)Term.Underload] += load.Underload;
            var cheapest = weighsRunningCost ? load.RunningCost(times[2 * batch]) : 0;
            for (var start = times[2 * batch] + 1; batch >= settled && start <= LastPriceChange(load); start++)
            {
                cheapest = load.After(start, load.Work) < Instance.Never ? Math.Min(cheapest, load.RunningCost(start)) : cheapest;
            }

            terms[(int)Term.RunningCost] += cheapest;
        }

        long? lateness = null;
        foreach (var lots in instance.Orders)
        {
            var job = instance.Jobs[lots[0]];
            var end = 0L;
            var early = 0L;
            foreach (var lot in lots.Select(lot => instance.Jobs[lot]))
            {
                end = Math.Max(end, times[End(lot.Last)]);
                early = Math.Max(early, batchOf[lot.First] < settled ? job.DesiredStart - times[Start(lot.First)] : 0);
            }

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
                costs[level] += instance.Levels[level][(Term)term] * terms[term];
            }
        }

        return costs;
    }
}

using Kiln.Instances;

namespace Kiln.Search.Lines;

/// <summary>A sequence of loads on a line. It times them as far as it is asked to, and prices a change before it is made.</summary>
internal sealed class LoadSequence
{
    /// <summary>
    /// An empty load is let off this share of its worth, so that a full and a nearly empty one beat two that are half full.
    /// </summary>
    private const double EmptinessRebate = 0.15;

    /// <summary>
    /// Of two places with the same maximum, the one with more slack at the other stations wins, by this share of that slack.
    /// </summary>
    private const double SlackShare = 0.01;

    private readonly Line line;
    private readonly TermWeights weights;
    private readonly TermWeights own;
    private readonly double timeValue;
    private readonly int stations;
    private readonly List<LineLoad> loads = [];
    private readonly LineMaximum? makespan;
    private readonly LineMaximum? lateness;
    private readonly bool pricesCompletions;
    private readonly bool pricesSetups;

    /// <summary>For so many first loads, the last one's end at each station.</summary>
    private readonly long[] ends;

    /// <summary>For so many first loads, their totals.</summary>
    private readonly Prefix[] prefixes;

    private readonly long[] trial;

    /// <summary>How many of the first loads are timed.</summary>
    private int timed;

    public LoadSequence(Line line, SearchGoal goal)
    {
        this.line = line;
        weights = goal.All;
        own = goal.Own;
        timeValue = own.TimeValue(line.Instance);
        stations = line.Machines.Length;
        makespan = weights.Makespan > 0 ? new LineMaximum(line, loads, isLateness: false) : null;
        lateness = weights.MaxLateness + weights.MaxTardiness > 0 ? new LineMaximum(line, loads, isLateness: true) : null;
        pricesCompletions = weights.Completion > 0 || weights.PricesLateJobs;
        pricesSetups = line.HasSetups && weights.SetupTime + weights.SetupCost > 0;
        ends = new long[(line.Singles.Length + 1) * stations];
        prefixes = new Prefix[line.Singles.Length + 1];
        prefixes[0] = new Prefix(0, LineMaximum.Nothing);
        trial = new long[stations];
    }

    public int Count => loads.Count;

    /// <summary>Effort so far, in stations timed.</summary>
    public long Work { get; private set; }

    /// <summary>The part of the goal that does not depend on time.</summary>
    public double FixedCost { get; private set; }

    /// <summary>What the search adds to the goal in order to steer.</summary>
    public double Surrogate { get; private set; }

    public LineLoad this[int position] => loads[position];

    /// <summary>Puts a load, or nothing, in the place of so many loads at a position: one or none.</summary>
    public void Replace(int position, int count, LineLoad? load)
    {
        FixedCost += ChangeOfFixedCost(position, count, load);
        Surrogate += SurrogateOf(load) - SurrogateOf(count == 0 ? null : loads[position]);
        timed = Math.Min(timed, position);
        makespan?.Invalidate(loads.Count - position - count);
        lateness?.Invalidate(loads.Count - position - count);
        loads.RemoveRange(position, count);
        if (load is not null)
        {
            loads.Insert(position, load);
        }
    }

    /// <summary>The goal's value. Finding it is quickest at the position of the last change.</summary>
    public double Value(int position)
    {
        position = pricesCompletions ? Count : Math.Min(position, Count);
        Prepare(position, position);
        var last = position == 0 ? null : loads[position - 1];
        return FixedCost + prefixes[position].Sum + Maxima(last, EndsOf(position), prefixes[position].Lateness, position, out _);
    }

    /// <summary>Readies <see cref="EnergyWith"/> for the positions in a range.</summary>
    public void Prepare(int first, int last)
    {
        for (; timed < last; timed++)
        {
            var load = loads[timed];
            var own = ends.AsSpan((timed + 1) * stations, stations);
            line.Time(timed == 0 ? null : loads[timed - 1], EndsOf(timed), load, own);
            var before = prefixes[timed];
            prefixes[timed + 1] = new Prefix(before.Sum + CompletionCost(load, own[^1]), Math.Max(before.Lateness, own[^1] - load.Due));
            Work += stations;
        }

        Work += stations * ((makespan?.Prepare(first) ?? 0) + (lateness?.Prepare(first) ?? 0));
    }

    /// <summary>What the energy would be after a <see cref="Replace"/>; or any value above the limit, if it would be above that.</summary>
    /// <param name="position">Where the load goes.</param>
    /// <param name="count">1 if it is the load that is there now with one more job, 0 if it is a load of one job.</param>
    /// <param name="load">The load.</param>
    /// <param name="job">The job that it adds.</param>
    /// <param name="limit">Above this the exact energy does not matter.</param>
    public double EnergyWith(int position, int count, LineLoad load, int job, double limit)
    {
        Work += 2 * stations;
        line.Time(position == 0 ? null : loads[position - 1], EndsOf(position), load, trial);
        var completion = trial[^1];
        var energy = FixedCost + ChangeOfFixedCost(position, count, load) + prefixes[position].Sum
            + Maxima(load, trial, Math.Max(prefixes[position].Lateness, completion - load.Due), position + count, out var slack)
            + Surrogate + SurrogateOf(load) - SurrogateOf(count == 0 ? null : loads[position])
            - (SlackShare * own.OfMaxima * slack / stations);
        if (!pricesCompletions)
        {
            return energy;
        }

        energy += weights.OfCompletion(line.Instance.Jobs[job], completion)
            + (count == 0 ? 0 : CompletionCost(loads[position], completion));
        var previous = load;
        for (var later = position + count; later < Count; later++)
        {
            // One more job hardly ever lets another finish sooner, so the rest is taken to cost at least what it does now.
            if (energy + prefixes[Count].Sum - prefixes[later].Sum > limit)
            {
                return double.PositiveInfinity;
            }

            line.Time(previous, trial, loads[later], trial);
            previous = loads[later];
            energy += CompletionCost(previous, trial[^1]);
            Work += stations;
        }

        return energy;
    }

    /// <summary>Readies <see cref="EnergyWith"/> for inserting a job at the positions in a range, or joining the loads there.</summary>
    public void PrepareInsertion(int first, int last) => Prepare(first, pricesCompletions ? Count : last);

    public PlannedBatch[] ToPlanned()
    {
        Prepare(Count, Count);
        var batches = new List<PlannedBatch>(Count * stations);
        for (var station = 0; station < stations; station++)
        {
            foreach (var (position, load) in loads.Index())
            {
                var end = EndsOf(position + 1)[station];
                batches.Add(
                    new PlannedBatch(line.Machines[station], end - load.Durations[station], end, line.OperationsAt(load.Jobs, station)));
            }
        }

        return [.. batches];
    }

    private ReadOnlySpan<long> EndsOf(int count) => ends.AsSpan(count * stations, stations);

    /// <summary>The cost of the maxima, given the last load before a position, its ends, and the largest lateness up to it.</summary>
    private double Maxima(LineLoad? last, ReadOnlySpan<long> lastEnds, long latenessSoFar, int position, out double slack)
    {
        slack = 0;
        var end = makespan is null ? 0 : Math.Max(lastEnds[^1], makespan.Behind(last, lastEnds, position, out slack));
        var late = lateness is null ? 0 : Math.Max(latenessSoFar, lateness.Behind(last, lastEnds, position, out _));

        // While a move has taken out all the jobs that have a due time, there is no lateness.
        return weights.OfMaximaAt(end, late < LineMaximum.Nothing / 2 ? 0 : late);
    }

    private double CompletionCost(LineLoad load, long completion)
    {
        var cost = 0.0;
        foreach (var job in pricesCompletions ? load.Jobs : [])
        {
            cost += weights.OfCompletion(line.Instance.Jobs[job], completion);
        }

        return cost;
    }

    private double ChangeOfFixedCost(int position, int count, LineLoad? load)
    {
        if (weights.Batch + weights.BusyTime == 0 && !pricesSetups)
        {
            return 0;
        }

        var previous = position == 0 ? null : loads[position - 1];
        var next = position + count < Count ? loads[position + count] : null;
        return FixedCostBetween(previous, load, next) - FixedCostBetween(previous, count == 0 ? null : loads[position], next);
    }

    /// <summary>The cost of a load, if there is one, and of the setups from the load before it to the one after it.</summary>
    private double FixedCostBetween(LineLoad? previous, LineLoad? load, LineLoad? next)
    {
        var cost = 0.0;
        for (var station = 0; station < stations; station++)
        {
            cost += load is null ? 0 : weights.OfBatch(load.Durations[station]) + weights.OfSetup(line.Setup(station, previous, load));
            cost += next is null ? 0 : weights.OfSetup(line.Setup(station, load ?? previous, next));
        }

        return cost;
    }

    private double SurrogateOf(LineLoad? load)
    {
        if (load is null || !line.Batches)
        {
            return 0;
        }

        var rebate = 0.0;
        for (var station = 0; station < stations; station++)
        {
            var emptiness =
                1 - ((double)load.Summaries[station].Size / Math.Max(1, line.Instance.Machines[line.Machines[station]].Capacity[0]));
            var worth = (timeValue * load.Durations[station] / stations) + own.OfBatch(load.Durations[station]);
            rebate += EmptinessRebate * emptiness * emptiness * worth;
        }

        return -rebate;
    }

    /// <summary>The cost of the completions of some first loads, and the largest lateness among them.</summary>
    private readonly record struct Prefix(double Sum, long Lateness);
}

using Kiln.Instances;

namespace Kiln.Exact.OneStage;

/// <summary>
/// Seeks a plan on one machine within a given lateness. Batches can run in their leaders' order, so it goes through the jobs in due order,
/// and each that is still waiting leads the next batch. Of the partial plans that leave the same jobs waiting it keeps the shortest, and
/// it drops those that the prices rule out. If more than its width remain it keeps the most promising, and then proves nothing.
/// </summary>
/// <param name="order">The jobs; at most <see cref="MostJobs"/>.</param>
/// <param name="strict">Prices that rule out as much as they can.</param>
/// <param name="guide">Prices that also rank the partial plans.</param>
/// <param name="lateness">The most that a job may be late.</param>
/// <param name="width">How many partial plans to keep.</param>
internal sealed class LeaderSweep(DueOrder order, DuePrices strict, DuePrices guide, long lateness, int width)
{
    /// <summary>The bits in a set of waiting jobs.</summary>
    public const int MostJobs = 128;

    /// <summary>About a millisecond of work, beside which reading the clock is free.</summary>
    private const int StepsPerStopCheck = 4096;

    private readonly DueJob[] jobs = order.Jobs;
    private readonly Dictionary<UInt128, Partial> next = [];
    private readonly int[] batch = new int[order.Jobs.Length];
    private Func<long, bool> mustStop = _ => false;
    private Partial current = null!;
    private int leader;
    private long duration;
    private double cutoff;
    private bool stopped;

    /// <summary>Whether no partial plan was dropped without proof.</summary>
    public bool IsExhaustive { get; private set; } = true;

    public long Steps { get; private set; }

    /// <summary>How many jobs it got to.</summary>
    public int Reached => leader;

    /// <summary>The batches in their leaders' order, or null if it found none.</summary>
    /// <param name="count">How many of the jobs to plan; the later ones are left out, which is a relaxation.</param>
    /// <param name="isOver">Asked now and then, with the steps taken so far.</param>
    public IEnumerable<int[]>? Run(int count, Func<long, bool> isOver)
    {
        mustStop = isOver;
        Partial[] layer = [new(UInt128.MaxValue >> (MostJobs - count), 0, 0, null)];
        for (leader = 0; leader < count && layer.Length > 0; leader++)
        {
            next.Clear();
            cutoff = 0;
            Array.ForEach(layer, Extend);
            layer = stopped ? [] : Best();
        }

        IsExhaustive &= !stopped;
        return layer.Length == 0 ? null : Batches(layer[0]).Reverse();
    }

    private static bool Holds(UInt128 set, int job) => ((set >> job) & 1) != 0;

    private static IEnumerable<int[]> Batches(Partial last)
    {
        for (; last.Before is { } before; last = before)
        {
            yield return JobSets.Members(before.Waiting ^ last.Waiting);
        }
    }

    private Partial[] Best()
    {
        Partial[] ranked = [.. next.Values.OrderByDescending(partial => partial.Slack)];
        if (ranked.Length <= width)
        {
            return ranked;
        }

        IsExhaustive = false;
        cutoff = Math.BitIncrement(ranked[width].Slack);
        return ranked[..width];
    }

    private void Extend(Partial partial)
    {
        current = partial;
        var strictLeft = strict.Allowance(leader + 1, lateness);
        var guideLeft = guide.Allowance(leader + 1, lateness);
        for (var job = leader + 1; job < jobs.Length; job++)
        {
            if (Holds(current.Waiting, job))
            {
                strictLeft -= strict.Prices[job];
                guideLeft -= guide.Prices[job];
            }
        }

        var strictRate = strict.Rate[leader + 1];
        var guideRate = guide.Rate[leader + 1];
        if (!Holds(current.Waiting, leader))
        {
            if (strictLeft >= strictRate * current.End)
            {
                Keep(current with { Slack = guideLeft - (guideRate * current.End) });
            }

            return;
        }

        var own = jobs[leader];
        var mates = order.Mates[leader];
        var room = order.Capacity - own.Size;
        var waiting = current.Waiting ^ (UInt128.One << leader);
        var shorter = mates.Count(mate => jobs[mate].Duration <= own.Duration);

        // The batch lasts as long as its leader, or as its longest mate, which is then the last of those to choose from.
        for (var count = shorter; count <= mates.Length; count++)
        {
            var longest = count == shorter ? leader : mates[count - 1];
            duration = jobs[longest].Duration;
            var end = current.End + duration;
            if (end > own.Due + lateness)
            {
                return;
            }

            var slack = (Strict: strictLeft - (strictRate * end), Guide: guideLeft - (guideRate * end));
            if (longest == leader)
            {
                Fill(count, 0, room, waiting, slack);
            }
            else if (Holds(waiting, longest))
            {
                Take(count - 1, 0, room, waiting, slack);
            }
        }
    }

    private void Take(int index, int taken, long room, UInt128 waiting, (double Strict, double Guide) slack)
    {
        var mate = order.Mates[leader][index];
        batch[taken] = mate;
        slack = (slack.Strict + strict.Prices[mate], slack.Guide + guide.Prices[mate]);
        Fill(index, taken + 1, room - jobs[mate].Size, waiting ^ (UInt128.One << mate), slack);
    }

    /// <summary>Tries every way to add some of the first so many mates.</summary>
    private void Fill(int count, int taken, long room, UInt128 waiting, (double Strict, double Guide) slack)
    {
        Steps++;
        if (Steps % StepsPerStopCheck == 0 && mustStop(Steps))
        {
            stopped = true;
        }

        var mates = order.Mates[leader];
        var isFull = true;
        for (; !stopped && slack.Strict + strict.Knapsacks[leader].Worth(count, room) >= 0
            && slack.Guide + guide.Knapsacks[leader].Worth(count, room) >= cutoff; count--)
        {
            if (count == 0)
            {
                if (isFull && !IsDominated(taken, room, waiting))
                {
                    Keep(new Partial(waiting, current.End + duration, slack.Guide, current));
                }

                return;
            }

            if (jobs[mates[count - 1]].Size <= room && Holds(waiting, mates[count - 1]))
            {
                isFull = false;
                Take(count - 1, taken, room, waiting, slack);
            }
        }
    }

    /// <summary>
    /// Whether a waiting job could join the batch for free, or take the place of a mate that is due later and is no larger and no longer.
    /// Neither change makes any plan worse.
    /// </summary>
    private bool IsDominated(int taken, long room, UInt128 waiting)
    {
        foreach (var other in order.Mates[leader])
        {
            var job = jobs[other];
            if (job.Duration > duration)
            {
                break;
            }

            if (!Holds(waiting, other))
            {
                continue;
            }

            if (job.Size <= room)
            {
                return true;
            }

            foreach (var mate in batch.AsSpan(0, taken))
            {
                if (other < mate && job.Duration >= jobs[mate].Duration
                    && job.Size >= jobs[mate].Size && job.Size - jobs[mate].Size <= room)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void Keep(Partial partial)
    {
        if (partial.Slack < cutoff || (next.TryGetValue(partial.Waiting, out var rival) && rival.End <= partial.End))
        {
            return;
        }

        next[partial.Waiting] = partial;
        if (next.Count > 2 * width)
        {
            var best = Best();
            next.Clear();
            Array.ForEach(best, kept => next[kept.Waiting] = kept);
        }
    }

    /// <summary>Some first batches. The slack is what the guide's inequality has to spare for the jobs that are still waiting.</summary>
    private sealed record Partial(UInt128 Waiting, long End, double Slack, Partial? Before);
}

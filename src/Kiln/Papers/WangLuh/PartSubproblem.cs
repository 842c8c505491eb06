using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;

namespace Kiln.Papers.WangLuh;

/// <summary>An operation's decisions in a subproblem solution: its beginning time b and its machine type h.</summary>
internal readonly record struct Visit(long Begin, Choice Choice)
{
    public long End => Begin + Choice.Duration;
}

/// <summary>The part subproblem (11), by backward dynamic programming, for any cost of a part. One thread at a time.</summary>
internal sealed class PartSubproblem
{
    private readonly JobShop shop;
    private readonly JobCost cost;
    private readonly Multipliers multipliers;

    /// <summary>A row for each stage: V(b, h) of (12) and (13) at its best h, for each beginning b.</summary>
    private readonly double[] stages;

    /// <summary>Which of the operation's choices that best h is.</summary>
    private readonly int[] types;

    /// <summary>For each time at which the next stage may begin, the least cost from there on: the minimum in (13).</summary>
    private readonly double[] onward;

    public PartSubproblem(JobShop shop, JobCost cost, Multipliers multipliers)
    {
        this.shop = shop;
        this.cost = cost;
        this.multipliers = multipliers;
        var states = shop.Instance.Jobs.Max(job => job.Steps) * multipliers.Horizon;
        stages = new double[states];
        types = new int[states];
        onward = new double[multipliers.Horizon];
    }

    /// <summary>The least cost L* of the part. The solution goes into the part's own entries of <paramref name="visits"/>.</summary>
    public double Solve(int part, Span<Visit> visits)
    {
        var job = shop.Instance.Jobs[part];
        var horizon = multipliers.Horizon;
        var release = (int)Math.Min(horizon, job.Release);
        for (var time = release; time < horizon; time++)
        {
            onward[time] = cost.OfCompletion(part, time);
        }

        for (var operation = job.Last; operation >= job.First; operation--)
        {
            var stage = Stage(operation);
            var earliest = (int)Math.Min(horizon, release + shop.Tails[job.First] - shop.Tails[operation]);
            stage[earliest..].Fill(double.PositiveInfinity);
            for (var choice = 0; choice < shop.Choices[operation].Length; choice++)
            {
                Weigh(operation, choice, earliest);
            }

            for (var time = earliest; operation == job.First && time < Math.Min(horizon, job.DesiredStart); time++)
            {
                stage[time] += cost.OfBeginning(part, time);
            }

            var least = Unpriced(operation, horizon);
            for (var time = horizon - 1; time >= earliest; time--)
            {
                onward[time] = least = double.MinNative(least, stage[time]);
            }
        }

        TraceForwards(part, visits);
        return release < horizon ? onward[release] : Unpriced(job.First, job.Release);
    }

    private Span<double> Stage(int operation) => stages.AsSpan(Offset(operation), multipliers.Horizon);

    private int Offset(int operation) => shop.Instance.Operations[operation].Step * multipliers.Horizon;

    /// <summary>The least cost from an operation on, if it is ready at or after the horizon, where machines are free.</summary>
    private double Unpriced(int operation, long ready) =>
        cost.OfCompletion(shop.Instance.Operations[operation].Job, ready + shop.Tails[operation]);

    /// <summary>(12) and (13) for one machine type: the utilisation cost of each beginning, and the least cost of what follows.</summary>
    private void Weigh(int operation, int index, int earliest)
    {
        var choice = shop.Choices[operation][index];
        var horizon = multipliers.Horizon;
        var lag = choice.Duration + shop.TimeoutAfter(operation);
        var stage = Stage(operation);
        var chosen = types.AsSpan(Offset(operation), horizon);
        var sums = multipliers.Sums(choice.Row);
        var inside = (int)Math.Max(earliest, horizon - lag);
        var next = onward;
        var amount = choice.Amount;
        var slots = (int)Math.Min(horizon, choice.Slots);
        var step = (int)Math.Min(horizon, lag);
        unchecked
        {
            for (var time = earliest; time < inside; time++)
            {
                var value = (amount * (sums[time + slots] - sums[time])) + next[time + step];
                if (value < stage[time])
                {
                    stage[time] = value;
                    chosen[time] = index;
                }
            }
        }

        var delay = choice.Duration - shop.Instance.Operations[operation].Shortest;
        for (var time = inside; time < horizon; time++)
        {
            var value = (amount * (sums[Math.Min(horizon, time + slots)] - sums[time])) + Unpriced(operation, time + delay);
            if (value < stage[time])
            {
                stage[time] = value;
                chosen[time] = index;
            }
        }
    }

    /// <summary>Of equally good beginnings it takes the first.</summary>
    private void TraceForwards(int part, Span<Visit> visits)
    {
        var job = shop.Instance.Jobs[part];
        var ready = job.Release;
        for (var operation = job.First; operation <= job.Last; operation++)
        {
            var stage = Stage(operation);
            var begin = Math.Max(ready, stage.Length);
            var least = Unpriced(operation, begin);
            for (var time = stage.Length - 1; time >= ready; time--)
            {
                if (stage[time] <= least)
                {
                    begin = time;
                    least = stage[time];
                }
            }

            visits[operation] = new Visit(begin, shop.Choices[operation][begin < stage.Length ? types[Offset(operation) + begin] : 0]);
            ready = visits[operation].End + shop.TimeoutAfter(operation);
        }
    }
}

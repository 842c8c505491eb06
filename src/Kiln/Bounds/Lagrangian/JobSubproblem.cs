using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Takes one job at a time along its route at the least cost, by backward dynamic programming over the slots. With smoothing, it spreads
/// the job over all the ways that cost nearly the least, so that demand answers smoothly to the prices.
/// </summary>
internal sealed class JobSubproblem
{
    /// <summary>Smaller amounts of a job are not followed. They only steer the prices.</summary>
    private const double NegligibleAmount = 1e-4;

    private readonly JobShop shop;
    private readonly JobCost cost;
    private readonly TimeGrid grid;
    private readonly PricedChoice[][] options;
    private readonly JobTimes times;

    /// <summary>For each operation, the least fees from it on after the last slot, where charges are split by size alone.</summary>
    private readonly double[] fees;

    /// <summary>By step and slot: how much of what is ready starts, rather than waits.</summary>
    private readonly double[][] starting;

    /// <summary>By step, option and slot: how much takes that option, rather than one before it.</summary>
    private readonly double[][][] taking;
    private readonly double[] alternative;
    private readonly double[] stage;

    /// <summary>For each slot in which the step is ready, the least cost from there on.</summary>
    private readonly double[] onward;
    private double[] arriving;
    private double[] leaving;

    public JobSubproblem(JobShop shop, JobCost cost, TimeGrid grid, PricedChoice[][] options)
    {
        this.shop = shop;
        this.cost = cost;
        this.grid = grid;
        this.options = options;
        times = new JobTimes(shop.Instance);
        var operations = shop.Instance.Operations;
        fees = new double[options.Length];
        foreach (var operation in Enumerable.Reverse(shop.Instance.Precedences.TopologicalOrder))
        {
            fees[operation] = options[operation].Min(option => option.Fee * option.Choice.Share) + FeesAfter(operations[operation]);
        }

        double[] Row() => new double[grid.Slots];
        var widths = operations.Index().GroupBy(each => each.Item.Step, each => options[each.Index].Length).Select(step => step.Max());
        taking = [.. widths.Select(width => Enumerable.Range(0, width).Select(_ => Row()).ToArray())];
        starting = Array.ConvertAll(taking, _ => Row());
        alternative = Row();
        stage = Row();
        onward = Row();
        arriving = Row();
        leaving = Row();
    }

    /// <summary>The job's least cost, payments included, if the smoothing is 0; otherwise somewhat less.</summary>
    public double Solve(int job, double smoothing)
    {
        var route = shop.Instance.Jobs[job];
        var least = 0.0;
        var slope = smoothing > 0 ? 0.5 / smoothing : 0;
        for (var operation = route.Last; operation >= route.First; operation--)
        {
            var step = operation - route.First;
            var first = grid.Floor(times.Head[operation]);
            for (var index = 0; index < options[operation].Length; index++)
            {
                Price(job, operation, options[operation][index], first, index == 0 ? stage : alternative);
                for (var slot = first; index > 0 && slot < stage.Length; slot++)
                {
                    stage[slot] = Least(alternative[slot], stage[slot], smoothing, slope, out taking[step][index][slot]);
                }
            }

            for (var slot = first; step == 0 && slot < grid.Floor(route.DesiredStart); slot++)
            {
                stage[slot] += cost.OfBeginning(job, grid.LastTick(slot));
            }

            least = Completing(job, (grid.Slots * grid.Ticks) + shop.Tails[operation]) + fees[operation];
            var starts = starting[step];
            var now = stage;
            var later = onward;
            for (var slot = now.Length - 1; slot >= first; slot = unchecked(slot - 1))
            {
                least = Least(now[slot], least, smoothing, slope, out starts[slot]);
                later[slot] = least;
            }

            onward.AsSpan(0, first).Fill(least);
        }

        return least;
    }

    /// <summary>Adds what the job has chosen to the demand. It must be the last job that was solved.</summary>
    public void AddDemand(int job)
    {
        var route = shop.Instance.Jobs[job];
        Array.Clear(arriving);
        arriving[0] = 1;

        // The slots in which some of the job arrives at the present step.
        var from = 0;
        var to = 0;
        for (var operation = route.First; operation <= route.Last; operation++)
        {
            var step = operation - route.First;
            var first = grid.Floor(times.Head[operation]);
            var waiting = 0.0;
            var soonest = grid.Slots;
            var latest = 0;
            Array.Clear(leaving);
            for (var slot = from; slot < grid.Slots && (slot <= to || waiting > NegligibleAmount); slot++)
            {
                waiting += arriving[slot];
                var amount = slot < first ? 0 : waiting * starting[step][slot];
                waiting -= amount;
                for (var index = options[operation].Length - 1; index >= 0 && amount > NegligibleAmount; index--)
                {
                    var option = options[operation][index];
                    var part = index == 0 ? amount : amount * taking[step][index][slot];
                    option.Take(slot, part);
                    amount -= part;
                    if (slot + Lag(operation, option) is var next && next < grid.Slots)
                    {
                        leaving[next] += part;
                        soonest = Math.Min(soonest, next);
                        latest = Math.Max(latest, next);
                    }
                }
            }

            (arriving, leaving) = (leaving, arriving);
            from = soonest;
            to = latest;
        }
    }

    /// <summary>The lesser of two costs, its corner rounded off by a parabola, and how much goes to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(double one, double other, double smoothing, double slope, out double part)
    {
        var saving = other - one;
        if (saving >= smoothing)
        {
            part = 1;
            return one;
        }

        if (saving <= -smoothing)
        {
            part = 0;
            return other;
        }

        part = 0.5 + (saving * slope);
        return other - (smoothing * part * part);
    }

    private double FeesAfter(OperationData operation) => operation.IsLast ? 0 : fees[operation.Next];

    private int Lag(int operation, PricedChoice option) => grid.Floor(option.Choice.Duration + shop.TimeoutAfter(operation));

    private double Completing(int job, long time) => cost.OfCompletion(job, Math.Max(time, times.End[shop.Instance.Jobs[job].Last]));

    /// <summary>For a start in each slot, the payment and the least cost of all that follows.</summary>
    private void Price(int job, int operation, PricedChoice option, int first, double[] costs)
    {
        option.Price(first, costs);
        var data = shop.Instance.Operations[operation];
        var lag = Lag(operation, option);
        var next = onward;
        var inside = data.IsLast ? first : Math.Max(first, costs.Length - lag);
        for (var slot = first; slot < inside; slot++)
        {
            costs[slot] += next[unchecked(slot + lag)];
        }

        var rest = option.Choice.Duration + shop.Tails[operation] - data.Shortest;
        var fee = FeesAfter(data);
        for (var slot = inside; slot < costs.Length; slot++)
        {
            costs[slot] += Completing(job, (slot * grid.Ticks) + rest) + fee;
        }
    }
}

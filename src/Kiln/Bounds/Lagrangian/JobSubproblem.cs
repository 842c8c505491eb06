using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Takes one job at a time along its route at the least cost, by backward dynamic programming over the slots. With a blur, it spreads
/// the job over all the ways that cost nearly the least, so that demand answers smoothly to the prices.
/// </summary>
internal sealed class JobSubproblem
{
    /// <summary>Smaller amounts of a job are not followed. They only steer the prices.</summary>
    private const double Trace = 1e-4;

    private readonly JobShop shop;
    private readonly JobCost cost;
    private readonly TimeGrid grid;
    private readonly PricedChoice[][] offers;
    private readonly JobTimes times;

    /// <summary>For each operation, the least fees from it on after the last slot, where bills are split by size alone.</summary>
    private readonly double[] fees;

    /// <summary>By step and slot: how much of what is ready starts, rather than waits.</summary>
    private readonly double[][] starting;

    /// <summary>By step, offer and slot: how much takes that offer, rather than one before it.</summary>
    private readonly double[][][] taking;
    private readonly double[] quotes;
    private readonly double[] stage;

    /// <summary>For each slot in which the step is ready, the least cost from there on.</summary>
    private readonly double[] onward;
    private double[] arriving;
    private double[] leaving;

    public JobSubproblem(JobShop shop, JobCost cost, TimeGrid grid, PricedChoice[][] offers)
    {
        (this.shop, this.cost, this.grid, this.offers, times) = (shop, cost, grid, offers, new JobTimes(shop.Instance));
        var operations = shop.Instance.Operations;
        fees = new double[offers.Length];
        foreach (var operation in Enumerable.Reverse(shop.Instance.Precedences.TopologicalOrder))
        {
            fees[operation] = offers[operation].Min(offer => offer.Fee * offer.Choice.Share) + FeesAfter(operations[operation]);
        }

        double[] Row() => new double[grid.Slots];
        var widths = operations.Index().GroupBy(each => each.Item.Step, each => offers[each.Index].Length).Select(step => step.Max());
        taking = [.. widths.Select(width => Enumerable.Range(0, width).Select(_ => Row()).ToArray())];
        starting = Array.ConvertAll(taking, _ => Row());
        (quotes, stage, onward, arriving, leaving) = (Row(), Row(), Row(), Row(), Row());
    }

    /// <summary>The job's least cost, payments included, if the blur is 0; otherwise somewhat less.</summary>
    public double Solve(int job, double blur)
    {
        var route = shop.Instance.Jobs[job];
        var (least, slope) = (0.0, blur > 0 ? 0.5 / blur : 0);
        for (var operation = route.Last; operation >= route.First; operation--)
        {
            var (step, first) = (operation - route.First, grid.Floor(times.Head[operation]));
            for (var index = 0; index < offers[operation].Length; index++)
            {
                Quote(job, operation, offers[operation][index], first, index == 0 ? stage : quotes);
                for (var slot = first; index > 0 && slot < stage.Length; slot++)
                {
                    stage[slot] = Least(quotes[slot], stage[slot], blur, slope, out taking[step][index][slot]);
                }
            }

            for (var slot = first; step == 0 && slot < grid.Floor(route.DesiredStart); slot++)
            {
                stage[slot] += cost.OfBeginning(job, grid.LastTick(slot));
            }

            least = Completing(job, (grid.Slots * grid.Ticks) + shop.Tails[operation]) + fees[operation];
            var (starts, now, later) = (starting[step], stage, onward);
            for (var slot = now.Length - 1; slot >= first; slot = unchecked(slot - 1))
            {
                later[slot] = least = Least(now[slot], least, blur, slope, out starts[slot]);
            }

            onward.AsSpan(0, first).Fill(least);
        }

        return least;
    }

    /// <summary>Takes the offers that the job, which must be the last one solved, has chosen.</summary>
    public void AddDemand(int job)
    {
        var route = shop.Instance.Jobs[job];
        Array.Clear(arriving);
        (arriving[0], var from, var to) = (1, 0, 0);
        for (var operation = route.First; operation <= route.Last; operation++)
        {
            var (step, first, waiting) = (operation - route.First, grid.Floor(times.Head[operation]), 0.0);
            var (soonest, latest) = (grid.Slots, 0);
            Array.Clear(leaving);
            for (var slot = from; slot < grid.Slots && (slot <= to || waiting > Trace); slot++)
            {
                waiting += arriving[slot];
                var amount = slot < first ? 0 : waiting * starting[step][slot];
                waiting -= amount;
                for (var index = offers[operation].Length - 1; index >= 0 && amount > Trace; index--)
                {
                    var (offer, part) = (offers[operation][index], index == 0 ? amount : amount * taking[step][index][slot]);
                    offer.Take(slot, part);
                    amount -= part;
                    if (slot + Lag(operation, offer) is var next && next < grid.Slots)
                    {
                        leaving[next] += part;
                        (soonest, latest) = (Math.Min(soonest, next), Math.Max(latest, next));
                    }
                }
            }

            (arriving, leaving, from, to) = (leaving, arriving, soonest, latest);
        }
    }

    /// <summary>The lesser of two costs, its corner rounded off by a parabola, and how much goes to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(double one, double other, double blur, double slope, out double part)
    {
        var saving = other - one;
        if (saving >= blur)
        {
            part = 1;
            return one;
        }

        if (saving <= -blur)
        {
            part = 0;
            return other;
        }

        part = 0.5 + (saving * slope);
        return other - (blur * part * part);
    }

    private double FeesAfter(OperationData operation) => operation.IsLast ? 0 : fees[operation.Next];

    private int Lag(int operation, PricedChoice offer) => grid.Floor(offer.Choice.Duration + shop.TimeoutAfter(operation));

    private double Completing(int job, long time) => cost.OfCompletion(job, Math.Max(time, times.End[shop.Instance.Jobs[job].Last]));

    /// <summary>For a start in each slot, the payment and the least cost of all that follows.</summary>
    private void Quote(int job, int operation, PricedChoice offer, int first, double[] costs)
    {
        offer.Quote(first, costs);
        var (data, lag, next) = (shop.Instance.Operations[operation], Lag(operation, offer), onward);
        var inside = data.IsLast ? first : Math.Max(first, costs.Length - lag);
        for (var slot = first; slot < inside; slot++)
        {
            costs[slot] += next[unchecked(slot + lag)];
        }

        var (rest, fee) = (offer.Choice.Duration + shop.Tails[operation] - data.Shortest, FeesAfter(data));
        for (var slot = inside; slot < costs.Length; slot++)
        {
            costs[slot] += Completing(job, (slot * grid.Ticks) + rest) + fee;
        }
    }
}

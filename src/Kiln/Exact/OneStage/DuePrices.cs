using Kiln.Instances;

namespace Kiln.Exact.OneStage;

/// <summary>
/// The batches led by the first k jobs all end by their leaders' due times plus the lateness L. Each machine's last one has a different
/// leader, so together they last no longer than the m latest of those due times plus m·L. Any weights on these limits, and any prices on
/// the jobs, add up to one inequality that every plan meets, once each leader is debited the most that a batch of its own can gain.
/// </summary>
internal sealed class DuePrices
{
    private readonly DueOrder order;

    /// <summary>From each job on: the weighted due times plus the debits, and the weighted number of machines.</summary>
    private readonly double[] allowance;
    private readonly double[] machines;

    /// <summary>The sum of the sizes of all that is added up, which limits the rounding error.</summary>
    private readonly double magnitude;

    public DuePrices(DueOrder order, double[] prices, double[] weights)
    {
        var count = order.Jobs.Length;
        this.order = order;
        Prices = prices;
        Rate = new double[count + 1];
        allowance = new double[count + 1];
        machines = new double[count + 1];
        Knapsacks = new MateKnapsack[count];
        BestBatches = new (double, int)[count];
        for (var job = count - 1; job >= 0; job--)
        {
            var (used, dues) = Limit(order, job);
            Rate[job] = Rate[job + 1] + weights[job];
            Knapsacks[job] = new MateKnapsack(order, job, prices);
            BestBatches[job] = BestBatch(job);
            allowance[job] = allowance[job + 1] + (weights[job] * dues) + Math.Max(0, BestBatches[job].Gain);
            machines[job] = machines[job + 1] + (weights[job] * used);
            magnitude += (weights[job] * Math.Abs(dues)) + (count * prices[job]) + (Rate[job] * order.Jobs[job].Duration);
        }
    }

    public double[] Prices { get; }

    /// <summary>For each leader, what a tick of its batch costs: the weights of the limits from its own on.</summary>
    public double[] Rate { get; }

    public MateKnapsack[] Knapsacks { get; }

    /// <summary>For each leader, the most that a batch's prices exceed its cost, and how many mates it chooses from.</summary>
    public (double Gain, int Mates)[] BestBatches { get; }

    /// <summary>No plan is less late than this. Null if the weights are too small to tell.</summary>
    public long? Bound => machines[0] < 1e-6 ? null : Rounding.UpToLong((Prices.Sum() - Allowance(0, 0)) / machines[0]);

    /// <summary>How many machines the jobs up to this one can use, and the sum of that many latest due times.</summary>
    public static (int Machines, double Dues) Limit(DueOrder order, int job)
    {
        var used = Math.Min(order.Machines, job + 1);
        return (used, order.Jobs[(job + 1 - used)..(job + 1)].Sum(each => (double)each.Due));
    }

    /// <summary>The most that the batches led from this job on can be worth, if they had the machines from time 0.</summary>
    public double Allowance(int job, long lateness) =>
        allowance[job] + (machines[job] * lateness) + (1e-12 * (magnitude + (machines[0] * Math.Abs(lateness))));

    private (double Gain, int Mates) BestBatch(int leader)
    {
        var own = order.Jobs[leader];
        var mates = order.Mates[leader];
        var best = (Gain: double.NegativeInfinity, Mates: 0);
        for (var count = 0; count <= mates.Length; count++)
        {
            var duration = count == 0 ? own.Duration : Math.Max(own.Duration, order.Jobs[mates[count - 1]].Duration);
            var gain = Prices[leader] + Knapsacks[leader].Worth(count, order.Capacity - own.Size) - (Rate[leader] * duration);
            if (gain > best.Gain)
            {
                best = (gain, count);
            }
        }

        return best;
    }
}

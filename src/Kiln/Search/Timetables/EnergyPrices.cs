using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>The running cost of a batch, split into the least that it can be and what a time of dearer energy adds.</summary>
internal sealed class EnergyPrices(Instance instance)
{
    /// <summary>A search for a cheaper start looks over at least so many changes of price, however far apart they are.</summary>
    private const int LeastStepsAhead = 8;

    private readonly Tariff tariff = instance.Tariff;
    private readonly double lowestPrice = instance.Tariff.Prices.Min();
    private readonly bool varies = instance.Has(Rules.Tariff);
    private readonly Dictionary<long, double> cheapestStretches = [];

    /// <summary>Whether a batch on this machine costs more at some times than at others.</summary>
    public bool VariesOn(MachineData machine) => varies && machine.Power != 0;

    public double Least(MachineData machine, long duration) => machine.LoadCost + (machine.Power * Cheapest(machine, duration));

    public double Surcharge(MachineData machine, long start, long duration) =>
        machine.Power * ((double)tariff.OfWork(machine, start, duration) - Cheapest(machine, duration));

    /// <summary>The last start that is worth a look for its price, for a batch that could start now and may wait so long.</summary>
    public long Horizon(long start, long wait)
    {
        var ahead = tariff.Starts[Math.Min(tariff.StepAt(start) + LeastStepsAhead, tariff.Starts.Length - 1)];
        return Math.Min(tariff.Starts[^1], Math.Max(start + wait, ahead));
    }

    /// <summary>
    /// A start after this one, and up to a limit, at which an unbroken stretch of work is cheaper; never if there is none. Only the limit
    /// and the starts that put an end of the stretch on a change of price count, since the cost is linear between those.
    /// </summary>
    /// <param name="start">The start to beat.</param>
    /// <param name="duration">The length of the stretch.</param>
    /// <param name="limit">The last start that is allowed.</param>
    /// <param name="takesFirst">Whether the first that is cheaper is wanted, and not the cheapest.</param>
    /// <param name="looks">How many starts it has looked at.</param>
    public long CheaperStart(long start, long duration, long limit, bool takesFirst, out int looks)
    {
        var starts = tariff.Starts;
        var prices = tariff.Prices;
        var head = tariff.StepAt(start);
        var tail = tariff.StepAt(start + duration);
        var best = Instance.Never;
        var aboveBest = 0.0;
        unchecked
        {
            for (looks = 0; start < limit && head < starts.Length - 1; looks++)
            {
                var headChanges = starts[head + 1];
                var tailChanges = tail < starts.Length - 1 ? starts[tail + 1] - duration : Instance.Never;
                var next = Math.Min(limit, Math.Min(headChanges, tailChanges));
                aboveBest += (double)(prices[tail] - prices[head]) * (next - start);
                start = next;
                head += next == headChanges ? 1 : 0;
                tail += next == tailChanges ? 1 : 0;
                if (aboveBest < 0)
                {
                    best = next;
                    aboveBest = 0;
                    limit = takesFirst ? next : limit;
                }
            }
        }

        return best;
    }

    /// <summary>No work of this length on the machine has a lower sum of price × time.</summary>
    private double Cheapest(MachineData machine, long duration)
    {
        if (!VariesOn(machine) || machine.Pauses)
        {
            return lowestPrice * duration;
        }

        if (!cheapestStretches.TryGetValue(duration, out var cheapest))
        {
            var cheaper = CheaperStart(0, duration, Instance.Never, takesFirst: false, out _);
            var start = cheaper < Instance.Never ? cheaper : 0;
            cheapest = cheapestStretches[duration] = (double)tariff.Between(start, start + duration);
        }

        return cheapest;
    }
}

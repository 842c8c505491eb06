namespace Kiln.Instances;

/// <summary>The price of energy over time, in whole numbers.</summary>
internal sealed class Tariff
{
    /// <summary>For each step, the sum of price × time before it.</summary>
    private readonly Int128[] sums;

    /// <summary>Time is cut into buckets of equal length, a few for each step. This has the step in force as each begins.</summary>
    private readonly int[] stepOfBucket;

    /// <summary>A bucket is 2 to this power ticks long.</summary>
    private readonly int bucketBits;

    /// <param name="starts">When each price begins; the first at 0, and rising.</param>
    /// <param name="prices">Each lasts until the next, and the last for ever.</param>
    public Tariff(long[] starts, long[] prices)
    {
        Starts = starts;
        Prices = prices;
        sums = new Int128[starts.Length];
        for (var step = 1; step < starts.Length; step++)
        {
            sums[step] = sums[step - 1] + Math.BigMul(prices[step - 1], starts[step] - starts[step - 1]);
        }

        bucketBits = (int)long.Log2(Math.Max(1, starts[^1] / starts.Length));
        stepOfBucket = new int[(starts[^1] >> bucketBits) + 1];
        for (var bucket = 0; bucket < stepOfBucket.Length; bucket++)
        {
            var found = Array.BinarySearch(starts, (long)bucket << bucketBits);
            stepOfBucket[bucket] = found >= 0 ? found : ~found - 1;
        }
    }

    /// <summary>A price of 1 at all times.</summary>
    public static Tariff Flat { get; } = new([0], [1]);

    public long[] Starts { get; }

    public long[] Prices { get; }

    /// <summary>The step in force at a time of 0 or more.</summary>
    public int StepAt(long time)
    {
        var step = stepOfBucket[Math.Min(time >> bucketBits, stepOfBucket.Length - 1)];
        while (step + 1 < Starts.Length && Starts[step + 1] <= time)
        {
            step++;
        }

        return step;
    }

    /// <summary>The sum of price × time over a stretch.</summary>
    public Int128 Between(long from, long to) => Until(to) - Until(from);

    /// <summary>The sum of price × time while a batch that starts then is worked on, which is neither in a pause nor in a hold.</summary>
    public Int128 OfWork(MachineData machine, long start, long duration)
    {
        if (!machine.Pauses)
        {
            return Between(start, start + duration);
        }

        var sum = Int128.Zero;
        foreach (var open in Calendar.OpenStretches(machine, start, Calendar.End(machine, start, duration)))
        {
            sum += Between(open.From, open.To);
        }

        return sum;
    }

    private Int128 Until(long time)
    {
        var step = StepAt(time);
        return sums[step] + Math.BigMul(Prices[step], time - Starts[step]);
    }
}

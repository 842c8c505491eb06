using Kiln.Instances;

namespace Kiln.Bounds;

/// <summary>Answers how much of a shared resource there is over time.</summary>
internal sealed class SupplyCurve
{
    private readonly long[] starts;
    private readonly long[] amounts;

    /// <summary>For each step, the amount × time before it.</summary>
    private readonly Int128[] sums;

    public SupplyCurve(ResourceData resource)
    {
        starts = Array.ConvertAll(resource.Supply, step => step.From);
        amounts = Array.ConvertAll(resource.Supply, step => step.Amount);
        sums = new Int128[starts.Length];
        for (var step = 1; step < starts.Length; step++)
        {
            sums[step] = sums[step - 1] + Math.BigMul(amounts[step - 1], starts[step] - starts[step - 1]);
        }
    }

    /// <summary>The amount × time from 0 until then.</summary>
    public Int128 Until(long time)
    {
        var step = StepAt(time);
        return sums[step] + Math.BigMul(amounts[step], Math.Max(0, time) - starts[step]);
    }

    /// <summary>The first time by which there has been so much amount × time, or the limit if that is sooner.</summary>
    public long FirstReaching(Int128 work, long limit)
    {
        var low = 0L;
        var high = limit;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            if (Until(middle) >= work)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>Whether there is at least this amount for so long without a break, somewhere within a period.</summary>
    public bool HasStretch(long amount, long length, Interval period)
    {
        var from = period.From;
        for (var step = StepAt(from); step < starts.Length && from + length <= period.To; step++)
        {
            var end = step + 1 < starts.Length ? starts[step + 1] : Instance.Never;
            if (amounts[step] < amount)
            {
                from = end;
            }
            else if (from + length <= end)
            {
                return true;
            }
        }

        return false;
    }

    private int StepAt(long time) => Array.BinarySearch(starts, time) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);
}

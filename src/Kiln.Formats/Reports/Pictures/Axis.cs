using Kiln.Instances;

namespace Kiln.Formats.Reports.Pictures;

/// <summary>A linear scale with round ticks, which holds the given values with some room at both ends.</summary>
internal sealed class Axis
{
    private const int AimedSteps = 6;

    private readonly decimal low, high;
    private readonly double from, to;

    /// <param name="values">What it must hold.</param>
    /// <param name="from">Where its low end is drawn.</param>
    /// <param name="to">Where its high end is drawn.</param>
    public Axis(IReadOnlyCollection<decimal> values, double from, double to)
    {
        var (least, most) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        var finest = values.Select(Decimals.LastPlace).DefaultIfEmpty(1).Min();
        var span = Math.Max(most - least, finest);
        (low, high, this.from, this.to) = (least - (span * 0.08m), most + (span * 0.08m), from, to);

        // No finer than the values themselves, so that a count never has a tick at a half.
        var step = finest;
        for (var turn = 0; span / AimedSteps > step; turn++)
        {
            step *= turn % 3 == 1 ? 2.5m : 2;
        }

        var firstTick = Math.Ceiling(low / step) * step;
        Ticks = [.. Enumerable.Range(0, 2 * AimedSteps).Select(index => firstTick + (index * step)).TakeWhile(tick => tick <= high)];
    }

    public decimal[] Ticks { get; }

    public double this[decimal value] => Math.Round(from + ((to - from) * (double)((value - low) / (high - low))), 1);
}

namespace Kiln.Bounds.Lagrangian;

/// <summary>The price, 0 or more, of a machine of one type in each slot. It rises where more are asked for than there are.</summary>
internal sealed class MachinePrices
{
    /// <summary>The part of its last move that a price repeats, which averages the demand over about a dozen steps.</summary>
    private const double Momentum = 0.92;

    /// <summary>A gain shrinks faster than it grows, so a price that oscillates calms down.</summary>
    private const double GainGrowth = 1.05, GainDecay = 0.85;

    /// <summary>These keep a price from freezing, and from overshooting after a long run in one direction.</summary>
    private const double LeastGain = 0.2, MostGain = 100;

    private readonly double[] prices;
    private readonly double[] speeds;
    private readonly int[] open;

    /// <summary>A factor on each slot's steps. It grows while they keep their direction, so that a far price catches up.</summary>
    private readonly double[] gains;

    /// <summary>By how much the demand in each slot exceeds that in the one before.</summary>
    private readonly double[] changes;

    /// <summary>The slots of a typical operation. Its cost moves that many times as far as a price.</summary>
    private readonly double span;

    public MachinePrices(JobShop shop, int type, TimeGrid grid)
    {
        prices = new double[grid.Slots];
        speeds = new double[grid.Slots];
        open = shop.OpenMachines(type, grid);
        changes = new double[grid.Slots + 1];
        Sums = new double[grid.Slots + 1];
        gains = [.. Enumerable.Repeat(1.0, grid.Slots)];
        var spans = shop.Choices.SelectMany(choices => choices).Where(choice => choice.Type == type)
            .Select(choice => grid.Floor(choice.Duration) + 1.0).DefaultIfEmpty(1).ToArray();
        span = spans.Sum(slots => slots * slots) / spans.Sum();
    }

    /// <summary>For each slot, and for the end, the sum of the prices before it.</summary>
    public double[] Sums { get; }

    /// <summary>The price of all the machines for all the time that they are available.</summary>
    public double CapacityValue => prices.Select((price, slot) => price * open[slot]).Sum();

    public void AddDemand(int from, int to, double amount)
    {
        changes[from] += amount;
        changes[to] -= amount;
    }

    /// <summary>Moves the prices by the demand since the last move. The step is in the cost of an operation.</summary>
    public void Move(double step)
    {
        var demand = 0.0;
        for (var slot = 0; slot < prices.Length; slot++)
        {
            demand += changes[slot];
            var excess = (demand - open[slot]) / Math.Max(1, Math.Max(demand, open[slot]));
            var keepsDirection = excess * speeds[slot] > 0;
            gains[slot] = Math.Clamp(gains[slot] * (keepsDirection ? GainGrowth : GainDecay), LeastGain, MostGain);
            var push = gains[slot] * step / span * excess;
            speeds[slot] = Math.Max(-prices[slot], (Momentum * speeds[slot]) + push);
            prices[slot] = Math.Max(0, prices[slot] + (Momentum * speeds[slot]) + push);
            Sums[slot + 1] = Sums[slot] + prices[slot];
        }

        Array.Clear(changes);
    }
}

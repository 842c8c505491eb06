namespace Kiln.Checking;

/// <summary>What energy costs under a problem's tariff, without rounding.</summary>
internal sealed class EnergyPrices
{
    private readonly TariffStep[] steps;
    private readonly decimal[] starts;
    private readonly int pricedTime;

    /// <summary>For each step, the sum of price × time before it.</summary>
    private readonly Fraction[] sums;

    public EnergyPrices(Problem problem)
    {
        steps = problem.Tariff.IsEmpty ? [new TariffStep(0, 1)] : [.. problem.Tariff];
        starts = Array.ConvertAll(steps, step => step.From);
        pricedTime = problem.Parts.PricedTime;
        sums = new Fraction[steps.Length];
        for (var step = 1; step < steps.Length; step++)
        {
            sums[step] = Until(starts[step], step - 1);
        }
    }

    /// <summary>The cost of drawing so much power in each of some stretches.</summary>
    public Fraction Of(decimal power, IEnumerable<Stretch> work) =>
        work.Aggregate(default(Fraction), (sum, stretch) => sum + Until(stretch.To) - Until(stretch.From)) * power / pricedTime;

    private Fraction Until(decimal time)
    {
        var found = Array.BinarySearch(starts, time);
        return Until(time, found >= 0 ? found : Math.Max(0, ~found - 1));
    }

    private Fraction Until(decimal time, int step) => sums[step] + (((Fraction)time - starts[step]) * steps[step].Price);
}

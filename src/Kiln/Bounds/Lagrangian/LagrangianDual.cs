using Kiln.Instances;

namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// The Lagrangian relaxation of machine capacity. In any plan a batch's members pay at most the price of its machine for its time, and
/// batches on a machine do not overlap, so all payments together are at most the value of the capacity. Hence the plan costs at least
/// the sum of each job's least cost with payments, less that value. That holds at any prices and cost shares.
/// </summary>
internal sealed class LagrangianDual
{
    /// <summary>A step must stay well inside the smoothing, or the demand jumps and the prices oscillate.</summary>
    private const double StepsPerSmoothing = 10;

    /// <summary>Several times the relative error of one operation on doubles.</summary>
    private const double RoundingError = 1e-15;

    private readonly MachinePrices[] prices;
    private readonly List<CostShares> costShares = [];
    private readonly JobSubproblem subproblem;
    private readonly int jobs;

    /// <summary>The most that rounding adds to a bound, for each unit of the sums that cancel in it.</summary>
    private readonly double error;

    /// <param name="shop">The problem; every operation has a machine.</param>
    /// <param name="level">Only its <see cref="Terms"/> are bounded.</param>
    /// <param name="grid">The slots that have prices.</param>
    public LagrangianDual(JobShop shop, Level level, TimeGrid grid)
    {
        var instance = shop.Instance;
        var operations = shop.Instance.Operations;
        prices = [.. shop.Types.Select((_, type) => new MachinePrices(shop, type, grid))];
        var pricedChoices = Array.ConvertAll(shop.Choices, choices => new PricedChoice[choices.Length]);
        var all = shop.Choices.SelectMany((choices, operation) => choices.Select((choice, index) => (operation, index, choice)));
        foreach (var group in all.GroupBy(each => (each.choice.Type, operations[each.operation].Family)))
        {
            var members = group.GroupBy(each => operations[each.operation].Job).ToArray();
            var machine = instance.Machines[shop.Types[group.Key.Type][0]];
            var shares = machine.Batches ? new CostShares(members.Length, grid.Slots) : null;
            if (shares is not null)
            {
                costShares.Add(shares);
            }

            foreach (var (member, visits) in members.Index())
            {
                foreach (var (operation, index, choice) in visits)
                {
                    var fee = (double)level[Term.BatchCount] + ((double)level[Term.BusyTime] * choice.Duration);
                    var slots = grid.Floor(choice.Duration);
                    pricedChoices[operation][index] = new PricedChoice(choice, prices[choice.Type], slots, fee, shares, member);
                }
            }
        }

        subproblem = new JobSubproblem(shop, new JobCost(instance, level), grid, pricedChoices);
        jobs = instance.Jobs.Length;

        // A payment is the difference of two running sums, each with a rounding for every slot.
        error = RoundingError * (grid.Slots + 8.0) * (operations.Length + prices.Length);
    }

    public static Term[] Terms { get; } = [.. JobCost.Terms, Term.BusyTime, Term.BatchCount];

    /// <summary>The bound at the present prices, less all that rounding can have added. It may be below 0.</summary>
    public double Bound()
    {
        var costs = Enumerable.Range(0, jobs).Sum(job => subproblem.Solve(job, smoothing: 0));
        var capacityValue = prices.Sum(type => type.CapacityValue);
        return costs - capacityValue - (error * (costs + capacityValue + prices.Sum(type => type.Sums[^1])));
    }

    /// <summary>
    /// Lets every job choose, and moves prices and cost shares uphill. The smoother the demand, the longer a step can be.
    /// </summary>
    /// <param name="smoothing">The difference in cost within which a job takes both ways; above 0.</param>
    /// <returns>The smoothed bound before the move, which is what the moves raise.</returns>
    public double Ascend(double smoothing)
    {
        var smoothed = -prices.Sum(type => type.CapacityValue);
        for (var job = 0; job < jobs; job++)
        {
            smoothed += subproblem.Solve(job, smoothing);
            subproblem.AddDemand(job);
        }

        Array.ForEach(prices, type => type.Move(smoothing / StepsPerSmoothing));
        costShares.ForEach(shares => shares.Move(smoothing / StepsPerSmoothing));
        return smoothed;
    }
}

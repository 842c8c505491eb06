using Kiln.Instances;

namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// The Lagrangian relaxation of machine capacity. In any plan a batch's members pay at most the price of its machine for its time, and
/// batches on a machine do not overlap, so all payments together are at most the rent. Hence the plan costs at least the sum of each
/// job's least cost with payments, less the rent. That holds at any prices and splits, and under every rule, as rules only remove plans.
/// </summary>
internal sealed class LagrangianDual
{
    private readonly MachinePrices[] prices;
    private readonly List<CostShares> splits = [];
    private readonly JobSubproblem routes;
    private readonly int jobs;

    /// <summary>The most that rounding adds to a bound, for each unit of the sums that cancel in it.</summary>
    private readonly double error;

    /// <param name="shop">The problem; every operation has a machine.</param>
    /// <param name="level">Only its <see cref="Terms"/> are bounded.</param>
    /// <param name="grid">The slots that have prices.</param>
    public LagrangianDual(JobShop shop, Level level, TimeGrid grid)
    {
        var (instance, operations) = (shop.Instance, shop.Instance.Operations);
        prices = [.. shop.Types.Select((_, type) => new MachinePrices(shop, type, grid))];
        var offers = Array.ConvertAll(shop.Choices, choices => new PricedChoice[choices.Length]);
        var all = shop.Choices.SelectMany((choices, operation) => choices.Select((choice, index) => (operation, index, choice)));
        foreach (var group in all.GroupBy(each => (each.choice.Type, operations[each.operation].Family)))
        {
            var members = group.GroupBy(each => operations[each.operation].Job).ToArray();
            var split = instance.Machines[shop.Types[group.Key.Type][0]].Batches ? new CostShares(members.Length, grid.Slots) : null;
            splits.AddRange(split is null ? [] : [split]);
            foreach (var (member, visits) in members.Index())
            {
                foreach (var (operation, index, choice) in visits)
                {
                    var fee = (double)level[Term.BatchCount] + ((double)level[Term.BusyTime] * choice.Duration);
                    offers[operation][index] = new PricedChoice(choice, prices[choice.Type], grid.Floor(choice.Duration), fee, split, member);
                }
            }
        }

        (routes, jobs) = (new JobSubproblem(shop, new JobCost(instance, level), grid, offers), instance.Jobs.Length);

        // A payment is the difference of two running sums, each with a rounding for every slot.
        error = 1e-15 * (grid.Slots + 8.0) * (operations.Length + prices.Length);
    }

    public static Term[] Terms { get; } = [.. JobCost.Terms, Term.BusyTime, Term.BatchCount];

    /// <summary>The bound at the present prices, less all that rounding can have added. It may be below 0.</summary>
    public double Bound()
    {
        var costs = Enumerable.Range(0, jobs).Sum(job => routes.Solve(job, blur: 0));
        var rent = prices.Sum(type => type.CapacityValue);
        return costs - rent - (error * (costs + rent + prices.Sum(type => type.Sums[^1])));
    }

    /// <summary>Lets every job choose, and moves prices and splits uphill. The smoother the demand, the longer a step can be.</summary>
    /// <param name="blur">The difference in cost within which a job takes both ways; above 0.</param>
    /// <returns>The blurred bound before the move, which is what the moves raise.</returns>
    public double Ascend(double blur)
    {
        var blurred = -prices.Sum(type => type.CapacityValue);
        for (var job = 0; job < jobs; job++)
        {
            blurred += routes.Solve(job, blur);
            routes.AddDemand(job);
        }

        Array.ForEach(prices, type => type.Move(blur / 10));
        splits.ForEach(split => split.Move(blur / 10));
        return blurred;
    }
}

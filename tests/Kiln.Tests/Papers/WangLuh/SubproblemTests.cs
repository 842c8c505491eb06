using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Papers.WangLuh;

namespace Kiln.Tests.Papers.WangLuh;

/// <summary>Holds the dynamic programs against enumeration, at random multipliers and on horizons that may be far too short.</summary>
public sealed class SubproblemTests
{
    [Fact]
    public void A_part_takes_the_cheapest_of_all_its_schedules() => Assert.All(Shops.Tiny(200), (problem, seed) =>
    {
        var (instance, random) = (problem.Instance, new Random(seed));
        var (shop, cost) = (new JobShop(instance, tied: seed % 3 == 0), new JobCost(instance, instance.Levels[0]));
        var multipliers = Shops.RandomMultipliers(random, shop.Rows, random.Next(0, 20));
        var visits = new Visit[instance.Operations.Length];
        foreach (var (part, job) in instance.Jobs.Index())
        {
            var least = new PartSubproblem(shop, cost, multipliers).Solve(part, visits);

            Assert.Equal(Cheapest(job.First, job.Release), least, 1e-6);
            var route = Enumerable.Range(job.First, job.Steps).ToArray();
            Assert.Equal(least, route.Sum(index => Price(index, visits[index])) + cost.OfCompletion(part, visits[job.Last].End), 1e-6);
            Assert.All(route, index => Assert.True(
                visits[index].Begin >= (index == job.First ? job.Release : visits[index - 1].End + instance.Operations[index].MinWait)));

            // Earliness is waived from the horizon on, like the machines' prices.
            double Price(int index, Visit visit) =>
                (visit.Choice.Amount * Shops.Sum(multipliers, visit.Choice.Row, visit.Begin, visit.Choice.Slots))
                + (index == job.First && visit.Begin < multipliers.Horizon ? cost.OfBeginning(part, visit.Begin) : 0);

            double Cheapest(int index, long ready) => index > job.Last ? cost.OfCompletion(part, ready) : (
                from wait in Enumerable.Range(0, (int)Math.Max(0, multipliers.Horizon - ready) + 2)
                from choice in shop.Choices[index]
                let visit = new Visit(ready + wait, choice)
                let timeout = index < job.Last ? instance.Operations[index + 1].MinWait : 0
                select Price(index, visit) + Cheapest(index + 1, visit.End + timeout)).Min();
        }
    });

    [Fact]
    public void A_group_takes_the_cheapest_of_all_its_batch_sequences() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        var (horizon, duration) = (random.Next(1, 11), random.Next(1, 5));
        var multipliers = Shops.RandomMultipliers(random, 2, horizon);
        var begins = new List<int> { -1 };

        var least = new BatchSubproblem(multipliers).Solve(new Group(Type: 0, duration, Row: 1, Volume: 3), begins);

        var subsets = Enumerable.Range(0, 1 << horizon)
            .Select(set => Enumerable.Range(0, horizon).Where(time => ((set >> time) & 1) == 1).ToList());
        Assert.Equal(subsets.Where(AreApart).Min(Price), least);
        Assert.True(AreApart(begins));
        Assert.Equal(least, Price(begins));

        bool AreApart(List<int> times) => times.Zip(times.Skip(1)).All(pair => pair.First + duration <= pair.Second);

        double Price(List<int> times) =>
            times.Sum(time => Shops.Sum(multipliers, 0, time, duration) - (3 * Shops.Sum(multipliers, 1, time, 1)));
    });
}

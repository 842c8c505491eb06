using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Papers.WangLuh;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Papers.WangLuh;

public sealed class ListHeuristicTests
{
    [Fact]
    public void Batches_are_formed_listed_and_scheduled_as_in_the_paper()
    {
        Job[] jobs =
        [
            new("A", [Cut(2), Bake(4, "g")]) { Due = 5 },
            new("B", [Cut(2)]) { Due = 0 },
            new("C", [Bake(4, "g")]) { Due = 4 },
            new("D", [Bake(4, "g")]) { Due = 9 },
            new("E", [Bake(4, "g")]) { Due = 20 },
        ];

        // Subproblem solutions: A is cut at 0 and baked at 2; B is cut at 0; C, D and E are baked at 1, 3 and 9.
        // Batches: the group's list is C 1, A 2, D 3, E 9, and the period is one processing time, 4. A joins C, which fills the oven.
        // D opens a batch; E begins 6 later, so it opens another. The list is: A's cut 0, B's cut 0, {C, A} 2, {D} 3, {E} 9.
        // At 0 both cuts want the saw. A delay of one unit costs B 3² − 2² = 5. It costs A, which would end at 6, 2² − 1² = 3,
        // and that counts twice because a batch follows: 6. So A is cut from 0 and B from 2.
        // {C, A} begins when A is ready, at 2. {D} follows at 6. The oven is then free for {E} at 10.
        var (batches, cost) = Schedule([Saw, Oven(2)], jobs, [0, 2, 0, 1, 3, 9], period: 1);

        Assert.Equal(["saw 0 A", "saw 2 B", "oven 2 AC", "oven 6 D", "oven 10 E"], batches);
        Assert.Equal(1 + 16 + 4 + 1 + 0, cost);
    }

    [Fact]
    public void Parts_that_visit_two_ovens_in_opposite_orders_do_not_wait_for_each_other()
    {
        Job[] jobs = [new("A", [Bake(1), new("kiln", 1)]), new("B", [new("kiln", 1), Bake(1)])];

        // A begins at 0 and 1, B at 2 and 3. A's batch in the oven closes at 1, when A moves on, so only the kiln is shared.
        var (batches, _) = Schedule([Oven(), Oven(id: "kiln")], jobs, [0, 1, 2, 3], period: double.PositiveInfinity);

        Assert.Equal(["oven 0 A", "oven 2 B", "kiln 1 AB"], batches);
    }

    private static (string[] Batches, int Cost) Schedule(Machine[] machines, Job[] jobs, long[] begins, double period)
    {
        var instance = new Problem(machines, jobs, Objective.Minimize(Term.SquaredTardiness)).Instance;
        var shop = new JobShop(instance, tied: false);
        Visit[] visits = [.. begins.Select((begin, operation) => new Visit(begin, shop.Choices[operation][0]))];
        var plan = ListHeuristic.Schedule(shop, new JobCost(instance, instance.Levels[0]), visits, period, reach: 0);
        return (
            [.. plan.ToSchedule().Batches.Select(batch =>
                $"{batch.Machine} {batch.Start} {string.Concat(batch.Operations.Select(step => step.Job))}")],
            (int)plan.Costs[0]);
    }
}

using Kiln.Bounds;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Bounds;

public sealed class ShopRuleBoundTests
{
    private static readonly Objective RunningCost = Objective.Minimize(Term.RunningCost);

    [Fact]
    public void A_tail_follows_links_into_other_jobs()
    {
        // The saw has 3 + 4 to do, and C then waits 1 and bakes for 2.
        Link[] links = [new(new("A"), new("C")) { MinWait = 1 }, new(new("B"), new("C")) { MinWait = 1 }];
        Job[] jobs = [new("A", Cut(3)), new("B", Cut(4)), new("C", Bake(2))];

        Assert.Equal((10, "machine work"), Bound(new() { Machines = [Saw, Oven()], Jobs = [.. jobs], Links = [.. links] }));
    }

    [Fact]
    public void Needs_must_fit_a_supply_that_varies()
    {
        // Three jobs need 4 each. There are 2 × 4 until 4, nothing until 10, and 1 from then on, for the last 4.
        var parts = new ProblemParts
        {
            Machines = [Oven()],
            Jobs = [.. "ABC".Select(id => new Job($"{id}", Bake(4)) { Needs = [new("rack")] })],
            Resources = [new("rack", [new(0, 4, 2), new(10, null, 1)])],
        };

        Assert.Equal((14, "resource work"), Bound(parts));
    }

    [Fact]
    public void Pieces_add_up_in_a_batch()
    {
        // Together they take 5 + 2 × 3 + 2 × 3.
        var job = new Job("A", new Operation(new Placement("oven", 5) { PerPiece = 2 })) { Quantity = 3, Size = 5 };

        Assert.Equal(17, Bound(new() { Machines = [Oven()], Jobs = [job, job with { Id = "B" }] }).Value);
    }

    [Fact]
    public void An_order_is_late_once_and_with_its_last_lot()
    {
        // The lot of 3 pieces ends at 6 at the earliest, which is 5 late.
        var order = new Job("A", new Operation(new Placement("saw", 0) { PerPiece = 2 })) { Quantity = 4, Due = 1 };
        var parts = new ProblemParts
        {
            Machines = [new("1") { Group = "saw" }, new("2") { Group = "saw" }],
            Jobs = [Lots.Of(order, "A#1", 1), Lots.Of(order, "A#2", 3)],
            Objective = Objective.Minimize(Term.TotalTardiness),
        };

        Assert.Equal(5, Bound(parts).Value);
    }

    [Theory]
    [InlineData(1, 2 * ((4 * 1) + (2 * 3)))]
    [InlineData(-1, 2 * ((4 * -1) + (2 * 3)))]
    public void Work_goes_into_the_cheapest_time(int nightPrice, int energy)
    {
        // Of the 6 that two loads take, 4 fit into the night. Each load also costs 10.
        var parts = new ProblemParts
        {
            Machines = [Saw with { Power = 2, LoadCost = 10 }],
            Jobs = [new("A", Cut(4)), new("B", Cut(2))],
            Tariff = [new(0, 3), new(5, nightPrice), new(9, 3)],
            Objective = RunningCost,
        };

        Assert.Equal((20 + energy, "cheapest energy"), Bound(parts));
    }

    [Fact]
    public void Where_energy_earns_money_jobs_that_could_share_a_batch_may_not()
    {
        // Apart they earn 5 + 3, and together only 5.
        var parts = new ProblemParts
        {
            Machines = [Oven() with { Power = 1 }],
            Jobs = [new("A", Bake(5)), new("B", Bake(3))],
            Tariff = [new(0, -1)],
            Objective = RunningCost,
        };

        Assert.Equal(-8, Bound(parts).Value);
    }

    [Fact]
    public void A_family_that_needs_two_batches_cannot_fill_both()
    {
        // 2 × 8 − (6 + 6).
        var parts = new ProblemParts
        {
            Machines = [Oven() with { MinLoad = 8 }],
            Jobs = [new("A", Bake(5)) { Size = 6 }, new("B", Bake(3)) { Size = 6 }],
            Objective = Objective.Minimize(Term.Underload),
        };

        Assert.Equal((4, "short families"), Bound(parts));
    }

    private static (decimal Value, string Source) Bound(ProblemParts parts)
    {
        var problem = new Problem(parts);
        var run = Runs.Start(problem);
        LowerBounds.Raise(run);
        return (problem.Instance.Levels[0].ToValue(run.Incumbent.BestSoFar.Bounds[0]), run.Incumbent.BestSoFar.BoundSource);
    }
}

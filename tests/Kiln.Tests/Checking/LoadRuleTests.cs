using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public class LoadRuleTests
{
    [Fact]
    public void An_operation_runs_only_where_it_may() =>
        Rejects(ViolationKind.WrongMachine, new([Oven, new("saw")], [new("A", Bake())]), Load("saw", 0, 10, "A"));

    [Theory]
    [InlineData(9)]
    [InlineData(11)]
    [InlineData(-1)]
    public void A_batch_lasts_exactly_as_long_as_its_longest_member(int end)
    {
        var problem = new Problem([Oven], [new("A", Bake(4)), new("B", Bake(10))]);
        Accepts(problem, Load("oven", 0, 10, "A", "B"));
        Rejects(ViolationKind.Duration, problem, Load("oven", 0, end, "A", "B"));
    }

    [Fact]
    public void A_duration_is_not_rounded_to_fit()
    {
        // 100 − 10^-28 has 30 digits, and as a decimal it would round to 100.
        Rejects(ViolationKind.Duration, new([Oven], [new("A", Bake(100))]), Load("oven", 1e-28m, 100, "A"));
        Accepts(new([Oven], [new("A", Bake(100))]), Load("oven", 1.0000000000000000000000000000m, 101, "A"));
    }

    [Fact]
    public void A_machines_own_duration_wins_over_its_groups()
    {
        Machine[] machines = [new("old") { Group = "oven" }, new("new") { Group = "oven" }];
        var problem = new Problem(machines, [new("A", new Operation(new Placement("oven", 10), new Placement("new", 7)))]);
        Accepts(problem, Load("old", 0, 10, "A"));
        Accepts(problem, Load("new", 0, 7, "A"));
        Rejects(ViolationKind.Duration, problem, Load("new", 0, 10, "A"));
    }

    [Fact]
    public void No_member_stays_beyond_its_max_duration()
    {
        Problem With(decimal most) => new([Oven], [new("A", Bake(10)), new("B", Bake(4) with { MaxDuration = most })]);
        Accepts(With(10), Load("oven", 0, 10, "A", "B"));
        Assert.Equal("B", Rejects(ViolationKind.MaxDuration, With(9.9m), Load("oven", 0, 10, "A", "B")).Job);
    }

    [Theory]
    [InlineData("cold")]
    [InlineData(null)]
    public void Families_do_not_mix(string other) =>
        Rejects(ViolationKind.Family, new([Oven], [new("A", Bake(10, "hot")), new("B", Bake(10, other))]), Load("oven", 0, 10, "A", "B"));

    [Fact]
    public void Capacity_is_exact()
    {
        Problem With(decimal size) =>
            new([Oven with { Capacity = 0.3m }], [new("A", Bake()) { Size = 0.1m }, new("B", Bake()) { Size = size }]);
        Accepts(With(0.2m), Load("oven", 5, 15, "A", "B"));
        var violation = Rejects(ViolationKind.Capacity, With(0.21m), Load("oven", 5, 15, "A", "B"));
        Assert.Equal("The batch on \"oven\" at 5 (jobs \"A\", \"B\") holds 0.31, but the capacity is 0.3.", violation.Message);
        Assert.Equal(("A", "oven", 5m), (violation.Job, violation.Machine, violation.Time));
    }

    [Fact]
    public void Each_dimension_limits_a_batch_and_a_steps_size_overrides_the_jobs()
    {
        var oven = Oven with { Capacity = new(("kg", 100), ("trays", 3)) };
        var small = new Job("A", Bake()) { Size = new(("kg", 10), ("trays", 2)) };
        var weightOnly = new Job("B", Bake() with { Size = new(("kg", 90)) }) { Size = small.Size };
        Accepts(new([oven], [small, weightOnly]), Load("oven", 0, 10, "A", "B"));
        var violation = Rejects(ViolationKind.Capacity, new([oven], [small, small with { Id = "B" }]), Load("oven", 0, 10, "A", "B"));
        Assert.Contains("4 trays", violation.Message);
    }

    [Fact]
    public void A_machine_without_a_capacity_takes_one_operation() =>
        Rejects(ViolationKind.Capacity, new([new("oven")], [new("A", Bake()), new("B", Bake())]), Load("oven", 0, 10, "A", "B"));
}

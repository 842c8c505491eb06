using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

/// <summary>Times per piece, pauses, holds, temperatures, minimum loads, links and the running cost.</summary>
public sealed class ShopRuleTests
{
    private static readonly Machine Bench = Oven with { Pauses = true, Available = [new(0, 8), new(24, 30), new(30, 32), new(48, 56)] };

    [Fact]
    public void The_pieces_of_all_members_add_to_the_longest_duration()
    {
        static Job Pieces(string id, decimal duration, decimal quantity) =>
            new(id, new Operation(new Placement("oven", duration) { PerPiece = 2 })) { Quantity = quantity };
        var problem = new Problem([Oven], [Pieces("A", 5, 3), Pieces("B", 0, 4)]);

        Accepts(problem, Load("oven", 0, 19, "A", "B"));
        Assert.EndsWith(
            "must last 19, which is 5 for its longest member and 14 for the pieces.",
            Rejects(ViolationKind.Duration, problem, Load("oven", 0, 11, "A", "B")).Message);
    }

    [Fact]
    public void Work_and_setups_stop_while_a_machine_pauses()
    {
        var problem = new Problem(
            [Bench with { InitialFamily = "x" }], [new("A", Bake(10, "y"))], setups: [new("x", "y") { Time = 3 }]);

        // The setup takes 6 to 8 and 24 to 25, and the work 25 to 32 and 48 to 51.
        var report = Check(problem, Load("oven", 25, 51, "A"));

        Assert.Empty(report.Violations);
        Assert.Equal((6, 10, 51), (report.Batches[0].SetupStart, report.Batches[0].Work, report.Batches[0].WorkEnd));
        Assert.Equal(10, report.Terms[Term.BusyTime]);
        Rejects(ViolationKind.Duration, problem, Load("oven", 25, 52, "A"));
        Assert.Contains("starts while", Rejects(ViolationKind.Availability, problem, Load("oven", 8, 50, "A")).Message);
        Assert.EndsWith("while the machine is closed.", Rejects(ViolationKind.Availability, problem, Load("oven", 6, 48, "A")).Message);
        Assert.Contains("has not been open", Rejects(ViolationKind.Availability, problem, Load("oven", 2, 28, "A")).Message);
    }

    [Fact]
    public void A_setup_before_a_pause_must_not_reach_into_the_batch_before()
    {
        var problem = new Problem([Bench], [new("A", Bake(7, "x")), new("B", Bake(2, "y"))], setups: [new("x", "y") { Time = 3 }]);

        Accepts(problem, Load("oven", 0, 7, "A"), Load("oven", 26, 28, "B"));
        Assert.EndsWith(
            "which would have to begin at 6, but the machine is not free before 7.",
            Rejects(ViolationKind.Setup, problem, Load("oven", 0, 7, "A"), Load("oven", 25, 27, "B")).Message);
    }

    [Fact]
    public void A_held_batch_may_end_late_but_its_stay_is_still_limited()
    {
        var problem = new Problem([Oven with { Holds = true, Power = 2 }], [new("A", Bake() with { MaxDuration = 30 })]);

        var report = Check(problem, Load("oven", 5, 35, "A"));

        Assert.Empty(report.Violations);
        Assert.Equal((10, 15, 20), (report.Terms[Term.BusyTime], report.Batches[0].WorkEnd, report.Terms[Term.RunningCost]));
        Rejects(ViolationKind.MaxDuration, problem, Load("oven", 5, 36, "A"));
        Assert.Contains("must last at least 10", Rejects(ViolationKind.Duration, problem, Load("oven", 5, 14, "A")).Message);
    }

    [Fact]
    public void A_set_point_must_suit_every_member_and_the_machine()
    {
        Problem Pair(TemperatureRange one, TemperatureRange? other) => new(
            [Oven with { Temperature = new(200, 900) }],
            [new("A", Bake() with { Temperature = one }), new("B", Bake() with { Temperature = other })]);
        var both = Load("oven", 0, 10, "A", "B");

        Assert.Equal(860, Check(Pair(new(840, 860), new(860, 880)), both).Batches[0].SetPoint);
        Assert.Equal(200, Check(Pair(new(100, 300), null), both).Batches[0].SetPoint);
        Accepts(Pair(new(840, 860), new(860, 880)), both);
        Assert.EndsWith(
            "tolerates a temperature of at most 860, but job \"B\" step 1 in its batch needs 861.",
            Rejects(ViolationKind.Temperature, Pair(new(840, 860), new(861, 880)), both).Message);
        Assert.EndsWith("reaches only 900.", Rejects(ViolationKind.Temperature, Pair(new(901), null), both).Message);
        Assert.EndsWith("no cooler than 200.", Rejects(ViolationKind.Temperature, Pair(new(199), null), both).Message);
    }

    [Fact]
    public void A_ramp_counts_only_between_two_set_points_and_only_if_it_outlasts_the_listed_setup()
    {
        var oven = Oven with { InitialTemperature = 20, Heating = 0.25m, Cooling = 0.5m };
        Job At(string id, decimal degrees) => new(id, Bake(10, id) with { Temperature = new(degrees) });
        var problem = new Problem(
            [oven], [At("A", 100), At("B", 80), new("C", Bake()), At("D", 500)], setups: [new("A", "B") { Time = 12 }]);
        Batch[] rest = [Load("oven", 42, 52, "B"), Load("oven", 52, 62, "C"), Load("oven", 62, 72, "D")];

        var report = Check(problem, [Load("oven", 20, 30, "A"), .. rest]);

        Assert.Empty(report.Violations);
        Assert.Equal([20, 12, 0, 0], report.Batches.Select(batch => batch.SetupTime));
        Assert.EndsWith(
            "needs 20 to heat from 20 to 100, so it cannot start before 20.",
            Rejects(ViolationKind.Setup, problem, [Load("oven", 19, 29, "A"), .. rest]).Message);
    }

    [Fact]
    public void A_forbidden_family_may_follow_only_after_another()
    {
        Job[] jobs = [new("A", Bake(10, "x")), new("B", Bake(10, "y")), new("C", Bake(10, "z"))];
        var problem = new Problem([Oven], jobs, setups: [new("x", "y") { Forbidden = true }]);

        Accepts(problem, Load("oven", 0, 10, "A"), Load("oven", 10, 20, "C"), Load("oven", 20, 30, "B"));
        Rejects(ViolationKind.ForbiddenSetup, problem, Load("oven", 0, 10, "A"), Load("oven", 90, 100, "B"), Load("oven", 100, 110, "C"));
    }

    [Fact]
    public void The_largest_minimum_load_is_a_rule_unless_the_objective_names_the_underload()
    {
        var hard = new Problem([Oven with { Capacity = 9, MinLoad = 3 }], [new("A", Bake() with { MinLoad = 5 }) { Size = 3.5m }]);
        var load = Load("oven", 0, 10, "A");

        var soft = Check(hard.WithObjective(Objective.Makespan.Then(new WeightedTerm(Term.Underload, 0))), load);

        Assert.EndsWith("holds 3.5, but its minimum load is 5.", Rejects(ViolationKind.MinLoad, hard, load).Message);
        Assert.Empty(soft.Violations);
        Assert.Equal((1.5m, 1.5m), (soft.Terms[Term.Underload], soft.Batches[0].Underload));
    }

    [Theory]
    [InlineData(9, "starts before job \"A\" step 1 ends at 10, but a link makes it wait for that.")]
    [InlineData(11, "starts 1 after job \"A\" step 1 ends, but a link makes it wait at least 2.")]
    [InlineData(12, null)]
    [InlineData(15, null)]
    [InlineData(16, "starts 6 after job \"A\" step 1 ends, but a link lets it wait at most 5.")]
    public void A_link_limits_the_wait_on_both_sides(int start, string fault)
    {
        var problem = new Problem(new ProblemParts
        {
            Machines = [Oven, new("saw")],
            Jobs = [new("A", Bake()), new("B", new Operation("saw", 1))],
            Links = [new(new("A"), new("B")) { MinWait = 2, MaxWait = 5 }],
        });

        var violation = Check(problem, Load("oven", 0, 10, "A"), Load("saw", start, start + 1, "B")).Violations.SingleOrDefault();

        Assert.Equal(fault is null ? null : $"Job \"B\" step 1 on \"saw\" at {start} {fault}", violation?.Message);
    }

    [Fact]
    public void Energy_is_paid_for_the_open_time_at_each_price_and_rounded_once()
    {
        var problem = new Problem(new ProblemParts
        {
            Machines = [Bench with { Power = 10, LoadCost = 100 }],
            Jobs = [new("A", Bake(4)), new("B", Bake(2)), new("C", Bake(1))],
            Tariff = [new(0, 3), new(7, -1), new(20, 1)],
            PricedTime = 60,
            Objective = Objective.Minimize(new WeightedTerm(Term.RunningCost, 3)),
        });

        // A pays 3 - 1 + 1 + 1 = 4, B 2 and C 1, each times 10 / 60.
        var report = Check(problem, Load("oven", 6, 26, "A"), Load("oven", 26, 28, "B"), Load("oven", 28, 29, "C"));

        Assert.Equal([100.666666667m, 100.333333333m, 100.166666667m], report.Batches.Select(batch => batch.RunningCost));
        Assert.Equal((301.166666667m, 903.5m), (report.Terms[Term.RunningCost], report.Levels[0]));
    }
}

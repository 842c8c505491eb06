using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Timetables;
using Kiln.Solving;

namespace Kiln.Tests.Instances;

/// <summary>The shop-floor rules in whole numbers.</summary>
public sealed class ShopRuleInstanceTests
{
    private static readonly Machine Oven = new("oven") { Capacity = 100 };
    private static readonly Operation Bake = new("oven", 10);

    [Fact]
    public void A_tick_divides_the_time_of_the_pieces_and_of_every_ramp()
    {
        Operation hot = new(new Placement("oven", 10) { PerPiece = 0.5m }) { Temperature = new(860, 875) };
        Job[] jobs = [new("A", hot) { Quantity = 3 }, new("B", Bake with { Temperature = new(840) })];

        var instance = new Problem([Oven with { Heating = 0.01m, Cooling = 0.02m }], jobs).Instance;

        // The pieces take 1.5, and the 20 degrees between the set points 0.2 or 0.4.
        var (high, low) = (instance.Operations[0].Temperatures.Lowest, instance.Operations[1].Temperatures.Lowest);
        Assert.Equal(0.1m, instance.Tick);
        Assert.Equal((115, 15), (instance.Operations[0].DurationOn(0), instance.Operations[0].PieceTimeOn(0)));
        Assert.Equal(2, instance.Machines[0].Changeover(Instance.NoFamily, low, Instance.NoFamily, high).Time);
        Assert.Equal(4, instance.Machines[0].Changeover(Instance.NoFamily, high, Instance.NoFamily, low).Time);
        Assert.Equal(Rules.PerPiece | Rules.Temperatures | Rules.Ramps, instance.Rules);
    }

    [Fact]
    public void A_machine_is_out_of_reach_if_it_is_too_cold_or_the_pieces_take_too_long_there()
    {
        Machine[] machines = [new("cool") { Temperature = new(0, 500) }, new("slow"), new("right")];
        Operation step = new(new("cool", 1), new("slow", 1) { PerPiece = 2 }, new("right", 1) { PerPiece = 1 })
        {
            Temperature = new(501),
            MaxDuration = 6,
        };

        Assert.Equal([2], new Problem(machines, [new("A", step) { Quantity = 5 }]).Instance.Operations[0].Machines);
    }

    [Fact]
    public void Three_thirds_of_an_order_fill_exactly_what_the_whole_order_fills()
    {
        var whole = new Problem([Oven], [new("A", Bake) { Size = 100, Quantity = 3, MinLot = 1 }]);

        var instance = Split(whole, 1, 1, 1).Instance;

        Assert.Equal(["A#1", "A#2", "A#3"], instance.Problem.Jobs.Select(job => job.Id));
        Assert.Equal(instance.Machines[0].Capacity[0], instance.Operations.Sum(operation => operation.Size[0]));
        Assert.Equal([[0, 1, 2]], instance.Orders);
        Assert.Equal(instance.Problem.Jobs.Select(job => new JobLot(job.Id, "A", 1)), new Plan(instance, []).ToSchedule().Lots);
    }

    [Fact]
    public void Shares_with_too_many_denominators_are_rounded_up_instead_of_refused()
    {
        int[] quantities = [101, 103, 107, 109, 113, 127, 131, 137];
        var whole = new Problem([Oven], quantities.Select(pieces => new Job($"{pieces}", Bake) { Size = 100, Quantity = pieces }));

        var split = Lots.Split(whole, quantities.ToDictionary(pieces => $"{pieces}", pieces => new decimal[] { 1, pieces - 1 }));

        // 100 / 101 = 0.990099009...
        Assert.True(split.Scale.Units.Sizes.RoundsShares);
        Assert.Equal(0.9901m, split.Scale.Units.Sizes.ToAmount(split.Instance.Operations[0].Size[0], dimension: 0));
        Assert.Contains("rounded up", Assert.Single(Caveats.OfProof(split.Instance, new Incumbent(split.Instance).BestSoFar)));
    }

    [Fact]
    public void A_lot_is_not_given_the_name_of_another_job()
    {
        var whole = new Problem([Oven], [new("A", Bake) { Quantity = 2 }, new("A#1", Bake)]);

        Assert.Equal(["A#2", "A#3", "A#1"], Split(whole, 1, 1).Jobs.Select(job => job.Id));
        Assert.Equal(["A", "A#1"], Split(Split(whole, 1, 1), 2).Jobs.Select(job => job.Id));
    }

    [Fact]
    public void A_link_binds_each_lot_to_itself_within_an_order_and_to_every_lot_of_another()
    {
        var whole = new Problem(new ProblemParts
        {
            Machines = [Oven],
            Jobs = [new("B", Bake), new("A", Bake, Bake, Bake) { Quantity = 2 }],
            Links = [new(new("A", 1), new("A", 3)) { MaxWait = 30 }, new(new("A"), new("B")) { MinWait = 20 }],
        });

        var instance = Split(whole, 1, 1).Instance;

        // B is operation 0, and the lots are 1 to 3 and 4 to 6. A tick is 10.
        Assert.Equal([new(3, 0, 2, Instance.Never), new Arc(6, 0, 2, Instance.Never)], instance.Precedences.Into(0).ToArray());
        Assert.Equal([new(5, 6, 0, Instance.Never), new Arc(4, 6, 0, 3)], instance.Precedences.Into(6).ToArray());
        Assert.Equal([1, 2, 0], new JobLinks(instance).WithAwaitedFirst([0, 1, 2]));
    }

    [Fact]
    public void Jobs_that_wait_for_each_other_at_different_steps_still_have_an_order()
    {
        var problem = new Problem(new ProblemParts
        {
            Machines = [Oven],
            Jobs = [new("A", Bake, Bake), new("B", Bake)],
            Links = [new(new("A", 1), new("B")), new(new("B"), new("A", 2))],
        });

        Assert.Equal([1, 0], new JobLinks(problem.Instance).WithAwaitedFirst([0, 1]));
    }

    [Fact]
    public void Periods_of_a_resource_add_up_and_are_rounded_down_to_what_is_needed()
    {
        var problem = new Problem(new ProblemParts
        {
            Machines = [Oven with { Needs = [new("power") { Amount = 200 }] }],
            Jobs = [new("A", Bake)],
            Resources = [new("power", new SupplyPeriod(10, 40, 300), new SupplyPeriod(20, 50, 300))],
        });

        Assert.Equal([(0, 0), (1, 1), (2, 3), (4, 1), (5L, 0L)], problem.Instance.Resources[0].Supply);
    }

    [Fact]
    public void The_horizon_leaves_room_for_every_wait_that_a_rule_can_cause()
    {
        var plain = new ProblemParts { Machines = [Oven], Jobs = [new("A", Bake), new("B", Bake)], Resources = [new("crew", 1)] };
        decimal Horizon(ProblemParts parts) => new Problem(parts).Instance is var instance ? instance.ToTime(instance.Horizon) : 0;
        var priced = plain with { Machines = [Oven with { Power = 1 }], Tariff = [new(0, 2), new(70, 1), new(90, 1)] };
        MachineNeed unloading = new("crew") { During = NeedPeriod.Last, Time = 4 };

        Assert.Equal(20, Horizon(plain));
        Assert.Equal(20 + 7, Horizon(plain with { Links = [new(new("A"), new("B")) { MinWait = 7 }] }));
        Assert.Equal(50 + 20, Horizon(plain with { Resources = [new("crew", new SupplyPeriod(50, null, 1))] }));
        Assert.Equal(20 + 3, Horizon(plain with { Jobs = [new("A", Bake) { Needs = [new("crew") { After = 3 }] }, new("B", Bake)] }));
        Assert.Equal(20 + (2 * 4), Horizon(plain with { Machines = [Oven with { Holds = true, Needs = [unloading] }] }));
        Assert.Equal(20, Horizon(priced));
        Assert.Equal(70 + 20, Horizon(priced with { Objective = Objective.Minimize(Term.RunningCost) }));
        Assert.Equal((80 * 2) + 10, Horizon(plain with
        {
            Machines = [Oven with { InitialTemperature = 20, Heating = 2 }],
            Jobs = [new("A", Bake with { Temperature = new(100) })],
        }));
    }

    [Fact]
    public void A_pin_on_a_machine_that_pauses_ends_when_all_its_pieces_are_done()
    {
        var bench = Oven with { Pauses = true, Available = [new(0, 5), new(5, 8), new(20, 40)] };
        Operation step = new(new Placement("oven", 4) { PerPiece = 1 });
        Job[] jobs = [new("A", step) { Quantity = 2 }, new("B", step) { Quantity = 3 }];

        var instance = new Problem([bench], jobs, pinned: [new("oven", 2, new("A", 1), new("B", 1))]).Instance;

        // The work is 4 + 2 + 3, of which 6 is done by 8.
        Assert.Equal(23, instance.Pins[0].End);
    }

    [Fact]
    public void A_plan_costs_exactly_what_the_checker_finds_at_every_level()
    {
        var random = new Random(15);
        for (var round = 0; round < 300; round++)
        {
            var instance = DrawProblem(random).Instance;
            var plan = DrawPlan(random, instance);

            var report = Checker.Check(instance.Problem, plan.ToSchedule());

            Assert.Empty(report.Violations);
            Assert.Equal(report.Levels, instance.Levels.Zip(plan.Costs, (level, cost) => level.ToValue(cost)));
            Assert.All(instance.Levels.Zip(plan.Costs), pair => Assert.InRange(pair.Second, -pair.First.Ceiling, pair.First.Ceiling));
        }
    }

    private static Problem Split(Problem problem, params decimal[] quantities) =>
        Lots.Split(problem, new Dictionary<string, decimal[]> { ["A"] = quantities });

    /// <summary>Any of its jobs may share a batch, so that every grouping gives a valid plan.</summary>
    private static Problem DrawProblem(Random random)
    {
        decimal Tenths(int most) => random.Next(most * 10) / 10m;
        Job Order(string id) => new(id, new Operation(new Placement("all", 1 + Tenths(3)) { PerPiece = Tenths(1) })
        {
            Temperature = random.Next(3) == 0 ? null : new(random.Next(-5, 9), 9),
            MinLoad = random.Next(3) == 0 ? new Amount(("trays", Tenths(9))) : null,
        })
        {
            Quantity = 7,
            Size = new(("kg", Tenths(9)), ("trays", random.Next(5))),
            Due = Tenths(9),
            DesiredStart = Tenths(9),
            Weight = Tenths(3),
        };

        var oven = new Machine("oven") { Group = "all", Capacity = new(("kg", 99)), MinLoad = new(("kg", Tenths(9))), Heating = Tenths(1) };
        var sums = Enumerable.Range(0, 4).Select(_ => new WeightedTerm[] { new((Term)random.Next(Terms.Count), Tenths(3)) });
        var whole = new Problem(new ProblemParts
        {
            Machines =
            [
                oven with { Holds = true, Staffed = [new(0, 2), new(6, 7), new(11, null)], Power = Tenths(5), InitialTemperature = 0 },
                oven with { Id = "bench", Pauses = true, Available = [new(1, 3), new(5, 8), new(9, null)], Power = 1, LoadCost = 0.7m },
            ],
            Jobs = [Order("A"), Order("B"), Order("C")],
            Tariff = [new(0, Tenths(2) - 1), new(2.5m, Tenths(2) - 1), new(6, Tenths(2) - 1)],
            PricedTime = 60,
            Objective = sums.Aggregate(
                Objective.Minimize(new(Term.RunningCost, 1), new(Term.Underload, 0.5m), new(Term.Makespan, Tenths(1))),
                (objective, sum) => objective.Then(sum)),
        });
        return Split(whole, 1, 2, 4);
    }

    private static Plan DrawPlan(Random random, Instance instance)
    {
        var batches = new List<PlannedBatch>();
        foreach (var (index, machine) in instance.Machines.Index())
        {
            var free = 0L;
            var setPoint = machine.InitialSetPoint;
            var own = Enumerable.Range(0, instance.Operations.Length).Where(operation => operation % instance.Machines.Length == index);
            foreach (var members in own.GroupBy(_ => random.Next(3)).Select(group => group.ToArray()))
            {
                var summary = BatchSummary.Of(instance.Operations, index, members);
                var setup = machine.Changeover(Instance.NoFamily, setPoint, Instance.NoFamily, summary.SetPointOn(machine)).Time;
                var start = Calendar.EarliestStart(machine, Calendar.AfterSetup(machine, free, setup), setup, summary.Duration);
                free = Calendar.End(machine, start, summary.Duration);
                setPoint = summary.SetPointOn(machine);
                batches.Add(new PlannedBatch(index, start, free, members));
            }
        }

        return new Plan(instance, batches);
    }
}

using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public sealed class ResourceRuleTests
{
    private static readonly MachineNeed Crew = new("crew");

    [Fact]
    public void A_machine_holds_each_need_for_its_part_of_the_batch_and_only_while_it_is_open()
    {
        var bench = Oven with
        {
            Pauses = true,
            Available = [new(0, 4), new(10, 14), new(20, 30)],
            InitialFamily = "x",
            Needs =
            [
                Crew with { During = NeedPeriod.Setup },
                Crew with { During = NeedPeriod.First, Time = 1, Amount = 2 },
                Crew with { During = NeedPeriod.Last, Time = 3, Amount = 3 },
                new("power"),
            ],
        };
        var problem = new Problem(new ProblemParts
        {
            Machines = [bench],
            Jobs = [new("A", Bake(5, "y"))],
            Setups = [new("x", "y") { Time = 2 }],
            Resources = [new("crew", 3), new("power", 1)],
        });

        var report = Check(problem, Load("oven", 11, 22, "A"));

        Assert.Empty(report.Violations);
        Assert.Equal(
            ["crew 3-4: 1", "crew 10-11: 1", "crew 11-12: 2", "crew 13-14: 3", "crew 20-22: 3", "power 11-14: 1", "power 20-22: 1"],
            report.ResourceUses.Select(use => $"{use.Resource} {use.From}-{use.To}: {use.Amount}"));
    }

    [Fact]
    public void One_crew_loads_two_ovens_in_turn()
    {
        var oven = Oven with { Needs = [Crew with { During = NeedPeriod.First, Time = 3 }] };
        var problem = new Problem(new ProblemParts
        {
            Machines = [oven, oven with { Id = "other" }],
            Jobs = [new("A", Bake()), new("B", new Operation("other", 10))],
            Resources = [new("crew", 1)],
        });

        Accepts(problem, Load("oven", 0, 10, "A"), Load("other", 3, 13, "B"));
        Assert.Equal(
            "The batch on \"other\" at 2 (job \"B\") needs 1 of \"crew\" at 2, when there is 1 and 1 is already held by machine \"oven\".",
            Rejects(ViolationKind.Resource, problem, Load("oven", 0, 10, "A"), Load("other", 2, 12, "B")).Message);
    }

    [Fact]
    public void A_job_holds_its_fixture_through_its_waits_and_the_time_after()
    {
        Job Mounted(string id) => new(id, Bake(), Bake(), Bake()) { Needs = [new("rack") { FromStep = 2, After = 5 }] };
        var problem = new Problem(new ProblemParts
        {
            Machines = [Oven],
            Jobs = [Mounted("A"), Mounted("B")],
            Resources = [new("rack", 1)],
        });
        Batch[] first =
            [Load("oven", 0, 10, "A", "B"), Load("oven", 10, 20, "A/2"), Load("oven", 40, 50, "A/3"), Load("oven", 70, 80, "B/3")];

        Accepts(problem, [.. first, Load("oven", 55, 65, "B/2")]);
        Assert.Equal("B", Rejects(ViolationKind.Resource, problem, [.. first, Load("oven", 54, 64, "B/2")]).Job);
        Rejects(ViolationKind.Resource, problem, [.. first, Load("oven", 20, 30, "B/2")]);
    }

    [Fact]
    public void Periods_add_up_and_a_use_must_not_outlast_them()
    {
        var problem = new Problem(new ProblemParts
        {
            Machines = [Oven with { Needs = [Crew with { Amount = 2 }] }],
            Jobs = [new("A", Bake())],
            Resources = [new("crew", new SupplyPeriod(0, 15, 1), new SupplyPeriod(5, null, 1))],
        });

        Accepts(problem, Load("oven", 5, 15, "A"));
        Assert.EndsWith("at 4, when there is 1.", Rejects(ViolationKind.Resource, problem, Load("oven", 4, 14, "A")).Message);
        Assert.EndsWith("at 15, when there is 1.", Rejects(ViolationKind.Resource, problem, Load("oven", 6, 16, "A")).Message);
    }
}

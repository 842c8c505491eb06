using Kiln.Formats.Reports;
using Kiln.Formats.Reports.Delays;
using Kiln.Tests.Support;
using static Kiln.Formats.Tests.Reports.Reported;

namespace Kiln.Formats.Tests.Reports;

/// <summary>What a late order waited for under each shop-floor rule. The late order takes 10 on the oven, and comes first.</summary>
public class RuleDelayTests
{
    private static readonly Machine Oven = new("oven") { Capacity = 10 };
    private static readonly Machine Press = new("press");
    private static readonly Job Late = new("late", new Operation("oven", 10)) { Due = 10 };
    private static readonly Job Pressed = new("pressed", new Operation("press", 8));
    private static readonly MachineNeed Crew = new("crew");

    [Theory]
    [InlineData(NeedPeriod.Run, 8, 12)]
    [InlineData(NeedPeriod.First, 8, 12)]
    [InlineData(NeedPeriod.Last, 1, 19)]
    public void The_crew_is_named_only_for_the_starts_that_it_rules_out(NeedPeriod during, int forCrew, int heldBack)
    {
        // The press has the crew until 8. An oven that needs it for the last 3 of its 10 could have started at 1.
        var need = Crew with { During = during, Time = during == NeedPeriod.Run ? 0 : 3 };
        var parts = new ProblemParts
        {
            Machines = [Oven with { Needs = [need] }, Press with { Needs = [Crew] }],
            Jobs = [Late, Pressed],
            Resources = [new("crew", 1)],
        };

        Assert.Equal(
            [$"{heldBack} held back on oven to suit other steps or the goal", $"{forCrew} waiting for the crew on oven"],
            Reasons(parts, Load("press", 0, 8, "pressed"), Load("oven", 20, 30, "late")));
    }

    [Fact]
    public void A_load_is_not_in_its_own_way()
    {
        var parts = new ProblemParts { Machines = [Oven with { Needs = [Crew] }], Jobs = [Late], Resources = [new("crew", 1)] };

        Assert.Equal(["4 held back on oven to suit other steps or the goal"], Reasons(parts, Load("oven", 4, 14, "late")));
    }

    [Fact]
    public void A_crew_that_is_away_during_a_pause_holds_up_nothing()
    {
        // From 0 the oven would work 0-5 and 20-25, when the crew is there.
        var parts = new ProblemParts
        {
            Machines = [Oven with { Needs = [Crew], Pauses = true, Available = [new(0, 5), new(20, null)] }],
            Jobs = [Late],
            Resources = [new("crew", new SupplyPeriod(0, 5, 1), new SupplyPeriod(20, null, 1))],
        };

        Assert.Equal(
            ["15 paused outside the working hours of oven", "2 held back on oven to suit other steps or the goal"],
            Reasons(parts, Load("oven", 2, 27, "late")));
    }

    [Fact]
    public void A_fixture_is_waited_for_until_it_has_been_cleaned()
    {
        var parts = new ProblemParts
        {
            Machines = [Oven, Press],
            Jobs = [Late with { Needs = [new("mould")] }, Pressed with { Needs = [new("mould") { After = 5 }] }],
            Resources = [new("mould", 1)],
        };

        Assert.Equal(["13 waiting for the mould on oven"], Reasons(parts, Load("press", 0, 8, "pressed"), Load("oven", 13, 23, "late")));
    }

    [Fact]
    public void A_link_names_the_order_that_came_last()
    {
        var parts = new ProblemParts
        {
            Machines = [Oven, Press],
            Jobs = [Late, Pressed, Pressed with { Id = "second" }],
            Links = [new(new("pressed"), new("late")), new(new("second"), new("late")) { MinWait = 2 }],
        };

        Assert.Equal(
            ["18 waiting for the linked order second"],
            Reasons(parts, Load("press", 0, 8, "pressed"), Load("press", 8, 16, "second"), Load("oven", 18, 28, "late")));
    }

    [Fact]
    public void Heating_and_cooling_are_told_apart_from_a_listed_setup_that_takes_longer()
    {
        static Job At(string id, decimal degrees, string family) =>
            new(id, new Operation("oven", 10) { Temperature = new(degrees), Family = family }) { Due = 10 };

        // Up by 40 takes 4, down by 30 takes 6, and the last 10 up would take 1 but the change of family takes 3.
        var parts = new ProblemParts
        {
            Machines = [Oven with { InitialTemperature = 60, Heating = 0.1m, Cooling = 0.2m }],
            Jobs = [At("late", 80, "b"), At("hot", 100, "a"), At("warm", 70, "a")],
            Setups = [new("a", "b") { Time = 3 }],
        };

        Assert.Equal(
            [
                "20 behind other loads on oven", "6 waiting for oven to cool down", "4 waiting for oven to heat up",
                "3 waiting for setups on oven",
            ],
            Reasons(parts, Load("oven", 4, 14, "hot"), Load("oven", 20, 30, "warm"), Load("oven", 33, 43, "late")));
    }

    [Fact]
    public void The_minimum_load_is_named_only_until_it_is_reached()
    {
        var parts = new ProblemParts
        {
            Machines = [Oven with { MinLoad = 2 }],
            Jobs = [Late, Late with { Id = "needed", Release = 7 }, Late with { Id = "extra", Release = 9 }],
        };

        Assert.Equal(
            ["7 waiting for enough work to fill the minimum load on oven", "2 waiting for the rest of its load on oven"],
            Reasons(parts, Load("oven", 9, 19, "late", "needed", "extra")));
    }

    [Theory]
    [InlineData(Term.RunningCost, 1, "20 waiting for cheaper power on oven")]
    [InlineData(Term.RunningCost, 5, "20 held back on oven to suit other steps or the goal")]
    [InlineData(Term.Makespan, 1, "20 held back on oven to suit other steps or the goal")]
    public void Power_is_named_only_if_it_counts_and_did_get_cheaper(Term goal, int laterPrice, string reason)
    {
        var parts = new ProblemParts
        {
            Machines = [Oven with { Power = 2 }],
            Jobs = [Late],
            Tariff = [new(0, 3), new(20, laterPrice)],
            Objective = Objective.Minimize(goal),
        };

        Assert.Equal([reason], Reasons(parts, Load("oven", 20, 30, "late")));
    }

    [Fact]
    public void A_hold_and_the_pieces_of_others_are_not_taken_for_a_longer_job()
    {
        // The work is 10 and the mate's 3 pieces of 2 each. Nobody is there from 5 to 40.
        var mate = new Job("mate", new Operation(new Placement("oven", 1) { PerPiece = 2 })) { Quantity = 3 };
        var parts = new ProblemParts { Machines = [Oven with { Holds = true, Staffed = [new(0, 5), new(40, null)] }], Jobs = [Late, mate] };

        Assert.Equal(
            ["24 held in oven after the work was done", "6 spent on the other jobs' pieces in its load on oven"],
            Reasons(parts, Load("oven", 0, 40, "late", "mate")));
    }

    [Fact]
    public void A_night_in_a_paused_setup_counts_as_closed()
    {
        // The first load ends at 8. The setup of 5 takes 8-10 and 30-33.
        var parts = new ProblemParts
        {
            Machines = [Oven with { Pauses = true, Available = [new(0, 10), new(30, null)] }],
            Jobs = [Late with { Operations = [new("oven", 10) { Family = "b" }] }, new("first", new Operation("oven", 8) { Family = "a" })],
            Setups = [new("a", "b") { Time = 5 }],
        };

        Assert.Equal(
            ["20 lost to closed or unstaffed hours on oven", "8 behind other loads on oven", "5 waiting for setups on oven"],
            Reasons(parts, Load("oven", 0, 8, "first"), Load("oven", 33, 43, "late")));
    }

    [Fact]
    public void An_order_that_smaller_lots_could_save_is_not_called_hopeless()
    {
        // Whole it takes 20, but two lots on the two saws take 10.
        var order = new Job("late", new Operation(new Placement("saw", 0) { PerPiece = 1 })) { Quantity = 20, MinLot = 5, Due = 10 };
        var problem = new Problem([new("one") { Group = "saw" }, new("two") { Group = "saw" }], [order]);

        Assert.Null(Of(problem, Load("one", 0, 20, "late")).Model.Orders[0].Alone);
    }

    [Fact]
    public void Hold_ups_and_the_shortest_route_add_up_to_the_finish_under_any_mix_of_the_rules()
    {
        var seen = new HashSet<Cause>();
        for (var seed = 0; seed < 100; seed++)
        {
            var problem = RandomProblems.Mixed(seed, jobs: 8, steps: 3);
            var result = Solver.Solve(problem, new SolveOptions { Iterations = 200, Threads = 1, Method = "search" });
            if (result.Report is not { } report)
            {
                continue;
            }

            var loaded = new LoadedProblem(problem, []).WithLotsOf(result.Schedule);
            var instance = loaded.Problem.Instance;
            var causes = new DelayCauses(loaded, report, new LaneBuilder(loaded.Problem, report));
            foreach (var (job, data) in instance.Jobs.Index())
            {
                var holdUps = causes.Of(job);
                var route = instance.Operations[data.First..(data.Last + 1)].Sum(operation => operation.Shortest + operation.MinWait);
                Assert.Equal((seed, report.Jobs[job].Completion), (seed, instance.ToTime(route) + holdUps.Sum(holdUp => holdUp.Time)));
                seen.UnionWith(holdUps.Select(holdUp => holdUp.Cause));
            }
        }

        Assert.Superset(new HashSet<Cause> { Cause.Resource, Cause.LinkedJob, Cause.Pause, Cause.Hold, Cause.OtherPieces }, seen);
    }

    private static string[] Reasons(ProblemParts parts, params Batch[] batches) =>
        [.. Of(new Problem(parts), batches).Model.Orders[0].HoldUps.Select(holdUp => $"{holdUp.Amount} {holdUp.Text}")];
}

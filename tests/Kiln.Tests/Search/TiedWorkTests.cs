using Kiln.Running;
using Kiln.Search;
using Kiln.Search.Timetables;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Search;

/// <summary>Shops in which no step can move without others. A search that moves one step at a time fails each of these by far.</summary>
public sealed class TiedWorkTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_full_week_with_nights_and_a_waiting_limit_is_planned_as_well_as_it_was_planted(int seed)
    {
        var (problem, schedule) = HardeningWeek.Create(seed);
        var planted = Checker.Check(problem, schedule);
        Assert.Empty(planted.Violations);

        var result = Runs.Search(problem, 2_000_000);

        Assert.True(result.Objective <= planted.Levels[0], $"{result.Objective} against {planted.Levels[0]}");
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void The_same_week_with_deadlines_gets_a_plan(int seed) =>
        Assert.NotNull(Runs.Search(HardeningWeek.Create(seed, hasDeadlines: true).Problem, 1_000_000).Schedule);

    [Fact]
    public void A_job_that_is_pinned_late_and_finds_no_room_before_its_pin_is_left_out()
    {
        var problem = new Problem(
            [Saw, Oven()],
            [new Job("A", Cut(6), Bake(2)) { Due = 1 }, new Job("B", Cut(6), Bake(2)) { Due = 1 }],
            Objective.Minimize(new WeightedTerm(Term.TotalTardiness, 1)),
            pinned: [new PinnedBatch("oven", 8, new JobStep("A", 2)), new PinnedBatch("oven", 10, new JobStep("B", 2))]);
        var search = new TimetableSearch(new(problem.Instance), SearchGoal.ForLevel(problem.Instance, 0), new Rng(1));
        search.Load([]);

        search.Walk(temperature: 1, moves: 5_000, work: long.MaxValue / 4);

        Assert.Equal(1, search.Faults);
    }

    [Theory]
    [InlineData(Flow.Free, 0)]
    [InlineData(Flow.SameOrder, null)]
    public void A_line_comes_close_to_an_order_in_which_no_machine_ever_waits(Flow flow, int? maxWait)
    {
        // Job j takes beats[j + s] at station s. In the order of their numbers the jobs move on in step, and the line takes all the beats.
        const int Jobs = 60, Stations = 6;
        var random = new Random(1);
        int[] beats = [.. Enumerable.Range(0, Jobs + Stations - 1).Select(_ => random.Next(1, 100))];
        var jobs = Enumerable.Range(0, Jobs).Select(job => new Job($"J{job}", [.. Enumerable.Range(0, Stations).Select(station =>
            new Operation($"M{station}", beats[job + station]) { MaxWait = station == 0 ? null : maxWait })]));
        var machines = Enumerable.Range(0, Stations).Select(station => new Machine($"M{station}"));

        var result = Runs.Search(new Problem(machines, jobs.OrderBy(_ => random.Next()), flow: flow), 1_500_000);

        Assert.InRange(result.Objective.Value, 0, 1.03m * beats.Sum());
    }

    [Theory]
    [InlineData(Flow.Free)]
    [InlineData(Flow.SameBatches)]
    [InlineData(Flow.SameOrder)]
    public void A_first_plan_respects_pins_in_the_middle_of_a_route(Flow flow)
    {
        Job Route(int number) => new($"J{number}", Bake(10), new Operation("second", 10) { MaxWait = 5 }, new Operation("third", 10));
        var pins = Enumerable.Range(0, 5).Select(pin =>
            new PinnedBatch("second", 33 + (47 * pin), new JobStep($"J{2 * pin}", 2), new JobStep($"J{(2 * pin) + 1}", 2)));
        var problem = new Problem(
            [Oven(3), Oven(3, "second"), Oven(3, "third")], Enumerable.Range(0, 60).Select(Route), flow: flow, pinned: pins);

        Assert.NotNull(Runs.Search(problem, iterations: 0).Schedule);
    }

    [Fact]
    public void A_search_without_a_plan_or_a_proof_uses_its_whole_time()
    {
        // Each job fits alone, but whichever runs second needs a setup and is then too late. Only an exact model proves that.
        Job[] jobs = [new("A", Bake(4, "a"), Cut(1)) { Deadline = 10 }, new("B", Bake(4, "b"), Cut(1)) { Deadline = 10 }];
        Setup[] setups = [new("a", "b") { Time = 5 }, new("b", "a") { Time = 5 }];
        var options = new SolveOptions { Method = "search", TimeLimit = TimeSpan.FromSeconds(0.5) };

        var result = Solver.Solve(new Problem([Oven(), Saw], jobs, setups: setups), options);

        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Contains(result.Reasons, reason => reason.StartsWith("The time ran out", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("search")]
    public void Among_plans_that_are_all_on_time_the_one_with_fewest_loads_and_setups_wins(string method)
    {
        // Each job could run as soon as it is released, alone. Waiting makes one load of each family, with one setup between them.
        var jobs =
            Enumerable.Range(0, 16).Select(job => new Job($"J{job}", Bake(5, job % 2 == 0 ? "a" : "b")) { Release = 20 * job, Due = 999 });
        var problem = new Problem(
            [Oven()], jobs, Objective.Minimize(Term.TotalTardiness), [new("a", "b") { Time = 3 }, new("b", "a") { Time = 3 }]);

        var result = Runs.Search(problem, 50_000, method);

        Assert.Equal(
            (SolveStatus.Optimal, 2, 3), (result.Status, result.Report.Terms[Term.BatchCount], result.Report.Terms[Term.SetupTime]));
    }
}

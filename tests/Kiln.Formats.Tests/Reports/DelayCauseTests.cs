using Kiln.Formats.Reports;
using Kiln.Formats.Reports.Delays;
using Kiln.Tests.Support;
using static Kiln.Formats.Tests.Reports.Reported;

namespace Kiln.Formats.Tests.Reports;

public class DelayCauseTests
{
    private static readonly Machine Oven = new("oven") { Capacity = 2 };
    private static readonly Job Late = new("late", new Operation("oven", 10) { Family = "b" }) { Due = 12 };

    [Fact]
    public void A_queue_is_told_apart_from_its_setups_and_nights()
    {
        // Ready at 2. The oven runs 0-20 and 45-50, is closed 20-40, and sets up 40-45 and 50-53.
        var oven = Oven with { Available = [new(0, 20), new(40, null)] };
        Job[] jobs = [Late with { Release = 2 }, Other("x", 20, "a"), Other("y", 5, "c")];
        var problem = new Problem([oven], jobs, setups: [new("a", "c") { Time = 5 }, new("c", "b") { Time = 3 }]);
        var order = Of(problem, Load("oven", 0, 20, "x"), Load("oven", 45, 50, "y"), Load("oven", 53, 63, "late")).Model.Orders[0];

        Assert.Equal([(Cause.Machine, 18 + 5), (Cause.ClosedHours, 20), (Cause.Setup, 5 + 3), (Cause.Release, 2)], Amounts(order));
        Assert.Equal("behind other loads on oven", order.HoldUps[0].Text);
        Assert.Null(order.Alone);
    }

    [Fact]
    public void A_batch_mate_costs_its_arrival_and_its_longer_run()
    {
        var problem = new Problem([Oven], [Late, Other("mate", 14, "b") with { Release = 7 }]);
        var order = Of(problem, Load("oven", 7, 21, "late", "mate")).Model.Orders[0];

        Assert.Equal([(Cause.BatchMates, 7), (Cause.LongerMate, 4)], Amounts(order));
    }

    [Fact]
    public void Open_time_that_is_too_short_counts_as_closed_and_rules_out_being_on_time()
    {
        var problem = new Problem([Oven with { Available = [new(0, 8), new(30, null)] }], [Late]);
        var order = Of(problem, Load("oven", 30, 40, "late")).Model.Orders[0];

        Assert.Equal([(Cause.ClosedHours, 30)], Amounts(order));
        Assert.EndsWith("cannot finish before 40.", order.Alone, StringComparison.Ordinal);
    }

    [Fact]
    public void Idling_is_blamed_on_a_pin_only_where_there_is_one()
    {
        var batch = Load("oven", 6, 16, "late");
        var pinned = new Problem([Oven], [Late], pinned: [new("oven", 6, batch.Operations)]);

        Assert.Equal([(Cause.Pin, 6)], Amounts(Of(pinned, batch).Model.Orders[0]));
        Assert.Equal([(Cause.HeldBack, 6)], Amounts(Of(new Problem([Oven], [Late]), batch).Model.Orders[0]));
    }

    [Fact]
    public void Hold_ups_and_the_shortest_route_add_up_to_the_finish_under_the_rules_of_version_1()
    {
        var seen = new HashSet<Cause>();
        for (var seed = 0; seed < 80; seed++)
        {
            var problem = RandomProblems.Mixed(seed, jobs: 14, steps: 3, RandomProblems.Version1Rules);
            var result = Solver.Solve(problem, new SolveOptions { Iterations = 200, Threads = 1, Method = "search" });
            var (loaded, instance) = (new LoadedProblem(problem, []), problem.Instance);
            var model = ReportBuilder.Build(loaded, result);
            foreach (var (job, data) in instance.Jobs.Index().Take(model.Jobs.Count))
            {
                var holdUps = new DelayCauses(loaded, result.Report, new LaneBuilder(problem, result.Report)).Of(job);
                var route = instance.Operations[data.First..(data.Last + 1)].Sum(operation => operation.Shortest + operation.MinWait);
                Assert.Equal((seed, model.Jobs[job].Finish), (seed, instance.ToTime(route) + holdUps.Sum(holdUp => holdUp.Time)));
                seen.UnionWith(holdUps.Select(holdUp => holdUp.Cause));
            }
        }

        Assert.Equal(Enum.GetValues<Cause>().Where(cause => cause is not Cause.Replan and <= Cause.HeldBack), seen.Order());
    }

    private static Job Other(string id, decimal duration, string family) => new(id, new Operation("oven", duration) { Family = family });

    private static (Cause, decimal)[] Amounts(Order order) => [.. order.HoldUps.Select(holdUp => (holdUp.Cause, holdUp.Time))];
}

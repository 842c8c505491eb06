using Kiln.Formats;

namespace Kiln.Library.Tests;

public class ValueTests
{
    [Fact]
    public void Values_compare_by_content()
    {
        AssertByContent(n => new Job("A", new Operation("oven", 1), new Operation(new Placement("oven", n))));
        AssertByContent(n => new Job("A", new Operation("oven", 1)) { Size = new Amount(("kg", 1), ("trays", n)) });
        AssertByContent(n => new Machine("oven") { Available = [new(0, n)] });
        AssertByContent(n => new Machine("oven") { Staffed = n == 1 ? [] : null });
        AssertByContent(n => new PinnedBatch("oven", 0, new JobStep("A", n)));
        AssertByContent(n => new Schedule(new Batch("oven", 0, 1, new JobStep("A", n))));
        AssertByContent(n => Objective.Makespan.Then(new WeightedTerm(Term.BatchCount, n)));
        Assert.Equal(new Amount(("kg", 1), ("trays", 2)), new Amount(("trays", 2.0m), ("kg", 1)));
        Assert.NotEqual(new Amount(("kg", 1)), new Amount(1));
    }

    [Fact]
    public void Values_print_their_contents()
    {
        Assert.Equal("oven -0.5 to 2: A step 1, B step 2", new Batch("oven", -0.5m, 2, [new("A", 1), new("B", 2)]).ToString());
        Assert.Equal("makespan > batchCount=0.5", Objective.Makespan.Then(new WeightedTerm(Term.BatchCount, 0.5m)).ToString());
    }

    [Fact]
    public void A_result_prints_its_verdict_and_a_problem_warns_of_slips()
    {
        var job = new Job("A", new Operation("oven", 1.5m) { Family = "temper" });
        var problem = new Problem([new("oven")], [job], setups: [new("temper", "tempre")]);

        Assert.Equal("Optimal: objective 1.5, bound 1.5", Solver.Solve(problem).ToString());
        Assert.StartsWith("Infeasible: Job A cannot", Solver.Solve(new([new("oven")], [job with { Deadline = 1 }])).ToString());
        Assert.Equal("setups[0].to", Assert.Single(problem.FindWarnings()).Path);
    }

    [Fact]
    public void A_date_in_UTC_is_that_instant_and_any_other_a_reading_of_the_clock()
    {
        var noon = new DateTime(2027, 3, 1, 12, 0, 0, DateTimeKind.Utc);
        var shop = LoadedProblem.From(new Problem([], []), TimeUnit.Hours, noon, "Europe/Berlin");
        var orders = new MemoryStream("Job,Duration\nA,5\n"u8.ToArray());
        var read = ProblemFile.Read(orders, "a.csv", new() { Machines = 1, Capacity = 1, PlanStart = noon, TimeZone = "Europe/Berlin" });

        Assert.Equal(("2027-03-01 13:00", "2027-03-01 13:00"), (shop.FormatTime(0), read.FormatTime(0)));
        Assert.Equal((0, -1), (shop.Clock.ToTime(noon), shop.Clock.ToTime(new DateTime(2027, 3, 1, 12, 0, 0))));
    }

    [Fact]
    public void Inputs_are_copied()
    {
        var jobs = new List<Job> { new("A", new Operation("oven", 1)) };
        var words = new Dictionary<string, string> { ["alpha"] = "1" };
        var (problem, solve, read) =
            (new Problem([new("oven")], jobs), new SolveOptions { Settings = words }, new ReadOptions { Columns = words });

        jobs.Clear();
        words.Clear();

        Assert.Equal((1, 1, 1), (problem.Jobs.Length, solve.Settings.Count, read.Columns.Count));
    }

    private static void AssertByContent<T>(Func<int, T> make)
    {
        Assert.True(make(1).Equals(make(1)));
        Assert.Equal(make(1).GetHashCode(), make(1).GetHashCode());
        Assert.False(make(1).Equals(make(2)));
    }
}

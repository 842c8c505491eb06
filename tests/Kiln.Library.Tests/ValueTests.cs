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

using Kiln.Generating;

namespace Kiln.Tests;

public sealed class RecipeTests
{
    public static TheoryData<string> Names => [.. Recipe.All.Select(recipe => recipe.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_seed_alone_picks_a_problem_that_has_a_schedule(string name)
    {
        Problem Make(int seed) => Recipe.Find(name).Make(seed, ("jobs", "6"));
        static decimal[] Durations(Problem problem) =>
            [.. problem.Jobs.SelectMany(job => job.Operations).Select(step => step.On[0].Duration)];

        Assert.Equal(Durations(Make(1)), Durations(Make(1)));
        Assert.NotEqual(Durations(Make(1)), Durations(Make(2)));
        Assert.NotNull(Solver.Solve(Make(1), new() { Method = "search", Iterations = 100, Threads = 1 }).Schedule);
    }

    /// <summary>Published seeds must keep their problems, on every platform and in every version.</summary>
    [Fact]
    public void A_seed_keeps_its_numbers() => Assert.Equal(
        [(291m, 312m, 249m), (261m, 150m, 63m)],
        Recipe.Find("chung").Make(1, ("jobs", "2")).Jobs
            .Select(job => (job.Operations[0].On[0].Duration, job.Size[""].Value, job.Release)));

    [Fact]
    public void A_range_includes_both_its_ends_and_nothing_else() => Assert.Equal(
        [2m, 3m, 4m],
        Recipe.Find("trindade").Make(0, ("jobs", "200"), ("size", "2-4")).Jobs.Select(job => job.Size[""].Value).Distinct().Order());

    [Theory]
    [InlineData("size", "1-11", "from 1 to 10")]
    [InlineData("duration", "9-2", "LOW-HIGH")]
    [InlineData("duration", "1-2-3", "LOW-HIGH")]
    [InlineData("jobs", "0", "--jobs takes a whole number from 1")]
    [InlineData("wait", "3", "has no --wait")]
    public void A_bad_value_is_named(string name, string value, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidOptionsException>(() => Recipe.Find("trindade").Make(0, (name, value))).Message);
}

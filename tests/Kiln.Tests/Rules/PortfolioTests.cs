using Kiln.Instances;
using Kiln.Tests.Support;

namespace Kiln.Tests;

/// <summary>The default method on problems too large for brute force, where most provers first come into play.</summary>
public sealed class PortfolioTests
{
    private static readonly Rules[] Mixes =
    [
        RandomProblems.AllRules, Rules.None, Rules.Releases, Rules.Families, Rules.Routes,
        Rules.Routes | Rules.SameBatches | Rules.SameOrder,
        Rules.Releases | Rules.Families | Rules.Setups | Rules.Available,
    ];

    private static readonly SolveOptions Repeatable = new() { Threads = 1, Iterations = 20_000, TimeLimit = Timeout.InfiniteTimeSpan };

    [Fact]
    public void No_bound_or_proof_contradicts_a_plan_that_another_search_finds()
    {
        var compared = 0;
        for (var seed = 0; seed < 84; seed++)
        {
            var problem = Draw(seed);
            var found = Solver.Solve(problem, Repeatable with { Method = "search", Seed = 1, Iterations = 50_000 });
            if (found.Objective is { } reached)
            {
                compared++;
                Assert.True(Solver.Solve(problem, Repeatable).LowerBound <= reached, $"seed {seed}");
            }
        }

        Assert.InRange(compared, 60, 84);
    }

    [Fact]
    public void One_thread_and_a_budget_of_moves_give_the_same_result_every_time() => Assert.All(Enumerable.Range(100, 21), seed =>
    {
        var (first, second) = (Solver.Solve(Draw(seed), Repeatable), Solver.Solve(Draw(seed), Repeatable));

        Assert.Equal((first.Status, first.LowerBound, first.BoundSource), (second.Status, second.LowerBound, second.BoundSource));
        Assert.Equal(Places(first), Places(second));
    });

    private static Problem Draw(int seed) => RandomProblems.Mixed(
        seed, jobs: 9 + (seed % 5), steps: 2, Mixes[seed % Mixes.Length],
        seed % 3 == 0 ? null : [Terms.All[seed % Terms.Count], Term.Makespan]);

    private static List<(JobStep, string, decimal)> Places(SolveResult result) =>
        [.. (result.Schedule?.Batches ?? []).SelectMany(batch => batch.Operations.Select(step => (step, batch.Machine, batch.Start)))];
}

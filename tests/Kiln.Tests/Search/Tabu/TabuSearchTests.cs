using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.Tabu;
using Kiln.Tests.Support;

namespace Kiln.Tests.Search.Tabu;

public class TabuSearchTests
{
    [Fact]
    public void Every_move_leaves_a_valid_plan_with_the_makespan_that_the_graph_reports()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var problem = Shop(seed, jobs: 7, steps: 4);
            var (instance, graph) = (problem.Instance, new ShopGraph(problem.Instance));
            Assert.True(TabuSearch.Suits(instance));
            graph.Load(
                new Plan(instance, new FirstPlans(instance, new(instance, new Rng(seed))).Builders(start: null).First()().Current()));
            var moves = new CriticalMoves(instance, graph, new Rng(seed));
            for (var move = 0; move < 60; move++)
            {
                if (move % 3 == 0)
                {
                    moves.MakeRandom();
                }
                else
                {
                    moves.MakeBest(0);
                }

                var report = Checker.Check(problem, graph.ToPlan().ToSchedule());
                Assert.Empty(report.Violations);
                Assert.Equal(report.Levels[0], instance.ToTime(graph.Makespan));
            }
        }
    }

    [Fact]
    public void Tiny_shops_end_at_the_brute_force_optimum() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        var problem = Shop(seed, jobs: 3, steps: 2);

        var result = Solver.Solve(problem, new SolveOptions { Method = "search", Threads = 1, Iterations = 2_000 });

        Assert.Equal(BruteForce.Solve(problem).Values[0], result.Objective);
    });

    /// <summary>Routes that revisit machines, with a choice of machines, releases and least waits.</summary>
    private static Problem Shop(int seed, int jobs, int steps)
    {
        var random = new Random(seed);
        Operation Step(int step) => new([.. Enumerable.Range(0, 3).OrderBy(_ => random.Next()).Take(random.Next(1, 3))
            .Select(machine => new Placement($"M{machine}", random.Next(1, 10)))])
        {
            MinWait = step == 0 ? 0 : random.Next(3),
        };

        return new Problem(
            Enumerable.Range(0, 3).Select(machine => new Machine($"M{machine}")),
            Enumerable.Range(0, jobs)
                .Select(job => new Job($"J{job}", [.. Enumerable.Range(0, steps).Select(Step)]) { Release = random.Next(6) }));
    }
}

using Kiln.Generating;
using Kiln.Pareto;
using Kiln.Tests.Support;

namespace Kiln.Tests;

public sealed class ParetoTests
{
    private static readonly ParetoOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2), Threads = 1 };

    // A (2 long, weight 3) is there at 0, B (2 long, weight 1) at 4 and C (2 long, weight 0) at 6; one batch holds them all.
    //   1 batch:   all end at 8:                       makespan 8, 3·8 + 8 = 32
    //   2 batches: A ends at 2, B and C at 8:          3·2 + 8 = 14
    //   3 batches: A at 2, B at 6, C at 8:             3·2 + 6 = 12
    [Fact]
    public void Fewer_batches_cost_completion_time()
    {
        Job Part(string id, int release, int weight) => new(id, Shop.Bake(2)) { Release = release, Weight = weight };

        var front = ParetoSolver.Solve(
            new([Shop.Oven()], [Part("A", 0, 3), Part("B", 4, 1), Part("C", 6, 0)]), Term.BatchCount, Term.TotalCompletion, Patient);

        Assert.Equal([(1, 32), (2, 14), (3, 12)], Pairs(front));
        Assert.All(front.Points, point => Assert.True(point.IsSupported && point.IsProved));
    }

    [Fact]
    public void A_point_that_no_weighting_finds_is_found_and_marked()
    {
        var front = ParetoSolver.Solve(ThreeOvens(), Term.Makespan, Term.SetupCost, Patient);

        Assert.True(front.IsComplete);
        Assert.Equal([(1, 10), (4, 8), (5, 0)], Pairs(front));
        Assert.Equal([true, false, true], front.Points.Select(point => point.IsSupported));
    }

    [Fact]
    public void The_search_alone_reaches_it_by_limiting_the_makespan()
    {
        var archive = new Archive();
        var run = Runs.Start(ThreeOvens().WithObjective(Objective.Minimize(Term.Makespan).Then(Term.SetupCost)));

        new FrontSearch(archive, Term.Makespan, Term.SetupCost).Search(run with { Options = run.Options with { Iterations = 2000 } }, 0, 4);

        Assert.Equal([1, 4, 5], archive.Plans.Select(plan => (int)plan.Costs[0]));
    }

    [Fact]
    public void Every_pair_of_terms_agrees_with_enumeration()
    {
        var (pairs, tradeOffs) = ((from one in Terms.All from other in Terms.All where one != other select (one, other)).ToArray(), 0);
        foreach (var (seed, chunk) in pairs.Index().GroupBy(pair => pair.Index % 13, pair => pair.Item).Index())
        {
            // Nothing is wished for after time 4, and three jobs with their setups take at most 12 more.
            var problem = Drawn(new Random(seed));
            var values = Enumeration.AllValues(problem, horizon: 16);
            foreach (var (first, second) in chunk)
            {
                var front = ParetoSolver.Solve(problem, first, second, Patient);

                Assert.True(front.IsComplete);
                Assert.Equal(Enumeration.Front(values, first, second), Pairs(front));
                tradeOffs += front.Points.Length > 1 ? 1 : 0;
            }
        }

        Assert.True(tradeOffs >= 20);
    }

    [Fact]
    public void Under_every_rule_the_ends_are_the_brute_forces_and_no_schedule_is_a_proof() => Assert.All(Enumerable.Range(0, 25), seed =>
    {
        var (problem, first, second) = (RandomProblems.Tiny(seed), Term.TotalCompletion, seed % 2 == 0 ? Term.BusyTime : Term.MaxLateness);
        decimal[] Best(Term one, Term other) => BruteForce.Solve(problem.WithObjective(Objective.Minimize(one).Then(other)))?.Values;

        var front = ParetoSolver.Solve(problem, first, second, Patient);

        Assert.True(front.IsComplete);
        Assert.Equal(front.Points.IsEmpty, !front.Reasons.IsEmpty);
        Assert.Equal(Best(first, second), front.Points is [var left, ..] ? [left.First, left.Second] : null);
        Assert.Equal(Best(second, first), front.Points is [.., var right] ? [right.Second, right.First] : null);
    });

    [Fact]
    public void A_cancelled_run_on_a_large_problem_has_valid_plans_and_no_proof()
    {
        var problem = Recipe.Find("iise").Make(1, ("jobs", "100"));
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(1));

        var front =
            ParetoSolver.Solve(problem, Term.Makespan, Term.MaxTardiness, new() { TimeLimit = Timeout.InfiniteTimeSpan }, stop.Token);

        Assert.False(front.IsComplete);
        Assert.NotEmpty(front.Points);
        Assert.All(front.Points, point => Assert.True(Checker.Check(problem, point.Result.Schedule).IsValid && !point.IsProved));
    }

    [Fact]
    public void No_jobs_are_one_empty_plan() =>
        Assert.Equal([(0, 0)], Pairs(ParetoSolver.Solve(
            new([Shop.Oven()], []), Term.Makespan, Term.BusyTime)));

    /// <summary>
    /// One job and three ovens, which take 1, 4 and 5 and cost 10, 8 and 0 to set up. The line from (1, 10) to (5, 0) is at 2.5 where the
    /// makespan is 4, so under any weights one of those two beats (4, 8), though neither dominates it.
    /// </summary>
    private static Problem ThreeOvens()
    {
        (string Id, int Duration, int Cost)[] ovens = [("fast", 1, 10), ("middling", 4, 8), ("slow", 5, 0)];
        return new(
            ovens.Select(oven => Shop.Oven(id: oven.Id) with { InitialFamily = "cold" }),
            [new Job("A", new Operation([.. ovens.Select(oven => new Placement(oven.Id, oven.Duration))]) { Family = "hot" })],
            setups: ovens.Select(oven => new Setup("cold", "hot") { Cost = oven.Cost, On = oven.Id }));
    }

    private static Problem Drawn(Random random) => new(
        [Shop.Oven()],
        Enumerable.Range(1, 3).Select(n => new Job($"J{n}", Shop.Bake(n == 1 ? 1 : random.Next(1, 4), n == 2 ? "b" : "a"))
        {
            Size = random.Next(2, 7),
            Release = random.Next(4),
            Due = random.Next(1, 8),
            Weight = random.Next(1, 5),
            DesiredStart = random.Next(5),
        }).ToArray(),
        setups: [new("a", "b") { Time = random.Next(2), Cost = random.Next(5) }, new("b", "a") { Time = 1, Cost = random.Next(5) }]);

    private static (decimal, decimal)[] Pairs(ParetoFront front) => [.. front.Points.Select(point => (point.First, point.Second))];
}

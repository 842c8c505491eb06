using Kiln.Exact.Packing;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Tests.Support;

namespace Kiln.Tests.Exact.Packing;

public sealed class PackingProverTests
{
    private static readonly Term[] Served = [Term.Makespan, Term.BusyTime, Term.BatchCount];

    [Fact]
    public void Whatever_it_accepts_gets_a_valid_plan_and_valid_bounds()
    {
        var problems = Enumerable.Range(0, 4000)
            .Select(seed => RandomProblems.Tiny(seed,
                seed % 2 == 0 ? RandomProblems.AllRules : Rules.Families, seed % 5 == 0 ? null : Served))
            .Concat(Enumerable.Range(0, 500).Select(seed => Ovens(seed, 5, families: 2)))
            .Where(problem => new PackingProver().Suits(problem.Instance));
        var proved = problems.Count(problem =>
            Check(problem, run => new PackingProver().Prove(run with { Options = new() { Iterations = 2000 } })));
        Assert.True(proved > 700, $"{proved}");
    }

    [Fact]
    public void The_integer_model_proves_the_optimum_from_a_poor_plan() => Assert.All(Enumerable.Range(0, 200), seed =>
        Assert.True(Check(Ovens(seed, 5, families: 1), run =>
        {
            var bank = new ParallelMachines(run);
            var pieces = bank.Families[0].Packing.Items;
            bank.Offer([.. pieces.Select(piece => new[] { piece })], new int[pieces.Length]);
            CountModel.Solve(bank, run);
        })));

    [Fact]
    public void A_later_level_of_lateness_may_be_negative()
    {
        // The two cannot share, so they end at 5 in either order, which is 45 before they are due.
        Job[] jobs = [new("A", Shop.Bake(3)) { Size = 6, Due = 50 }, new("B", Shop.Bake(2)) { Size = 7, Due = 50 }];
        var problem = new Problem([Shop.Oven()], jobs, Objective.Makespan.Then(Term.MaxLateness));

        var result = Solver.Solve(problem, new SolveOptions { Threads = 1 });

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal([5m, -45m], result.Report.Levels.ToArray());
    }

    [Fact]
    public void Triplets_that_fill_their_batches_exactly_are_found()
    {
        var random = new Random(1);
        var jobs = Enumerable.Range(0, 20).Select(_ => (random.Next(380, 490), random.Next(250, 256)))
            .SelectMany(pair => new[] { pair.Item1, pair.Item2, 1000 - pair.Item1 - pair.Item2 })
            .Select((size, index) => new Job($"J{index}", Shop.Bake(1)) { Size = size });
        var run = Runs.Start(new Problem([Shop.Oven(1000)], jobs));
        new PackingProver().Prove(run with { Options = new() { Iterations = 4_000_000 } });
        Assert.Equal((20, true), (run.Incumbent.Plan.Batches.Length, run.Incumbent.BestSoFar.IsSettled));
    }

    [Fact]
    public void Repacking_keeps_every_job_and_repeats_itself()
    {
        var problem = Ovens(1, 400, families: 1, smallest: 2, largest: 4);
        Run[] runs = [Runs.Start(problem), Runs.Start(problem)];
        Array.ForEach(runs, run =>
        {
            var bank = new ParallelMachines(run);
            var (family, effort) = (bank.Families[0], new WorkBudget(run.TimeLimit, 3e7));
            while (!effort.IsSpent)
            {
                family.Repack(40, effort);
            }

            Assert.InRange(family.BusyTime, family.LeastBusyTime, PackingInstance.BusyTime(family.Packing.BestFit()) - 1);
            bank.Report("", effort);
            Assert.Empty(Checker.Check(problem, run.Incumbent.Plan.ToSchedule()).Violations);
        });
        Assert.Equal(runs[0].Incumbent.Plan.Costs, runs[1].Incumbent.Plan.Costs);
    }

    private static Problem Ovens(int seed, int jobs, int families, int smallest = 1, int largest = 7)
    {
        var random = new Random(seed);
        var ovens = Enumerable.Range(0, random.Next(1, 4)).Select(index => Shop.Oven(10, $"M{index}") with { Group = "oven" });
        var objective = Objective.Minimize(Served.Where((_, index) => (((1 + (seed % 7)) >> index) & 1) != 0)
            .Select(term => new WeightedTerm(term, random.Next(1, 4))));
        return new Problem(ovens, Enumerable.Range(0, jobs).Select(index =>
            new Job($"J{index}", Shop.Bake(random.Next(1, 12), $"F{random.Next(families)}")) { Size = random.Next(smallest, largest + 1) }),
                objective);
    }

    /// <summary>Says whether the first level was proved.</summary>
    private static bool Check(Problem problem, Action<Run> prove)
    {
        var (run, optimum) = (Runs.Start(problem), BruteForce.Solve(problem));
        prove(run);
        Assert.Empty(Checker.Check(problem, run.Incumbent.Plan.ToSchedule()).Violations);
        Assert.All(run.Incumbent.BestSoFar.Bounds.Zip(optimum.Costs), level => Assert.True(level.First <= level.Second));
        return run.Incumbent.BestSoFar.OpenLevel > 0;
    }
}

using Kiln.Exact.OneStage;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Exact.OneStage;

public sealed class OneStageProverTests
{
    private const Rules OneStep = RandomProblems.Version1Rules & ~Rules.Routes;
    private static readonly Term[] Latest = [Term.Makespan, Term.MaxLateness, Term.MaxTardiness];

    [Fact]
    public void Subsets_find_and_prove_every_tiny_optimum()
    {
        var (applied, proved) = Hold(new SubsetProver(), 2000, seed => RandomProblems.Tiny(seed, OneStep, [Term.Makespan]));
        Assert.InRange(applied, 500, 2000);
        Assert.Equal(applied, proved);
    }

    [Fact]
    public void Families_in_due_order_find_and_prove_every_tiny_optimum()
    {
        var (applied, proved) = Hold(new FamilyOrderProver(), 2000, AlikeFamilies);
        Assert.InRange(applied, 700, 1900);
        Assert.Equal(applied, proved);
    }

    [Fact]
    public void Families_in_due_order_refuse_the_rules_that_break_the_order()
    {
        var (applied, proved) = Hold(new FamilyOrderProver(), 5000, seed => RandomProblems.Tiny(seed, OneStep));
        Assert.InRange(applied, 5, 5000);
        Assert.Equal(applied, proved);
    }

    [Fact]
    public void Prices_hold_under_every_rule()
    {
        var (applied, proved) = Hold(new DueOrderProver(), 2500, seed => RandomProblems.Tiny(seed, OneStep, [Latest[seed % 3]]));
        Assert.InRange(applied, 800, 2500);
        Assert.InRange(proved, 200, applied - 1);
    }

    [Fact]
    public void The_sweep_finds_and_proves_every_tiny_optimum()
    {
        var (applied, proved) = Hold(new DueOrderProver(), 600, seed => OneOven(seed, 5, Latest[seed % 3]));
        Assert.InRange(applied, 590, 600);
        Assert.Equal(applied, proved);
    }

    [Fact]
    public void The_sweep_and_the_subsets_agree_beyond_brute_force()
    {
        var problems = Enumerable.Range(0, 150).Select(seed => OneOven(seed, 12, Term.Makespan));
        var swept = problems.Select(each => (Sweep: Prove(new DueOrderProver(), each), Best: Prove(new SubsetProver(), each))).ToArray();
        Assert.All(swept, pair =>
            Assert.Equal((pair.Best.Bounds[0], pair.Best.Bounds[0]), (pair.Sweep.Bounds[0], pair.Sweep.Plan.Costs[0])));
        Assert.InRange(swept.Count(pair => pair.Sweep.BoundSource == "batches in due order"), 20, 150);
    }

    [Fact]
    public void Each_oven_idles_until_a_different_release()
    {
        // No two fit together. The ovens start at 0 and 4 at best and share 3 × 10, so one runs until (0 + 4 + 30) / 2.
        Machine[] ovens = [Oven(id: "a") with { Group = "oven" }, Oven(id: "b") with { Group = "oven" }];
        Job[] jobs = [new("A", Bake(10)), new("B", Bake(10)) { Release = 4 }, new("C", Bake(10)) { Release = 5 }];
        var problem = new Problem(ovens, jobs.Select(job => job with { Size = 6 }));
        Assert.Equal(17, Prove(new DueOrderProver(), problem).Bounds[0]);
    }

    /// <summary>How many problems with a plan the prover suited, and on how many its bound was the optimum.</summary>
    private static (int Applied, int Proved) Hold(Prover prover, int seeds, Func<int, Problem> draw)
    {
        var (applied, proved) = (0, 0);
        foreach (var problem in Enumerable.Range(0, seeds).Select(draw).Where(problem => prover.Suits(problem.Instance)))
        {
            if (Infeasibility.FindDirect(problem.Instance).Length > 0)
            {
                continue;
            }

            var best = Prove(prover, problem);
            if (BruteForce.Solve(problem) is not { } optimum)
            {
                Assert.Null(best.Plan);
                continue;
            }

            Assert.True(best.Bounds[0] <= optimum.Costs[0]);
            if (best.Plan is { } plan)
            {
                Assert.Empty(Checker.Check(problem, plan.ToSchedule()).Violations);
                Assert.Equal(optimum.Costs[0], plan.Costs[0]);
            }

            (applied, proved) = (applied + 1, proved + (best.Bounds[0] == optimum.Costs[0] ? 1 : 0));
        }

        return (applied, proved);
    }

    private static BestSoFar Prove(Prover prover, Problem problem)
    {
        var run = Runs.Start(problem);
        prover.Prove(run);
        return run.Incumbent.BestSoFar;
    }

    /// <summary>Some have sizes so fine that the knapsack must round them.</summary>
    private static Problem OneOven(int seed, int jobs, Term term)
    {
        var random = new Random(seed);
        var (capacity, families) = (seed % 4 == 0 ? 5000 : 10, random.Next(1, 3));
        Operation Draw() => Bake(random.Next(1, 20), $"f{random.Next(families)}");
        return new([Oven(capacity)], Enumerable.Range(0, jobs).Select(job => new Job($"J{job}", Draw())
        {
            Size = random.Next((capacity * 7 / 10) + 1),
            Release = term == Term.Makespan ? random.Next(5 * jobs) : 0,
            Due = random.Next(8 * jobs),
        }), Objective.Minimize(term));
    }

    private static Problem AlikeFamilies(int seed)
    {
        var random = new Random(seed);
        Job[] kinds = [.. Enumerable.Range(0, 3).Select(family =>
            new Job("", Bake(random.Next(1, 6), $"f{family}")) { Size = random.Next(7), Weight = random.Next(4) })];
        var jobs = Enumerable.Range(0, random.Next(3, 6)).Select(job =>
            kinds[random.Next(2 + (seed % 2))] with { Id = $"J{job}", Due = random.Next(5) == 0 ? null : random.Next(12) });
        var terms = random.GetItems(Terms.All.Where(term => term != Term.SquaredEarliness).ToArray(), random.Next(1, 5)).Distinct();
        Machine oven = seed % 7 == 0 ? new("oven") : Oven();
        return new([oven], jobs, Objective.Minimize([.. terms.Select(term => new WeightedTerm(term, random.Next(1, 4)))]));
    }
}

using Kiln.Bounds;
using Kiln.Bounds.Lagrangian;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Bounds.Lagrangian;

public sealed class LagrangianProverTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_prices_on_any_grid_give_more_than_the_optimum(int ticks)
    {
        var raised = 0;
        for (var seed = 1000 * ticks; seed < 1000 * (ticks + 1); seed++)
        {
            var rules = seed % 2 == 0 ? RandomProblems.AllRules : Rules.Routes | Rules.Releases;
            var problem = RandomProblems.Tiny(seed, rules, LagrangianDual.Terms);
            if (BruteForce.Solve(problem) is { } optimum)
            {
                var (instance, least) = (problem.Instance, optimum.Costs[0]);
                var dual = new LagrangianDual(new JobShop(instance, tied: true), instance.Levels[0], new TimeGrid(ticks, 1 + (seed % 29)));
                var unpriced = dual.Bound();
                for (var trade = 0; trade < 60; trade++)
                {
                    dual.Ascend(((double)least + 1) * Math.Pow(0.92, trade));
                    Assert.True(Rounding.Up(dual.Bound()) <= least, $"seed {seed}");
                }

                raised += Rounding.Up(dual.Bound()) > Rounding.Up(unpriced) ? 1 : 0;
            }
        }

        Assert.InRange(raised, 100, 1000);
    }

    [Fact]
    public void No_level_is_bounded_above_its_optimum_whatever_else_it_weighs()
    {
        var raised = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var problem = RandomProblems.Tiny(seed);
            if (BruteForce.Solve(problem) is { } optimum)
            {
                var run = Runs.Start(problem);
                LowerBounds.Raise(run);
                var quick = run.Incumbent.BestSoFar.Bounds;
                var bounds = Prove(run, optimum).Bounds;
                Assert.All(bounds.Zip(optimum.Costs), level => Assert.True(level.First <= level.Second, $"seed {seed}"));
                raised += bounds.SequenceEqual(quick) ? 0 : 1;
            }
        }

        Assert.InRange(raised, 100, 1500);
    }

    [Fact]
    public void A_job_without_mates_pays_for_its_whole_batch()
    {
        // Both would fit one batch, but A would then be 50 late. Two batches cost 2 × 10; by size alone each job would pay half of one.
        Job[] jobs = [new("A", Bake(2)) { Due = 2 }, new("B", Bake(2)) { Release = 50, Due = 52 }];
        Assert.Equal((20, "Lagrangian prices"), Bound(new([Oven()], jobs, Sum((Term.TotalTardiness, 1), (Term.BatchCount, 10)))));
    }

    [Fact]
    public void Other_terms_add_their_quick_bounds()
    {
        // Shortest first: completions 1 + 3 + 6, and a makespan of 6 that counts twice.
        Job[] jobs = [new("A", Cut(3)), new("B", Cut(1)), new("C", Cut(2))];
        Assert.Equal((22, "Lagrangian prices"), Bound(new([Saw], jobs, Sum((Term.TotalCompletion, 1), (Term.Makespan, 2)))));
    }

    [Fact]
    public void A_long_horizon_is_priced_on_a_coarse_grid()
    {
        // Shortest first: 1,000,001 + 3,000,001 + 6,000,001. A slot is 20,001 ticks, and each job loses about one of them.
        Job[] jobs = [new("A", Cut(3_000_000)), new("B", Cut(1_000_001)), new("C", Cut(2_000_000))];
        Assert.InRange(Bound(new([Saw], jobs, Objective.Minimize(Term.TotalCompletion))).Value, 9_700_000, 10_000_003);
    }

    private static Objective Sum(params (Term Term, decimal Weight)[] terms) =>
        Objective.Minimize(terms.Select(each => new WeightedTerm(each.Term, each.Weight)));

    private static (decimal Value, string Source) Bound(Problem problem)
    {
        var best = Prove(Runs.Start(problem), BruteForce.Solve(problem));
        return (problem.Instance.Levels[0].ToValue(best.Bounds[0]), best.BoundSource);
    }

    private static BestSoFar Prove(Run run, Optimum optimum)
    {
        run.Incumbent.Offer(optimum.Plan);
        new LagrangianProver().Prove(run);
        return run.Incumbent.BestSoFar;
    }
}

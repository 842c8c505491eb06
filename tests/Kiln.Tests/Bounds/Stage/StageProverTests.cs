using Kiln.Bounds;
using Kiln.Bounds.Stage;
using Kiln.Instances;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Bounds.Stage;

public sealed class StageProverTests
{
    private const int Fine = 16_384;
    private static readonly Rules OneStep = new StageProver().Validity.Rules;

    [Theory]
    [InlineData("once", Fine, 0.7)]
    [InlineData("once", 4, 0.6)]
    [InlineData("rising", Fine, 0.6)]
    [InlineData("rising", 12, 0.3)]
    [InlineData("any", Fine, 0.3)]
    public void The_bound_never_exceeds_the_optimum_and_often_meets_it(string penalties, int cells, double leastShareMet)
    {
        var terms = penalties switch
        {
            "once" => [Term.TardyJobs, Term.TardyJobs, Term.BusyTime, Term.BatchCount, Term.SetupCost, Term.SetupTime],
            "rising" => StageModel.Terms,
            _ => (Term[])null,
        };
        var (prover, positive, met) = (new StageProver(cells), 0, 0);
        for (var seed = 0; seed < 1200; seed++)
        {
            var problem = RandomProblems.Tiny(seed, OneStep, terms);
            if (prover.Suits(problem.Instance) && BruteForce.Solve(problem) is { } optimum)
            {
                var run = Runs.Start(problem);
                prover.Prove(run);
                var bound = run.Incumbent.BestSoFar.Bounds[0];
                Assert.True(bound <= optimum.Costs[0], $"seed {seed}: {bound} is above {optimum.Costs[0]}");
                positive += optimum.Costs[0] > 0 ? 1 : 0;
                met += optimum.Costs[0] > 0 && bound == optimum.Costs[0] ? 1 : 0;
            }
        }

        Assert.True(positive > 400 && met > leastShareMet * positive, $"met {met} of {positive}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(40)]
    public void Rising_penalties_are_bounded_wherever_the_grid_ends(int end) => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var problem = RandomProblems.Tiny(seed, OneStep, JobCost.CompletionTerms);
        var model = new StageModel(problem.Instance, problem.Instance.Levels[0]);
        if (BruteForce.Solve(problem) is { } optimum)
        {
            Assert.True(model.TryBuild(end, Fine, Runs.Start(problem).TimeLimit));
            var ascent = new PriceAscent(model);
            _ = Enumerable.Range(0, 200).All(_ => ascent.Step());
            Assert.True(ascent.Bound <= (double)optimum.Costs[0]);
        }
    });

    [Fact]
    public void Families_that_compete_for_one_oven_cannot_all_be_on_time()
    {
        // Only one batch of 5 ends by 6. The hot pair weighs 4, so the cold job's 3 is lost.
        Job[] jobs =
            [new("A", Bake(5, "hot")) { Weight = 2 }, new("B", Bake(5, "hot")) { Weight = 2 }, new("C", Bake(5, "cold")) { Weight = 3 }];
        Assert.Equal(3, Bound(new([Oven()], jobs.Select(job => job with { Due = 6 }), Objective.Minimize(Term.TardyJobs))));
    }

    [Fact]
    public void A_longest_stay_keeps_jobs_apart_and_every_batch_pays_its_setup()
    {
        // B cannot stay for A's 9, so there are two batches: 9 + 2, and a setup of 4 before the second.
        Job[] jobs = [new("A", Bake(9, "hot")), new("B", Bake(2, "hot") with { MaxDuration = 3 })];
        var objective = Objective.Minimize(new WeightedTerm(Term.BusyTime, 1), new WeightedTerm(Term.SetupCost, 1));
        Assert.Equal(15, Bound(new([Oven()], jobs, objective, [new Setup("hot", "hot") { Cost = 4 }])));
    }

    [Theory]
    [InlineData(500, 5)]
    [InlineData(700, 10)]
    public void Sizes_scaled_to_a_small_table_still_fit_where_they_did(int size, int expected)
    {
        // 500 + 499 fit in 999 and take one batch of 5; 700 + 499 need two.
        Job[] jobs = [new("A", Bake(5)) { Size = size }, new("B", Bake(5)) { Size = 499 }];
        Assert.Equal(expected, Bound(new([Oven() with { Capacity = 999 }], jobs, Objective.Minimize(Term.BusyTime))));
    }

    [Fact]
    public void Routes_are_refused() => Assert.False(new StageProver().Suits(
        new Problem([Saw, Oven()], [new("A", Cut(1), Bake(2))], Objective.Minimize(Term.BusyTime)).Instance));

    private static decimal Bound(Problem problem)
    {
        var run = Runs.Start(problem);
        new StageProver().Prove(run);
        Assert.Equal(StageProver.Name, run.Incumbent.BestSoFar.BoundSource);
        return problem.Instance.Levels[0].ToValue(run.Incumbent.BestSoFar.Bounds[0]);
    }
}

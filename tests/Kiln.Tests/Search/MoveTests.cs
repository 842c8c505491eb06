using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Construction;
using Kiln.Search.Moves;
using Kiln.Search.State;
using Kiln.Search.Timing;
using Kiln.Tests.Support;

namespace Kiln.Tests.Search;

public class MoveTests
{
    [Theory]
    [InlineData(14, 1)]
    [InlineData(8, 2)]
    [InlineData(6, 4)]
    public void Every_priced_move_agrees_with_a_full_costing_and_the_checker(int jobs, int steps)
    {
        var valid = 0;
        foreach (var (seed, evaluator, selection, rng) in Walkers(jobs, steps, count: 150))
        {
            var (instance, snapshot) = (evaluator.Solution.Instance, new Snapshot(evaluator.Solution));
            var fresh = Evaluator.For(new Solution(instance), evaluator.Costs);
            for (var move = 0; move < 300; move++)
            {
                var before = evaluator.Energy;
                if (!selection.Propose() || !evaluator.Price(before + (20 * rng.Fraction())))
                {
                    evaluator.Undo();
                    Assert.Equal(before, evaluator.Energy);
                    continue;
                }

                evaluator.Keep();
                snapshot.Take();
                var plan = snapshot.ToPlan();
                Assert.True(
                    (double)plan.Costs[0] == evaluator.Score.Value, $"seed {seed}: {plan.Costs[0]} priced as {evaluator.Score.Value}");
                var report = Checker.Check(instance.Problem, plan.ToSchedule());
                Assert.True(report.IsValid || evaluator.Score.Violations > 0, $"seed {seed}: {report.Violations.FirstOrDefault()?.Message}");
                if (evaluator.Score.Violations == 0 && !instance.Has(Rules.SameOrder))
                {
                    // Timing from nothing finds no earlier start than the incremental timing did.
                    valid++;
                    Assert.True(fresh.Load(plan.Batches));
                    Assert.True(fresh.Score.Value == evaluator.Score.Value, $"seed {seed}: timed afresh it costs {fresh.Score.Value}");
                }
            }
        }

        Assert.True(valid > 2000, $"only {valid} valid plans were compared");
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(12, 3)]
    public void Moves_allocate_nothing(int jobs, int steps)
    {
        foreach (var (_, evaluator, selection, _) in Walkers(jobs, steps, count: 20))
        {
            Walk();
            var before = GC.GetAllocatedBytesForCurrentThread();
            Walk();
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

            void Walk()
            {
                for (var move = 0; move < 2000; move++)
                {
                    var limit = evaluator.Energy + 5;
                    if (selection.Propose() && evaluator.Price(limit))
                    {
                        evaluator.Keep();
                    }
                    else
                    {
                        evaluator.Undo();
                    }
                }
            }
        }
    }

    private static IEnumerable<(int Seed, Evaluator Evaluator, AdaptiveSelection Mix, Rng Rng)> Walkers(int jobs, int steps, int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var (instance, rng) = (RandomProblems.Mixed(seed, jobs, steps).Instance, new Rng(seed));
            if (Infeasibility.FindDirect(instance).Length > 0)
            {
                continue;
            }

            var evaluator = Evaluator.For(new Solution(instance), CostEvaluator.ForLevel(instance, 0));
            evaluator.Penalty = 50;
            if (FirstPlans.Builders(instance, start: null, rng).Any(build => build() is { } plan && evaluator.Load(plan)))
            {
                var sampler = new CandidateSampler(evaluator.Solution, rng);
                sampler.TimeIndex.Survey();
                yield return (seed, evaluator, new AdaptiveSelection(evaluator, sampler, rng), rng);
            }
        }
    }
}

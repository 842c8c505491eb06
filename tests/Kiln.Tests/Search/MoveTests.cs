using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search;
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
            var instance = evaluator.Solution.Instance;
            var snapshot = new Snapshot(evaluator.Solution);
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
                Assert.True(
                    report.IsValid || evaluator.Score.Violations > 0, $"seed {seed}: {report.Violations.FirstOrDefault()?.Message}");
                if (evaluator.Score.Violations == 0)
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
    [InlineData(260, 1)]
    [InlineData(130, 4)]
    public void Moves_in_large_plans_agree_with_a_full_costing_and_the_checker(int jobs, int steps)
    {
        var accepted = 0;
        foreach (var (_, evaluator, selection, rng) in Walkers(jobs, steps, count: 12))
        {
            if (evaluator.Solution.Operations.Length > 200)
            {
                accepted += WalkAndCheck(evaluator, selection, rng, plan => (double)plan.Costs[0]);
            }
        }

        Assert.True(accepted > 50, $"only {accepted} moves were accepted");
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(6, 3)]
    public void Moves_at_a_later_level_are_priced_under_the_earlier_one(int jobs, int steps)
    {
        var accepted = 0;
        foreach (var (instance, best, rng) in FirstPlansOf(jobs, steps).Where(start => start.Instance.Levels.Length > 1))
        {
            // A unit of the first level outweighs all that the second can gain, which is from its present cost down to its bound of 0.
            var factor = Math.Abs((double)best.Plan.Costs[1]) + 1;
            var costs = new CostEvaluator(instance, SearchGoal.ForLevel(instance, 1, best));
            accepted += WalkFrom(instance, best.Plan, costs, rng, plan => (factor * (double)plan.Costs[0]) + (double)plan.Costs[1]);
        }

        Assert.True(accepted > 100, $"only {accepted} moves were accepted");
    }

    [Fact]
    public void The_full_costing_notices_a_wrong_total()
    {
        var evaluator = Walkers(jobs: 8, steps: 2, count: 20).First().Evaluator;
        var score = evaluator.Score;
        score.Sum++;

        Assert.Throws<System.Diagnostics.UnreachableException>(() => new FullCosting(evaluator.Solution, evaluator.Costs).Check(score));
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

    private static IEnumerable<(Instance Instance, BestSoFar Best, Rng Rng)> FirstPlansOf(int jobs, int steps)
    {
        foreach (var (_, evaluator, _, rng) in Walkers(jobs, steps, count: 60))
        {
            var instance = evaluator.Solution.Instance;
            yield return (instance, new BestSoFar(PlanOf(evaluator), new Int128[instance.Levels.Length], "", false, []), rng);
        }
    }

    private static Plan PlanOf(Evaluator evaluator)
    {
        var snapshot = new Snapshot(evaluator.Solution);
        snapshot.Take();
        return snapshot.ToPlan();
    }

    private static int WalkFrom(Instance instance, Plan start, CostEvaluator costs, Rng rng, Func<Plan, double> expectedValue)
    {
        var evaluator = Evaluator.For(new Solution(instance), costs);
        if (!evaluator.Load(start.Batches))
        {
            // A plan is sorted by start, which loses the order of batches that overlap a pin.
            return 0;
        }

        var sampler = new CandidateSampler(evaluator.Solution, rng);
        sampler.TimeIndex.Survey();
        return WalkAndCheck(evaluator, new AdaptiveSelection(evaluator, sampler, rng), rng, expectedValue);
    }

    /// <summary>Checks every accepted move of a short walk, and returns how many there were.</summary>
    private static int WalkAndCheck(Evaluator evaluator, AdaptiveSelection selection, Rng rng, Func<Plan, double> expectedValue)
    {
        var fullCosting = new FullCosting(evaluator.Solution, evaluator.Costs);
        var accepted = 0;
        for (var move = 0; move < 300; move++)
        {
            var limit = evaluator.Energy + (20 * rng.Fraction());
            if (!selection.Propose() || !evaluator.Price(limit))
            {
                evaluator.Undo();
                continue;
            }

            evaluator.Keep();
            accepted++;
            fullCosting.Check(evaluator.Score);
            if (evaluator.Score.Violations == 0)
            {
                var plan = PlanOf(evaluator);
                Assert.Equal(expectedValue(plan), evaluator.Score.Value);
                Assert.Empty(Checker.Check(evaluator.Solution.Instance.Problem, plan.ToSchedule()).Violations);
            }
        }

        return accepted;
    }

    private static IEnumerable<(int Seed, Evaluator Evaluator, AdaptiveSelection Selection, Rng Rng)> Walkers(
        int jobs, int steps, int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var rules = RandomProblems.Version1Rules & ~(Rules.MaxWait | Rules.SameBatches | Rules.SameOrder);
            var instance = RandomProblems.Mixed(seed, jobs, steps, rules, [.. Terms.All.Where(term => term < Term.RunningCost)]).Instance;
            var rng = new Rng(seed);
            if (Infeasibility.FindDirect(instance).Length > 0)
            {
                continue;
            }

            var evaluator = Evaluator.For(new Solution(instance), new CostEvaluator(instance, SearchGoal.ForLevel(instance, 0)));
            evaluator.Penalty = 50;
            var rule = new DispatchRule(new Priorities(instance).Orders().First(), Foresight: 0, StaysInFamily: false);
            if (evaluator.Load(Dispatcher.Build(instance, new WorkCentres(instance), rule)))
            {
                var sampler = new CandidateSampler(evaluator.Solution, rng);
                sampler.TimeIndex.Survey();
                yield return (seed, evaluator, new AdaptiveSelection(evaluator, sampler, rng), rng);
            }
        }
    }
}

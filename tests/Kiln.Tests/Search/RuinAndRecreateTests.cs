using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Search;
using Kiln.Search.Lines;
using Kiln.Search.Timetables;
using Kiln.Tests.Support;

namespace Kiln.Tests.Search;

/// <summary>Holds the running costs of the timetable and the line, and every plan that they pass through, against the checker.</summary>
public sealed class RuinAndRecreateTests
{
    [Theory]
    [InlineData(12, 1, 120)]
    [InlineData(8, 2, 200)]
    [InlineData(6, 4, 200)]
    [InlineData(120, 3, 12)]
    public void Every_timetable_is_valid_and_priced_exactly(int jobs, int steps, int problems)
    {
        var valid = 0;
        foreach (var (instance, rng) in Draw(jobs, steps, problems))
        {
            var search = new TimetableSearch(new(instance), SearchGoal.ForLevel(instance, 0), rng);
            search.Load([]);
            valid += WalkAndCheck(instance, search, plan => (double)plan.Costs[0]);
        }

        Assert.True(valid > 10 * problems, $"only {valid} valid plans were compared");
    }

    [Fact]
    public void A_later_level_and_a_replan_are_priced_under_the_earlier_levels()
    {
        var (later, replans) = (0, 0);
        foreach (var (instance, rng) in Draw(jobs: 7, steps: 3, problems: 120))
        {
            var first = new TimetableSearch(new(instance), SearchGoal.ForLevel(instance, 0), rng);
            first.Load([]);
            if (first.TakeBest() is not { } start)
            {
                continue;
            }

            var best = new BestSoFar(start, new Int128[instance.Levels.Length], "", false, []);
            if (instance.Levels.Length > 1)
            {
                // A unit of the first level outweighs all that the second can gain, which is from its present cost down to 0.
                var factor = Math.Abs((double)start.Costs[1]) + 1;
                later += Walk(SearchGoal.ForLevel(instance, 1, best), plan => (factor * (double)plan.Costs[0]) + (double)plan.Costs[1]);
            }
            else
            {
                // The start is the former plan, so it has no deviation to outweigh.
                var former = new FormerPlan(instance, start.ToSchedule());
                replans += Walk(SearchGoal.ForStability(instance, best, former), plan => (double)plan.Costs[0] + former.Deviation(plan));
            }

            int Walk(SearchGoal goal, Func<Plan, double> expected)
            {
                var search = new TimetableSearch(new(instance), goal, rng);
                search.Load(start.Batches);
                Assert.Equal(expected(start), search.Value);
                return WalkAndCheck(instance, search, expected);
            }
        }

        Assert.True(later > 200 && replans > 200, $"only {later} and {replans} plans were compared");
    }

    [Fact]
    public void Every_sequence_on_a_line_is_valid_and_priced_exactly()
    {
        var valid = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var instance = RandomLines.Draw(seed, jobs: 7, steps: 3, (Flow)(seed % 3), terms: null).Instance;
            if (Line.Suits(instance) && Infeasibility.FindDirect(instance).Length == 0)
            {
                var search = new LineSearch(new Line(instance), SearchGoal.ForLevel(instance, 0), new Rng(seed));
                search.Build(Enumerable.Range(0, instance.Operations.Length));
                valid += WalkAndCheck(instance, search, plan => (double)plan.Costs[0]);
            }
        }

        Assert.True(valid > 1000, $"only {valid} plans were compared");
    }

    private static int WalkAndCheck(Instance instance, RuinAndRecreate search, Func<Plan, double> expected)
    {
        var valid = 0;
        for (var walk = 0; walk < 30; walk++)
        {
            search.Walk(temperature: 5, moves: 60, work: long.MaxValue / 4);
            if (search.Faults == 0)
            {
                valid++;
                var plan = new Plan(instance, search.Current());
                Assert.Empty(Checker.Check(instance.Problem, plan.ToSchedule()).Violations);
                Assert.Equal(expected(plan), search.Value);
            }
        }

        return valid;
    }

    private static IEnumerable<(Instance Instance, Rng Rng)> Draw(int jobs, int steps, int problems) => Enumerable.Range(0, problems)
        .Select(seed => (RandomProblems.Mixed(seed, jobs, steps).Instance, new Rng(seed)))
        .Where(drawn => Infeasibility.FindDirect(drawn.Instance).Length == 0);
}

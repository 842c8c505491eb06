using Kiln.Instances;
using Kiln.Tests.Support;

namespace Kiln.Tests;

/// <summary>The other tests trust the brute force and the random problems, so these hold them to account.</summary>
public sealed class BruteForceTests
{
    [Fact]
    public void It_agrees_with_every_worked_case() =>
        Assert.All(WorkedCases.All, each => Assert.Equal(each.Value.Optimum, BruteForce.Solve(each.Value.Problem).Values));

    [Fact]
    public void Its_plans_pass_the_checker_at_the_cost_that_it_claims() => Assert.All(Enumerable.Range(0, 1000), seed =>
    {
        var problem = RandomProblems.Tiny(seed);
        if (BruteForce.Solve(problem) is { } optimum)
        {
            var report = Checker.Check(problem, optimum.Plan.ToSchedule());
            Assert.Empty(report.Violations);
            Assert.Equal(optimum.Values, report.Levels);
            Assert.Equal(optimum.Costs, optimum.Plan.Costs);
        }
    });

    [Fact]
    public void Every_rule_and_term_occurs_in_tiny_problems_that_have_a_schedule()
    {
        var feasible = Enumerable.Range(0, 150).Select(seed => RandomProblems.Tiny(seed))
            .Where(each => BruteForce.Solve(each) is not null).ToArray();

        Assert.InRange(feasible.Length, 100, 140);
        Assert.All(Enum.GetValues<Rules>().Skip(1), rule => Assert.Contains(feasible, problem => problem.Instance.Has(rule)));
        Assert.All(Terms.All, term => Assert.Contains(feasible, problem => problem.Instance.Weighs(term)));
    }

    [Fact]
    public void Random_problems_keep_to_the_rules_and_terms_allowed() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        var instance = RandomProblems.Mixed(seed, 10, 3, Rules.Releases, [Term.BusyTime]).Instance;

        Assert.False(instance.Has(~Rules.Releases));
        Assert.Equal([Term.BusyTime], Terms.All.Where(instance.Weighs));
    });
}

using System.Globalization;
using Kiln.Bounds;
using Kiln.Exact.Constraints;
using Kiln.Explaining;
using Kiln.Explaining.Conflicts;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Solving;
using Kiln.Tests.Support;

namespace Kiln.Tests;

/// <summary>
/// Holds all that proves something to the brute force, on tiny problems that each have a given shop-floor rule among others.
/// </summary>
public sealed class ShopRuleProofTests
{
    private static readonly int Problems =
        30 * int.Parse(Environment.GetEnvironmentVariable("KILN_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    public static TheoryData<string> EveryRule =>
        [.. Enum.GetValues<Rules>().Where(rule => (rule & RandomProblems.ShopRules) != 0).Select(rule => rule.ToString())];

    [Theory]
    [MemberData(nameof(EveryRule))]
    public void Every_bound_reason_and_prover_agrees_with_the_brute_force(string name)
    {
        var rule = Enum.Parse<Rules>(name);
        var seeds = Enumerable.Range(1_000_000 * (int)Math.Log2((int)rule), 1_000_000);
        Assert.All(seeds.Where(seed => RandomProblems.Tiny(seed).Instance.Has(rule)).Take(Problems).ToArray(), seed =>
        {
            var problem = RandomProblems.Tiny(seed);
            var optimum = BruteForce.Solve(problem);
            if (optimum is not null)
            {
                AssertCheckerAgrees(problem, optimum);
                AssertSubproblemsAreRelaxations(problem, seed);
            }

            if (Infeasibility.FindDirect(problem.Instance) is [var reason, ..])
            {
                Assert.True(optimum is null, reason);
                return;
            }

            AssertModelFindsTheOptimum(problem, optimum);
            AssertBoundsHold(problem, optimum);
        });
    }

    private static void AssertCheckerAgrees(Problem problem, Optimum optimum)
    {
        var report = Checker.Check(problem, optimum.Plan.ToSchedule());
        Assert.Empty(report.Violations);
        Assert.Equal(optimum.Values, report.Levels);
        Assert.Equal(optimum.Costs, optimum.Plan.Costs);
    }

    /// <summary>The search for conflicts takes a subproblem without a plan as a proof for the whole.</summary>
    private static void AssertSubproblemsAreRelaxations(Problem problem, int seed)
    {
        var instance = problem.Instance;
        var relaxed = Subproblem.Whole(instance).Without(NonMonotoneRules.Of(instance));
        var fewer = relaxed.Around(Enumerable.Range(0, instance.Jobs.Length).Where(job => job != seed % instance.Jobs.Length));

        Assert.NotNull(BruteForce.Solve(fewer.ToProblem()));
    }

    private static void AssertModelFindsTheOptimum(Problem problem, Optimum optimum)
    {
        var history = new List<BestSoFar>();
        var run = Runs.Start(problem, history.Add) with { ExplainInfeasibility = ConflictShrinker.Explain };

        ConstraintModel.Solve(run, 1);

        Assert.All(history.Select(each => each.Plan).OfType<Plan>().Distinct(),
            plan => Assert.Empty(Checker.Check(problem, plan.ToSchedule()).Violations));
        var best = run.Incumbent.BestSoFar;
        Assert.Equal(optimum is null, best.Infeasible);
        Assert.Equal(optimum?.Costs, best.Plan?.Costs);
        Assert.Equal(optimum?.Costs, best.Infeasible ? null : best.Bounds);
    }

    private static void AssertBoundsHold(Problem problem, Optimum optimum)
    {
        var run = Runs.Start(problem);
        LowerBounds.Raise(run);
        if (optimum is null)
        {
            return;
        }

        // The provers that price time take their grid from a plan.
        run.Incumbent.Offer(optimum.Plan);
        foreach (var prover in Provers.All.Where(prover => prover is not ConstraintProver && prover.Suits(problem.Instance)))
        {
            prover.Prove(run with { Options = run.Options with { Iterations = 200_000 } });
        }

        var best = run.Incumbent.BestSoFar;
        Assert.False(best.Infeasible);
        Assert.All(best.Bounds.Zip(optimum.Costs), level => Assert.True(level.First <= level.Second, best.BoundSource));
    }
}

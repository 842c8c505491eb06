using Kiln.Exact.FlowShop;
using Kiln.Explaining;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Exact.FlowShop;

public sealed class OrderedFlowTests
{
    [Fact]
    public void It_agrees_with_brute_force()
    {
        Term[] terms = [.. Terms.All.Where(term => term is not (Term.SquaredEarliness or Term.RunningCost or Term.Underload))];
        var solved = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var problem = RandomLines.Draw(seed, seed % 5 == 0 ? 4 : 3, seed % 5 == 1 ? 3 : 2, Flow.SameOrder, terms);
            if (Infeasibility.FindDirect(problem.Instance).Length > 0)
            {
                continue;
            }

            var (run, prover) = (Runs.Start(problem), new OrderedFlowProver());
            Assert.True(prover.Suits(problem.Instance));
            prover.Prove(run);
            var (best, optimum) = (run.Incumbent.BestSoFar, BruteForce.Solve(problem));
            Assert.True(best.IsSettled && best.Infeasible == optimum is null, $"seed {seed}");
            Assert.Equal(optimum?.Costs, best.Plan?.Costs);
            Assert.True(best.Plan is null || Checker.Check(problem, best.Plan.ToSchedule()).IsValid, $"seed {seed}");
            solved += optimum is null ? 0 : 1;
        }

        Assert.InRange(solved, 300, 1000);
    }

    [Fact]
    public void A_route_that_visits_a_machine_twice_is_no_line() => Assert.False(
        new OrderedFlowProver().Suits(new Problem([Oven()], [new("A", Bake(1), Bake(1))], flow: Flow.SameOrder).Instance));
}

using Kiln.Instances;
using Kiln.Running;
using Kiln.Solving;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests;

/// <summary>Methods that lie, each in one way. No lie may reach the caller.</summary>
public sealed class ResultGuardTests
{
    // The two jobs do not fit one load, so the optimum is 5 + 3 = 8.
    private static readonly Problem TwoJobs = new([Oven()], [new("A", Bake(5)) { Size = 6 }, new("B", Bake(3)) { Size = 6 }]);

    private static Plan Honest => new(TwoJobs.Instance, [new(0, 0, 5, [0]), new(0, 5, 8, [1])]);

    [Fact]
    public void An_honest_plan_and_proof_pass()
    {
        var result = Solve(incumbent =>
        {
            incumbent.Offer(Honest);
            incumbent.RaiseBound(0, 8, "test");
        });

        Assert.Equal((SolveStatus.Optimal, 8m, 8m), (result.Status, result.Objective, result.LowerBound));
    }

    [Fact]
    public void An_overfull_load_is_withheld() =>
        AssertWithheld("breaks a rule", incumbent => incumbent.Offer(new Plan(TwoJobs.Instance, [new(0, 0, 5, [0, 1])])));

    [Fact]
    public void A_plan_that_drops_a_job_is_withheld() =>
        AssertWithheld("breaks a rule", incumbent => incumbent.Offer(new Plan(TwoJobs.Instance, [new(0, 0, 5, [0])])));

    [Fact]
    public void A_wrong_cost_is_withheld() => AssertWithheld("priced its schedule wrongly", incumbent =>
    {
        var plan = Honest;
        plan.Costs[0] = 7;
        incumbent.Offer(plan);
    });

    [Fact]
    public void A_bound_above_the_plan_is_withheld() => AssertWithheld("proof contradicts", incumbent =>
    {
        incumbent.Offer(Honest);
        incumbent.RaiseBound(0, 9, "test");
    });

    [Fact]
    public void A_proof_of_infeasibility_beside_a_plan_is_withheld() => AssertWithheld("proof contradicts", incumbent =>
    {
        incumbent.Offer(Honest);
        incumbent.ProveInfeasible("No reason.");
    });

    [Fact]
    public void A_method_that_gives_up_does_not_advise_a_longer_limit()
    {
        var result = Solve(_ => { });

        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.DoesNotContain(result.Reasons, reason => reason.Contains("longer"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_longer_limit_is_advised_only_when_the_time_ran_out(bool isCancelled)
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(20) };
        var waiting = new Scripted(run => SpinWait.SpinUntil(() => run.TimeLimit.HasPassed));
        using var call = new SolveCall(TwoJobs.Instance, waiting, options, progress: null, new CancellationToken(isCancelled));

        Assert.Equal(!isCancelled, call.Solve().Reasons.Any(reason => reason.Contains("longer")));
    }

    private static void AssertWithheld(string cause, Action<Incumbent> lie) =>
        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => Solve(lie)).Message);

    private static SolveResult Solve(Action<Incumbent> report)
    {
        var options = new SolveOptions { TimeLimit = Timeout.InfiniteTimeSpan };
        using var call = new SolveCall(TwoJobs.Instance, new Scripted(run => report(run.Incumbent)), options, progress: null, default);
        return call.Solve();
    }

    private sealed class Scripted(Action<Run> solve) : Method
    {
        public override string Name => "scripted";

        public override string Summary => "Reports what a test tells it to.";

        public override bool RaisesQuickBounds => true;

        public override void Solve(Run run) => solve(run);
    }
}

using Kiln.Bounds;
using Kiln.Bounds.Bottlenecks;
using Kiln.Bounds.Quick;
using Kiln.Running;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Bounds.Bottlenecks;

public sealed class BottleneckTests
{
    private static readonly Term[] Bounded = [Term.Makespan, Term.MaxLateness, Term.MaxTardiness];

    [Fact]
    public void Bottleneck_windows_never_exceed_the_optimum() => AssertValid(BottleneckBound.Raise, _ => true);

    [Fact]
    public void Coupled_loads_never_exceed_the_optimum() => AssertValid(CoupledBatchesBound.Raise, CoupledBatchesBound.Applies);

    [Fact]
    public void The_trade_off_never_exceeds_the_optimum()
    {
        var gains = 0;
        foreach (var seed in Enumerable.Range(0, 2000))
        {
            var problem = RandomProblems.Tiny(seed, terms: Bounded)
                .WithObjective(Objective.Minimize(new WeightedTerm(Term.Makespan, 1 + (seed % 3)), new WeightedTerm(Term.MaxTardiness, 2)));
            if (BruteForce.Solve(problem) is { } optimum)
            {
                var (run, relaxation) = (Runs.Start(problem), new Relaxation(problem.Instance));
                TradeOffBound.Raise(run, relaxation, LowerBounds.OfEachTerm(run));
                Assert.True(run.Incumbent.BestSoFar.Bounds[0] <= optimum.Costs[0], $"seed {seed}");
                gains += run.Incumbent.BestSoFar.Bounds[0] > Bound(problem, (_, _, _) => { }) ? 1 : 0;
            }
        }

        Assert.InRange(gains, 100, 2000);
    }

    [Fact]
    public void An_oven_waits_for_a_full_load_or_runs_twice()
    {
        // The oven bakes both from 4 to 9, or A from 1 to 6 and B from 6 to 11; A then needs 4 more, and B 1. So 13 or 12.
        Job[] jobs = [new("A", Cut(1), Bake(5), new("pack", 4)), new("B", new("drill", 4), Bake(5), new("wrap", 1))];
        Problem problem = new([Saw, Oven(), new("drill"), new("pack"), new("wrap")], jobs);
        Assert.Equal(12, Bound(problem, BottleneckBound.Raise));
    }

    [Fact]
    public void Loads_that_suit_one_step_waste_the_other()
    {
        // Two at a time, pairing by the first step costs 10 there and 18 at the second, and pairing by the second the reverse.
        // Half of each gives 14 at both, and the least head or tail adds 1.
        (int First, int Second)[] times = [(1, 1), (1, 9), (9, 1), (9, 9)];
        var jobs = times.Select((time, index) => new Job($"J{index}", Bake(time.First), new("cooler", time.Second)));
        var problem = new Problem([Oven(2), Oven(2, "cooler")], jobs, flow: Flow.SameBatches);
        var floors = new TermBounds(problem.Instance);
        CoupledBatchesBound.Raise(new Relaxation(problem.Instance), floors, Runs.Start(problem).TimeLimit);
        Assert.Equal(15, floors[Term.Makespan]);
    }

    private static Int128 Bound(Problem problem, Action<Relaxation, TermBounds, TimeLimit> raise)
    {
        var (run, relaxation, floors) = (Runs.Start(problem), new Relaxation(problem.Instance), new TermBounds(problem.Instance));
        JobAloneBound.Raise(relaxation, floors);
        raise(relaxation, floors, run.TimeLimit);
        LowerBounds.Report(run, floors);
        return run.Incumbent.BestSoFar.Bounds[0];
    }

    private static void AssertValid(Action<Relaxation, TermBounds, TimeLimit> raise, Func<Relaxation, bool> applies)
    {
        var gains = 0;
        for (var seed = 0; seed < 2000; seed++)
        {
            Term[] terms = [Bounded[seed % 3]];
            var problem = seed % 4 == 0 ? RandomLines.Draw(seed, 3, 2, Flow.SameBatches, terms) : RandomProblems.Tiny(seed, terms: terms);
            if (applies(new Relaxation(problem.Instance)) && BruteForce.Solve(problem) is { } optimum)
            {
                var bound = Bound(problem, raise);
                Assert.True(bound <= optimum.Costs[0], $"seed {seed}");
                gains += bound > Bound(problem, (_, _, _) => { }) ? 1 : 0;
            }
        }

        Assert.InRange(gains, 100, 2000);
    }
}

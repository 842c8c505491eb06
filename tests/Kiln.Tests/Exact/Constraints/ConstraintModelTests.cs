using Kiln.Bounds;
using Kiln.Exact.Constraints;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Exact.Constraints;

public sealed class ConstraintModelTests
{
    private static readonly Problem Hard = RandomProblems.Mixed(1, 25, 2, Rules.Routes, [Term.TotalCompletion]);

    [Fact]
    public void Every_plan_and_bound_on_the_way_to_the_optimum_is_valid() => Assert.All(Enumerable.Range(1000, 400), seed =>
    {
        var problem = RandomProblems.Tiny(seed);
        var optimum = BruteForce.Solve(problem);
        if (Infeasibility.FindDirect(problem.Instance).Length > 0)
        {
            Assert.Null(optimum);
            return;
        }

        var history = new List<BestSoFar>();
        var run = Runs.Start(problem, history.Add);
        ConstraintModel.Solve(run, 1);

        Assert.True(run.Incumbent.BestSoFar.IsSettled);
        Assert.Equal(optimum is null, run.Incumbent.BestSoFar.Infeasible);
        Assert.Equal(optimum?.Costs, run.Incumbent.Plan?.Costs);
        Assert.All(history.Where(each => each.Plan is not null),
            each => Assert.Empty(Checker.Check(problem, each.Plan.ToSchedule()).Violations));
        Assert.All(run.Incumbent.BestSoFar.Bounds.Zip(optimum?.Costs ?? []), level => Assert.Equal(level.Second, level.First));
    });

    /// <summary>Hinted with this plan, the presolve of CP-SAT throws in native code, which ends the process.</summary>
    [Fact]
    public void A_known_plan_outside_the_narrowed_domains_is_beaten()
    {
        var job = new Job("A", new Operation("oven", 1), new Operation("saw", 1));
        var problem = new Problem(
            [new Machine("oven") { Capacity = 5 }, new Machine("saw")],
            [job with { DesiredStart = 1 }, job with { Id = "B", DesiredStart = 3 }, job with { Id = "C", DesiredStart = 0 }],
            Objective.Minimize(Term.SquaredEarliness).Then(Term.BusyTime).Then(Term.Makespan));
        var run = Runs.Start(problem);
        LowerBounds.Raise(run);
        run.Incumbent.Offer(new Plan(
            problem.Instance, [new(0, 3, 4, [2, 4]), new(0, 4, 5, [0]), new(1, 4, 5, [5]), new(1, 5, 6, [1]), new(1, 6, 7, [3])]));

        ConstraintModel.Solve(run, 1);

        // One load from 3 to 4, then three cuts until 7.
        Assert.True(run.Incumbent.BestSoFar.IsSettled);
        Assert.Equal([0m, 4m, 7m], Checker.Check(problem, run.Incumbent.Plan.ToSchedule()).Levels.ToArray());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_known_plan_is_proved_or_beaten(bool knownIsOptimal) => Assert.All(Enumerable.Range(2000, 150), seed =>
    {
        var problem = RandomProblems.Tiny(seed);
        if (BruteForce.Solve(problem) is not { } optimum)
        {
            return;
        }

        // The same shop timed for another objective may count in other ticks.
        var other = problem.WithObjective(Objective.Minimize(Term.BatchCount));
        var known = knownIsOptimal || other.Instance.Tick != problem.Instance.Tick ? optimum : BruteForce.Solve(other);
        var run = Runs.Start(problem);
        run.Incumbent.Offer(new Plan(problem.Instance, known.Plan.Batches));

        ConstraintModel.Solve(run, 1);

        Assert.False(run.Incumbent.BestSoFar.Infeasible);
        Assert.Equal(optimum.Costs, run.Incumbent.Plan.Costs);
        Assert.Equal(optimum.Costs, run.Incumbent.BestSoFar.Bounds);
    });

    [Fact]
    public void A_budget_of_work_gives_the_same_plan_each_time()
    {
        string[] Solve()
        {
            var run = Runs.Start(Hard);
            ConstraintModel.Solve(run, 1, 0.2);
            Assert.False(run.Incumbent.BestSoFar.IsSettled);
            return [.. run.Incumbent.Plan.Batches.Select(batch => $"{batch.Machine} {batch.Start} {string.Join(',', batch.Operations)}")];
        }

        Assert.Equal(Solve(), Solve());
    }

    [Fact]
    public void Cancelling_keeps_the_plan_and_claims_no_proof()
    {
        using var cancel = new CancellationTokenSource();
        var run = Runs.Start(Hard, best => (best.Plan is null ? null : cancel)?.Cancel(), cancel.Token);

        ConstraintModel.Solve(run, 1);

        Assert.NotNull(run.Incumbent.Plan);
        Assert.False(run.Incumbent.BestSoFar.IsSettled);
    }

    [Fact]
    public void An_exception_in_a_callback_reaches_the_caller() =>
        Assert.Throws<FormatException>(() => ConstraintModel.Solve(Runs.Start(Hard, _ => throw new FormatException()), 1));

    [Theory]
    [InlineData(20, true, false)]
    [InlineData(300, false, false)]
    [InlineData(2000, false, true)]
    public void Size_decides_whether_it_suits_and_whether_it_refuses(int jobs, bool suits, bool refuses)
    {
        // n jobs on one oven make n(n + 1)/2 choices: 210, 45,150 and 2,001,000.
        var instance = new Problem([Oven()], Enumerable.Range(0, jobs).Select(index => new Job($"J{index}", Bake(1)))).Instance;

        Assert.Equal((suits, refuses), (ConstraintModel.Suits(instance), ConstraintModel.Refusal(instance) is not null));
    }

    [Fact]
    public void Costs_beyond_what_a_double_holds_are_refused()
    {
        // (10⁹)² is above 2⁵³.
        var problem = new Problem([Saw], [new("A", Cut(1_000_000_000)) { Due = 1 }], Objective.Minimize(Term.SquaredTardiness));

        Assert.Contains("numbers are too large", ConstraintModel.Refusal(problem.Instance), StringComparison.Ordinal);
    }
}

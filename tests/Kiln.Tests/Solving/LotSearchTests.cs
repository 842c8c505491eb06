using Kiln.Instances;
using Kiln.Solving.Splitting;
using Kiln.Tests.Support;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests;

public sealed class LotSearchTests
{
    private const int RandomCases = 60;

    private static readonly SolveOptions Quick = new() { Threads = 1, Iterations = 300_000, TimeLimit = TimeSpan.FromMinutes(10) };

    /// <summary>Every way to split three pieces.</summary>
    private static readonly decimal[][] SplitsOfThree = [[3], [2, 1], [1, 1, 1]];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, RandomCases)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_answer_is_that_of_brute_force_over_all_splits(int seed)
    {
        var problem = WithDivisibleOrder(seed);
        var best = BestOfAllSplits(problem);
        var result = Solver.Solve(problem, Quick with { Iterations = 1_000_000 });

        Assert.Equal(best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
        if (best is var (values, lots))
        {
            Assert.Equal(values, result.Report.Levels);
            Assert.Equal(lots, result.Report.Jobs.Count(job => job.Job.Whole.Id == problem.Jobs[0].Id));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_relaxation_is_no_dearer_than_any_split(int seed)
    {
        var problem = WithDivisibleOrder(seed);
        if (BestOfAllSplits(problem) is not var (values, _))
        {
            return;
        }

        Assert.Empty(LotObstacles.Find(problem));
        Assert.All([false, true], hasPieces =>
        {
            var relaxation = new LotRelaxation(problem, DivisibleOrder.FindAll(problem), hasPieces);
            Assert.True(Costs.Compare(relaxation.TrivialBound(), values) <= 0);
            Assert.True(Costs.Compare(relaxation.ToBound(BruteForce.Solve(relaxation.Build()).Values), values) <= 0);
        });
    }

    [Fact]
    public void An_order_is_split_to_fill_the_loads()
    {
        // 900 pieces fill two loads of 450 only if one order is cut in half.
        var result = Solver.Solve(ThreeOrders(), Quick);

        Assert.Equal((SolveStatus.Optimal, 2), (result.Status, result.Objective));
        Assert.Equal([150, 150], result.Schedule.Lots.Select(lot => lot.Quantity));
    }

    [Fact]
    public void An_order_stays_whole_where_splitting_gains_nothing()
    {
        var result = Solver.Solve(new Problem([Oven(900)], ThreeOrders().Jobs, Objective.Minimize(Term.BatchCount)), Quick);

        Assert.Equal((SolveStatus.Optimal, 1), (result.Status, result.Objective));
        Assert.Empty(result.Schedule.Lots);
    }

    [Fact]
    public void Lots_are_cut_to_the_room_that_a_plan_leaves()
    {
        // Each of the two whole jobs needs a load, and leaves 37 and 63 places, which no regular split of the 100 pieces fits.
        Job[] jobs = [Order("A", 100, 5) with { Due = 1 }, new("B", Bake(10)) { Size = 113 }, new("C", Bake(10)) { Size = 87 }];
        var result = Solver.Solve(new Problem([Oven(150)], jobs), Quick);

        Assert.Equal((SolveStatus.Optimal, 20), (result.Status, result.Objective));
        Assert.Equal([37, 63], result.Schedule.Lots.Select(lot => lot.Quantity).Order());
    }

    [Fact]
    public void A_run_starts_from_the_lots_of_its_schedule_and_stays_with_them()
    {
        var start = new Schedule(new("oven", 0, 10, new("A#1", 1), new("B", 1)), new("oven", 10, 20, new("A#7", 1), new("C", 1)))
        {
            Lots = [new("A#1", "A", 150), new("A#7", "A", 150)],
        };
        var result = Solver.Solve(ThreeOrders(), Quick with { Start = start, StayCloseToStart = true });

        Assert.Equal([["A#1", "B"], ["A#2", "C"]], result.Schedule.Batches.Select(batch => batch.Operations.Select(step => step.Job)));
    }

    [Fact]
    public void The_same_seed_and_budget_give_the_same_plan_and_progress_only_improves()
    {
        var jobs = Enumerable.Range(1, 6).Select(number => Order($"J{number}", 20 + (13 * number), 5) with { Due = 5 * number });
        var problem = new Problem([Oven(100)], jobs, Objective.Minimize(Term.TotalTardiness));
        var reports = new Reports();
        var result = Solver.Solve(problem, Quick, reports);

        Assert.Equal(result.Schedule, Solver.Solve(problem, Quick).Schedule);
        Assert.Equal(reports.All.Select(report => report.LowerBound).Order(), reports.All.Select(report => report.LowerBound));
        var objectives = reports.All.Select(report => report.Objective).OfType<decimal>().ToArray();
        Assert.Equal(objectives.OrderDescending(), objectives);
        Assert.Equal(result.Objective, reports.All[^1].GetResult().Objective);
    }

    [Fact]
    public void A_cancelled_run_gives_its_best_so_far()
    {
        using var stop = new CancellationTokenSource();
        var reports = new Reports { OnPlan = stop.Cancel };
        var result = Solver.Solve(ThreeOrders(), new() { Threads = 1, TimeLimit = Timeout.InfiniteTimeSpan }, reports, stop.Token);

        Assert.NotNull(result.Schedule);
        Assert.Equal(2, result.LowerBound);
    }

    [Fact]
    public void Lots_pass_over_the_names_of_other_jobs()
    {
        var result = Solver.Solve(new Problem([Oven()], [Order("A", 15, 5), new("A#1", Bake(10))]), Quick);

        Assert.Equal(["A#2", "A#3"], result.Schedule.Lots.Select(lot => lot.Job));
    }

    [Fact]
    public void An_order_that_no_allowed_lots_add_up_to_is_named()
    {
        // Two lots hold at most 20, and three at least 24.
        var result = Solver.Solve(new Problem([Oven()], [Order("A", 23, 8)]), Quick);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("23 pieces of job A cannot be split into lots of at least 8", Assert.Single(result.Reasons));
    }

    [Fact]
    public void A_pinned_order_keeps_its_lots_and_its_proof()
    {
        var problem = ThreeOrders();
        var result = Solver.Solve(new Problem(problem.Parts with { Pinned = [Pin("oven", 0, "A"), Pin("oven", 10, "B")] }), Quick);

        Assert.Equal(3, result.Objective);
        Assert.Empty(result.Schedule.Lots);
    }

    [Fact]
    public void What_cannot_choose_lots_says_so_and_proves_nothing_of_the_given_ones()
    {
        var problem = ThreeOrders().WithObjective(Objective.Makespan);
        var result = Solver.Solve(problem, new() { Method = "arc-flow", Threads = 1 });
        var front = ParetoSolver.Solve(problem, Term.Makespan, Term.BatchCount, new() { Threads = 1 });

        Assert.Equal((SolveStatus.Feasible, 30, 20), (result.Status, result.Objective, result.LowerBound));
        Assert.Contains("does not choose lots", Assert.Single(result.Warnings));
        Assert.False(front.IsComplete);
        Assert.False(Assert.Single(front.Points).IsProved);
        Assert.Contains("does not choose lots", front.Statement);
    }

    private static Job Order(string id, int pieces, int minLot) => new(id, Bake(10)) { Size = pieces, Quantity = pieces, MinLot = minLot };

    private static Problem ThreeOrders() =>
        new([Oven(450)], [Order("A", 300, 50), Order("B", 300, 50), Order("C", 300, 50)], Objective.Minimize(Term.BatchCount));

    /// <summary>A tiny problem whose first job has three pieces, and often is too big for some machine.</summary>
    private static Problem WithDivisibleOrder(int seed)
    {
        var random = new Random(seed);
        var (jobs, steps) = seed % 4 == 0 ? (1, 2) : (random.Next(2, 4), 1);
        var drawn = new ProblemDraw(random, jobs, steps, ~(Rules.Orders | Rules.Pins), null, tight: seed % 2 == 0).Problem();
        var first = drawn.Jobs[0];
        var factor = random.Next(1, 4);
        Amount Scaled(Amount size) => size is null ? null : new(size.Dimensions.Select(each => (each.Key, each.Value * factor)));

        var order = first with
        {
            Quantity = 3,
            MinLot = 1,
            Size = Scaled(first.Size),
            Operations = [.. first.Operations.Select(step => step with { Size = Scaled(step.Size) })],
        };
        return new Problem(drawn.Parts with { Jobs = drawn.Jobs.SetItem(0, order) });
    }

    /// <summary>The optimum and the fewest lots that reach it; null if no split has a schedule.</summary>
    private static (decimal[] Values, int Lots)? BestOfAllSplits(Problem problem) => SplitsOfThree
        .Select(lots => (BruteForce.Solve(Lots.Split(problem, new Dictionary<string, decimal[]> { [problem.Jobs[0].Id] = lots }))?.Values,
            lots.Length))
        .Where(split => split.Values is not null).OrderBy(split => split.Values, Costs.Order)
        .Select(split => ((decimal[], int)?)split).FirstOrDefault();

    private sealed class Reports : IProgress<SolveProgress>
    {
        public List<SolveProgress> All { get; } = [];

        public Action OnPlan { get; init; }

        public void Report(SolveProgress value)
        {
            All.Add(value);
            if (value.Objective is not null)
            {
                OnPlan?.Invoke();
            }
        }
    }
}

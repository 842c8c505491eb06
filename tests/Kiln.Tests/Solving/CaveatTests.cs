using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests;

public sealed class CaveatTests
{
    private static readonly SolveOptions Quick = new() { Threads = 1, Iterations = 10_000, TimeLimit = Timeout.InfiniteTimeSpan };

    private static readonly Objective EarlyOrLate = Objective.Minimize(new(Term.SquaredEarliness, 1), new(Term.SquaredTardiness, 1));

    [Fact]
    public void A_proof_that_holds_only_on_a_grid_says_so()
    {
        // Starting at 0 or at 1 costs 1. Starting at 0.5 would cost 0.25 + 0.25.
        var result = Solver.Solve(new([Oven()], [new("A", Bake(4)) { DesiredStart = 1, Due = 4 }], EarlyOrLate), Quick);

        Assert.Equal(1, result.Objective);
        Assert.Contains("whole multiples of 1.", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_proof_with_pauses_names_its_grid()
    {
        // The bake must end after the pause, as the saw opens at 10 and the job may not wait. On the grid it starts at 1 and ends at 11.
        // Starting at 0.5 it would end at 10.5.
        Machine[] machines =
            [Oven() with { Available = [new(0, 4), new(10, null)], Pauses = true }, Saw with { Available = [new(10, null)] }];

        var result = Solver.Solve(new(machines, [new("A", Bake(4), Cut(1) with { MaxWait = 0 })]), Quick);

        Assert.Equal(12, result.Objective);
        Assert.Contains("whole multiples of 1. With machines that pause", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_plan_that_costs_nothing_needs_no_such_warning() =>
        Assert.Empty(Solver.Solve(new([Oven()], [new("A", Bake(4)) { DesiredStart = 1, Due = 5 }], EarlyOrLate), Quick).Warnings);

    [Fact]
    public void A_result_repeats_the_warnings_of_its_problem()
    {
        var problem = new Problem([Oven()], [new("A", Bake(4, "temper")), new("B", Bake(4, "anneal"))], setups: [new("tempre", "anneal")]);

        Assert.Contains(Solver.Solve(problem, Quick).Warnings, warning => warning.Contains("\"tempre\""));
    }
}

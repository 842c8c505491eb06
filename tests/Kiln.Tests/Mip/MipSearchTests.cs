using Kiln.Mip;
using Kiln.Running;

namespace Kiln.Tests.Mip;

public class MipSearchTests
{
    public static TheoryData<MipSolver> Solvers => [.. Enum.GetValues<MipSolver>()];

    private static TimeLimit Never => new(double.PositiveInfinity, default);

    [Fact]
    public void A_row_gathers_each_variable_once_and_moves_constants_to_the_limit()
    {
        var model = new LinearModel();
        var (x, y, z) = (model.Binary("x"), model.Binary("y"), model.Binary("z"));

        // 2x + 2y + 6 + z <= z - x + 10 is 3x + 2y <= 4.
        var row = model.Add("row", (2 * (x + y + 3)) + z <= z - x + 10);

        Assert.Equal([0, 1], row.Variables);
        Assert.Equal([3, 2], row.Coefficients);
        Assert.Equal((double.NegativeInfinity, 4), (row.Lower, row.Upper));
    }

    [Fact]
    public void Building_stops_once_the_deadline_has_passed()
    {
        var model = new LinearModel(new TimeLimit(0, default));
        Assert.Throws<OperationCanceledException>(() => Enumerable.Range(0, 1000).Select(_ => model.Binary("x")).ToArray());
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_optimum_is_found_and_proved_even_from_a_start_that_breaks_a_row(MipSolver solver)
    {
        // 3x + 5y >= 11 at a cost of 4x + 6y - 20: (4, 0) gives -4, (2, 1) gives -6, (1, 2) gives -4 and (0, 3) gives -2.
        var model = new LinearModel();
        var (x, y) = (model.Integer("x", 0, 9), model.Integer("y", 0, 9));
        model.Add("cover", (3 * x) + (5 * y) >= 11);
        model.Minimize((4 * x) + (6 * y) - 20);
        var (bounds, last) = (new List<Int128>(), (Solution)null);

        var search = new MipSearch(model, solver, Never) { Start = new(model), OnSolution = found => last = found, OnBound = bounds.Add };
        var outcome = search.Run();

        Assert.Equal((SolverOutcome.Optimal, 2, 1, -6), (outcome, last.Whole(x), last.Whole(y), bounds.Max()));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_model_without_a_solution_is_infeasible(MipSolver solver)
    {
        var model = new LinearModel();
        model.Add("odd", (2 * model.Integer("x", 0, 9)) + (4 * model.Integer("y", 0, 9)) == 7);
        Assert.Equal(SolverOutcome.Infeasible, new MipSearch(model, solver, Never).Run());
    }

    [Theory]
    [InlineData(MipSolver.Highs, false)]
    [InlineData(MipSolver.Scip, false)]
    [InlineData(MipSolver.CpSat, true)]
    public void Only_exact_arithmetic_proves_anything_about_huge_coefficients(MipSolver solver, bool proves)
    {
        var model = new LinearModel();
        var (used, amount) = (model.Binary("used"), model.Continuous("amount", 1, 1e9));
        model.Add("bigM", amount <= 1e9 * used);
        model.Minimize(used);
        var bounds = new List<Int128>();

        var outcome = new MipSearch(model, solver, Never) { OnBound = bounds.Add }.Run();

        Assert.Equal((proves, proves), (outcome == SolverOutcome.Optimal, bounds.Count > 0));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Cancelling_stops_a_search_that_would_take_for_ever(MipSolver solver)
    {
        // A market split problem, which no solver here settles at this size.
        var (model, random) = (new LinearModel(), new Random(1));
        Variable[] chosen = [.. Enumerable.Range(0, 70).Select(_ => model.Binary("chosen"))];
        for (var row = 0; row < 8; row++)
        {
            var weights = Array.ConvertAll(chosen, _ => random.Next(100));
            model.Add("half", Linear.Sum(chosen, item => weights[item.Index] * item) == weights.Sum() / 2);
        }

        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(0.2));
        Assert.Equal(SolverOutcome.Stopped, new MipSearch(model, solver, new TimeLimit(double.PositiveInfinity, stop.Token)).Run());
    }

    [Fact]
    public void A_relaxation_has_its_duals()
    {
        // Both rows bind at x = 1.5, y = 2.5. The duals solve a + b = 2 (x) and a - b = 3 (y).
        var model = new LinearModel();
        var (x, y) = (model.Integer("x", 0, 9), model.Continuous("y", 0, double.PositiveInfinity));
        var (sum, lead) = (model.Add("sum", x + y >= 4), model.Add("lead", x - y <= -1));
        model.Minimize((2 * x) + (3 * y));

        var optimum = HighsBackend.SolveRelaxation(model, Never);

        double[] found = [optimum.Objective, optimum.Duals[sum.Index], optimum.Duals[lead.Index]];
        Assert.Equal([10.5, 2.5, -0.5], found.Select(value => Math.Round(value, 6)));
    }
}

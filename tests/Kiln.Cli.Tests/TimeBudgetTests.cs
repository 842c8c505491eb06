namespace Kiln.Cli.Tests;

public class TimeBudgetTests
{
    [Fact]
    public void The_solver_gets_what_reading_and_writing_leave()
    {
        // 10 s, less 2 used, 0.1 for printing and 1.5 µs for each of a million operations.
        Assert.Equal(6.4, TimeBudget.ForSolver(TimeBudget.Limit(null, null), TimeSpan.FromSeconds(2), 1_000_000, 1).TotalSeconds, 3);
        Assert.Equal(0.02, TimeBudget.ForSolver(1, TimeSpan.FromSeconds(5), 10, 1).TotalSeconds, 3);
    }

    [Fact]
    public void Iterations_lift_the_default_limit_but_not_a_given_one()
    {
        Assert.Equal(Timeout.InfiniteTimeSpan, TimeBudget.ForSolver(TimeBudget.Limit(null, 500), TimeSpan.Zero, 10, 1));
        Assert.Equal(3, TimeBudget.Limit(3, 500));
        Assert.Equal(Timeout.InfiniteTimeSpan, TimeBudget.ForSolver(1e300, TimeSpan.Zero, 10, 1));
    }
}

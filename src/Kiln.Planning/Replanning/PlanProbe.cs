using Kiln.Explaining;
using Kiln.Explaining.Conflicts;
using Kiln.Running;
using Kiln.Solving.Splitting;

namespace Kiln.Planning.Replanning;

/// <summary>Finds out whether problems have a plan at all, by the cheapest means first and within one time limit for all of them.</summary>
/// <param name="former">The plan that the searches start from.</param>
/// <param name="limit">The time for all questions together.</param>
internal sealed class PlanProbe(Schedule former, TimeSpan limit)
{
    private const long QuickMoves = 2_000;
    private const long QuickMovesPerOperation = 100;

    /// <summary>What one search may take of the allotted time that is left.</summary>
    private const double SearchShare = 0.6;

    /// <summary>The most that one search takes, however much is left.</summary>
    private const double MostSeconds = 30;

    private readonly Schedule start = former;
    private readonly TimeLimit whole = new(limit.TotalSeconds, CancellationToken.None);
    private TimeLimit? allotted;

    /// <summary>The last plan that was found, and at first the former one.</summary>
    public Schedule Plan { get; private set; } = former;

    /// <summary>Whether it took the long search to find that plan.</summary>
    public bool WasHard { get; private set; }

    /// <summary>Whether the allotted time is over. From then on only the answers that need no search are given.</summary>
    public bool IsSpent => Limit.HasPassed;

    private TimeLimit Limit => allotted ?? whole;

    /// <summary>Gives the next questions a share of the time that is left, so that a hard one cannot starve those after it.</summary>
    public void Allot(double share) => allotted = whole.Within(share * whole.SecondsLeft);

    /// <summary>Feasible if it has a plan, which is then <see cref="Plan"/>; infeasible only with a proof; otherwise unknown.</summary>
    public SolveStatus Ask(Problem problem)
    {
        if (Checker.Check(problem, Plan).IsValid)
        {
            return SolveStatus.Feasible;
        }

        if (LotObstacles.Find(problem).Length > 0)
        {
            return SolveStatus.Infeasible;
        }

        if (FindsQuickly(problem, QuickMoves + (QuickMovesPerOperation * problem.Instance.Operations.Length)))
        {
            return SolveStatus.Feasible;
        }

        if (RulesOut(problem))
        {
            return SolveStatus.Infeasible;
        }

        var status = Search(problem, new SolveOptions());
        WasHard |= status == SolveStatus.Feasible;
        return status;
    }

    /// <summary>Whether the first plans, or so many moves of the local search from them, give a valid plan.</summary>
    public bool FindsQuickly(Problem problem, long moves)
    {
        var isFound = Search(problem, new SolveOptions { Method = "search", Iterations = moves }) == SolveStatus.Feasible;
        WasHard &= !isFound;
        return isFound;
    }

    /// <summary>Whether a little work proves that there is no plan.</summary>
    public bool RulesOut(Problem problem)
    {
        try
        {
            if (LotObstacles.Find(problem).Length > 0)
            {
                return true;
            }

            // The proof must hold for every split.
            var judged = DivisibleOrder.FindAll(problem) is { Length: > 0 } orders
                ? new LotRelaxation(problem, orders, hasPieces: false).Build()
                : problem;
            return judged is not null && (Infeasibility.FindDirect(judged.Instance).Length > 0
                || new InfeasibilityOracle(Limit, trials: 1).RulesOut(Subproblem.Whole(judged.Instance)));
        }
        catch (Exception fault) when (NativeSolvers.AreMissing(fault))
        {
            return false;
        }
    }

    private SolveStatus Search(Problem problem, SolveOptions options)
    {
        var time = TimeSpan.FromSeconds(Math.Min(SearchShare * Limit.SecondsLeft, MostSeconds));
        if (time <= TimeSpan.Zero)
        {
            return SolveStatus.Unknown;
        }

        using var stop = new CancellationTokenSource();
        var result = Solver.Solve(problem, options with { Start = start, Threads = 1, TimeLimit = time }, new FirstPlan(stop), stop.Token);
        if (result.Schedule is null)
        {
            return result.Status;
        }

        Plan = result.Schedule;
        return SolveStatus.Feasible;
    }

    /// <summary>Stops a run as soon as it has any plan.</summary>
    internal sealed class FirstPlan(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Objective is not null)
            {
                stop.Cancel();
            }
        }
    }
}

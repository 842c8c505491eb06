using System.Globalization;
using Google.OrTools.Sat;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Mip;

/// <summary>Runs CP-SAT on models, one after another, within one deadline and one budget.</summary>
/// <param name="timeLimit">When to stop.</param>
/// <param name="workers">How many threads to use.</param>
/// <param name="seed">Seeds the solver.</param>
/// <param name="deterministicSeconds">A budget in CP-SAT's own measure of work, which is the same on every run.</param>
internal sealed class SatDriver(TimeLimit timeLimit, int workers, int seed, double? deterministicSeconds = null)
{
    /// <summary>CP-SAT reports bounds as doubles, which hold every whole number up to this.</summary>
    public const long LargestCost = 1L << 53;

    private double budget = deterministicSeconds ?? double.PositiveInfinity;

    /// <summary>Further parameters in CP-SAT's text format.</summary>
    public string Tuning { get; init; } = "";

    /// <summary>Asked after each solution and each bound; true ends the call.</summary>
    public Func<bool> IsDone { get; set; } = () => false;

    /// <summary>Minimises a cost that stays within <see cref="LargestCost"/>. The callbacks run on the solver's threads.</summary>
    /// <param name="model">The model, without an objective.</param>
    /// <param name="cost">What to minimise.</param>
    /// <param name="onSolution">Given each better solution, which can be read only during the call.</param>
    /// <param name="onBound">Given each proved bound on the model's cost.</param>
    /// <exception cref="InvalidOperationException">CP-SAT rejects the model.</exception>
    public SolverOutcome Minimize(CpModel model, LinearExpr cost, Action<CpSolverSolutionCallback> onSolution, Action<Int128> onBound)
    {
        if (timeLimit.HasPassed || budget <= 0)
        {
            return SolverOutcome.Stopped;
        }

        model.Minimize(cost);
        using var solver = new CpSolver { StringParameters = Parameters() };
        var guard = new CallbackGuard();
        using var solutions = new SolutionListener(solution => Report(() => onSolution(solution)));
        solver.SetBestBoundCallback(bound => Report(() => ReportBound(bound, onBound)));
        CpSolverStatus status;
        using (new RepeatedStop(solver.StopSearch, timeLimit.Token))
        {
            status = solver.Solve(model, solutions);
        }

        guard.ThrowIfFailed();
        budget -= solver.Response!.DeterministicTime;
        switch (status)
        {
            case CpSolverStatus.Optimal:
                onBound(solver.Value(cost));
                return SolverOutcome.Optimal;
            case CpSolverStatus.Infeasible:
                return SolverOutcome.Infeasible;
            case CpSolverStatus.ModelInvalid:
                throw new InvalidOperationException($"CP-SAT rejected the model: {solver.Response.SolutionInfo}");
            case CpSolverStatus.Feasible:
                ReportBound(solver.BestObjectiveBound, onBound);
                return SolverOutcome.Stopped;
            default:
                // Stopped before it began, CP-SAT leaves its bound at 0, which is not a proof where costs can be negative.
                return SolverOutcome.Stopped;
        }

        void Report(Action callback)
        {
            var mustStop = guard.MustStop(() =>
            {
                callback();
                return timeLimit.HasPassed || IsDone();
            });
            if (mustStop)
            {
                solver.StopSearch();
            }
        }
    }

    private static void ReportBound(double bound, Action<Int128> onBound)
    {
        if (Math.Abs(bound) <= LargestCost)
        {
            onBound(Rounding.Up(bound));
        }
    }

    /// <summary>
    /// Without a gap of 0 "optimal" is no proof, and Ctrl-C belongs to the host program. The presolve's search for constraints that include
    /// each other can lose the optimum when numbers are near 10^10 (OR-Tools 9.15, its issue 5293), so it gets no work to do.
    /// </summary>
    private string Parameters() =>
        string.Create(CultureInfo.InvariantCulture, $"num_workers:{Math.Max(1, workers)} random_seed:{seed & int.MaxValue} ")
        + Limit("max_time_in_seconds", timeLimit.SecondsLeft)
        + Limit("max_deterministic_time", budget)
        + $"absolute_gap_limit:0 catch_sigint_signal:false presolve_inclusion_work_limit:0 {Tuning}";

    private static string Limit(string name, double seconds) =>
        double.IsFinite(seconds) ? string.Create(CultureInfo.InvariantCulture, $"{name}:{seconds:F6} ") : "";

    private sealed class SolutionListener(Action<CpSolverSolutionCallback> onSolution) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => onSolution(this);
    }
}

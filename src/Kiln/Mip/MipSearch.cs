using Kiln.Solving;

namespace Kiln.Mip;

/// <summary>How a solver's work on a model ended.</summary>
internal enum MipOutcome
{
    /// <summary>Without a proof: out of time, told to stop, or with numbers too large to trust one.</summary>
    Stopped,

    /// <summary>The last solution is optimal for the model.</summary>
    Optimal,

    /// <summary>The model has no solution.</summary>
    Infeasible,
}

/// <summary>One solver's search of a model whose least objective is a whole number. It writes nothing to the console.</summary>
internal sealed record MipSearch(LinearModel Model, MipSolver Solver, Deadline Deadline)
{
    /// <summary>Only CP-SAT uses more than one.</summary>
    public int Threads { get; init; } = 1;

    public int Seed { get; init; }

    /// <summary>A solution to start from. One that breaks a constraint does no harm.</summary>
    public Solution? Start { get; init; }

    /// <summary>Given better and better solutions. SCIP gives only its last.</summary>
    public Action<Solution> OnSolution { get; init; } = _ => { };

    /// <summary>Given proved bounds on the objective, safely rounded.</summary>
    public Action<Int128> OnBound { get; init; } = _ => { };

    /// <summary>Whether this solver's bounds and proofs hold for numbers as large as the model's. If not, none is reported.</summary>
    public bool CanProve => Solver == MipSolver.CpSat ? Precision.SuitsWholeNumbers(Model) : Precision.SuitsFloatingPoint(Model);

    public MipOutcome Run()
    {
        if (Deadline.HasPassed)
        {
            return MipOutcome.Stopped;
        }

        var canProve = CanProve;
        if (Solver == MipSolver.CpSat)
        {
            return canProve ? SatBackend.Solve(this) : MipOutcome.Stopped;
        }

        var outcome = Solver == MipSolver.Highs ? HighsBackend.Solve(this, Report) : ScipBackend.Solve(this, Report);
        return canProve ? outcome : MipOutcome.Stopped;

        void Report(double bound)
        {
            if (canProve && Precision.WholeBound(bound) is { } whole)
            {
                OnBound(whole);
            }
        }
    }
}
